package repl_test

import (
	"fmt"
	"io"
	"log"
	"os"
	"strings"

	"example.com/formula/ops"
	"example.com/formula/pratt"
	"example.com/formula/repl"
	"example.com/formula/tree"
)

func ExampleRun() {
	table, err := ops.Load("formula")
	if err != nil {
		log.Fatal(err)
	}
	err = repl.Run(repl.Config{
		Name:   "operands",
		Parser: pratt.New(table),
		Eval: func(out io.Writer, t *tree.Tree) error {
			if t.Root().Len() == 0 {
				return t.Root().Errorf("this has no operands")
			}
			_, err := fmt.Fprintln(out, t.Root().Len(), "operands")
			return err
		},
		In:  strings.NewReader("a <\n b < c\nx\n"),
		Err: os.Stdout,
	})
	if err != nil {
		log.Fatal(err)
	}
	// Output:
	// 3 operands
	// <input>:1:1: this has no operands
	//  1 | x
	//    | ^
}
