package main

import (
	"fmt"
	"io"
	"math"
	"strconv"

	"example.com/formula/tree"
)

// maxDepth makes runaway recursion an error long before Go's own stack runs out.
const maxDepth = 100_000

type calc struct {
	globals *scope
	depth   int
	err     error // the first one, after which eval does nothing
}

// run prints the value of each item that is not a definition.
func (c *calc) run(out io.Writer, t *tree.Tree) error {
	c.err = nil
	for item := range t.Root().Items() {
		if x := c.eval(item, c.globals); c.err == nil && item.Name() != "define" {
			_, c.err = fmt.Fprintf(out, "%.15g\n", x)
		}
	}
	return c.err
}

// check makes an error at n unless ok, and reports whether all is still well.
func (c *calc) check(ok bool, n tree.Node, format string, args ...any) bool {
	if !ok && c.err == nil {
		c.err = n.Errorf(format, args...)
	}
	return c.err == nil
}

func (c *calc) eval(n tree.Node, s *scope) (x float64) {
	c.depth++
	switch {
	case !c.check(c.depth < maxDepth, n, "the recursion is too deep"):
	case n.Kind() == tree.Number:
		x, _ = strconv.ParseFloat(n.Text(), 64) // infinite if it is out of range
	case n.Kind() == tree.Name:
		x = c.variable(n, s)
	case n.Kind() == tree.Stack:
		block := newScope(s)
		for item := range n.Items() {
			x = c.eval(item, block)
		}
	case n.Name() == "define":
		x = c.define(n.Arg(0), n.Arg(1), s)
	case n.Name() == "call":
		x = c.call(n, s)
	case n.Name() == "if" && c.eval(n.Arg(0), s) != 0:
		x = c.eval(n.Arg(1), s)
	case n.Name() == "if":
		x = c.eval(n.Arg(2), s)
	case n.Pattern() == "- _":
		x = -c.eval(n.Arg(0), s)
	default:
		a, b := c.eval(n.Arg(0), s), c.eval(n.Arg(1), s)
		c.check(b != 0 || n.Pattern() != "_ / _", n, "division by zero")
		x = infix[n.Pattern()](a, b)
	}
	c.check(!math.IsInf(x, 0) && !math.IsNaN(x), n, "this is too large, or not a real number")
	c.depth--
	return x + 0 // adding 0 turns -0 into 0
}

var infix = map[string]func(a, b float64) float64{
	"_ + _":  func(a, b float64) float64 { return a + b },
	"_ - _":  func(a, b float64) float64 { return a - b },
	"_ * _":  func(a, b float64) float64 { return a * b },
	"_ / _":  func(a, b float64) float64 { return a / b },
	"_ ^ _":  math.Pow,
	"_ == _": func(a, b float64) float64 { return truth[a == b] },
	"_ != _": func(a, b float64) float64 { return truth[a != b] },
	"_ < _":  func(a, b float64) float64 { return truth[a < b] },
	"_ <= _": func(a, b float64) float64 { return truth[a <= b] },
	"_ > _":  func(a, b float64) float64 { return truth[a > b] },
	"_ >= _": func(a, b float64) float64 { return truth[a >= b] },
}

var truth = map[bool]float64{false: 0, true: 1}
