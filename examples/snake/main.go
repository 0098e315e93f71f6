// Snake interprets a part of Python. It runs a file, or without one a REPL.
//
// It has integers of any size, floats, strings, lists, tuples, dicts, slices and comprehensions;
// if, while and for; and functions with closures, defaults and keyword arguments. It has no
// classes, exceptions, imports, sets or string formatting, and a generator expression gives a list.
package main

import (
	_ "embed"
	"os"

	"example.com/formula/ops"
	"example.com/formula/pratt"
	"example.com/formula/repl"
)

//go:embed snake.toml
var table string

func main() {
	parser := pratt.New(ops.MustParse("snake.toml", table))
	in := &interpreter{globals: newGlobals(), echo: len(os.Args) == 1}
	os.Exit(repl.Main(repl.Config{
		Name: "snake", Parser: parser, Eval: in.run,
		Builtins: []string{":table", ":format", ":explain"}, // and none that changes the table
	}, os.Args[1:]))
}
