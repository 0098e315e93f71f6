package render_test

import (
	"fmt"
	"log"
	"os"

	"example.com/formula/ops"
	"example.com/formula/pratt"
	"example.com/formula/render"
	"example.com/formula/tree"
)

func ExampleWrite() {
	table, err := ops.Load("formula")
	if err != nil {
		log.Fatal(err)
	}
	t, err := pratt.New(table).Parse("a + b * c")
	if err != nil {
		log.Fatal(err)
	}
	if err := render.Write(os.Stdout, render.Tree, t); err != nil {
		log.Fatal(err)
	}
	// Output:
	// _ + _
	// ├── a
	// └── _ * _
	//     ├── b
	//     └── c
}

func ExampleUnparse() {
	table, err := ops.Load("formula")
	if err != nil {
		log.Fatal(err)
	}
	b := tree.NewBuilder(table)
	x, y := b.Leaf(tree.Name, "x"), b.Leaf(tree.Name, "y")
	body := b.Stack(b.Op("_ = _", y, b.Op("_ * _", x, b.Op("_ + _", x, x))), b.Op("- _", y))
	text, err := render.Unparse(table, b.Op("_ -> _", x, body))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Print(text)
	// Output:
	// x ->
	//     y = x * (x + x)
	//     -y
}
