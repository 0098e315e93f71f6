package peg

import (
	"sync"

	"example.com/formula/diag"
	"example.com/formula/internal/nest"
	"example.com/formula/layout"
	"example.com/formula/lex"
	"example.com/formula/pratt"
)

// A state is one parse in progress. A parser has consumed input if it has moved pos.
type state struct {
	l       *lex.Lexer
	pos     int // in the lexer's source: just past what has been consumed
	peeked  int // the pos that the lexer's token comes after, or nowhere
	layout  layout.State
	needs   needs
	soft    map[lex.Kind]bool // keywords of a table that are names as well
	parts   []extent          // what the rules in progress have finished: tokens, and other rules
	frames  []frame           // those rules; one that fails after consuming stays, for the error
	nesting nesting
	effort  *nest.Effort
	memo    map[memoKey]outcome // nil until backtracking has proved costly
	handle  *pratt.Handle       // of the nud or led that this parse is the body of

	failure failure
	quiet   bool        // failures are of no interest, in a look-ahead
	fatal   *diag.Error // nothing may be tried after it

	ownLexer  lex.Lexer
	ownEffort nest.Effort
}

const (
	nowhere = -1
	// At this pos every parser seems to have consumed input, so no choice or repetition goes on.
	aborted = -2
)

// An extent is a span in the lexer's source.
type extent struct{ start, end int32 }

type frame struct {
	rule  *shape
	parts int // its first in state.parts
}

var idle sync.Pool

// newState returns a state at the start of its own lexer, which the caller must set up.
func newState(n needs) *state {
	s, ok := idle.Get().(*state)
	if !ok {
		s = new(state)
	}
	s.l, s.effort, s.peeked, s.needs = &s.ownLexer, &s.ownEffort, nowhere, n
	return s
}

// release gives up the state, and keeps only its memory.
func (s *state) release() {
	s.failure.reset(0)
	*s = state{parts: s.parts[:0], frames: s.frames[:0], failure: s.failure}
	idle.Put(s)
}

// peek returns the lexer, standing on the next token.
func (s *state) peek() *lex.Lexer {
	if s.peeked != s.pos {
		s.scan()
	}
	return s.l
}

func (s *state) scan() {
	l := s.lend()
	l.Next()
	s.peeked = s.pos
	s.readTo(l.End)
}

// lend returns the lexer, ready to read on from pos.
func (s *state) lend() *lex.Lexer {
	if s.l.End != s.pos {
		s.l.Seek(s.pos)
	}
	s.peeked = nowhere
	return s.l
}

// take consumes a terminal that has matched, if the layout admits it.
func (s *state) take(start, end int, name string) bool {
	if s.needs&needsColumns != 0 {
		column := int(s.l.ColumnAt(start).Wide)
		if !s.layout.Admits(column) {
			return s.misplaced(name, start, end, s.layout)
		}
		s.layout = s.layout.Consume(column)
	}
	s.parts = append(s.parts, extent{int32(start), int32(end)})
	s.pos = end
	return true
}

// since returns the stretch from the part with the given index to the last one. If there is no
// such part, that is an empty one at pos.
func (s *state) since(part int) extent {
	if part == len(s.parts) {
		return extent{int32(s.pos), int32(s.pos)}
	}
	return extent{s.parts[part].start, s.parts[len(s.parts)-1].end}
}

// join makes one part of all from the given index on.
func (s *state) join(part int) {
	if part < len(s.parts) {
		s.parts[part].end = s.parts[len(s.parts)-1].end
		s.parts = s.parts[:part+1]
	}
}

func (s *state) span(e extent) diag.Span { return s.l.Span(int(e.start), int(e.end)) }

func (s *state) here() diag.Span { return s.l.Span(s.pos, s.pos) }

// A checkpoint is a place that a parse can come back to.
type checkpoint struct {
	lexer                      lex.Checkpoint
	layout                     layout.State
	pos, peeked, parts, frames int
}

func (s *state) save() checkpoint {
	return checkpoint{s.l.Save(), s.layout, s.pos, s.peeked, len(s.parts), len(s.frames)}
}

// rewind gives back all that was consumed since c, and reports whether the parse may go on.
func (s *state) rewind(c *checkpoint) bool {
	if s.fatal != nil {
		return false
	}
	if s.pos == c.pos {
		return true
	}
	s.l.Restore(c.lexer)
	s.layout, s.pos, s.peeked = c.layout, c.pos, c.peeked
	s.parts, s.frames = s.parts[:c.parts], s.frames[:c.frames]
	return true
}
