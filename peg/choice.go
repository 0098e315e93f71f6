package peg

import (
	"cmp"
	"maps"
	"slices"
)

// Choice gives the value of the first branch that succeeds. It tries the next one only if a
// branch fails without consuming input: see [Backtrack].
//
// [Compile] refuses it if its branches need different readers at one point, unless it or they
// are under Backtrack.
func Choice[T any](branches ...Parser[T]) Parser[T] {
	branches = slices.Clone(branches)
	return newParser(shapeOf(choice, shapesOf(branches)...), func(s *state) (value T, ok bool) {
		from := s.pos
		for i := range branches {
			value, ok = branches[i].run(s)
			if ok || s.pos != from {
				break
			}
		}
		return value, ok
	})
}

// Optional gives the value of p, or otherwise if p fails without consuming input.
func Optional[T any](p Parser[T], otherwise T) Parser[T] { return Choice(p, Return(otherwise)) }

// Switch runs p, and then the case for its value, or otherwise. Unlike [Bind] it hides nothing
// from [Compile], and unlike [Choice] its cases may use different readers.
func Switch[K cmp.Ordered, T any](p Parser[K], cases map[K]Parser[T], otherwise Parser[T]) Parser[T] {
	cases = maps.Clone(cases)
	var shapes []*shape
	for _, key := range slices.Sorted(maps.Keys(cases)) {
		shapes = append(shapes, cases[key].shape)
	}
	sh := shapeOf(sequence, p.shape, shapeOf(branch, append(shapes, otherwise.shape)...))
	return newParser(sh, func(s *state) (none T, _ bool) {
		key, ok := p.run(s)
		if !ok {
			return none, false
		}
		if next, ok := cases[key]; ok {
			return next.run(s)
		}
		return otherwise.run(s)
	})
}

// Backtrack is p, but when it fails it gives back what it consumed, so that a choice goes on,
// even with a branch that has another reader.
func Backtrack[T any](p Parser[T]) Parser[T] {
	return newParser(shapeOf(backtrack, p.shape), func(s *state) (T, bool) {
		start := s.save()
		value, ok := p.run(s)
		if !ok && s.pos != start.pos {
			s.keepContext()
			s.rewind(&start)
		}
		return value, ok
	})
}

// LookAhead gives the value of p, but consumes nothing, whether it succeeds or fails.
func LookAhead[T any](p Parser[T]) Parser[T] {
	return newParser(shapeOf(lookAhead, p.shape), func(s *state) (T, bool) {
		start := s.save()
		value, ok := quietly(s, p)
		if !ok && !s.quiet && s.rewind(&start) {
			// What p expected matters only now that it has failed.
			p.run(s)
			s.keepContext()
		}
		return value, s.rewind(&start) && ok
	})
}

// Not succeeds where p fails, and consumes nothing.
func Not[T any](p Parser[T]) Parser[struct{}] {
	return newParser(shapeOf(lookAhead, p.shape), func(s *state) (struct{}, bool) {
		start := s.save()
		_, found := quietly(s, p)
		unwanted := s.since(start.parts)
		return struct{}{}, s.rewind(&start) && (!found || s.unwanted(unwanted))
	})
}

func quietly[T any](s *state, p Parser[T]) (T, bool) {
	outer := s.quiet
	s.quiet = true
	value, ok := p.run(s)
	s.quiet = outer
	return value, ok
}

// Label is p, but where p could have started, errors say that name was expected, in place of
// all that p starts with. A name reads well after "expected", as "a statement" does.
func Label[T any](name string, p Parser[T]) Parser[T] {
	return newParser(shapeOf(sequence, p.shape), func(s *state) (T, bool) {
		f, from, before := &s.failure, s.pos, 0
		if f.pos == from {
			before = len(f.expected)
		}
		value, ok := p.run(s)
		if s.pos == from && f.pos == from && len(f.expected) > before {
			f.expected = append(f.expected[:before], name)
		}
		return value, ok
	})
}
