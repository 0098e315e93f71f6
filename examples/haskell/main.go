// Command haskell prints the tree of each declaration in a small Haskell, whose whole grammar is
// haskell.y. With no file to read, it is a REPL.
package main

import (
	_ "embed"
	"fmt"
	"io"
	"os"

	"example.com/formula/diag"
	"example.com/formula/lr"
	"example.com/formula/repl"
	"example.com/formula/tree"
)

//go:embed haskell.y
var grammar string

func newParser() (*lr.Parser[*tree.Tree], error) {
	g, err := lr.Read("haskell.y", grammar)
	if err != nil {
		return nil, err
	}
	return g.Parser()
}

func main() {
	if err := run(os.Args[1:], os.Stdout); err != nil {
		_ = diag.Show(os.Stderr, err, false) // there is nowhere left to report it
		os.Exit(1)
	}
}

func run(paths []string, out io.Writer) error {
	p, err := newParser()
	if err != nil {
		return err
	}
	if len(paths) == 0 {
		return repl.Run(repl.Config{Name: "haskell", Language: repl.NewLanguage(p, printDeclarations)})
	}
	for _, path := range paths {
		src, err := os.ReadFile(path)
		if err != nil {
			return err
		}
		t, err := p.ParseNamed(path, string(src))
		if err != nil {
			return err
		}
		if err := printDeclarations(out, t); err != nil {
			return err
		}
	}
	return nil
}

// printDeclarations goes through the list in the block that is the file.
func printDeclarations(out io.Writer, t *tree.Tree) error {
	for declaration := range t.Root().Arg(0).Args() {
		if _, err := fmt.Fprintln(out, declaration); err != nil {
			return err
		}
	}
	return nil
}
