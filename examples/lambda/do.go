package main

import (
	"errors"

	"example.com/formula/tree"
)

// do returns the action that runs the statements of a block in turn, and gives the last one's result.
func (m *machine) do(block tree.Node, outer *scope) action {
	return func() (result *thunk, err error) {
		s := outer
		for statement := range block.Items() {
			switch result = nil; {
			case statement.Sort() == "fixity":
			case statement.Pattern() == "let _block(definition)":
				s, err = m.block(statement.Arg(0), s)
			case statement.Pattern() == "_expression <- _expression":
				s, err = m.bind(statement.Arg(0), statement.Arg(1), s)
			default:
				result, err = m.perform(statement, s)
			}
			if err != nil {
				return nil, err
			}
		}
		if result == nil {
			err = m.at(block, errors.New("a `do` must end with an expression"))
		}
		return result, err
	}
}

// bind runs `pattern <- source`, and returns the scope of the statements after it.
func (m *machine) bind(pattern, source tree.Node, s *scope) (*scope, error) {
	result, err := m.perform(source, s)
	if err != nil {
		return nil, err
	}
	inner := newScope(s)
	matches, err := m.match(pattern, result, inner)
	if err == nil && !matches {
		err = m.at(pattern, errNoMatch)
	}
	return inner, err
}

var errNoMatch = errors.New("the value does not match this pattern")

func (m *machine) perform(n tree.Node, s *scope) (*thunk, error) {
	return nested(m, n, func() (*thunk, error) {
		act, err := forceAs[action](m.delay(n, s))
		if err != nil {
			return nil, err
		}
		return act()
	})
}
