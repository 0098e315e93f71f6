package ops_test

import (
	"fmt"
	"log"

	"example.com/formula/ops"
	"example.com/formula/pratt"
)

func ExampleNew() {
	table, err := ops.New(ops.Spec{
		Lexer: ops.Lexer{Comments: []string{"//"}},
		Operators: []ops.Operator{
			{Pattern: "_ + _", Precedence: 10},
			{Pattern: "_ - _", Like: "_ + _"},
			{Pattern: "_ ** _", Above: "_ + _", Assoc: ops.Right},
			{Pattern: "| _ |", Name: "abs"},
		},
	})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(pratt.New(table).Parse("|a - b| + c ** d ** e // a comment"))
	// Output: abs((a - b)) + (c ** (d ** e)) <nil>
}

// A table built in Go is checked as a file is, and all its problems are reported at once.
func ExampleNew_refused() {
	_, err := ops.New(ops.Spec{Operators: []ops.Operator{
		{Pattern: "_ + _"},
		{Pattern: "_ . _nane", Precedence: 90},
	}})
	fmt.Println(err)
	// Output:
	// pattern `_ + _`: it takes a left operand, so its precedence must be at least 1
	// pattern `_ . _nane`: `_nane` is not a hole; did you mean `_name`?
}

func ExampleTable_Extend() {
	base, err := ops.Load("formula")
	if err != nil {
		log.Fatal(err)
	}
	table, err := base.Extend(ops.Spec{
		Remove:    []string{"_ !"},
		Operators: []ops.Operator{{Pattern: "_ ++ _", Below: "_ + _", Assoc: ops.Right}},
	})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(pratt.New(table).Parse("a ++ b + c"))
	fmt.Println(pratt.New(base).Parse("a ++ b + c")) // base has not changed
	// Output:
	// a ++ (b + c) <nil>
	// (a + (+ b)) + c <nil>
}

func ExampleTable_TOML() {
	table, err := ops.New(ops.Spec{Operators: []ops.Operator{
		{Pattern: "_ = _", Precedence: 10, RBP: new(0)},
		{Pattern: "( _ )", Group: true},
	}})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Print(table.TOML())
	// Output:
	// [[operator]]
	// pattern = "_ = _"
	// precedence = 10
	// rbp = 0
	//
	// [[operator]]
	// pattern = "( _ )"
	// group = true
}
