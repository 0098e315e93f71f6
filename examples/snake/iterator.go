package main

import (
	"errors"
	"slices"

	"example.com/formula/tree"
)

// An iterator works out its items as they are asked for, and only once. After the last it gives nil.
type iterator struct{ next func() (value, error) }

func iterate(v value) *iterator {
	if it, ok := v.(*iterator); ok {
		return it
	}
	s, err := iterable(v)
	_, isList := v.(*list)
	i, size := -1, s.len()
	return &iterator{func() (value, error) {
		i++
		if s.len() != size && !isList {
			return nil, errors.New("the dict has grown while it was gone through")
		} else if i >= s.len() {
			s, size = tuple{}, 0 // a list that grows later is still done
			return nil, err
		}
		return s.at(i), nil
	}}
}

// find takes items from v until one passes the test, and reports whether one did.
func find(v value, test func(item value) (bool, error)) (found bool, err error) {
	for it := iterate(v); !found && err == nil; {
		var item value
		if item, err = it.next(); item == nil || err != nil {
			return false, err
		}
		found, err = test(item)
	}
	return found, err
}

// collect returns a copy of the items of v.
func collect(v value) (items []value, err error) {
	s, _ := iterable(v)
	tooMany, err := find(v, func(item value) (bool, error) {
		items = append(items, item)
		return max(len(items), s.len()) > maxItems, nil
	})
	if tooMany {
		return nil, errTooLarge
	}
	return items, err
}

// rounds returns a function that assigns the next item of a `for` to its target, if there is one.
func (in *interpreter) rounds(loop tree.Node, source value, s *scope) func() (bool, error) {
	it := iterate(source)
	return func() (bool, error) {
		item, err := it.next()
		if item == nil || err != nil {
			return false, at(loop.Field("iterable"), err)
		}
		return true, in.assign(loop.Field("target"), item, s)
	}
}

// generate returns the iterator of a comprehension.
func (in *interpreter) generate(n tree.Node, outer *scope) (value, error) {
	loops, s := slices.Collect(n.Field("loops").Args()), newScope(outer)
	first, err := in.eval(loops[0].Field("iterable"), outer)
	if err != nil {
		return nil, err
	}
	running := []func() (bool, error){in.rounds(loops[0], first, s)} // the loops that have been entered
	return &iterator{func() (v value, err error) {
		defer func() { in.depth-- }()
		in.depth++
		if in.depth > maxDepth {
			return nil, errTooDeep
		}
		for len(running) > 0 && err == nil {
			last, wanted := len(running)-1, false
			if wanted, err = running[last](); !wanted {
				running = running[:last]
			}
			for filter := range loops[last].Field("filters").Args() {
				if wanted && err == nil {
					wanted, err = in.test(filter.Field("test"), s)
				}
			}
			if wanted && err == nil && last == len(loops)-1 {
				return in.eval(n.Field("element"), s)
			} else if wanted && err == nil {
				if v, err = in.eval(loops[last+1].Field("iterable"), s); err == nil {
					running = append(running, in.rounds(loops[last+1], v, s))
				}
			}
		}
		return nil, err
	}}, nil
}
