package main

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"
)

// maxNesting bounds how far comparing and printing go into lists within lists.
const maxNesting = 1000

func compare(op string, a, b value) (bool, error) {
	switch op {
	case "==", "!=":
		same, err := equal(a, b, 0)
		return same == (op == "=="), err
	case "is", "is not":
		same, err := identical(a, b)
		return same == (op == "is"), err
	case "in", "not in":
		found, err := contains(b, a)
		return found == (op == "in"), err
	}
	sign, err := order(a, b, 0)
	holds := sign < 0 && op[0] == '<' || sign > 0 && op[0] == '>' || sign == 0 && strings.HasSuffix(op, "=")
	return holds && !isNaN(a) && !isNaN(b), err
}

func isNaN(v value) bool {
	x, ok := v.(float)
	return ok && math.IsNaN(float64(x))
}

func identical(a, b value) (bool, error) {
	switch a.(type) {
	case *list, *dict:
		return a == b, nil
	}
	same, err := equal(a, b, 0)
	return same && a.kind() == b.kind(), err
}

func equal(a, b value, depth int) (same bool, err error) {
	if depth > maxNesting {
		return false, errTooDeep
	}
	s, isSequence := a.(sequence)
	if _, isStr := a.(str); isStr || !isSequence {
		if sign, err := order(a, b, depth); err == nil {
			return sign == 0 && !isNaN(a), nil
		}
		return a == b, nil // None, functions, or two different types
	}
	t, _ := b.(sequence)
	same = a.kind() == b.kind() && s.len() == t.len()
	for i := 0; same && i < s.len(); i++ {
		x, y := s.at(i), t.at(i)
		if d, ok := a.(*dict); ok {
			y, _ = b.(*dict).get(x) // x is a key already
			x = d.values[i]
		}
		if same = y != nil; same {
			same, err = equal(x, y, depth+1)
		}
	}
	return same, err
}

// order returns a number that is negative if a < b, and positive if a > b.
func order(a, b value, depth int) (int, error) {
	m, aIsInt := a.(integer)
	n, bIsInt := b.(integer)
	if aIsInt && bIsInt {
		return m.Cmp(n.Int), nil
	}
	x, aIsNumber := toFloat(a)
	y, bIsNumber := toFloat(b)
	if aIsNumber && bIsNumber {
		return cmp.Compare(x, y), nil
	}
	if a.kind() == b.kind() {
		switch a := a.(type) {
		case str:
			return slices.Compare(a, b.(str)), nil
		case tuple:
			return orderItems(a, b.(tuple), depth)
		case *list:
			return orderItems(a.items, b.(*list).items, depth)
		}
	}
	return 0, fmt.Errorf("cannot order %s and %s", a.kind(), b.kind())
}

func orderItems(a, b []value, depth int) (int, error) {
	for i := range min(len(a), len(b)) {
		if same, err := equal(a[i], b[i], depth+1); err != nil {
			return 0, err
		} else if !same {
			return order(a[i], b[i], depth+1)
		}
	}
	return len(a) - len(b), nil
}

func contains(whole, part value) (bool, error) {
	switch whole := whole.(type) {
	case str:
		text, err := as[str](part)
		return strings.Contains(string(whole), string(text)), err
	case *dict:
		item, err := whole.get(part)
		return item != nil, err
	}
	s, err := iterable(whole)
	found := false
	for i := 0; i < s.len() && !found && err == nil; i++ {
		found, err = equal(s.at(i), part, 0)
	}
	return found, err
}
