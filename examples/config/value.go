package main

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"
)

const (
	// maxValue bounds the printed size of a value, which each line of a file could otherwise double.
	maxValue = 1 << 20
	// maxDepth bounds how deeply lists and sections nest, and with that the search for a name.
	maxDepth = 100
)

// A value is a number, a text, a flag, a list or a section.
type value interface {
	fmt.Stringer
	kind() string
}

type (
	number float64
	text   string
	flag   bool
	list   struct {
		items string // as they are printed
		depth int
	}
)

func (number) kind() string { return "a number" }
func (text) kind() string   { return "a text" }
func (flag) kind() string   { return "a flag" }
func (list) kind() string   { return "a list" }

func (n number) String() string { return strconv.FormatFloat(float64(n), 'f', -1, 64) }
func (t text) String() string   { return strconv.Quote(string(t)) }
func (f flag) String() string   { return strconv.FormatBool(bool(f)) }
func (l list) String() string   { return "[" + l.items + "]" }

var errTooLarge = errors.New("this value is over 1 MiB")

func newList(items []value) (value, error) {
	printed, size, depth := make([]string, len(items)), 0, 1
	for i, item := range items {
		switch item := item.(type) {
		case *section:
			return nil, errors.New("a list cannot hold a section")
		case list:
			depth = max(depth, item.depth+1)
			if depth > maxDepth {
				return nil, fmt.Errorf("lists may be nested only %d deep", maxDepth)
			}
		}
		printed[i] = item.String()
		size += len(printed[i]) + len(", ")
		if size > maxValue {
			return nil, errTooLarge
		}
	}
	return list{strings.Join(printed, ", "), depth}, nil
}

// add joins two texts, or adds two numbers.
func add(a, b value) (value, error) {
	x, xOK := a.(text)
	y, yOK := b.(text)
	switch {
	case !xOK || !yOK:
		return arithmetic("add", a, b, func(x, y number) number { return x + y })
	case len(x)+len(y) > maxValue:
		return nil, errTooLarge
	}
	return x + y, nil
}

func arithmetic(verb string, a, b value, op func(x, y number) number) (value, error) {
	x, xOK := a.(number)
	y, yOK := b.(number)
	if !xOK || !yOK {
		return nil, fmt.Errorf("cannot %s %s and %s", verb, a.kind(), b.kind())
	}
	result := op(x, y)
	if math.IsInf(float64(result), 0) || math.IsNaN(float64(result)) {
		return nil, errors.New("the result is not a finite number")
	}
	return result, nil
}
