package main

import (
	"fmt"
	"slices"
	"strings"

	"example.com/formula/tree"
)

// assignment runs `a = v` and `a = b = v`.
func (in *interpreter) assignment(n tree.Node, s *scope) error {
	var targets []tree.Node
	for ; n.Pattern() == "_ = _"; n = n.Arg(1) {
		targets = append(targets, n.Arg(0))
	}
	v, err := in.eval(n, s)
	for i := 0; i < len(targets) && err == nil; i++ {
		err = in.assign(targets[i], v, s)
	}
	return err
}

func (in *interpreter) assign(target tree.Node, v value, s *scope) error {
	if target.Name() == "tuple" || target.Name() == "list" {
		return at(target, in.unpack(elements(target), v, s))
	}
	_, set, err := in.locate(target, s)
	if err != nil {
		return err
	}
	return at(target, set(v))
}

func (in *interpreter) unpack(targets []tree.Node, v value, s *scope) error {
	items, err := collect(v)
	if err == nil && len(items) != len(targets) {
		return fmt.Errorf("expected %d values to unpack, found %d", len(targets), len(items))
	}
	for i := 0; i < len(targets) && err == nil; i++ {
		err = in.assign(targets[i], items[i], s)
	}
	return err
}

// update runs `a += b` and the like.
func (in *interpreter) update(n tree.Node, s *scope) error {
	get, set, err := in.locate(n.Arg(0), s)
	if err != nil {
		return err
	}
	a, err := get()
	if err != nil {
		return at(n.Arg(0), err)
	}
	b, err := in.eval(n.Arg(1), s)
	if err != nil {
		return err
	}
	op := strings.TrimSuffix(symbol(n.Pattern()), "=")
	if l, ok := a.(*list); ok && op == "+" {
		return l.extend(b) // in place, so that every name for the list sees it
	}
	if a, err = binary(op, a, b); err != nil {
		return err
	}
	return set(a)
}

// locate returns the ways to read and to write a name, or an item such as a[i].
func (in *interpreter) locate(n tree.Node, s *scope) (get func() (value, error), set func(value) error, err error) {
	switch {
	case n.Kind() == tree.Name:
		get = func() (value, error) { return s.get(n.Text()) }
		set = func(v value) error { s.set(n.Text(), v); return nil }
	case n.Name() == "index" && n.Arg(1).Name() != "colon":
		var parts []value
		parts, err = in.evalAll(s, n.Arg(0), n.Arg(1))
		get = func() (value, error) { return getItem(parts[0], parts[1]) }
		set = func(v value) error { return setItem(parts[0], parts[1], v) }
	default:
		err = n.Errorf("cannot assign to this")
	}
	return get, set, err
}

// elements returns the items of a list or a tuple. Commas nest to the left: (a, b), c.
func elements(n tree.Node) []tree.Node {
	if n.Name() == "list" {
		return slices.Collect(n.Arg(0).Args())
	}
	var items []tree.Node
	for more := n.Len() > 0; more; {
		if n.Len() == 2 {
			items = append(items, n.Arg(1))
		}
		n = n.Arg(0)
		if more = n.Name() == "tuple" && n.Len() > 0 && !n.InParens(); !more {
			items = append(items, n)
		}
	}
	slices.Reverse(items)
	return items
}
