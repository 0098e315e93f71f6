// Package spacing has what the printer and the formatter both know of the space between tokens:
// where custom puts one, and where the lexer needs one.
package spacing

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"example.com/formula/internal/compiled"
	"example.com/formula/lex"
	"example.com/formula/tree"
)

// Sides says on which sides a token does without a space. One side's wish is enough.
type Sides struct{ TightBefore, TightAfter bool }

var tight = Sides{true, true}

// A Style is how a pattern is customarily set. It follows from the pattern's shape, and from
// what brackets and punctuation marks are in any language.
type Style struct {
	Bracket rune // that it opens right after its left operand
	Clause  bool // it starts with a keyword, and a colon brings in its body

	parts []compiled.Part
	sides []Sides // of each part
	wordy bool    // it has a keyword
	skip  int     // how many of the parts stand for what is before a clause
}

// Of returns the style of a pattern.
func Of(op *compiled.Operator) Style {
	st := Style{parts: op.Parts, wordy: slices.ContainsFunc(op.Parts, isKeyword)}
	if op.Owner != nil {
		st.wordy = st.wordy || slices.ContainsFunc(op.Owner.Parts, isKeyword)
		if op.Parts[0].Hole == compiled.NoHole { // it is set as a led would be
			st.parts, st.skip = slices.Concat([]compiled.Part{{Hole: compiled.Expression}}, op.Parts), 1
		}
	}
	st.sides = make([]Sides, len(st.parts))
	first, last := 0, len(st.parts)-1
	if st.parts[0].Hole != compiled.NoHole && last > 0 {
		if first = 1; Opens(st.parts[1]) {
			st.Bracket, _ = utf8.DecodeLastRuneInString(st.parts[1].Text)
		}
	}
	st.Clause = isKeyword(st.parts[first]) && op.EndsOpen() && op.Power == 0 && st.parts[last-1].Text == ":"
	for i, part := range st.parts {
		switch {
		case part.Hole == compiled.Read:
			st.sides[i] = Sides{true, i < last}
		case part.Hole == compiled.List:
			dots := part.Text == "." && !part.Classic // a.b.c
			st.sides[i] = Sides{dots || isPause(part.Text), dots}
		case isSymbol(part):
			st.sides[i] = st.ofSymbol(i)
		}
	}
	return st
}

func (st *Style) ofSymbol(i int) Sides {
	part, last := st.parts[i], len(st.parts)-1
	switch {
	case st.wordy && (part.Text == "{" || part.Text == "}"): // if a { b }
		return Sides{}
	case Opens(part) && i < last:
		return Sides{st.calls(i), true}
	case i == 0: // -x
		return Sides{TightAfter: last > 0 && !isKeyword(st.parts[1])}
	case part.Text == ":" && st.Bracket != 0: // a[i:j]
		return tight
	case part.Text == ":" && i > 1 && st.led() && !st.wordy: // a ? b : c
		return Sides{}
	case Closes(part), isPause(part.Text):
		return Sides{TightBefore: true}
	case i == last: // n!, |x|
		return Sides{TightBefore: !isKeyword(st.parts[i-1])}
	case st.selects(i):
		return tight
	}
	dots := strings.Trim(part.Text, ".") == "" && isKeyword(st.parts[i-1]) && st.parts[i+1].Hole != compiled.NoHole
	return Sides{TightAfter: dots}
}

func (st *Style) led() bool { return st.parts[0].Hole == compiled.Expression }

// calls reports whether the bracket that is part i holds arguments, as in f(x), size(x) and
// def f(x), but not in if (a) b.
func (st *Style) calls(i int) bool {
	if i == 0 {
		return false
	}
	before, inside := st.parts[i-1], st.parts[i+1]
	named := before.Hole == compiled.Name || before.Hole == compiled.Identifier || before.Optional
	lists := inside.Hole == compiled.List && !inside.Classic && inside.Text == ","
	return i == 1 && (st.led() || len(st.parts) <= 4 || lists) || named || lists && before.Hole != compiled.NoHole
}

// selects reports whether part i picks a member, as in a.b and a.(T).
func (st *Style) selects(i int) bool {
	if i != 1 || !st.led() {
		return false
	}
	return len(st.parts) == 3 && st.parts[2].Hole == compiled.Name || st.parts[1].Text == "." && (Opens(st.parts[2]) || st.parts[2].Hole == compiled.Identifier)
}

// Wordy reports whether the pattern has a keyword, or is a clause of one that has.
func (st *Style) Wordy() bool { return st.wordy }

// At returns the spacing of part i in the node n, inside the brackets of a call or subscript.
func (st *Style) At(i int, n tree.Node, bracket rune) Sides {
	i += st.skip
	switch text := st.parts[i].Text; {
	case st.wordy:
	case bracket == '[' && text == ":" && i <= 1 && i < len(st.parts)-1: // a[i:j]
		return Sides{i > 0, true}
	case bracket == '(' && text == "=" && i == 1 && st.skip == 0 && n.Arg(0).Kind() == tree.Name: // f(key=value)
		return tight
	}
	return st.sides[i]
}

func isKeyword(p compiled.Part) bool { return p.Hole == compiled.NoHole && lex.IsWord(p.Text) }

func isSymbol(p compiled.Part) bool { return p.Hole == compiled.NoHole && !lex.IsWord(p.Text) }

func isPause(text string) bool { return text == "," || text == ";" || text == ":" }

// Opens reports whether a part is an opening bracket.
func Opens(p compiled.Part) bool {
	return has(p, unicode.Ps, unicode.Pi) && !has(p, unicode.Pe, unicode.Pf)
}

// Closes reports whether a part is a closing bracket.
func Closes(p compiled.Part) bool {
	return has(p, unicode.Pe, unicode.Pf) && !has(p, unicode.Ps, unicode.Pi)
}

func has(p compiled.Part, categories ...*unicode.RangeTable) bool {
	return isSymbol(p) && strings.ContainsFunc(p.Text, func(r rune) bool { return unicode.In(r, categories...) })
}
