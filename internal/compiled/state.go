package compiled

import (
	"iter"
	"slices"

	"example.com/formula/lex"
)

// A State is a place in the patterns that share a beginning. States never change: adding a
// pattern copies those on its path, so that a declaration is cheap to make and to take back.
type State struct {
	Op     *Operator // the pattern that ends here
	Ends   *Operator // the pattern that may end here, if need be with its optional holes empty
	tokens *edge
	After  *State // the state after Hole, if a hole may come next
	ID     int32  // its index in Table.States, or 0 if it is not there

	takes, awaits kindFilter // what Takes and Awaits may be true of

	Way    Way
	Short  *Operator // the ordinary pattern that ends with the hole, or with Closer after it, and cannot go on
	Closer lex.Kind  // the one token that can follow the hole, if that is so, or EOF

	// Of the hole.
	Index     int   // among the holes of its pattern
	Sort      uint8 // that it is parsed in
	Mixed     bool  // that sort's operators can parse what is not of it
	Enclosed  bool  // no pattern may end with it
	NoStack   bool
	Awaiting  bool // something may follow it or its items
	TriesSoft bool // a soft keyword may open its pattern there
	contained bool // with power: see PowerIn
	power     Power
	Separator lex.Kind   // of a list, or EOF
	others    []lex.Kind // separators
	Order     *Order     // of its items
	Clause    *State     // where its choices begin
	Reader    lex.Reader // of a _read

	// Of the way here.
	Tokenless  bool // no token has been taken: it begins a juxtaposition or a clause
	Aligned    bool // the token before must start a line on its statement's column
	InBrackets bool // a bracket of the pattern is open
	Pause      bool // the next token is not the lexer's to read

	// Func is one more than the index of the Go function that takes over here, if one does.
	Func int

	Led
	Hole Part
}

// A Way is the least that parsing a hole takes. Each does what the general way would.
type Way uint8

// The ways.
const (
	General Way = iota
	Bare        // an expression with nothing to set up before it or to check after it
	Word        // a token that is right if it is a name
	Plain       // an expression, or a list of them, with nothing to check after each
)

// Led is what the patterns that start with a left operand and the same token have in common.
type Led struct {
	Level     Power
	Left      *Sort // what the left operand must be of
	Checked   bool  // whether it could be anything else
	Continues bool
	Unless    Facts
	Else      *State // the token's next meaning, for where this one does not fit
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

// A kindFilter is a set of kinds that may have more in it than was put there.
type kindFilter uint64

func filterOf(kind lex.Kind) kindFilter { return 1 << (kind % 64) }

func (f kindFilter) mayHave(kind lex.Kind) bool { return f&filterOf(kind) != 0 }

func (s *State) addToken(kind lex.Kind, text string, to *State) {
	s.tokens, s.takes = s.tokens.with(kind, kind, text, to), s.takes|filterOf(kind)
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

// Tokens yields each token that may come next, with the state after it. That includes those
// that start a clause, or come after an optional hole.
func (s *State) Tokens() iter.Seq2[string, *State] {
	return func(yield func(string, *State) bool) { s.eachToken(yield) }
}

func (s *State) eachToken(yield func(string, *State) bool) bool {
	return s == nil || s.tokens.each(yield) && s.Clause.eachToken(yield) && (!s.Hole.Optional || s.After.eachToken(yield))
}

// Takes reports whether a token is one of those that Tokens yields.
func (s *State) Takes(kind lex.Kind) bool { return s.takes.mayHave(kind) && s.reallyTakes(kind) }

func (s *State) reallyTakes(kind lex.Kind) bool {
	for s.Next(kind) == nil && (s.Clause == nil || !s.Clause.Takes(kind)) {
		if !s.Hole.Optional {
			return false
		}
		s = s.After
	}
	return true
}

// HasTokens reports whether a token may come right next.
func (s *State) HasTokens() bool { return s.tokens != nil }

// Final reports whether nothing may come next.
func (s *State) Final() bool { return s.tokens == nil && s.After == nil }

// Separates reports whether a token is a separator of the state's hole.
func (s *State) Separates(kind lex.Kind) bool {
	return kind == s.Separator && kind != lex.EOF || len(s.others) > 0 && slices.Contains(s.others, kind)
}

// Awaits reports whether a token is awaited while the state's hole is parsed.
func (s *State) Awaits(kind lex.Kind) bool { return s.awaits.mayHave(kind) && s.reallyAwaits(kind) }

func (s *State) reallyAwaits(kind lex.Kind) bool {
	return s.Separates(kind) || s.After.Takes(kind) || s.Clause != nil && s.Hole.Repeats() && s.Clause.Takes(kind)
}

// PowerIn returns the power at which the state's hole is parsed, in an expression at rbp.
func (s *State) PowerIn(rbp Power) Power {
	if s.contained {
		return max(s.power, rbp)
	}
	return s.power
}

// Awaiting returns a state for a hole that is no pattern's: the given tokens may follow it,
// and with open, anything else.
func Awaiting(open bool, tokens map[lex.Kind]string) *State {
	after := &State{}
	for kind, text := range tokens {
		after.addToken(kind, text, &State{})
	}
	if open {
		after.Hole, after.After = Part{Hole: Read, Item: Read}, &State{}
	}
	return &State{Hole: Part{Hole: Expression, Item: Expression}, After: after, awaits: after.takes, Enclosed: true, Awaiting: true}
}

// Operators yields the patterns that pass through the state.
func (s *State) Operators() iter.Seq[*Operator] {
	return func(yield func(*Operator) bool) { s.each(yield) }
}

func (s *State) each(yield func(*Operator) bool) bool {
	return s == nil || (s.Op == nil || yield(s.Op)) && s.After.each(yield) &&
		s.tokens.each(func(_ string, next *State) bool { return next.each(yield) })
}
