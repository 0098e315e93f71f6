package main

import (
	"cmp"
	"slices"
	"strings"

	"example.com/formula/tree"
)

const listPattern = "[ _element*[,] ]"

// eval returns the value of an expression.
func (m *machine) eval(n tree.Node, s *scope) (value, error) {
	return nested(m, n, func() (value, error) {
		switch n.Kind() {
		case tree.Name:
			return s.lookup(n.Text())
		case tree.Number:
			number, err := m.lexicon.Numeral(n.Text())
			return integer{number.Int}, err
		case tree.String:
			contents, err := m.lexicon.Unquote(n.Text())
			return text(contents), err
		}
		return m.operator(n, s)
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

func (m *machine) operator(n tree.Node, s *scope) (value, error) {
	switch cmp.Or(n.Name(), n.Pattern()) {
	case "negation":
		return negate(m.delay(n.Arg(0), s))
	case "section":
		return m.section(n, s)
	case "tuple":
		return tuple(m.delayAll(children(n), s)...), nil
	case listPattern:
		return m.list(children(n.Arg(0)), s)
	case `\ _ -> _`:
		return m.lambda(n, s)
	case "if _ then _ else _":
		return m.choose(n, s)
	case "let _block(definition) in _":
		inner, err := m.block(n.Arg(0), s)
		if err != nil {
			return nil, err
		}
		return m.eval(n.Arg(1), inner)
	case "case _ of _block(alternative)":
		var clauses []clause
		for alternative := range n.Arg(1).Items() {
			clauses = append(clauses, clause{[]tree.Node{alternative.Arg(0)}, alternative})
		}
		return m.dispatch("this `case`", clauses, []*thunk{m.delay(n.Arg(0), s)}, s)
	case "do _block(statement)":
		return m.do(n.Arg(0), s), nil
	}
	return m.application(n, s)
}

func children(n tree.Node) []tree.Node { return slices.Collect(n.Args()) }

// spine takes apart f a b, a + b and a `f` b. For a + b, head is the whole; for the others, f.
// The name is empty if f is no name.
func spine(n tree.Node) (name string, head tree.Node, args []tree.Node) {
	for ; n.Name() == "application"; n = n.Arg(0) {
		args = append(args, n.Arg(1))
	}
	switch name = n.Text(); {
	case n.Name() == "backquoted":
		name, args, n = n.Arg(1).Text(), append(args, n.Arg(2), n.Arg(0)), n.Arg(1)
	case n.Name() == "" && strings.HasPrefix(n.Pattern(), "_ "):
		name, args = strings.Fields(n.Pattern())[1], append(args, n.Arg(1), n.Arg(0))
	case n.Name() == "section" && n.Len() == 1:
		name = n.Arg(0).Text()
	case n.Kind() != tree.Name:
		name = ""
	}
	slices.Reverse(args)
	return strings.Trim(name, "`"), n, args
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
	f, err := s.lookup(strings.Trim(n.Arg(0).Text(), "`"))
	if err != nil || n.Len() == 1 {
		return f, err
	}
	right := m.delay(n.Arg(1), s)
	return function(func(left *thunk) (value, error) {
		return nested(m, n, func() (value, error) { return apply(f, left, right) })
	}), nil
}

func (m *machine) list(items []tree.Node, s *scope) (value, error) {
	if len(items) == 1 && items[0].Sort() == "range" {
		return enumerate(m.delayAll(slices.Insert(children(items[0].Arg(1)), 0, items[0].Arg(0)), s))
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
	for ; first.Name() == "application" && !first.InParens(); first = first.Arg(0) {
		params = append(params, first.Arg(1))
	}
	params = append(params, first)
	slices.Reverse(params)
	clauses := []clause{{params, n}}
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
