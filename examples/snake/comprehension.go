package main

import (
	"slices"

	"example.com/formula/tree"
)

func (in *interpreter) list(items []tree.Node, s *scope) (value, error) {
	l := new(list)
	return l, in.each(items, s, func(item tree.Node, s *scope) error {
		v, err := in.eval(item, s)
		l.items = append(l.items, v)
		return err
	})
}

func (in *interpreter) dict(items []tree.Node, s *scope) (value, error) {
	d := &dict{index: map[string]int{}}
	return d, in.each(items, s, func(item tree.Node, s *scope) error {
		if item.Pattern() != "_ : _" {
			return item.Errorf("expected `key: value`")
		}
		pair, err := in.evalAll(s, item.Arg(0), item.Arg(1))
		if err != nil {
			return err
		}
		return at(item.Arg(0), d.set(pair[0], pair[1]))
	})
}

// each calls add for the items between brackets, or for each round of the comprehension there.
func (in *interpreter) each(items []tree.Node, s *scope, add func(tree.Node, *scope) error) (err error) {
	if len(items) == 1 && items[0].Name() == "comprehension" {
		// Its loops nest to the left: (item for a in b) for c in d.
		item, loops, inner := items[0].Arg(0), []tree.Node{items[0]}, newScope(s)
		for ; item.Name() == "comprehension" && !item.InParens(); item = item.Arg(0) {
			loops = append(loops, item)
		}
		slices.Reverse(loops)
		return in.comprehend(loops, inner, func() error { return add(item, inner) })
	}
	for i := 0; i < len(items) && err == nil; i++ {
		err = add(items[i], s)
	}
	return err
}

// comprehend runs the loops of a comprehension, the first of them outermost, around its item.
func (in *interpreter) comprehend(loops []tree.Node, s *scope, item func() error) error {
	if len(loops) == 0 {
		return item()
	}
	in.depth++
	defer func() { in.depth-- }()
	target, source, filter := loops[0].Arg(1), loops[0].Arg(2), loops[0].Arg(3)
	next, err := in.iterate(target, source, s)
	for more := true; more && err == nil; {
		more, err = next()
		wanted := more && err == nil
		if wanted && filter.Kind() != tree.None {
			wanted, err = in.test(filter, s)
		}
		if wanted {
			err = in.comprehend(loops[1:], s, item)
		}
	}
	return err
}
