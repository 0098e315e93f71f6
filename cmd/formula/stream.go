package main

import (
	"fmt"
	"io"
	"iter"

	"example.com/formula/internal/source"
	"example.com/formula/tree"
)

// An itemParser is that of a table or of a grammar.
type itemParser interface {
	Items(name string, r io.Reader) iter.Seq2[*tree.Tree, error]
}

// inTurn works on one input after another, and reports those that fail.
func inTurn(con *console, inputs []input, r reporter, do func(input) error) (result status) {
	for _, in := range inputs {
		err := do(in)
		if con.broken() {
			break
		}
		if err != nil {
			result = max(result, r.report(con, in.name, err))
		}
	}
	return result
}

func (f *parseFlags) streamAll(con *console, p itemParser, inputs []input, show func(*tree.Tree) error) status {
	return inTurn(con, inputs, f.reporter(), func(in input) error { return f.streamOne(con, p, in, show) })
}

func (f *parseFlags) streamOne(con *console, p itemParser, in input, show func(*tree.Tree) error) error {
	file, err := in.open()
	if err != nil {
		return unreadable{in.name, err}
	}
	defer func() { _ = file.Close() }() // only read
	var r io.Reader = flushFirst{file, con}
	if f.encoding.Encoding != nil && in.path != "" {
		r = source.NewReaderAs(r, f.encoding.Encoding)
	}
	for item, err := range p.Items(in.name, r) {
		switch {
		case err == nil:
			err = show(item)
		case errorsIn(err) == nil:
			err = unreadable{in.name, err}
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// flushFirst shows what has been printed before it waits for more input.
type flushFirst struct {
	in  io.Reader
	con *console
}

func (f flushFirst) Read(p []byte) (int, error) {
	if err := f.con.out.Flush(); err != nil {
		return 0, fmt.Errorf("output: %w", err)
	}
	return f.in.Read(p)
}
