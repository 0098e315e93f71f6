package lsp_test

import (
	"errors"
	"log"
	"os"

	"example.com/formula/lsp"
	"example.com/formula/ops"
	"example.com/formula/pratt"
	"example.com/formula/tree"
)

func Example() {
	table, err := ops.Load("formula")
	if err != nil {
		log.Fatal(err)
	}
	check := func(t *tree.Tree) error {
		var found []error
		tree.Walk(t.Root(), func(n tree.Node) bool {
			if n.Pattern() == "_ / _" && n.Arg(1).Text() == "0" {
				found = append(found, lsp.Warning(n.Errorf("this divides by zero")))
			}
			return true
		})
		return errors.Join(found...)
	}
	err = lsp.Serve(os.Stdin, os.Stdout, lsp.Config{Name: "calc", Parser: pratt.New(table), Check: check})
	if err != nil {
		log.Fatal(err)
	}
}
