package main

import (
	"cmp"
	"errors"
	"math"
	"slices"
)

// onItems makes a built-in function of one that takes the items of the first argument.
func onItems(run func(request, []value) (value, error)) func(request) (value, error) {
	return func(r request) (value, error) {
		items, err := collect(r.arg(0, tuple{}))
		if err != nil {
			return nil, err
		}
		return run(r, items)
	}
}

// sum keeps what each addition of floats rounds off, and adds that at the end, as CPython does.
func sum(r request, items []value) (total value, err error) {
	total, lost := r.arg(1, newInteger(0)), 0.0
	for i := 0; i < len(items) && err == nil; i++ {
		before, wasFloat := total.(float)
		total, err = binary("+", total, items[i])
		if after, ok := total.(float); ok && wasFloat {
			item, _ := number(items[i])
			added := after - before
			lost += float64(before - (after - added) + (float(item) - added))
		}
	}
	if lost != 0 && !math.IsNaN(lost) && err == nil {
		return binary("+", total, float(lost))
	}
	return total, err
}

// someItemIs returns any, or for false all.
func someItemIs(truth bool) func(request) (value, error) {
	return func(r request) (value, error) {
		found, err := find(r.args[0], func(item value) (bool, error) { return truthy(item) == truth, nil })
		return boolean(found == truth), err
	}
}

func reversed(r request) (value, error) {
	s, err := iterable(r.args[0])
	i := s.len()
	return &iterator{func() (value, error) {
		i--
		if i < 0 || i >= s.len() {
			return nil, nil
		}
		return s.at(i), nil
	}}, err
}

func enumerate(r request) (value, error) {
	start, err := toInt(r.arg(1, newInteger(0)))
	numbered, _ := zip(request{args: []value{interval{start, math.MaxInt / 2, 1}, r.args[0]}}) // zip never fails
	return numbered, err
}

func sorted(r request, items []value) (_ value, err error) {
	type keyed struct{ key, item value }
	pairs := make([]keyed, len(items))
	for i, item := range items {
		pairs[i] = keyed{item, item}
		if r.keywords["key"] != nil {
			if pairs[i].key, err = r.apply(r.keywords["key"], []value{item}, nil); err != nil {
				return nil, err
			}
		}
	}
	reverse := r.keywords["reverse"] != nil && truthy(r.keywords["reverse"])
	slices.SortStableFunc(pairs, func(a, b keyed) int {
		sign, failure := order(a.key, b.key, 0)
		if err = cmp.Or(err, failure); reverse {
			return -sign
		}
		return sign
	})
	for i, pair := range pairs {
		items[i] = pair.item
	}
	return &list{items}, err
}

// extreme returns min, or max. They take a sequence, or several values.
func extreme(greatest bool) func(request) (value, error) {
	return func(r request) (value, error) {
		if len(r.args) > 1 {
			r.args = []value{tuple(r.args)}
		}
		r.keywords = map[string]value{"key": r.keywords["key"], "reverse": boolean(greatest)}
		ranked, err := onItems(sorted)(r)
		if err != nil {
			return nil, err
		} else if !truthy(ranked) {
			return nil, errors.New("the sequence is empty")
		}
		return getItem(ranked, newInteger(0))
	}
}

func zip(r request) (value, error) {
	var columns []*iterator
	for _, arg := range r.args {
		columns = append(columns, iterate(arg))
	}
	return &iterator{func() (_ value, err error) {
		row := make(tuple, len(columns))
		for i, column := range columns {
			if row[i], err = column.next(); row[i] == nil || err != nil {
				return nil, err
			}
		}
		return row, nil
	}}, nil
}
