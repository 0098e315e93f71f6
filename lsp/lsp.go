// Package lsp is a language server for any language that has a parser.
//
//	err := lsp.Serve(os.Stdin, os.Stdout, lsp.Config{Name: "calc", Parser: p, Check: check})
//
// It gives diagnostics with quick fixes, semantic tokens, folds, selection by the tree, hover,
// completion of keywords, formatting, and the indentation of a new line.
package lsp

import (
	"bufio"
	"cmp"
	"errors"
	"io"
	"time"

	"example.com/formula/internal/assist"
	"example.com/formula/lsp/internal/rpc"
	"example.com/formula/ops"
	"example.com/formula/pratt"
	"example.com/formula/tree"
)

// A Parser is a language, such as a [*pratt.Parser], to which the server adds recovery. Any other
// gets what its trees and errors allow.
type Parser interface {
	ParseNamed(name, src string) (*tree.Tree, error)
}

// A Config says which language a server speaks. It needs Parser or File.
type Config struct {
	Name   string // of the language: editors show it beside each diagnostic
	Parser Parser

	// File is the path of the language's table or grammar. It is loaded at the start, and again
	// whenever it, or a table that it extends, changes on disk. While it is broken, its errors are
	// shown in it, and the last good parser stays.
	File string
	// Load makes the parser of File. If it is nil, File is a table, and takes the options of Parser.
	Load func(path string) (Parser, error)

	// Check adds the language's own diagnostics to a document that parses. [tree.Node.Errorf] gives
	// an error a place, errors.Join makes one of several, and [Warning] makes any a warning. A panic
	// is shown as an error. Check runs after each edit, never twice at once, and may keep the tree.
	Check func(t *tree.Tree) error
}

// Warning returns err, marked so that [Config.Check] reports all that it holds as warnings.
// It returns nil for nil.
func Warning(err error) error {
	var warnings []error
	for _, each := range assist.Split(err) {
		warnings = append(warnings, warning{each})
	}
	return errors.Join(warnings...)
}

type warning struct{ error }

func (w warning) Unwrap() error { return w.error }

// ErrNoShutdown is the error of [Serve] when the client says to exit without shutting down first.
// The protocol asks for exit status 1 then.
var ErrNoShutdown = errors.New("the client said to exit before it said to shut down")

// pollEvery is how often the language's files are looked at. Few clients report changes to files
// that they have not opened with this server.
const pollEvery = 250 * time.Millisecond

// Serve speaks the Language Server Protocol until the client says to exit, or in ends. Besides
// [ErrNoShutdown], it returns an error only if c is wrong, or if reading or writing fails.
func Serve(in io.Reader, out io.Writer, c Config) error {
	if err := c.check(); err != nil {
		return err
	}
	s := newServer(c.withDefaults(), out)
	inbox, done := make(chan received, 64), make(chan struct{})
	defer close(done)
	go receive(bufio.NewReader(in), inbox, done)
	poll := time.NewTicker(pollEvery)
	defer poll.Stop()

	for s.out.Err == nil {
		select {
		case <-poll.C:
			s.reloadIfChanged()
		case r := <-inbox:
			switch {
			case errors.Is(r.err, io.EOF):
				return nil
			case r.err != nil:
				return r.err
			case r.Method == "exit" && s.stage == shutDown:
				return nil
			case r.Method == "exit":
				return ErrNoShutdown
			}
			s.handle(r.Message)
		}
		// Where parsing is slower than typing, only the last of several edits gets diagnostics.
		if len(inbox) == 0 || !s.slow {
			s.publish()
		}
	}
	return s.out.Err
}

func (c Config) check() error {
	if c.Parser == nil && c.File == "" {
		return errors.New("lsp: the Config has neither a Parser nor a File")
	}
	if p, ok := c.Parser.(*pratt.Parser); ok {
		return p.Err()
	}
	return nil
}

func (c Config) withDefaults() Config {
	c.Name = cmp.Or(c.Name, "formula")
	if c.Load == nil {
		c.Load = c.loadTable
	}
	return c
}

func (c Config) loadTable(path string) (Parser, error) {
	table, err := ops.Load(path)
	if err != nil {
		return nil, err
	}
	p := pratt.New(table)
	if model, ok := c.Parser.(*pratt.Parser); ok {
		p = model.WithTable(table)
	}
	return p, p.Err()
}

type received struct {
	rpc.Message
	err error
}

func receive(in *bufio.Reader, inbox chan<- received, done <-chan struct{}) {
	for r := (received{}); r.err == nil; {
		r.Message, r.err = rpc.Read(in)
		select {
		case inbox <- r:
		case <-done:
			return
		}
	}
}
