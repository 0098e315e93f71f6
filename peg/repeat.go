package peg

import (
	"errors"

	"example.com/formula/internal/phrase"
)

// Many runs p until it fails without consuming input, and gives its values. [Compile] refuses
// it, and every other repetition, if what is repeated may succeed without consuming.
func Many[T any](p Parser[T]) Parser[[]T] { return Fold(Return[[]T](nil), p, appended) }

// Many1 is [Many] for at least one.
func Many1[T any](p Parser[T]) Parser[[]T] { return Fold(Map(p, listed), p, appended) }

// SepBy parses any number of p with separator between them.
func SepBy[T, S any](p Parser[T], separator Parser[S]) Parser[[]T] {
	return Optional(SepBy1(p, separator), nil)
}

// SepBy1 is [SepBy] for at least one.
func SepBy1[T, S any](p Parser[T], separator Parser[S]) Parser[[]T] {
	return Fold(Map(p, listed), Right(separator, p), appended)
}

// SepEndBy is [SepBy], but a separator may follow the last.
func SepEndBy[T, S any](p Parser[T], separator Parser[S]) Parser[[]T] {
	trailing := shapeOf(choice, separator.shape, shapeOf(sequence))
	sh := shapeOf(choice, shapeOf(sequence, SepBy1(p, separator).shape, trailing), shapeOf(sequence))
	return newParser(sh, func(s *state) (values []T, _ bool) {
		for s.mayGoOn() {
			from := s.pos
			value, ok := p.run(s)
			if !ok {
				return values, s.pos == from
			}
			values = append(values, value)
			after := s.pos
			_, ok = separator.run(s)
			if !ok {
				return values, s.pos == after
			}
			if s.pos == from {
				return nil, s.stuck(p.shape)
			}
		}
		return nil, false
	})
}

// Fold runs first and then p as [Many] does, and combines their values from the left. It takes
// the place of left recursion, and builds no list.
func Fold[A, T any](first Parser[A], p Parser[T], combine func(A, T) A) Parser[A] {
	return newParser(shapeOf(sequence, first.shape, shapeOf(repetition, p.shape)), func(s *state) (A, bool) {
		all, ok := first.run(s)
		for ok && s.mayGoOn() {
			from := s.pos
			value, more := p.run(s)
			switch {
			case !more:
				return all, s.pos == from
			case s.pos == from:
				return all, s.stuck(p.shape)
			}
			all = combine(all, value)
		}
		return all, false
	})
}

func listed[T any](value T) []T { return []T{value} }

func appended[T any](values []T, value T) []T { return append(values, value) }

// stuck ends a parse in which a repetition has made no progress.
func (s *state) stuck(repeated *shape) bool {
	var in *shape
	if len(s.frames) > 0 {
		in = s.frames[len(s.frames)-1].rule
	}
	return s.abort(phrase.BadGrammar(s.l.File(), s.here(), inRule(in, noProgress(repeated))))
}

func noProgress(repeated *shape) error {
	for repeated.kind != rule && len(repeated.parts) == 1 {
		repeated = repeated.parts[0]
	}
	what := "a parser"
	if repeated.kind == rule {
		what = "the rule " + phrase.Quote(repeated.name)
	}
	return errors.New(what + " is repeated, but may succeed without consuming input")
}
