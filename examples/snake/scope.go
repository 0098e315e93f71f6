package main

import (
	"fmt"

	"example.com/formula/tree"
)

// A scope holds the variables of the program, of a call or of a comprehension.
type scope struct {
	variables map[string]value
	bindings  map[string]binding // of a call's function
	outer     *scope
}

// A binding says where a function keeps a name that it assigns to.
type binding int

const (
	local binding = iota + 1
	nonlocal
	global
)

func newScope(outer *scope) *scope { return &scope{variables: map[string]value{}, outer: outer} }

// owner returns the scope that a name belongs to, as seen from s.
func (s *scope) owner(name string) *scope {
	for isGlobal := false; s.outer != nil; s = s.outer {
		isGlobal = isGlobal || s.bindings[name] == global
		if !isGlobal && (s.bindings[name] == local || s.variables[name] != nil) {
			break
		}
	}
	return s
}

func (s *scope) get(name string) (value, error) {
	owner := s.owner(name)
	if v := owner.variables[name]; v != nil {
		return v, nil
	}
	if owner.outer != nil {
		return nil, fmt.Errorf("the local variable `%s` has no value yet", name)
	}
	return nil, fmt.Errorf("unknown name `%s`", name)
}

func (s *scope) set(name string, v value) {
	if s.bindings[name] > local {
		s = s.owner(name)
	}
	s.variables[name] = v
}

// bindingsOf finds the names that the body of a function assigns to or declares.
func bindingsOf(body tree.Node) map[string]binding {
	bindings := map[string]binding{}
	bind := func(target tree.Node, b binding) {
		tree.Walk(target, func(n tree.Node) bool {
			if n.Kind() == tree.Name {
				bindings[n.Text()] = max(bindings[n.Text()], b)
			}
			return n.Name() != "index"
		})
	}
	tree.Walk(body, func(n tree.Node) bool {
		switch pattern := n.Pattern(); {
		case pattern == "global _":
			bind(n.Arg(0), global)
		case pattern == "nonlocal _":
			bind(n.Arg(0), nonlocal)
		case pattern == "def _name ( _list(,) ) : _":
			bind(n.Arg(0), local)
			return false
		case pattern == "_ = _", pattern == "for _ in _ : _", n.Name() == "update":
			bind(n.Arg(0), local)
		}
		return n.Name() == "" // an expression binds nothing
	})
	return bindings
}
