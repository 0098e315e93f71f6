package main

import (
	"fmt"
	"slices"
	"strings"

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
func bindingsOf(body tree.Node, outer *scope) (bindings map[string]binding, err error) {
	bindings = map[string]binding{}
	bind := func(target tree.Node, b binding) {
		tree.Walk(target, func(n tree.Node) bool {
			if b == nonlocal && n.Kind() == tree.Name && outer.owner(n.Text()).outer == nil {
				err = n.Errorf("no function around this one has a variable `%s`", n.Text())
			} else if n.Kind() == tree.Name {
				bindings[n.Text()] = max(bindings[n.Text()], b)
			}
			return n.Name() != "index"
		})
	}
	tree.Walk(body, func(n tree.Node) bool {
		switch name := operatorOf(n); {
		case !slices.Contains([]string{"statement", "simple-statement", "assignment", "definition"}, n.Sort()):
		case name == "global":
			bind(n, global)
		case name == "nonlocal":
			bind(n, nonlocal)
		case name == "def", name == "for", strings.HasSuffix(name, "="):
			bind(n.Arg(0), local)
		}
		return n.Name() != "def"
	})
	return bindings, err
}
