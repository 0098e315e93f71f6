// Calc is a calculator with variables and functions. It runs a file, or without one a REPL.
package main

import (
	_ "embed"
	"os"

	"example.com/formula/ops"
	"example.com/formula/pratt"
	"example.com/formula/repl"
)

//go:embed calc.toml
var table string

func main() {
	parser := pratt.New(ops.MustParse("calc.toml", table))
	c := &calc{globals: newScope(nil)}
	os.Exit(repl.Main(repl.Config{
		Name: "calc", Parser: parser, Eval: c.run,
		Builtins: []string{":table", ":format", ":explain"}, // and none that changes the table
	}, os.Args[1:]))
}
