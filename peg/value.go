package peg

import (
	"errors"

	"example.com/formula/diag"
)

// Return gives value, and consumes nothing.
func Return[T any](value T) Parser[T] {
	return Parser[T]{shapeOf(sequence), func(*state) (T, bool) { return value, true }}
}

// Fail fails with a message about what comes next, and consumes nothing.
func Fail[T any](message string) Parser[T] {
	err := errors.New(message)
	return Parser[T]{shapeOf(branch), func(s *state) (none T, _ bool) {
		return none, s.reject(err, extent{})
	}}
}

// Map gives what convert makes of the value of p.
func Map[A, B any](p Parser[A], convert func(A) B) Parser[B] {
	return newParser(shapeOf(sequence, p.shape), func(s *state) (none B, _ bool) {
		if a, ok := p.run(s); ok {
			return convert(a), true
		}
		return none, false
	})
}

// Action is [Map] with a function that may reject the value. Its error is shown at what p
// parsed, unless it is a [*diag.Error] with a Span, such as one that [Spanned] gave: that needs no
// File. What p consumed stays consumed, so a choice tries its next branch only after [Backtrack].
func Action[A, B any](p Parser[A], act func(A) (B, error)) Parser[B] {
	return newParser(shapeOf(sequence, p.shape), func(s *state) (none B, _ bool) {
		parts := len(s.parts)
		a, ok := p.run(s)
		if !ok {
			return none, false
		}
		b, err := act(a)
		return b, err == nil || s.reject(err, s.since(parts))
	})
}

// Spanned is [Map] with the place of what p parsed, from its first token to its last.
func Spanned[A, B any](p Parser[A], convert func(A, diag.Span) B) Parser[B] {
	return newParser(shapeOf(sequence, p.shape), func(s *state) (none B, _ bool) {
		parts := len(s.parts)
		if a, ok := p.run(s); ok {
			return convert(a, s.span(s.since(parts))), true
		}
		return none, false
	})
}

// Text gives the source of what p parsed, from its first token to its last.
func Text[T any](p Parser[T]) Parser[string] {
	return newParser(shapeOf(sequence, p.shape), func(s *state) (string, bool) {
		parts := len(s.parts)
		if _, ok := p.run(s); !ok {
			return "", false
		}
		s.join(parts)
		whole := s.since(parts)
		return s.l.Source()[whole.start:whole.end], true
	})
}
