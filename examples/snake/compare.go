package main

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"
	"strings"
)

// In Python these depend on which object a NaN is, and on what kind of view.
var errIncomparable = errors.New("snake cannot compare a NaN or a view of a dict here")

// maxNesting bounds how far comparing and printing go into lists within lists.
const maxNesting = 1000

func compare(op string, a, b value) (bool, error) {
	switch op {
	case "is", "is not":
		same, err := identical(a, b)
		return same == (op == "is"), err
	case "in", "not in":
		found, err := contains(b, a)
		return found == (op == "in"), err
	}
	if isNaN(a) || isNaN(b) {
		return op == "!=", nil
	} else if op == "==" || op == "!=" {
		same, err := equal(a, b, 0)
		return same == (op == "=="), err
	}
	sign, err := order(a, b, 0)
	return sign < 0 && op[0] == '<' || sign > 0 && op[0] == '>' || sign == 0 && strings.HasSuffix(op, "="), err
}

func isNaN(v value) bool {
	x, ok := v.(float)
	return ok && math.IsNaN(float64(x))
}

// identical takes equal values that cannot change for one object, as Python may.
func identical(a, b value) (bool, error) {
	if kind := a.kind(); kind != b.kind() || kind == "a list" || kind == "a dict" {
		return a == b, nil
	}
	return equal(a, b, 0)
}

func equal(a, b value, depth int) (same bool, err error) {
	if depth > maxNesting {
		return false, errTooDeep
	} else if _, isView := a.(view); isView || isNaN(a) && isNaN(b) {
		return false, errIncomparable
	}
	s, isSequence := a.(sequence)
	if _, isStr := a.(str); isStr || !isSequence {
		if sign, err := order(a, b, depth); err == nil {
			return sign == 0, nil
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
		same = y != nil
		if same {
			same, err = equal(x, y, depth+1)
		}
	}
	return same, err
}

// order returns a number that is negative if a < b, and positive if a > b.
func order(a, b value, depth int) (int, error) {
	if isNaN(a) || isNaN(b) {
		return 0, errIncomparable
	} else if x, y := exact(a), exact(b); x != nil && y != nil {
		return x.Cmp(y), nil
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

// exact returns a number without rounding it, and nil for any other value.
func exact(v value) *big.Float {
	switch v := numeric(v).(type) {
	case integer:
		return new(big.Float).SetInt(v.Int)
	case float:
		return big.NewFloat(float64(v))
	}
	return nil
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
	return find(whole, func(item value) (bool, error) { return equal(item, part, 0) })
}
