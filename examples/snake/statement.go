package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"

	"example.com/formula/diag"
	"example.com/formula/lex"
	"example.com/formula/tree"
)

// maxDepth makes runaway recursion an error long before Go's own stack runs out. A call takes
// about five levels.
const maxDepth = 20_000

var errTooDeep = errors.New("the recursion is too deep")

type interpreter struct {
	lexicon *lex.Lexicon
	globals *scope
	echo    bool // whether to print the value of each expression at the top level, as a REPL does
	out     io.Writer
	depth   int
}

// A jump is a return, break or continue. It travels as an error up to the function or the loop
// that it leaves, so that nothing in between has to know of it.
type jump struct {
	keyword string
	result  value
}

func (j *jump) Error() string { return j.keyword }

// at gives err the place of n, unless it has one. So the code for values needs no nodes.
func at(n tree.Node, err error) error {
	switch err.(type) { //nolint:errorlint // neither is ever wrapped
	case nil, *jump, *diag.Error:
		return err
	}
	return n.Errorf("%w", err)
}

// run runs a file, or an entry of the REPL.
func (in *interpreter) run(out io.Writer, t *tree.Tree) error {
	in.out = out
	err := check(t.Root())
	for item := range t.Root().Items() {
		var v value
		if err == nil {
			v, err = in.exec(item, in.globals)
		}
		if err == nil && in.echo && v != nil && v != none {
			var text string
			if text, err = repr(v); err == nil {
				_, err = fmt.Fprintln(out, text)
			}
		}
		err = at(item, err)
	}
	return err
}

// exec runs a statement or a block. The value is nil unless n is an expression.
func (in *interpreter) exec(n tree.Node, s *scope) (v value, err error) {
	in.depth++
	switch op := operatorOf(n); {
	case in.depth > maxDepth:
		err = errTooDeep
	case n.Kind() == tree.Stack, n.Kind() == tree.List, op == "line", op == "else":
		for i := 0; i < n.Len() && err == nil; i++ {
			_, err = in.exec(n.Arg(i), s)
		}
	case op == "pass", op == "global", op == "nonlocal": // the last two count when their function is defined
	case op == "break", op == "continue", op == "return":
		v, err = in.eval(n.Field("value").Arg(0), s)
		err = cmp.Or(err, error(&jump{op, v}))
	case op == "=":
		err = in.assignment(n, s)
	case n.Sort() == "simple-statement":
		err = in.update(n, s)
	case op == "def":
		var f value
		if f, err = in.define(n.Field("name").Text(), n, s); err == nil {
			s.set(n.Field("name").Text(), f)
		}
	case op == "if":
		err = in.branch(n, s)
	case op == "while", op == "for":
		err = in.loop(n, s)
	default:
		v, err = in.eval(n, s)
	}
	in.depth--
	return v, at(n, err)
}

// branch runs the body of the first test that holds, or else the else.
func (in *interpreter) branch(n tree.Node, s *scope) (err error) {
	body, holds := n.Field("else"), false
	for rest := firstAndRest(n, n.Field("elifs")); len(rest) > 0 && !holds && err == nil; rest = rest[1:] {
		if holds, err = in.test(rest[0].Field("test"), s); holds {
			body = rest[0].Field("body")
		}
	}
	if err == nil {
		_, err = in.exec(body, s)
	}
	return err
}

// loop runs a while or a for, and then its else unless it met a break.
func (in *interpreter) loop(n tree.Node, s *scope) error {
	next := func() (bool, error) { return in.test(n.Field("test"), s) }
	if n.Name() == "for" {
		source, err := in.eval(n.Field("iterable"), s)
		if err != nil {
			return err
		}
		next = in.rounds(n, source, s)
	}
	more, err := next()
	for ; more && err == nil; more, err = next() {
		_, err = in.exec(n.Field("body"), s)
		if j, ok := errors.AsType[*jump](err); ok && j.keyword == "break" {
			return nil
		} else if err != nil && (!ok || j.keyword == "return") {
			return err
		}
	}
	if err == nil {
		_, err = in.exec(n.Field("else"), s)
	}
	return err
}
