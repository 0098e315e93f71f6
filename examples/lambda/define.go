package main

import (
	"cmp"
	"slices"

	"example.com/formula/tree"
)

// A definition is a name with its equations, which are tried in order.
type definition struct {
	name    string
	clauses []clause
}

// A clause is an equation, a lambda or an alternative of a case.
type clause struct {
	params []tree.Node
	node   tree.Node // with the fields body, and perhaps test, more and where
}

// bodies returns the nodes that have a body, each perhaps with a test.
func (c clause) bodies() []tree.Node {
	return slices.AppendSeq([]tree.Node{c.node}, c.node.Field("more").Args())
}

// mayFail reports whether another equation after c could be reached.
func (c clause) mayFail() bool {
	bodies := c.bodies()
	last := bodies[len(bodies)-1].Field("test")
	return last.Kind() != tree.None && last.Text() != "otherwise" ||
		slices.ContainsFunc(c.params, func(param tree.Node) bool { return !isVariable(param) })
}

// block returns the scope of the definitions in a let, a where or the prelude. They all see each other.
func (m *machine) block(n tree.Node, outer *scope) (*scope, error) {
	s := newScope(outer)
	_, err := m.define(slices.Collect(n.Items()), s)
	return s, err
}

// define adds definitions to s, and returns where each new name stands.
func (m *machine) define(items []tree.Node, s *scope) (places map[string]tree.Node, err error) {
	places = map[string]tree.Node{}
	add := func(name string, place tree.Node, t *thunk) {
		if _, taken := places[name]; taken && err == nil {
			err = place.Errorf("`%s` is defined already", name)
		}
		places[name], s.names[name] = place, t
	}
	for _, item := range items {
		var failure error
		switch {
		case item.Name() == "data":
			failure = declareData(item, add)
		case item.Sort() == "definition":
			failure = m.equation(item, s, add)
		case len(item.Arg(0).Text()) > 1: // a fixity, which the parser has seen to
			failure = item.Arg(0).Errorf("a precedence is at most 9")
		}
		err = cmp.Or(err, failure)
	}
	return places, err
}

type addFunc func(name string, place tree.Node, t *thunk)

func (m *machine) equation(n tree.Node, s *scope, add addFunc) error {
	left := n.Arg(0)
	name, head, params := spine(left)
	if name == "" || name == "_" || isConstructor(name) {
		m.destructure(left, clause{node: n}, s, add)
		return nil
	}
	c := clause{params, n}
	if d := s.open; d != nil && d.name == name && d.clauses[len(d.clauses)-1].mayFail() {
		if arity := len(d.clauses[0].params); len(params) != arity {
			return left.Errorf("the first equation of `%s` has %d parameter(s), and this one %d", name, arity, len(params))
		}
		d.clauses = append(d.clauses, c)
		return nil
	}
	d := &definition{name, []clause{c}}
	s.open = d
	add(name, head, later(func() (value, error) {
		return curry(len(params), func(args []*thunk) (value, error) { return m.dispatch("`"+name+"`", d.clauses, args, s) })
	}))
	return nil
}

// destructure defines the variables of a pattern, as in (a, b) = pair. It matches when one is needed.
func (m *machine) destructure(pattern tree.Node, c clause, s *scope, add addFunc) {
	whole := later(func() (value, error) { return m.dispatch("this definition", []clause{c}, nil, s) })
	tree.Walk(pattern, func(n tree.Node) bool {
		if isVariable(n) && n.Text() != "_" {
			add(n.Text(), n, later(func() (value, error) {
				bound := newScope(s)
				if matches, err := m.match(pattern, whole, bound); err != nil {
					return nil, err
				} else if !matches {
					return nil, m.at(pattern, errNoMatch)
				}
				return bound.lookup(n.Text())
			}))
		}
		return true
	})
}

// declareData defines the constructors of `data Shape = Dot | Line a b`.
func declareData(n tree.Node, add addFunc) error {
	for rank, choice := range children(n.Arg(2)) {
		name, head, fields := spine(choice)
		if !isConstructor(name) {
			return choice.Errorf("a constructor starts with a capital letter")
		}
		add(name, head, constructor(data{name: name, family: n.Arg(0).Text(), rank: rank}, len(fields)))
	}
	return nil
}
