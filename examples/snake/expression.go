package main

import (
	"cmp"
	"errors"
	"strings"

	"example.com/formula/tree"
)

// eval returns the value of an expression, or an error that has its place. One that is left out is None.
func (in *interpreter) eval(n tree.Node, s *scope) (v value, err error) {
	in.depth++
	n = bare(n)
	switch kind := n.Kind(); {
	case in.depth > maxDepth:
		err = errTooDeep
	case kind == tree.Name:
		v, err = s.get(n.Text())
	case kind == tree.None, n.Pattern() == "None":
		v = none
	case kind == tree.Number, kind == tree.String:
		v, err = in.literal(n)
	case n.Sort() == "dimension":
		err = errors.New("snake can only read a slice, and one at a time")
	case kind == tree.Chain:
		v, err = in.comparison(n, n.Patterns(), s)
	default:
		v, err = in.operator(n, s)
	}
	in.depth--
	return v, at(n, err)
}

func (in *interpreter) literal(n tree.Node) (value, error) {
	if n.Kind() == tree.String {
		contents, err := in.lexicon.Unquote(n.Text())
		return str(contents), err
	}
	number, err := in.lexicon.Numeral(n.Text())
	if number.Int != nil {
		return integer{number.Int}, err
	}
	return float(number.Float), err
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

func (in *interpreter) operator(n tree.Node, s *scope) (value, error) {
	op := operatorOf(n)
	switch op {
	case "True", "False":
		return boolean(op == "True"), nil
	case "==", "!=", "<", "<=", ">", ">=", "in", "not in", "is", "is not":
		return in.comparison(n, []string{n.Pattern()}, s)
	case "if _condition else":
		holds, err := in.test(n.Field("test"), s)
		if err != nil {
			return nil, err
		} else if holds {
			return in.eval(n.Field("then"), s)
		}
		return in.eval(n.Field("else"), s)
	case "lambda":
		return in.define("<lambda>", n, s)
	case "comprehension":
		return in.generate(n, s)
	case "tuple", "list", "braces":
		return in.container(n, s)
	}
	first, err := in.eval(n.Arg(0), s)
	if err != nil {
		return nil, err
	}
	return in.operate(n, op, first, s)
}

// operate finishes an operator whose first operand has been evaluated.
func (in *interpreter) operate(n tree.Node, op string, first value, s *scope) (value, error) {
	switch {
	case n.Len() == 1:
		return unary(op, first)
	case op == ".":
		v, err := method(first, n.Arg(1).Text())
		return v, at(n.Arg(1), err)
	case op == "call":
		return in.call(first, n.Arg(1), s)
	case op == "index" && n.Arg(1).Sort() == "dimension":
		slice := n.Arg(1)
		bounds, err := in.evalAll(s, slice.Field("lower"), slice.Field("upper").Arg(0), slice.Field("step").Arg(0).Field("value").Arg(0))
		if err != nil {
			return nil, err
		}
		return getSlice(first, bounds[0], bounds[1], bounds[2])
	case op == "and" && !truthy(first), op == "or" && truthy(first):
		return first, nil
	}
	second, err := in.eval(n.Arg(1), s)
	switch {
	case err != nil, op == "and", op == "or":
		return second, err
	case n.Sort() == "text": // strings side by side
		return binary("+", first, second)
	case op == ":":
		return tuple{first, second}, nil
	case op == "index":
		return getItem(first, second)
	}
	return binary(op, first, second)
}

func (in *interpreter) container(n tree.Node, s *scope) (value, error) {
	nodes := elements(n)
	items, err := in.evalAll(s, nodes...)
	if n.Name() == "tuple" || err != nil {
		return tuple(items), err
	}
	if len(nodes) == 1 && nodes[0].Name() == "comprehension" {
		items, err = collect(items[0])
	}
	if n.Name() == "list" || err != nil {
		return &list{items}, err
	}
	d := &dict{index: map[string]int{}}
	for i := 0; i < len(items) && err == nil; i++ {
		pair := items[i].(tuple)
		err = at(nodes[min(i, len(nodes)-1)], d.set(pair[0], pair[1]))
	}
	return d, err
}

func operatorOf(n tree.Node) string { return cmp.Or(n.Name(), symbol(n.Pattern())) }

// symbol returns a pattern without the holes at its ends: the + of "_ + _".
func symbol(pattern string) string {
	if strings.HasPrefix(pattern, "_") {
		_, pattern, _ = strings.Cut(pattern, " ")
	}
	return pattern[:cmp.Or(max(strings.LastIndex(pattern, " _"), 0), len(pattern))]
}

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
