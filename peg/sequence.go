package peg

import "slices"

func shapesOf[T any](parsers []Parser[T]) []*shape {
	shapes := make([]*shape, len(parsers))
	for i, p := range parsers {
		shapes[i] = p.shape
	}
	return shapes
}

// Seq runs parsers of one type in turn, and gives all their values.
func Seq[T any](parsers ...Parser[T]) Parser[[]T] {
	parsers = slices.Clone(parsers)
	return newParser(shapeOf(sequence, shapesOf(parsers)...), func(s *state) ([]T, bool) {
		var values []T
		for i, p := range parsers {
			value, ok := p.run(s)
			if !ok {
				return nil, false
			}
			if i == 0 {
				values = make([]T, len(parsers))
			}
			values[i] = value
		}
		return values, true
	})
}

// Seq2 runs two parsers in turn, and gives what build makes of their values.
func Seq2[A, B, T any](pa Parser[A], pb Parser[B], build func(A, B) T) Parser[T] {
	return newParser(shapeOf(sequence, pa.shape, pb.shape), func(s *state) (none T, _ bool) {
		if a, ok := pa.run(s); ok {
			if b, ok := pb.run(s); ok {
				return build(a, b), true
			}
		}
		return none, false
	})
}

// Seq3 is [Seq2] for three parsers.
func Seq3[A, B, C, T any](pa Parser[A], pb Parser[B], pc Parser[C], build func(A, B, C) T) Parser[T] {
	return Seq2(both(pa, pb), pc, func(ab pair[A, B], c C) T { return build(ab.first, ab.second, c) })
}

// Seq4 is [Seq2] for four parsers.
func Seq4[A, B, C, D, T any](pa Parser[A], pb Parser[B], pc Parser[C], pd Parser[D], build func(A, B, C, D) T) Parser[T] {
	return Seq2(both(pa, pb), both(pc, pd), func(ab pair[A, B], cd pair[C, D]) T {
		return build(ab.first, ab.second, cd.first, cd.second)
	})
}

type pair[A, B any] struct {
	first  A
	second B
}

func both[A, B any](pa Parser[A], pb Parser[B]) Parser[pair[A, B]] {
	return newParser(shapeOf(sequence, pa.shape, pb.shape), func(s *state) (p pair[A, B], ok bool) {
		p.first, ok = pa.run(s)
		if ok {
			p.second, ok = pb.run(s)
		}
		return p, ok
	})
}

// Left runs p and then after, and gives the value of p.
func Left[T, A any](p Parser[T], after Parser[A]) Parser[T] {
	return newParser(shapeOf(sequence, p.shape, after.shape), func(s *state) (T, bool) {
		value, ok := p.run(s)
		if ok {
			_, ok = after.run(s)
		}
		return value, ok
	})
}

// Right runs before and then p, and gives the value of p.
func Right[B, T any](before Parser[B], p Parser[T]) Parser[T] {
	return newParser(shapeOf(sequence, before.shape, p.shape), func(s *state) (none T, _ bool) {
		if _, ok := before.run(s); !ok {
			return none, false
		}
		return p.run(s)
	})
}

// Between parses p in brackets, and gives its value. If closer is missing, the error points at
// the opener too.
func Between[O, T, C any](opener Parser[O], p Parser[T], closer Parser[C]) Parser[T] {
	return newParser(shapeOf(sequence, opener.shape, p.shape, closer.shape), func(s *state) (value T, ok bool) {
		parts := len(s.parts)
		_, ok = opener.run(s)
		if !ok {
			return value, false
		}
		opened := s.since(parts)
		value, ok = p.run(s)
		if !ok {
			return value, false
		}
		from := s.pos
		_, ok = closer.run(s)
		if !ok && s.pos == from {
			s.unclosed(opened)
		}
		return value, ok
	})
}
