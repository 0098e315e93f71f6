// Lambda interprets a small, lazy, untyped Haskell. It runs a file, or without one a REPL.
//
// It has integers of any size, strings, lists, tuples and data declarations; equations with
// patterns, guards and where; lambdas, let, case and do; and operators that a program declares.
// An expression at the top level is printed, or run if it is an action. After that, a file's main is run.
//
// Unlike Haskell's, its strings are no lists, / and % are div and mod, and an operator must be
// declared before its use and keeps its precedence when it is defined anew.
package main

import (
	_ "embed"
	"os"

	"example.com/formula/ops"
	"example.com/formula/pratt"
	"example.com/formula/repl"
)

var (
	//go:embed lambda.toml
	table string
	//go:embed prelude.lambda
	prelude string
)

func main() {
	parser := pratt.New(ops.MustParse("lambda.toml", table), pratt.Nud("(", parenthesized, ")"))
	t := must(parser.ParseNamed("prelude.lambda", prelude))
	m := must(newMachine(parser.Lexicon(), t))
	m.runsMain = len(os.Args) > 1
	parser = must(parser.After(t)) // with the operators that the prelude declares
	os.Exit(repl.Main(repl.Config{
		Name: "lambda", Parser: parser, Eval: m.run,
		Builtins: []string{":table", ":format", ":explain"}, // and none that changes the table
	}, os.Args[1:]))
}

// must is for the prelude, which is part of this program: an error in it is a bug.
func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}
