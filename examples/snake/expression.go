package main

import (
	"errors"
	"slices"
	"strings"

	"example.com/formula/tree"
)

// eval returns the value of an expression, or an error that has its place.
func (in *interpreter) eval(n tree.Node, s *scope) (v value, err error) {
	in.depth++
	switch kind := n.Kind(); {
	case in.depth > maxDepth:
		err = errTooDeep
	case kind == tree.Name:
		v, err = s.get(n.Text())
	case kind == tree.Number:
		v, err = parseNumber(n.Text())
	case kind == tree.String:
		v = parseString(n.Text())
	case kind == tree.Chain:
		v, err = in.comparison(n, n.Patterns(), s)
	default:
		v, err = in.operator(n, s)
	}
	in.depth--
	return v, at(n, err)
}

func (in *interpreter) evalAll(s *scope, nodes ...tree.Node) (values []value, err error) {
	values = make([]value, len(nodes))
	for i := 0; i < len(nodes) && err == nil; i++ {
		values[i], err = in.eval(nodes[i], s)
	}
	return values, err
}

func (in *interpreter) test(n tree.Node, s *scope) (bool, error) {
	v, err := in.eval(n, s)
	return err == nil && truthy(v), err
}

// operator goes by the names that the table gives to its patterns.
func (in *interpreter) operator(n tree.Node, s *scope) (value, error) {
	switch n.Name() {
	case "constant":
		if n.Pattern() == "None" {
			return none, nil
		}
		return boolean(n.Pattern() == "True"), nil
	case "compare":
		return in.comparison(n, []string{n.Pattern()}, s)
	case "choice":
		holds, err := in.test(n.Arg(1), s)
		if err != nil {
			return nil, err
		} else if holds {
			return in.eval(n.Arg(0), s)
		}
		return in.eval(n.Arg(2), s)
	case "lambda":
		return in.define(lambdaName, n.Arg(0), n.Arg(1), s)
	case "tuple":
		items, err := in.evalAll(s, elements(n)...)
		return tuple(items), err
	case "list":
		return in.list(elements(n), s)
	case "comprehension":
		return in.list([]tree.Node{n}, s)
	case "dict":
		return in.dict(slices.Collect(n.Arg(0).Args()), s)
	case "and", "or", "unary", "binary", "method", "call", "index":
		first, err := in.eval(n.Arg(0), s)
		if err != nil {
			return nil, err
		}
		return in.operate(n, first, s)
	}
	return nil, errors.New("this is not an expression")
}

// operate finishes an operator whose first operand has been evaluated.
func (in *interpreter) operate(n tree.Node, first value, s *scope) (value, error) {
	switch name := n.Name(); {
	case name == "unary":
		return unary(symbol(n.Pattern()), first)
	case name == "method":
		v, err := method(first, n.Arg(1).Text())
		return v, at(n.Arg(1), err)
	case name == "call":
		return in.call(first, n.Arg(1), s)
	case name == "index" && n.Arg(1).Name() == "colon":
		return in.slice(first, n.Arg(1), s)
	case name == "and" && !truthy(first), name == "or" && truthy(first):
		return first, nil
	}
	second, err := in.eval(n.Arg(1), s)
	switch {
	case err != nil:
		return nil, err
	case n.Name() == "binary":
		return binary(symbol(n.Pattern()), first, second)
	case n.Name() == "index":
		return getItem(first, second)
	}
	return second, nil
}

// symbol returns the + of "_ + _".
func symbol(pattern string) string { return strings.Trim(pattern, "_ ") }

// comparison evaluates a < b <= c, as far as it holds.
func (in *interpreter) comparison(n tree.Node, patterns []string, s *scope) (value, error) {
	left, err := in.eval(n.Arg(0), s)
	holds := true
	for i := 0; i < len(patterns) && holds && err == nil; i++ {
		var right value
		if right, err = in.eval(n.Arg(i+1), s); err == nil {
			holds, err = compare(symbol(patterns[i]), left, right)
		}
		left = right
	}
	return boolean(holds), err
}

// slice evaluates v[start:stop:step], where colons nest to the right and any part may be missing.
func (in *interpreter) slice(v value, n tree.Node, s *scope) (_ value, err error) {
	bounds := [3]value{none, none, none}
	for i := 0; n.Kind() != tree.None && err == nil; i++ {
		var part tree.Node
		switch pattern := n.Pattern(); {
		case n.Name() != "colon" || i == len(bounds)-1:
			part, n = n, tree.Node{}
		case strings.HasPrefix(pattern, "_"):
			part, n = n.Arg(0), n.Arg(1)
		default:
			n = n.Arg(0)
		}
		if part.Kind() != tree.None {
			bounds[i], err = in.eval(part, s)
		}
	}
	if err != nil {
		return nil, err
	}
	return getSlice(v, bounds[0], bounds[1], bounds[2])
}
