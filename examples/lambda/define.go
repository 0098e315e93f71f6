package main

import (
	"slices"
	"strings"

	"example.com/formula/tree"
)

// A definition is a name with its equations, which are tried in order.
type definition struct {
	name    string
	clauses []clause
}

// A clause is an equation, a lambda or a branch of a case.
type clause struct {
	params []tree.Node
	bodies []guarded
	where  tree.Node
}

type guarded struct{ guard, body tree.Node } // the guard may be the zero Node

// clauseOf returns what stands before the `=`, the `->` or the guards, and the rest.
func clauseOf(n tree.Node) (left tree.Node, c clause) {
	if strings.HasSuffix(n.Pattern(), "where _block") {
		c.where = n.Arg(n.Len() - 1)
	}
	if n.Name() != "guard" {
		c.bodies = []guarded{{body: n.Arg(1)}}
		return n.Arg(0), c
	}
	// Guards nest to the left: (f x | a = 1) | b = 2.
	for ; n.Name() == "guard"; n = n.Arg(0) {
		c.bodies = append(c.bodies, guarded{n.Arg(1), n.Arg(2)})
	}
	slices.Reverse(c.bodies)
	return n, c
}

// mayFail reports whether another equation after c could be reached.
func (c clause) mayFail() bool {
	last := c.bodies[len(c.bodies)-1].guard
	return last.Kind() != tree.None && last.Text() != "otherwise" ||
		slices.ContainsFunc(c.params, func(param tree.Node) bool { return !isVariable(param) })
}

func isDefinition(n tree.Node) bool {
	return slices.Contains([]string{"equation", "guard", "data", "fixity"}, n.Name())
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
		switch item.Name() {
		case "fixity": // the parser has seen to it
		case "data":
			failure = declareData(item, add)
		case "equation", "guard":
			failure = m.equation(item, s, add)
		default:
			failure = item.Errorf("expected a definition, such as `x = 1`")
		}
		if failure != nil {
			return nil, failure
		}
	}
	return places, err
}

type addFunc func(name string, place tree.Node, t *thunk)

func (m *machine) equation(n tree.Node, s *scope, add addFunc) error {
	left, c := clauseOf(n)
	name, head, params := spine(left)
	if name == "" || isConstructor(name) {
		m.destructure(left, c, s, add)
		return nil
	}
	c.params = params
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
	family, _, _ := spine(n.Arg(0))
	if !isConstructor(family) {
		return n.Arg(0).Errorf("a type starts with a capital letter")
	}
	var choices []tree.Node
	for n = n.Arg(1); n.Name() == "or"; n = n.Arg(0) {
		choices = append(choices, n.Arg(1))
	}
	choices = append(choices, n)
	slices.Reverse(choices)
	for rank, choice := range choices {
		name, head, fields := spine(choice)
		if !isConstructor(name) {
			return choice.Errorf("a constructor starts with a capital letter")
		}
		add(name, head, constructor(data{name: name, family: family, rank: rank}, len(fields)))
	}
	return nil
}
