package tree_test

import (
	"errors"
	"fmt"
	"log"
	"os"
	"strconv"

	"example.com/formula/diag"
	"example.com/formula/ops"
	"example.com/formula/pratt"
	"example.com/formula/tree"
)

func formulaTable() *ops.Table {
	table, err := ops.Load("formula")
	if err != nil {
		log.Fatal(err)
	}
	return table
}

// rootOf parses src with the formula preset.
func rootOf(src string) tree.Node {
	t, err := pratt.New(formulaTable()).Parse(src)
	if err != nil {
		log.Fatal(err)
	}
	return t.Root()
}

func ExampleWalk() {
	tree.Walk(rootOf("a * (b) + f(c)"), func(n tree.Node) bool {
		if n.Kind() == tree.Name {
			fmt.Println(n.Text(), n.File().Position(n.Span().Start), n.InParens())
		}
		return n.Name() != "call" // leave out what is in a call
	})
	// Output:
	// a 1:1 false
	// b 1:6 true
}

func ExampleFold() {
	rules := tree.Rules[int]{
		Kinds: map[tree.Kind]tree.Rule[int]{
			tree.Number: func(n tree.Node, _ []int) (int, error) { return strconv.Atoi(n.Text()) },
		},
		Ops: map[string]tree.Rule[int]{
			"_ + _": func(_ tree.Node, x []int) (int, error) { return x[0] + x[1], nil },
			"_ / _": func(_ tree.Node, x []int) (int, error) {
				if x[1] == 0 {
					return 0, errors.New("division by zero")
				}
				return x[0] / x[1], nil
			},
		},
	}
	fmt.Println(tree.Fold(rootOf("1 + 12 / (2 + 2)"), rules))
	fmt.Println(tree.Fold(rootOf("1 + 12 / 0"), rules))
	fmt.Println(tree.Fold(rootOf("1 + 2 ^ 3"), rules))
	// Output:
	// 4 <nil>
	// 0 <input>:1:5: division by zero
	// 0 <input>:1:5: `_ ^ _` is not supported here
}

func ExampleNode_Errorf() {
	name := rootOf("area = widht * 2").Arg(1).Arg(0)
	err := name.Errorf("unknown name `%s`", name.Text())
	err.Hint = "did you mean `width`?"
	_ = diag.Show(os.Stdout, err, false)
	// Output:
	// <input>:1:8: unknown name `widht`
	//  1 | area = widht * 2
	//    |        ^^^^^
	//    = hint: did you mean `width`?
}

// A fold whose default rule is Rebuild copies a tree, but for what its other rules rewrite.
func ExampleBuilder() {
	b := tree.NewBuilder(formulaTable())
	rewritten, err := tree.Fold(rootOf("y = x |> f |> g"), tree.Rules[tree.Node]{
		Ops: map[string]tree.Rule[tree.Node]{
			"_ |> _": func(_ tree.Node, args []tree.Node) (tree.Node, error) {
				return b.Op("_ ( _list(,) )", args[1], b.List(args[0])), b.Err()
			},
		},
		Default: b.Rebuild,
	})
	fmt.Println(rewritten, err)
	// Output: y = call(g, call(f, x)) <nil>
}
