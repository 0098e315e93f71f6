package main

import (
	"errors"
	"fmt"
	"io"

	"example.com/formula/diag"
	"example.com/formula/internal/source"
	"example.com/formula/pratt"
	"example.com/formula/tree"
)

func (f *parseFlags) streamAll(con *console, p *pratt.Parser, inputs []input, show func(*tree.Tree) error) (result status) {
	for _, in := range inputs {
		if err := f.streamOne(con, p, in, show); con.broken() {
			break
		} else if err != nil {
			result = max(result, f.reporter().report(con, in.name, err))
		}
	}
	return result
}

func (f *parseFlags) streamOne(con *console, p *pratt.Parser, in input, show func(*tree.Tree) error) error {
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
		if _, placed := errors.AsType[*diag.Error](err); placed {
			return err
		} else if err != nil {
			return unreadable{in.name, err}
		}
		if err := show(item); err != nil {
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
