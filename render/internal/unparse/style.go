package unparse

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"example.com/formula/internal/compiled"
	"example.com/formula/lex"
	"example.com/formula/tree"
)

// spacing says on which sides a token does without a space. One side's wish is enough.
type spacing struct{ tightBefore, tightAfter bool }

var tight = spacing{true, true}

// A style is how a pattern is customarily set. It follows from the pattern's shape, and from
// what brackets and punctuation marks are in any language.
type style struct {
	parts   []compiled.Part
	spacing []spacing // of each part
	wordy   bool      // it has a keyword
	bracket rune      // that it opens right after its left operand
	clause  bool      // it starts with a keyword, and a colon brings in its body
}

func styleOf(op *compiled.Operator) style {
	st := style{parts: op.Parts, spacing: make([]spacing, len(op.Parts))}
	st.wordy = slices.ContainsFunc(op.Parts, isKeyword)
	first, last := 0, len(op.Parts)-1
	if op.IsLed() {
		if first = 1; opens(op.Parts[1]) {
			st.bracket, _ = utf8.DecodeLastRuneInString(op.Parts[1].Text)
		}
	}
	st.clause = isKeyword(op.Parts[first]) && op.EndsOpen() && op.Power == 0 && op.Parts[last-1].Text == ":"
	for i, part := range op.Parts {
		switch {
		case part.Hole == compiled.Read:
			st.spacing[i] = spacing{true, i < last}
		case part.Hole == compiled.List:
			st.spacing[i].tightBefore = isPause(part.Text)
		case isSymbol(part):
			st.spacing[i] = st.ofSymbol(i)
		}
	}
	return st
}

func (st *style) ofSymbol(i int) spacing {
	part, last := st.parts[i], len(st.parts)-1
	switch {
	case st.wordy && (part.Text == "{" || part.Text == "}"): // if a { b }
		return spacing{}
	case opens(part) && i < last:
		return spacing{st.calls(i), true}
	case i == 0: // -x
		return spacing{tightAfter: last > 0 && !isKeyword(st.parts[1])}
	case part.Text == ":" && st.bracket != 0: // a[i:j]
		return tight
	case part.Text == ":" && i > 1 && st.led() && !st.wordy: // a ? b : c
		return spacing{}
	case closes(part), isPause(part.Text):
		return spacing{tightBefore: true}
	case i == last: // n!, |x|
		return spacing{tightBefore: !isKeyword(st.parts[i-1])}
	case st.selects(i):
		return tight
	}
	dots := strings.Trim(part.Text, ".") == "" && isKeyword(st.parts[i-1]) && st.parts[i+1].Hole != compiled.NoHole
	return spacing{tightAfter: dots}
}

func (st *style) led() bool { return st.parts[0].Hole == compiled.Expression }

// calls reports whether the bracket that is part i holds arguments, as in f(x), size(x) and
// def f(x), but not in if (a) b.
func (st *style) calls(i int) bool {
	return i == 1 && (st.led() || len(st.parts) <= 4) || i > 0 && st.parts[i-1].Hole == compiled.Name
}

// selects reports whether part i picks a member, as in a.b and a.(T).
func (st *style) selects(i int) bool {
	if i != 1 || !st.led() {
		return false
	}
	return len(st.parts) == 3 && st.parts[2].Hole == compiled.Name || st.parts[1].Text == "." && opens(st.parts[2])
}

// at returns the spacing of part i in the node n, inside the brackets of a call or subscript.
func (st *style) at(i int, n tree.Node, bracket rune) spacing {
	switch text := st.parts[i].Text; {
	case st.wordy:
	case bracket == '[' && text == ":" && i <= 1 && i < len(st.parts)-1: // a[i:j]
		return spacing{i > 0, true}
	case bracket == '(' && text == "=" && i == 1 && n.Arg(0).Kind() == tree.Name: // f(key=value)
		return tight
	}
	return st.spacing[i]
}

func isKeyword(p compiled.Part) bool { return p.Hole == compiled.NoHole && lex.IsWord(p.Text) }

func isSymbol(p compiled.Part) bool { return p.Hole == compiled.NoHole && !lex.IsWord(p.Text) }

func isPause(text string) bool { return text == "," || text == ";" || text == ":" }

func opens(p compiled.Part) bool {
	return has(p, unicode.Ps, unicode.Pi) && !has(p, unicode.Pe, unicode.Pf)
}

func closes(p compiled.Part) bool {
	return has(p, unicode.Pe, unicode.Pf) && !has(p, unicode.Ps, unicode.Pi)
}

func has(p compiled.Part, categories ...*unicode.RangeTable) bool {
	return isSymbol(p) && strings.ContainsFunc(p.Text, func(r rune) bool { return unicode.In(r, categories...) })
}
