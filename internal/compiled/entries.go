package compiled

import (
	"math"
	"slices"

	"example.com/formula/internal/store"
	"example.com/formula/lex"
)

// Juxtaposed is the index of the entry for leds that have no token, such as `_ _`. It is a kind
// that the parser never looks ahead at.
const Juxtaposed = lex.Text

// An Entry is all that the loop needs to know about one kind of token in one sort.
type Entry struct {
	Nud, Led *State
	Leaf     store.Kind // of the node that it makes by itself, if it does
	Starts   bool       // a phrase may start with it

	// The loop's shortcuts. Without them LBP is the greatest power, and Doubtful is set.
	Doubtful bool      // LBP alone does not say whether it binds
	LBP      Power     // the most that it can bind the operand before it with
	Infix    *Operator // its only led, if that is a plain `_ token _` that can clash with nothing

	Roles
}

// Roles are what a token is in every sort.
type Roles struct {
	Word      bool
	Soft      bool
	Awaitable bool // it follows a hole in some pattern
	Splits    bool // it comes apart where a pattern awaits its start

	// What recovery goes by.
	Opens, Closes bool // as a bracket
	OpensBlock    bool // a stack may follow it
}

// Continues reports whether the token is a led that may stand on the mark.
func (e *Entry) Continues() bool { return e.Led != nil && e.Led.Continues }

func (e *Entry) dropShortcuts() { e.LBP, e.Doubtful, e.Infix = math.MaxInt64, true, nil }

// Entries has an Entry for each kind of token.
type Entries []Entry

// A Dispatch has the entries of each sort, by its index. Those of the leaves are nil.
type Dispatch []Entries

// Clone returns a copy that an Editor may change.
func (d Dispatch) Clone() Dispatch {
	d = slices.Clone(d)
	for i := range d {
		d[i] = slices.Clone(d[i])
	}
	return d
}

// WithoutShortcuts returns a copy that sends every token after an operand through every check.
func (d Dispatch) WithoutShortcuts() Dispatch {
	d = d.Clone()
	for _, entries := range d {
		for kind := int(lex.Name); kind < len(entries); kind++ {
			entries[kind].dropShortcuts()
		}
	}
	return d
}

// IsSoft reports whether a token is a keyword that is a name as well.
func (d Dispatch) IsSoft(kind lex.Kind) bool { return int(kind) < len(d[0]) && d[0][kind].Soft }

// Fits reports whether a token could be the first of the state's hole, or where that may be
// empty, of what follows it.
func (d Dispatch) Fits(s *State, kind lex.Kind) bool {
	return d.FitsItem(s, kind) || s.Hole.MayBeEmpty() && d.Admits(s.After, kind)
}

// Admits reports whether a token could come next at a state.
func (d Dispatch) Admits(s *State, kind lex.Kind) bool {
	return s.Next(kind) != nil || s.After != nil && d.Fits(s, kind)
}

// FitsItem reports whether a token could be the first of the state's hole, or of an item in it.
func (d Dispatch) FitsItem(s *State, kind lex.Kind) bool {
	switch e := &d[s.Sort][kind]; s.Hole.Item {
	case Expression, Block, Body:
		return e.Starts
	case Clause:
		return d.Admits(s.Clause, kind)
	case Name:
		return e.Word
	case Identifier:
		return kind == lex.Name || e.Soft
	case String:
		return kind == lex.String
	case Number:
		return kind == lex.Number
	default:
		return s.Hole.Item.reads() // a reader goes by the text, not by this token
	}
}

// SetsColumn reports whether an item of the state's hole that starts a line with a token is a
// statement on its own column. An aligned clause is not: it stands on that of the pattern around it.
func (d Dispatch) SetsColumn(s *State, kind lex.Kind) bool {
	if s.Hole.Item != Expression || !s.Hole.Repeats() || s.Hole.Sort.NoStack {
		return false
	}
	nud := d[s.Sort][kind].Nud
	return nud == nil || !nud.Aligned || s.Enclosed && !s.Hole.Sort.allAligned
}

// MayFollow reports whether a token could come after the state's hole, or after an item in it.
func (d Dispatch) MayFollow(s *State, kind lex.Kind) bool {
	return s.Awaits(kind) || d.Admits(s.After, kind) || s.Hole.Repeats() && d.FitsItem(s, kind)
}

// Led returns what a token means after an operand in a sort: the first of its own leds that fits,
// or else of the juxtapositions that it could start, or nil.
func (d Dispatch) Led(sort uint8, kind lex.Kind, fits func(*State) bool) *State {
	for led := d[sort][kind].Led; led != nil; led = led.Else {
		if fits(led) {
			return led
		}
	}
	for led := d[sort][Juxtaposed].Led; led != nil; led = led.Else {
		if d.Fits(led, kind) && fits(led) {
			return led
		}
	}
	return nil
}

// addShortcuts lets the loop take or leave the common tokens at a glance.
func (d Dispatch) addShortcuts() {
	for sort, entries := range d {
		for kind := int(lex.Name); kind < len(entries); kind++ {
			if lex.Kind(kind) != Juxtaposed {
				d.addShortcut(uint8(sort), lex.Kind(kind))
			}
		}
	}
}

func (d Dispatch) addShortcut(sort uint8, kind lex.Kind) {
	e := &d[sort][kind]
	e.LBP, e.Doubtful = 0, e.Awaitable || e.Splits
	d.Led(sort, kind, func(led *State) bool {
		conditional := led.Checked || led.Unless != 0
		e.LBP, e.Doubtful = max(e.LBP, led.Level), e.Doubtful || conditional || led.Aligned || led.Tokenless
		return !conditional
	})
	if s := e.Led; s != nil && s.Else == nil && s.Op == nil && !s.HasTokens() && !s.Aligned && s.Unless == 0 && !s.Checked {
		plainHole := s.Hole.Hole == Expression && s.Sort == sort && !s.Mixed && !s.TriesSoft
		if plainHole && s.After.Final() && s.After.Op.Ordinary && !s.contained && s.power == s.After.Op.Power {
			e.Infix = s.After.Op
		}
	}
}

// shortEnd returns the pattern for Short, if it has one or two operands.
func (s *State) shortEnd() *Operator {
	end := s.After
	if s.Closer != lex.EOF {
		end = end.Next(s.Closer)
	}
	if end == nil || !end.Final() || end.Op == nil || end.Aligned || !end.Op.Ordinary || s.Index > 1 {
		return nil
	}
	return end.Op
}
