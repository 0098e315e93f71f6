package main

import (
	"errors"
	"fmt"
	"io"

	"example.com/formula/diag"
	"example.com/formula/tree"
)

// maxDepth makes runaway recursion an error long before Go's own stack runs out. A call takes
// about five levels.
const maxDepth = 20_000

var errTooDeep = errors.New("the recursion is too deep")

type interpreter struct {
	globals *scope
	echo    bool // whether to print the value of each expression at the top level, as a REPL does
	out     io.Writer
	depth   int
}

// A jump is a return, break or continue. It travels as an error up to the function or the loop
// that it leaves, so that nothing in between has to know of it.
type jump struct {
	from   tree.Node
	result value
}

func (j *jump) Error() string {
	if j.result != nil {
		return "`return` is outside a function"
	}
	return "`" + j.from.Pattern() + "` is outside a loop"
}

// land turns a jump that has nowhere left to go into an error at its statement.
func land(err error) error {
	if j, ok := errors.AsType[*jump](err); ok {
		return j.from.Errorf("%s", j)
	}
	return err
}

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
	for item := range t.Root().Items() {
		v, err := in.exec(item, in.globals)
		if err == nil && in.echo && v != nil && v != none {
			err = at(item, in.show(v))
		}
		if err != nil {
			return land(err)
		}
	}
	return nil
}

func (in *interpreter) show(v value) error {
	text, err := repr(v)
	if err == nil {
		_, err = fmt.Fprintln(in.out, text)
	}
	return err
}

// exec runs a statement or a block. The value is nil unless n is an expression.
func (in *interpreter) exec(n tree.Node, s *scope) (v value, err error) {
	in.depth++
	switch pattern := n.Pattern(); {
	case in.depth > maxDepth:
		err = errTooDeep
	case n.Kind() == tree.Stack, pattern == "_ ; _":
		for i := 0; i < n.Len() && err == nil; i++ {
			_, err = in.exec(n.Arg(i), s)
		}
	case n.Name() == "update":
		err = in.update(n, s)
	case n.Name() == "" && n.Kind() == tree.Op: // the table names every expression
		err = in.statement(n, s)
	default:
		v, err = in.eval(n, s)
	}
	in.depth--
	return v, at(n, err)
}

func (in *interpreter) statement(n tree.Node, s *scope) (err error) {
	switch n.Pattern() {
	case "pass", "global _", "nonlocal _": // the last two count when their function is defined
	case "break", "continue":
		err = &jump{from: n}
	case "return":
		err = &jump{n, none}
	case "return _":
		var result value
		if result, err = in.eval(n.Arg(0), s); err == nil {
			err = &jump{n, result}
		}
	case "_ = _":
		err = in.assignment(n, s)
	case "def _name ( _list(,) ) : _":
		var f value
		if f, err = in.define(n.Arg(0).Text(), n.Arg(1), n.Arg(2), s); err == nil {
			s.set(n.Arg(0).Text(), f)
		}
	default:
		err = in.compound(n, s)
	}
	return err
}

// compound runs an if, a while or a for with its clauses, which nest to the left:
// ((if a: x) elif b: y) else: z.
func (in *interpreter) compound(n tree.Node, s *scope) error {
	clauses := []tree.Node{n}
	for n.Pattern() == "_ elif _ : _" || n.Pattern() == "_ else : _" {
		before := n.Arg(0).Pattern()
		isLoop := before == "while _ : _" || before == "for _ in _ : _"
		if before != "if _ : _" && before != "_ elif _ : _" && (!isLoop || n.Pattern() != "_ else : _") {
			return n.Arg(0).Errorf("an `elif` or `else` cannot follow this statement")
		}
		n = n.Arg(0)
		clauses = append(clauses, n)
	}
	for i := len(clauses) - 1; i >= 0; i-- {
		if settled, err := in.clause(clauses[i], s); settled || err != nil {
			return err
		}
	}
	return nil
}

// clause reports whether it settles its statement: its test held, or it is a loop that met a break.
func (in *interpreter) clause(n tree.Node, s *scope) (settled bool, err error) {
	head, body := n.Arg(n.Len()-2), n.Arg(n.Len()-1)
	switch n.Pattern() {
	case "while _ : _":
		return in.loop(body, s, func() (bool, error) { return in.test(head, s) })
	case "for _ in _ : _":
		next, err := in.iterate(n.Arg(0), head, s)
		if err != nil {
			return false, err
		}
		return in.loop(body, s, next)
	case "if _ : _", "_ elif _ : _":
		if holds, err := in.test(head, s); !holds {
			return false, err
		}
	}
	_, err = in.exec(body, s)
	return true, err
}

// loop runs body for as long as next says, and reports whether it met a break.
func (in *interpreter) loop(body tree.Node, s *scope, next func() (bool, error)) (bool, error) {
	for {
		if more, err := next(); !more || err != nil {
			return false, err
		}
		_, err := in.exec(body, s)
		if j, ok := errors.AsType[*jump](err); ok && j.result == nil {
			if j.from.Pattern() == "break" {
				return true, nil
			}
		} else if err != nil {
			return false, err
		}
	}
}

// iterate returns a function that assigns the next item of source to target, if there is one.
func (in *interpreter) iterate(target, source tree.Node, s *scope) (func() (bool, error), error) {
	v, err := in.eval(source, s)
	if err != nil {
		return nil, err
	}
	items, err := iterable(v)
	i := -1
	return func() (bool, error) {
		if i++; i >= items.len() {
			return false, nil
		}
		return true, in.assign(target, items.at(i), s)
	}, at(source, err)
}
