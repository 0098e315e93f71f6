package main

import (
	"errors"
	"fmt"
	"unicode"
	"unicode/utf8"

	"example.com/formula/tree"
)

func isConstructor(name string) bool {
	first, _ := utf8.DecodeRuneInString(name)
	return unicode.IsUpper(first) || first == ':'
}

func isVariable(n tree.Node) bool { return n.Kind() == tree.Name && !isConstructor(n.Text()) }

// constructor returns the function that gives d its fields, or d itself if it takes none.
func constructor(d data, fields int) *thunk {
	return primitive(fields, func(args []*thunk) (value, error) { return data{d.name, d.family, d.rank, args}, nil })
}

// dispatch evaluates the first of the clauses whose patterns match and whose guard holds.
func (m *machine) dispatch(what string, clauses []clause, args []*thunk, outer *scope) (value, error) {
	for _, c := range clauses {
		s := newScope(outer)
		matches, err := m.matchAll(c.params, args, s)
		if where := c.node.Field("where").Arg(0).Arg(0); matches && where.Len() > 0 {
			s, err = m.block(where.Arg(0), s)
		}
		for bodies := c.bodies(); len(bodies) > 0 && matches && err == nil; bodies = bodies[1:] {
			test := bodies[0].Field("test")
			holds := test.Kind() == tree.None
			if !holds {
				holds, err = m.test(test, s)
			}
			if holds {
				return m.eval(bodies[0].Field("body"), s)
			}
		}
		if err != nil {
			return nil, err
		}
	}
	return nil, fmt.Errorf("no pattern of %s matches", what)
}

func (m *machine) matchAll(patterns []tree.Node, args []*thunk, s *scope) (matches bool, err error) {
	matches = true
	for i := 0; i < len(patterns) && matches; i++ {
		matches, err = m.match(patterns[i], args[i], s)
	}
	return matches, err
}

// match adds the variables of a pattern to s. It forces no more of t than the pattern looks at.
func (m *machine) match(pattern tree.Node, t *thunk, s *scope) (bool, error) {
	if name := pattern.Text(); isVariable(pattern) {
		if s.names[name] != nil {
			return false, pattern.Errorf("`%s` is bound twice", name)
		} else if name != "_" {
			s.names[name] = t
		}
		return true, nil
	}
	return nested(m, pattern, func() (bool, error) {
		switch name, _, fields := spine(pattern); {
		case isConstructor(name):
			return m.matchConstructor(name, fields, t, s)
		case pattern.Name() == "tuple":
			return m.matchData(tuple(make([]*thunk, pattern.Len())...), children(pattern), t, s)
		case pattern.Pattern() == listPattern:
			return m.matchList(children(pattern.Arg(0)), t, s)
		case pattern.Kind() == tree.Number, pattern.Kind() == tree.String, pattern.Name() == "negation" && pattern.Arg(0).Kind() == tree.Number:
			sign, err := compare(m.delay(pattern, s), t)
			return sign == 0 && err == nil, err
		}
		return false, errors.New("this is not a pattern")
	})
}

func (m *machine) matchConstructor(name string, fields []tree.Node, t *thunk, s *scope) (bool, error) {
	// Giving the constructor that many fields shows its type, and whether the number is right.
	v, err := s.lookup(name)
	if err != nil {
		return false, err
	}
	v, _ = apply(v, make([]*thunk, len(fields))...)
	like, ok := v.(data)
	if !ok {
		return false, fmt.Errorf("`%s` does not have %d field(s)", name, len(fields))
	}
	return m.matchData(like, fields, t, s)
}

func (m *machine) matchData(like data, fields []tree.Node, t *thunk, s *scope) (bool, error) {
	d, err := forceLike(like, t)
	if err != nil || d.name != like.name || len(d.fields) != len(fields) {
		return false, err
	}
	return m.matchAll(fields, d.fields, s)
}

func (m *machine) matchList(items []tree.Node, t *thunk, s *scope) (bool, error) {
	for _, item := range items {
		cell, err := forceLike(emptyList, t)
		if err != nil || cell.fields == nil {
			return false, err
		}
		if matches, err := m.match(item, cell.fields[0], s); !matches {
			return false, err
		}
		t = cell.fields[1]
	}
	return m.matchData(emptyList, nil, t, s)
}
