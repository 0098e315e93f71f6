package main

import "example.com/formula/tree"

// A scope holds the names that a file, a block or a call defines.
type scope struct {
	names map[string]value
	outer *scope
}

// A value is a number or, if it has a home scope, a function.
type value struct {
	number       float64
	params, body tree.Node
	home         *scope
}

func newScope(outer *scope) *scope { return &scope{map[string]value{}, outer} }

func (c *calc) lookup(name tree.Node, s *scope) (v value) {
	found := false
	for ; s != nil && !found; s = s.outer {
		v, found = s.names[name.Text()]
	}
	c.check(name.Kind() == tree.Name, name, "expected a name")
	c.check(found, name, "unknown name `%s`", name.Text())
	return v
}

func (c *calc) variable(name tree.Node, s *scope) float64 {
	v := c.lookup(name, s)
	c.check(v.home == nil, name, "`%s` is a function, not a number", name.Text())
	return v.number
}

// define carries out `x = body` or `f(x, y) = body`.
func (c *calc) define(head, body tree.Node, s *scope) float64 {
	var v value
	if head.Name() == "call" {
		head, v = head.Arg(0), value{params: head.Arg(1), body: body, home: s}
	} else {
		v.number = c.eval(body, s)
	}
	for param := range v.params.Args() {
		c.check(param.Kind() == tree.Name, param, "a parameter must be a name")
	}
	if c.check(head.Kind() == tree.Name, head, "only a name can be defined") {
		s.names[head.Text()] = v
	}
	return v.number
}

func (c *calc) call(n tree.Node, s *scope) float64 {
	name, args := n.Arg(0), n.Arg(1)
	f := c.lookup(name, s)
	c.check(f.home != nil, name, "`%s` is a number, not a function", name.Text())
	c.check(args.Len() == f.params.Len(), n, "`%s` takes %d argument(s), not %d", name.Text(), f.params.Len(), args.Len())
	inner := newScope(f.home)
	for i := range args.Len() {
		inner.names[f.params.Arg(i).Text()] = value{number: c.eval(args.Arg(i), s)}
	}
	return c.eval(f.body, inner)
}
