package main

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"example.com/formula/tree"
)

// assignment runs `a = v` and `a = b = v`.
func (in *interpreter) assignment(n tree.Node, s *scope) error {
	var targets []tree.Node
	for ; n.Sort() == "assignment"; n = n.Arg(1) {
		targets = append(targets, n.Arg(0))
	}
	v, err := in.eval(n, s)
	for i := 0; i < len(targets) && err == nil; i++ {
		err = in.assign(targets[i], v, s)
	}
	return err
}

func (in *interpreter) assign(target tree.Node, v value, s *scope) error {
	target = bare(target)
	if target.Name() != "tuple" && target.Name() != "list" {
		_, set, err := in.locate(target, s)
		if err != nil {
			return err
		}
		return at(target, set(v))
	}
	targets := elements(target)
	items, err := collect(v)
	if err == nil && len(items) != len(targets) {
		err = fmt.Errorf("expected %d values to unpack, found %d", len(targets), len(items))
	}
	for i := 0; i < len(targets) && err == nil; i++ {
		err = in.assign(targets[i], items[i], s)
	}
	return at(target, err)
}

// update runs `a += b` and the like.
func (in *interpreter) update(n tree.Node, s *scope) error {
	get, set, err := in.locate(bare(n.Arg(0)), s)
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
	op := strings.TrimSuffix(operatorOf(n), "=")
	l, isList := a.(*list) // which changes in place, so that every name for it sees that
	if isList && op == "+" {
		return cmp.Or(l.extend(b), set(l))
	}
	if a, err = binary(op, a, b); err != nil {
		return err
	} else if isList {
		l.items, a = a.(*list).items, l
	}
	return set(a)
}

// locate returns the ways to read and to write a name, or an item such as a[i].
func (in *interpreter) locate(n tree.Node, s *scope) (get func() (value, error), set func(value) error, err error) {
	switch {
	case n.Kind() == tree.Name:
		get = func() (value, error) { return s.get(n.Text()) }
		set = func(v value) error { s.set(n.Text(), v); return nil }
	case n.Name() == "index":
		var parts []value
		parts, err = in.evalAll(s, n.Arg(0), n.Arg(1))
		get = func() (value, error) { return getItem(parts[0], parts[1]) }
		set = func(v value) error { return setItem(parts[0], parts[1], v) }
	default:
		err = n.Errorf("snake cannot assign to an attribute")
	}
	return get, set, err
}

// bare returns n without its parentheses.
func bare(n tree.Node) tree.Node {
	for n.Name() == "paren" {
		n = n.Arg(0)
	}
	return n
}

// elements returns the items of a list, a dict or a tuple.
func elements(n tree.Node) []tree.Node {
	if n.Len() == 2 {
		return firstAndRest(n.Arg(0), n.Arg(1))
	}
	return slices.Collect(n.Arg(0).Args())
}

func firstAndRest(first, rest tree.Node) []tree.Node {
	return slices.AppendSeq([]tree.Node{first}, rest.Args())
}
