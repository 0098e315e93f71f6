package compiled

import (
	"iter"
	"slices"
	"strings"
)

// A Hole says what a part of a pattern takes.
type Hole uint8

// The holes. A part that is a token has NoHole.
const (
	NoHole     Hole = iota
	Expression      // a phrase of some sort
	Block           // one that leaves a mark wherever it starts
	Body            // one on the same line, or an indented stack
	Clause          // one of some smaller patterns
	List            // any of the others, optional or repeated
	Name
	Identifier // a word that is no keyword
	String
	Number
	Symbol
	Read
)

var holeNames = []string{
	Expression: "_", Block: "_block", Body: "_body", List: "_list", Name: "_name", Identifier: "_identifier",
	String: "_string", Number: "_number", Symbol: "_symbol", Read: "_read",
}

// Nests reports whether the hole holds phrases, and not a single token.
func (h Hole) Nests() bool { return Expression <= h && h <= List }

// HasSort reports whether the hole holds one phrase of a sort.
func (h Hole) HasSort() bool { return Expression <= h && h <= Body }

// reads reports whether the hole takes text that is not the lexer's to read.
func (h Hole) reads() bool { return h == Symbol || h == Read }

// A Part is a token or a hole.
type Part struct {
	Hole     Hole
	Text     string // the token, the separator of a list, or the name of a reader
	Spelling string // in the pattern, without labels
	Label    string

	// Item is what each item of a List is, and for any other part its Hole.
	Item     Hole
	SortName string      // as written; "" for the pattern's own
	Sort     *Sort       // what SortName means, once the pattern is in a table
	Choices  []*Operator // of a Clause

	// Of a List.
	Others   []string // separators that do as well as Text
	Optional bool     // it may be empty, and then what follows it follows the part before
	AtMost1  bool
	Trailing bool // a separator may end it
	Classic  bool // it is a _list, which may be empty, but is not Optional
}

// String returns the part as a pattern spells it.
func (p Part) String() string { return p.Spelling }

// Token returns the token that the part uses: itself, or its separator.
func (p Part) Token() (string, bool) {
	return p.Text, p.Hole == NoHole || p.Hole == List && p.Text != ""
}

// Tokens returns that token, and a list's other separators.
func (p *Part) Tokens() []string {
	if text, ok := p.Token(); ok {
		return append([]string{text}, p.Others...)
	}
	return nil
}

// Repeats reports whether the part is a list whose items follow one another with no separator.
func (p *Part) Repeats() bool { return p.Hole == List && !p.AtMost1 && p.Text == "" }

// HoldsLines reports whether the part is a hole that may take whole lines.
func (p *Part) HoldsLines() bool {
	return p.Item == Block || p.Item == Body || p.Item == Expression && p.Repeats()
}

// MayBeEmpty reports whether the part can match no token at all.
func (p *Part) MayBeEmpty() bool { return p.Optional || p.Classic }

// sameHole reports whether two holes take the same phrases.
func (p *Part) sameHole(other *Part) bool {
	if p.Item == Clause {
		return p.Spelling == other.Spelling && p.Choices[0].Sort == other.Choices[0].Sort
	}
	return p.sameForm(other) && p.Sort == other.Sort
}

// sameForm is sameHole for all but sorts.
func (p *Part) sameForm(other *Part) bool {
	return p.Hole == other.Hole && p.Item == other.Item && p.Text == other.Text && slices.Equal(p.Others, other.Others) && p.Optional == other.Optional &&
		p.AtMost1 == other.AtMost1 && p.Trailing == other.Trailing && p.Classic == other.Classic &&
		(p.Item != Clause || p.Spelling == other.Spelling)
}

func spell(parts []Part) string {
	spellings := make([]string, len(parts))
	for i, part := range parts {
		spellings[i] = part.Spelling
	}
	return strings.Join(spellings, " ")
}

// Family yields the operator, and then its clauses at any depth.
func (op *Operator) Family() iter.Seq[*Operator] {
	return func(yield func(*Operator) bool) { op.eachInFamily(yield) }
}

func (op *Operator) eachInFamily(yield func(*Operator) bool) bool {
	if !yield(op) {
		return false
	}
	for i := range op.Parts {
		for _, clause := range op.Parts[i].Choices {
			if !clause.eachInFamily(yield) {
				return false
			}
		}
	}
	return true
}

// Tokens yields the keywords and symbols of the pattern, those in its clauses too.
func (op *Operator) Tokens() iter.Seq[string] {
	return func(yield func(string) bool) {
		for member := range op.Family() {
			for i := range member.Parts {
				text, ok := member.Parts[i].Token()
				if ok && !yield(text) {
					return
				}
				for _, other := range member.Parts[i].Others {
					if !yield(other) {
						return
					}
				}
			}
		}
	}
}

// HasToken reports whether a token stands in the pattern as one of its parts, in a clause too.
func (op *Operator) HasToken(text string) bool {
	for member := range op.Family() {
		if slices.ContainsFunc(member.Parts, func(p Part) bool { return p.Hole == NoHole && p.Text == text }) {
			return true
		}
	}
	return false
}
