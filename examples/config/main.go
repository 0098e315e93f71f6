// Config reads a file of indented sections and computed settings, and prints each setting with
// its full path. The sections are parsed by combinators, and the values are Pratt expressions.
package main

import (
	"bytes"
	"errors"
	"io"
	"os"

	"example.com/formula/diag"
)

func main() { os.Exit(run(os.Args[1:], os.Stdout, os.Stderr)) }

// run returns the exit status: 1 for an error in the file, and 2 for any other.
func run(args []string, stdout, stderr io.Writer) int {
	err := errors.New("usage: config FILE")
	if len(args) == 1 {
		err = printSettings(stdout, args[0])
	}
	if err == nil {
		return 0
	}
	_ = diag.Show(stderr, err, false) // there is nowhere else to report to
	if _, inFile := errors.AsType[*diag.Error](err); inFile {
		return 1
	}
	return 2
}

// printSettings prints nothing unless the whole file is sound.
func printSettings(w io.Writer, path string) error {
	file, err := os.Open(path)
	if err != nil {
		return err
	}
	defer func() { _ = file.Close() }() // only read

	var out bytes.Buffer
	grammar, top := newGrammar(), &section{values: map[string]value{}}
	ev := evaluator{grammar.Lexicon(), &out}
	for e, err := range grammar.Items(path, file) {
		if err == nil {
			err = ev.define(top, e)
		}
		if err != nil {
			return err
		}
	}
	_, err = out.WriteTo(w)
	return err
}
