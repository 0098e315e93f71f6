package pratt_test

import (
	"errors"
	"fmt"
	"log"
	"strings"

	"example.com/formula/diag"
	"example.com/formula/ops"
	"example.com/formula/pratt"
	"example.com/formula/tree"
)

func formula(options ...pratt.Option) *pratt.Parser {
	table, err := ops.Load("formula")
	if err != nil {
		log.Fatal(err)
	}
	return pratt.New(table, options...)
}

func ExampleParser_Parse() {
	p := formula()
	t, _ := p.Parse("f =\n  a\n  b + 1")
	fmt.Println(t)

	_, err := p.Parse("f(a, b")
	var e *diag.Error
	if errors.As(err, &e) {
		fmt.Println(e.Position(), e.Code, e.Expected, e.Incomplete)
	}
	// Output:
	// f = (a ¶ (b + 1))
	// 1:7 unclosed-bracket [`,` `)` an operator] true
}

func ExampleRecover() {
	p := formula(pratt.Recover(20))
	t, err := p.ParseNamed("main", "a b\nc + 1\nd = )")
	fmt.Println(t)
	fmt.Println(err)
	// Output:
	// <error>(a) ¶ ((c + 1) ¶ <error>(d))
	// main:1:3: expected an operator or the end of the line, found `b`
	// main:3:5: expected an expression after `=`, found `)`
}

func ExampleParser_ParseInto() {
	p := formula()
	var t tree.Tree
	for _, src := range []string{"a + b", "c * d"} {
		if err := p.ParseInto(&t, "cell", src); err != nil {
			log.Fatal(err)
		}
		fmt.Println(t.Root().Pattern())
	}
	// Output:
	// _ + _
	// _ * _
}

func ExampleParser_Items() {
	p, r := formula(), strings.NewReader("a + 1\nf =\n  b\n  c\n")
	for item, err := range p.Items("stream", r) {
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(item)
	}
	// Output:
	// a + 1
	// f = (b ¶ c)
}

func ExampleParser_Push() {
	s := formula().Push("socket")
	for _, chunk := range []string{"a +", " 1\nb", " * 2"} {
		items, done, err := s.Put([]byte(chunk))
		fmt.Println(items, done, err)
	}
	fmt.Println(s.Close())
	// Output:
	// [] false <nil>
	// [] false <nil>
	// [a + 1] false <nil>
	// [b * 2] <nil>
}

func ExampleParser_Front() {
	p := formula()
	expression, _ := p.Front("_")
	t, stop, _ := expression.Parse("page", "price * 2 }} is what it costs")
	fmt.Printf("%v, then %q\n", t, stop.Rest)

	bracketed, _ := p.Front("( _ )")
	items, done, _ := bracketed.Push("socket").Put([]byte("(a + b)"))
	fmt.Println(bracketed.Delimited(), items, done)
	// Output:
	// price * 2, then " }} is what it costs"
	// true [a + b] true
}
