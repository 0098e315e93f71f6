package main

import (
	"errors"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"example.com/formula/tree"
)

// eval returns the value of an expression.
func (m *machine) eval(n tree.Node, s *scope) (value, error) {
	return nested(m, n, func() (value, error) {
		switch n.Kind() {
		case tree.Name:
			return s.lookup(n.Text())
		case tree.Number, tree.String:
			return literal(n)
		case tree.Op:
			return m.operator(n, s)
		default:
			return nil, errors.New("expected one expression; to run several in turn, start them with `do`")
		}
	})
}

func (m *machine) delay(n tree.Node, s *scope) *thunk {
	return later(func() (value, error) { return m.eval(n, s) })
}

func (m *machine) delayAll(nodes []tree.Node, s *scope) []*thunk {
	thunks := make([]*thunk, len(nodes))
	for i, n := range nodes {
		thunks[i] = m.delay(n, s)
	}
	return thunks
}

func literal(n tree.Node) (value, error) {
	if number, ok := new(big.Int).SetString(n.Text(), 10); ok {
		return integer{number}, nil
	}
	s, err := strconv.Unquote(n.Text())
	if err != nil {
		return nil, errors.New("this string has an unknown escape")
	}
	return text(s), nil
}

// operator goes by the names that the table gives to its patterns. A declared operator has none.
func (m *machine) operator(n tree.Node, s *scope) (value, error) {
	switch n.Name() {
	case "", "apply", "backquoted":
		return m.application(n, s)
	case "negate":
		return negate(m.delay(n.Arg(0), s))
	case "section":
		return m.section(n, s)
	case "tuple":
		return tuple(m.delayAll(children(n), s)...), nil
	case "list":
		return m.list(children(n.Arg(0)), s)
	case "lambda":
		return m.lambda(n, s)
	case "if":
		return m.choose(n, s)
	case "let":
		return m.let(n, s)
	case "case":
		return m.caseOf(n, s)
	case "do":
		return m.do(n.Arg(0), s), nil
	}
	return nil, errors.New("this is not an expression")
}

func children(n tree.Node) []tree.Node { return slices.Collect(n.Args()) }

// spine takes apart f a b, a + b and a `f` b. For a + b, head is the whole; for the others, f.
// The name is empty if f is no name.
func spine(n tree.Node) (name string, head tree.Node, args []tree.Node) {
	for ; n.Name() == "apply"; n = n.Arg(0) {
		args = append(args, n.Arg(1))
	}
	switch name = n.Text(); {
	case n.Name() == "backquoted":
		name, args, n = n.Arg(1).Text(), append(args, n.Arg(2), n.Arg(0)), n.Arg(1)
	case n.Kind() == tree.Op && n.Name() == "":
		name, args = n.Pattern()[len("_ "):strings.LastIndex(n.Pattern(), " ")], append(args, n.Arg(1), n.Arg(0))
	case n.Name() == "section" && n.Len() == 1:
		name = n.Arg(0).Text()
	case n.Kind() != tree.Name:
		name = ""
	}
	slices.Reverse(args)
	return name, n, args
}

func (m *machine) application(n tree.Node, s *scope) (f value, err error) {
	name, head, args := spine(n)
	if name == "" {
		f, err = m.eval(head, s)
	} else {
		f, err = s.lookup(name)
	}
	if err != nil {
		return nil, m.at(head, err)
	}
	return apply(f, m.delayAll(args, s)...)
}

func (m *machine) section(n tree.Node, s *scope) (value, error) {
	f, err := s.lookup(n.Arg(0).Text())
	if err != nil || n.Len() == 1 {
		return f, err
	}
	right := m.delay(n.Arg(1), s)
	return function(func(left *thunk) (value, error) {
		return nested(m, n, func() (value, error) { return apply(f, left, right) })
	}), nil
}

func (m *machine) list(items []tree.Node, s *scope) (value, error) {
	if len(items) == 1 && items[0].Name() == "range" {
		return enumerate(m.delayAll(children(items[0]), s))
	}
	list := emptyList
	for _, item := range slices.Backward(items) {
		list = cons(m.delay(item, s), ready(list))
	}
	return list, nil
}

func (m *machine) lambda(n tree.Node, s *scope) (value, error) {
	// Parameters side by side parse as an application.
	var params []tree.Node
	first := n.Arg(0)
	for ; first.Name() == "apply" && !first.InParens(); first = first.Arg(0) {
		params = append(params, first.Arg(1))
	}
	params = append(params, first)
	slices.Reverse(params)
	clauses := []clause{{params: params, bodies: []guarded{{body: n.Arg(1)}}}}
	return curry(len(params), func(args []*thunk) (value, error) { return m.dispatch("this lambda", clauses, args, s) })
}

func (m *machine) test(n tree.Node, s *scope) (bool, error) {
	d, err := forceLike(boolean(true), m.delay(n, s))
	return d.name == "True", m.at(n, err)
}

func (m *machine) choose(n tree.Node, s *scope) (value, error) {
	holds, err := m.test(n.Arg(0), s)
	if err != nil {
		return nil, err
	} else if holds {
		return m.eval(n.Arg(1), s)
	}
	return m.eval(n.Arg(2), s)
}

func (m *machine) let(n tree.Node, s *scope) (value, error) {
	if n.Len() == 1 {
		return nil, errors.New("outside a `do`, a `let` needs an `in`")
	}
	inner, err := m.block(n.Arg(0), s)
	if err != nil {
		return nil, err
	}
	return m.eval(n.Arg(1), inner)
}

func (m *machine) caseOf(n tree.Node, s *scope) (value, error) {
	var clauses []clause
	for branch := range n.Arg(1).Items() {
		if !strings.HasSuffix(branch.Pattern(), "-> _") || branch.Name() == "lambda" {
			return nil, branch.Errorf("expected `pattern -> result`")
		}
		pattern, c := clauseOf(branch)
		c.params = []tree.Node{pattern}
		clauses = append(clauses, c)
	}
	return m.dispatch("this `case`", clauses, []*thunk{m.delay(n.Arg(0), s)}, s)
}
