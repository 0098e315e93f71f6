package main

import (
	"errors"
	"fmt"
	"io"

	"example.com/formula/diag"
	"example.com/formula/lex"
	"example.com/formula/tree"
)

// maxDepth makes runaway recursion an error long before Go's own stack runs out. Tail calls count too.
const maxDepth = 100_000

var errTooDeep = errors.New("the recursion is too deep")

type machine struct {
	lexicon  *lex.Lexicon
	prelude  *diag.File
	globals  *scope
	runsMain bool
	out      io.Writer
	depth    int
}

// A scope holds the names of a block of definitions, or those that patterns have bound.
type scope struct {
	names map[string]*thunk
	outer *scope
	open  *definition // the function that the next equation may add to
}

func newScope(outer *scope) *scope { return &scope{names: map[string]*thunk{}, outer: outer} }

func (s *scope) lookup(name string) (value, error) {
	for ; s != nil; s = s.outer {
		if t, ok := s.names[name]; ok {
			return t.force()
		}
	}
	return nil, fmt.Errorf("unknown name `%s`", name)
}

func newMachine(lexicon *lex.Lexicon, prelude *tree.Tree) (*machine, error) {
	m := &machine{lexicon: lexicon, prelude: prelude.File()}
	s, err := m.block(prelude.Root(), m.builtins())
	m.globals = newScope(s) // so that a program's names do not change what the prelude means
	return m, err
}

// run runs a file, or an entry of the REPL. Its definitions come first, so their order is free.
func (m *machine) run(out io.Writer, t *tree.Tree) error {
	m.out = out
	var definitions, expressions []tree.Node
	for item := range t.Root().Items() {
		if item.Sort() == "definition" || item.Sort() == "fixity" {
			definitions = append(definitions, item)
		} else {
			expressions = append(expressions, item)
		}
	}
	places, err := m.define(definitions, m.globals)
	if main, ok := places["main"]; ok && m.runsMain {
		expressions = append(expressions, main)
	}
	for i := 0; i < len(expressions) && err == nil; i++ {
		m.globals.open = nil
		err = m.at(expressions[i], m.answer(expressions[i]))
	}
	return err
}

// answer runs an action, and prints any other value.
func (m *machine) answer(n tree.Node) error {
	v, err := m.eval(n, m.globals)
	if err != nil {
		return err
	}
	if act, ok := v.(action); ok {
		_, err = act()
		return err
	}
	shown, err := show(ready(v))
	if err == nil {
		_, err = fmt.Fprintln(m.out, shown)
	}
	return err
}

// at gives err the place of n, unless it has one. An error in the prelude is left for the part
// of the program that led to it.
func (m *machine) at(n tree.Node, err error) error {
	if _, placed := errors.AsType[*diag.Error](err); placed || err == nil || n.File() == m.prelude {
		return err
	}
	return n.Errorf("%w", err)
}

// nested runs work for n, one level deeper.
func nested[T any](m *machine, n tree.Node, work func() (T, error)) (result T, err error) {
	m.depth++
	if m.depth > maxDepth {
		err = errTooDeep
	} else {
		result, err = work()
	}
	m.depth--
	return result, m.at(n, err)
}
