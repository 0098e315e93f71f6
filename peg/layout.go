package peg

import (
	"fmt"

	"example.com/formula/layout"
)

func laidOut(parts ...*shape) *shape {
	sh := shapeOf(sequence, parts...)
	if sh.kind != mistaken {
		sh.needs = needsColumns
	}
	return sh
}

// Indent is p, with all its tokens at least n columns right of where the construct around it
// may start. It has no effect on a p that an [Align] starts with.
func Indent[T any](n int, p Parser[T]) Parser[T] {
	if n < 0 {
		return mistake[T](fmt.Errorf("an Indent of %d columns is negative", n))
	}
	return newParser(laidOut(p.shape), func(s *state) (T, bool) {
		outer := s.layout
		s.layout = outer.Indent(n)
		value, ok := p.run(s)
		s.layout = outer.EndIndent(n, s.layout)
		return value, ok
	})
}

// Align is p, with no token left of its first. That fixes the column of the construct around
// it, so the aligned parsers within one [Indent] all start on one column.
func Align[T any](p Parser[T]) Parser[T] {
	return newParser(laidOut(p.shape), func(s *state) (T, bool) {
		outer := s.layout
		s.layout = outer.Align()
		value, ok := p.run(s)
		s.layout = outer.EndAlign(s.layout)
		return value, ok
	})
}

// Detach is p, free of the layout around it and with no effect on that.
func Detach[T any](p Parser[T]) Parser[T] {
	return newParser(shapeOf(sequence, p.shape), func(s *state) (T, bool) {
		outer := s.layout
		s.layout = outer.Detach()
		value, ok := p.run(s)
		s.layout = outer
		return value, ok
	})
}

// Block parses one or more items that start on one column, indented by at least n.
func Block[T any](n int, item Parser[T]) Parser[[]T] { return Indent(n, Many1(Align(item))) }

// Layout gives the layout state, and consumes nothing.
func Layout() Parser[layout.State] {
	return Parser[layout.State]{laidOut(), func(s *state) (layout.State, bool) { return s.layout, true }}
}
