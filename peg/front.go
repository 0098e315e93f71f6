package peg

import (
	"io"

	"example.com/formula/pratt"
)

// A Front parses one value off the front of a longer text, such as a template or a protocol.
// It is immutable, and safe for concurrent use.
type Front[T any] struct{ grammar *Grammar[T] }

// A Stop says where a [Front] stopped: just past what it consumed, whether it succeeded or failed.
type Stop = pratt.Stop

// Front returns the parser that stops where the grammar does, whatever follows.
func (g *Grammar[T]) Front() *Front[T] { return &Front[T]{g} }

// Delimited reports whether the grammar is sure to be internally delimited, as one in brackets
// is. One that is finishes on its last token, without looking at another.
//
// One that ends in a [Bind] is not, nor one in which a [Backtrack] or a look-ahead could take its
// last token. What an earlier Bind returns is taken not to look that far.
func (f *Front[T]) Delimited() bool { return f.grammar.delimited }

// Parse parses the front of src, which errors call name.
func (f *Front[T]) Parse(name, src string) (none T, _ Stop, _ error) {
	s, err := f.grammar.open(name, src)
	if err != nil {
		return none, Stop{}, err
	}
	return f.run(s)
}

// Read parses the front of a stream. What it has read beyond that is in the Rest of the [Stop].
func (f *Front[T]) Read(name string, r io.Reader) (T, Stop, error) {
	return f.run(f.grammar.stream(name, r))
}

func (f *Front[T]) run(s *state) (value T, _ Stop, err error) {
	defer s.release()
	parsed, ok := f.grammar.root.run(s)
	if !ok {
		err = s.err()
	}
	if cut := s.l.StreamErr(); cut != nil {
		err = cut
	}
	if err == nil {
		value = parsed
	}
	return value, Stop{Offset: s.pos, Rest: s.l.Source()[s.pos:]}, err
}
