package compiled

import (
	"fmt"
	"iter"

	"example.com/formula/lex"
)

// A State is a place in the patterns that share a beginning. States never change: adding a
// pattern copies those on its path, so that a declaration is cheap to make and to take back.
type State struct {
	Op     *Operator // the pattern that may end here
	tokens *edge
	After  *State // the state after Hole, if a hole may come next

	Hole      Part
	Separator lex.Kind   // of a list
	Reader    lex.Reader // of a _read
	NoStack   bool       // inside Hole

	// Pause says not to read the next token on getting here: it is not the lexer's to read.
	Pause bool
	// Func is one more than the index of the Go function that takes over here, if one does.
	Func int
}

// The edges of a state are a search tree that branches on the bits of a token's kind.
type edge struct {
	kind  lex.Kind
	text  string
	to    *State
	other [2]*edge
}

// Next returns the state after a token, or nil.
func (s *State) Next(kind lex.Kind) *State {
	for e, bits := s.tokens, kind; e != nil; e, bits = e.other[bits&1], bits>>1 {
		if e.kind == kind {
			return e.to
		}
	}
	return nil
}

func (e *edge) with(kind, bits lex.Kind, text string, to *State) *edge {
	if e == nil {
		return &edge{kind: kind, text: text, to: to}
	}
	changed := *e
	if e.kind == kind {
		changed.to = to
	} else {
		changed.other[bits&1] = e.other[bits&1].with(kind, bits>>1, text, to)
	}
	return &changed
}

func (e *edge) each(yield func(string, *State) bool) bool {
	return e == nil || yield(e.text, e.to) && e.other[0].each(yield) && e.other[1].each(yield)
}

// Tokens yields each token that may come next, with the state after it.
func (s *State) Tokens() iter.Seq2[string, *State] {
	return func(yield func(string, *State) bool) { s.tokens.each(yield) }
}

// HasTokens reports whether a token may come next.
func (s *State) HasTokens() bool { return s.tokens != nil }

// Final reports whether nothing may come next.
func (s *State) Final() bool { return s.tokens == nil && s.After == nil }

// Awaits reports whether a token is awaited while the state's hole is parsed.
func (s *State) Awaits(kind lex.Kind) bool {
	return s.Hole.Hole == List && kind == s.Separator || s.After.Next(kind) != nil
}

// Awaiting returns a state for a hole that is no pattern's: the given tokens may follow it,
// and with open, anything else.
func Awaiting(open bool, tokens map[lex.Kind]string) *State {
	after := &State{}
	for kind, text := range tokens {
		after.tokens = after.tokens.with(kind, kind, text, &State{})
	}
	if open {
		after.Hole, after.After = Part{Hole: Expression}, &State{}
	}
	return &State{Hole: Part{Hole: Expression}, After: after}
}

// Operators yields the patterns that pass through the state.
func (s *State) Operators() iter.Seq[*Operator] {
	return func(yield func(*Operator) bool) { s.each(yield) }
}

func (s *State) each(yield func(*Operator) bool) bool {
	return s == nil || (s.Op == nil || yield(s.Op)) && s.After.each(yield) &&
		s.tokens.each(func(_ string, next *State) bool { return next.each(yield) })
}

// rival returns a pattern through the state that op does not replace, or nil.
func (s *State) rival(op *Operator) *Operator {
	for other := range s.Operators() {
		if other.Pattern != op.Pattern {
			return other
		}
	}
	return nil
}

// A Conflict is two patterns that one table cannot hold.
type Conflict struct {
	Op, With *Operator
	Why      string
}

func (c *Conflict) Error() string {
	return fmt.Sprintf("patterns `%s` and `%s` %s", c.With.Pattern, c.Op.Pattern, c.Why)
}

// A step is a part of a pattern with its token or reader looked up.
type step struct {
	Part
	kind   lex.Kind
	reader lex.Reader
}

// with returns the state that also has the rest of op's pattern.
func (s *State) with(op *Operator, rest []step) (*State, error) {
	var next State
	if s != nil {
		next = *s
	}
	if err := next.admit(op, rest); err != nil {
		return nil, err
	}
	if len(rest) == 0 {
		next.Op = op
		return &next, nil
	}
	var err error
	if first := rest[0]; first.Hole == NoHole {
		var to *State
		to, err = next.Next(first.kind).with(op, rest[1:])
		next.tokens = next.tokens.with(first.kind, first.kind, first.Text, to)
	} else {
		next.Hole, next.Separator, next.Reader = first.Part, first.kind, first.reader
		next.Pause = first.Hole == Read || first.Hole == Symbol
		if len(rest) > 1 {
			next.NoStack = op.NoStack
		}
		next.After, err = next.After.with(op, rest[1:])
	}
	return &next, err
}

// admit refuses the rest of a pattern if the parser could not tell it from the others here.
func (s *State) admit(op *Operator, rest []step) error {
	var next Part
	if len(rest) > 0 {
		next = rest[0].Part
	}
	reads := func(p Part) bool { return p.Hole == Read || p.Hole == Symbol }
	conflict := func(in *State, why string) error {
		if other := in.rival(op); other != nil {
			return &Conflict{op, other, why}
		}
		return nil
	}
	switch {
	case len(rest) == 0 && s.Op != nil && s.Op.Pattern != op.Pattern:
		return &Conflict{op, s.Op, "differ only in how their accents are composed"}
	case (reads(next) || reads(s.Hole)) && next != s.Hole:
		return conflict(s, "share a beginning and only one goes on with that reader, so the parser could not know how to read the next token")
	case next.Hole == NoHole || s.After == nil:
		return nil
	case next != s.Hole:
		return conflict(s.After, fmt.Sprintf("share a beginning and go on with different holes, `%s` and `%s`", s.Hole, next))
	case next.Hole.Nests() && len(rest) > 1 && s.After.Op == nil && s.NoStack != op.NoStack:
		return conflict(s.After, "share an enclosed hole and differ in `stack`")
	}
	return nil
}
