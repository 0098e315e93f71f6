// Package layout holds the state that decides at which columns a token may stand.
//
// A [State] is a small pure value. Pratt marks and the indent, align and detach combinators
// are all defined by it. Columns count from 0.
package layout

import "math"

const unbounded = math.MaxInt

// A State is the range of columns that the construct being parsed may be indented by, and a
// flag that says whether the next token must lie in that range.
//
// The zero State allows every column: a parse starts in it, and so does a detached construct.
type State struct {
	lower int
	// The upper bound, counted down from unbounded so that the zero value has none.
	slack    int
	aligning bool
}

func between(lower, upper int) State { return State{lower: lower, slack: unbounded - upper} }

func (s State) upper() int { return unbounded - s.slack }

// Lower returns the leftmost column at which a token may stand.
func (s State) Lower() int { return s.lower }

// Upper returns the column of the construct's leftmost token so far, if it has had one.
func (s State) Upper() (column int, bounded bool) { return s.upper(), s.slack != 0 }

// Aligning reports whether the next token is the first of an aligned construct.
func (s State) Aligning() bool { return s.aligning }

// Admits reports whether the next token may stand at column.
func (s State) Admits(column int) bool {
	return s.lower <= column && (!s.aligning || column <= s.upper())
}

// Consume returns the state after a token at a column that s admits.
func (s State) Consume(column int) State {
	if s.aligning {
		return between(column, column)
	}
	return between(s.lower, min(column, s.upper()))
}

// Align returns the state in which a construct starts that is aligned at its first token.
func (s State) Align() State {
	s.aligning = true
	return s
}

// EndAlign returns the state after an aligned construct that was entered from s and ended in
// inner. One without tokens has no effect.
func (s State) EndAlign(inner State) State {
	inner.aligning = inner.aligning && s.aligning
	return inner
}

// Indent returns the state in which a construct starts that is indented by at least n columns.
// It has no effect on the first token of an aligned construct.
func (s State) Indent(n int) State {
	if s.aligning {
		return s
	}
	return State{lower: s.lower + min(n, unbounded-s.lower)}
}

// EndIndent returns the state after a construct that was entered by s.Indent(n) and ended in inner.
func (s State) EndIndent(n int, inner State) State {
	switch {
	case s.aligning:
		return inner
	case inner.slack == 0:
		return s
	}
	return between(s.lower, min(s.upper(), inner.upper()-n))
}

// Detach returns the state in which a construct starts that is free of the layout around it.
// After it, parsing goes on in s.
func (s State) Detach() State { return State{} }
