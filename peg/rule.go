package peg

import (
	"sync"

	"example.com/formula/layout"
)

// Rule returns the parser that define returns, under a name that errors show while it is in
// progress. define is called once, when the parser is first needed, so it may refer to the rule
// itself and to variables that are assigned later.
//
// A rule with parameters is a Go function that returns a Rule. [Bind] gives it earlier values.
func Rule[T any](name string, define func() Parser[T]) Parser[T] {
	r := &definition[T]{shape: shape{kind: rule, name: name}, define: define}
	r.body = func() *shape { return r.parser().shape }
	return Parser[T]{&r.shape, func(s *state) (T, bool) {
		if s.memo != nil {
			return r.recall(s)
		}
		return r.run(s)
	}}
}

type definition[T any] struct {
	shape
	define  func() Parser[T]
	once    sync.Once
	defined Parser[T]
}

func (r *definition[T]) parser() *Parser[T] {
	r.once.Do(func() { r.defined = r.define().checked() })
	return &r.defined
}

func (r *definition[T]) run(s *state) (T, bool) {
	from, frames, parts := s.pos, len(s.frames), len(s.parts)
	s.frames = append(s.frames, frame{&r.shape, parts})
	value, ok := descend(s, r.parser().run)
	if ok || s.pos == from {
		s.frames = s.frames[:frames]
		s.join(parts)
	}
	return value, ok
}

// A memoKey is all that the outcome of a rule depends on.
type memoKey struct {
	rule   *shape
	pos    int
	layout layout.State
	quiet  bool
}

type outcome struct {
	value  any // of the rule's type
	ok     bool
	pos    int
	layout layout.State
	part   extent
}

// recall is run, but at most once for each place.
func (r *definition[T]) recall(s *state) (T, bool) {
	key, parts := memoKey{&r.shape, s.pos, s.layout, s.quiet}, len(s.parts)
	known, found := s.memo[key]
	if !found {
		value, ok := r.run(s)
		s.memo[key] = outcome{value, ok, s.pos, s.layout, s.since(parts)}
		return value, ok
	}
	s.pos, s.layout = known.pos, known.layout
	if known.part.start < known.part.end {
		s.parts = append(s.parts, known.part)
	}
	value, _ := known.value.(T) // fails only for a nil interface, which is the zero T
	return value, known.ok
}

// Bind runs p, and then the parser that next returns for its value. That is how terminals and
// rules take parameters from earlier input.
//
// [Compile] cannot see what next returns. A repetition that makes no progress there, or left
// recursion, is an error of the parse, and symbols used only there must be in the [Lexicon].
func Bind[A, B any](p Parser[A], next func(A) Parser[B]) Parser[B] {
	return newParser(shapeOf(sequence, p.shape, &shape{kind: unknown, needs: needsColumns}), func(s *state) (none B, ok bool) {
		a, ok := p.run(s)
		if !ok {
			return none, false
		}
		return descend(s, next(a).checked().run)
	})
}
