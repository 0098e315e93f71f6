package repl_test

import (
	"fmt"
	"io"
	"log"
	"os"
	"strconv"
	"strings"

	"example.com/formula/ops"
	"example.com/formula/peg"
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

func ExampleNewLanguage() {
	number := peg.Action(peg.Number(), strconv.Atoi)
	sum := peg.MustCompile(peg.Fold(number, peg.Right(peg.Token("+"), number), func(a, b int) int { return a + b }))
	total := 0
	err := repl.Run(repl.Config{
		Language: repl.NewLanguage(sum, func(out io.Writer, n int) error {
			total += n
			_, err := fmt.Fprintln(out, n)
			return err
		}),
		Commands: []repl.Command{{
			Name: ":total", Summary: "add up all the answers",
			Run: func(out io.Writer, _ string) error {
				_, err := fmt.Fprintln(out, total)
				return err
			},
		}},
		In: strings.NewReader("1 +\n2\n4\n:total\n"),
	})
	if err != nil {
		log.Fatal(err)
	}
	// Output:
	// 3
	// 4
	// 7
}
