// Snake interprets a part of Python. It runs a file, or without one a REPL.
//
// The python3 preset parses all of Python, and what snake does not have is refused before
// the run. It has integers of any size, floats, strings, lists, tuples, dicts, slices, comprehensions
// and generator expressions; if, while and for; and functions with closures, defaults and keyword
// arguments. It has no classes, exceptions, imports, sets or string formatting.
package main

import (
	"os"

	"example.com/formula/ops"
	"example.com/formula/pratt"
	"example.com/formula/repl"
)

func main() {
	parser := pratt.New(ops.MustParse("snake", `extends = "python3"`))
	in := &interpreter{lexicon: parser.Lexicon(), globals: newGlobals(), echo: len(os.Args) == 1}
	os.Exit(repl.Main(repl.Config{
		Name: "snake", Parser: parser, Eval: in.run,
		Builtins: []string{":table", ":format", ":explain"}, // and none that changes the table
	}, os.Args[1:]))
}
