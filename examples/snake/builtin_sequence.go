package main

import (
	"cmp"
	"errors"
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

func sum(r request, items []value) (total value, err error) {
	total = r.arg(1, newInteger(0))
	for i := 0; i < len(items) && err == nil; i++ {
		total, err = binary("+", total, items[i])
	}
	return total, err
}

func anyTrue(_ request, items []value) (value, error) {
	return boolean(slices.ContainsFunc(items, truthy)), nil
}

func allTrue(_ request, items []value) (value, error) {
	return boolean(!slices.ContainsFunc(items, func(v value) bool { return !truthy(v) })), nil
}

func reversed(_ request, items []value) (value, error) {
	slices.Reverse(items)
	return &list{items}, nil
}

func enumerate(r request, items []value) (value, error) {
	start, err := toInt(r.arg(1, newInteger(0)))
	for i, item := range items {
		items[i] = tuple{newInteger(start + i), item}
	}
	return &list{items}, err
}

func sorted(r request, items []value) (_ value, err error) {
	type keyed struct{ key, item value }
	pairs := make([]keyed, len(items))
	for i, item := range items {
		if pairs[i] = (keyed{item, item}); r.keywords["key"] != nil {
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

func zip(r request) (_ value, err error) {
	columns, shortest := make([]sequence, len(r.args)), maxItems+1
	for i, arg := range r.args {
		if columns[i], err = iterable(arg); err != nil {
			return nil, err
		}
		shortest = min(shortest, columns[i].len())
	}
	if shortest > maxItems {
		return nil, errTooLarge
	}
	rows := make([]value, shortest)
	for i := range rows {
		var row tuple
		for _, column := range columns {
			row = append(row, column.at(i))
		}
		rows[i] = row
	}
	return &list{rows}, nil
}
