package peg

import (
	"io"
	"iter"
	"strings"
	"unicode/utf8"

	"example.com/formula/lex"
)

// Items parses a stream as any number of items, each of which is what the grammar parses, and
// yields each as soon as it is certain. The items and the error are those of [Many] on the whole
// text, so the layout goes on from one item to the next: items under [Align] start on one column.
//
// It holds no more of the stream than one item, what was looked at beyond it, and what one Read
// brings. Spans and positions count from the start of the stream. It ends with the first error.
func (g *Grammar[T]) Items(name string, r io.Reader) iter.Seq2[T, error] {
	return func(yield func(T, error) bool) {
		err := g.asItem
		if err == nil {
			s := g.stream(name, r)
			err = g.items(s, yield)
			s.release()
		}
		if err != nil {
			var none T
			yield(none, err)
		}
	}
}

func (g *Grammar[T]) items(s *state, yield func(T, error) bool) error {
	for s.mayGoOn() {
		from := s.pos
		item, ok := g.root.run(s)
		if ok && s.pos == from {
			ok = s.stuck(g.root.shape)
		}
		ended := !ok && s.pos == from && s.atEnd()
		switch {
		case s.l.StreamErr() != nil:
			return s.l.StreamErr() // an item that a failed read cut short may only look whole
		case !ok && !ended:
			return s.err()
		case ended || !yield(item, nil):
			return nil
		}
		s.forgetItem()
	}
	return s.err()
}

func (g *Grammar[T]) stream(name string, r io.Reader) *state {
	s := newState(g.needs)
	s.l, s.soft = lex.NewStream(g.lexicon, name, &lateError{in: r}), g.soft
	return s
}

// lateError keeps an error that comes with bytes for the next read, so that a stream has failed
// only when the parse has asked for more than it had.
type lateError struct {
	in  io.Reader
	err error
}

func (r *lateError) Read(p []byte) (n int, _ error) {
	if r.err == nil {
		n, r.err = r.in.Read(p)
		if n > 0 {
			return n, nil
		}
	}
	return 0, r.err
}

// forgetItem lets go of what has been parsed, but for some of its last line, for errors to show.
func (s *state) forgetItem() {
	const lineKept, worthDiscarding = 1 << 10, 8 << 10
	s.parts, s.memo = s.parts[:0], nil
	if s.pos < worthDiscarding {
		return
	}
	src, cut := s.l.Source(), s.pos-lineKept
	cut += strings.LastIndexAny(src[cut:s.pos], "\r\n") + 1
	for cut < s.pos && !utf8.RuneStart(src[cut]) {
		cut++
	}
	s.l.Seek(s.pos)
	moved := s.l.Discard(cut)
	s.pos, s.peeked, s.nesting.from = s.pos-moved, nowhere, 0
	s.failure.pos -= moved
	if s.failure.pos < 0 {
		s.failure.reset(0)
	}
}
