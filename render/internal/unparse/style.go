package unparse

import (
	"example.com/formula/internal/compiled"
	"example.com/formula/internal/spacing"
	"example.com/formula/lex"
)

// sides returns the spacing of the token or separator that is part i of a pattern at c. A table
// without sorts gets what its patterns' shapes suggest, and never anything else.
func (t *table) sides(u *use, i int, c *context) spacing.Sides {
	sides, last := u.style.At(i, u.node, c.bracket), u.before(len(u.Parts))
	if i == last && i < len(u.Parts)-1 && u.Parts[i].Hole == compiled.NoHole {
		sides.TightAfter = false // what it would touch is left out
	}
	if u.led != nil && i == 1 && last == 2 && u.Parts[2].Hole == compiled.Number && t.numberYields(u.Parts[1].Text) {
		return spacing.Sides{TightBefore: true, TightAfter: true}
	}
	if opens := opensAngle(u.Parts, i); (opens || opensAngle(u.Parts, i-2)) && (t.Sorted || t.entry(0, t.kindOf(">>")).Splits) {
		sides = spacing.Sides{TightBefore: true, TightAfter: opens}
	}
	return sides
}

// opensAngle reports whether part i is a `<` with a hole and a `>` after it, as around type arguments.
func opensAngle(parts []compiled.Part, i int) bool {
	return i > 0 && i+2 < len(parts) && parts[i].String() == "<" && parts[i+1].Hole != compiled.NoHole && parts[i+2].String() == ">"
}

// numberYields reports whether a symbol parts two numbers that it would otherwise join, as in pair.1.0.
func (t *table) numberYields(symbol string) bool {
	var probe spacing.Probe
	text := anyWord + symbol + "1" + symbol + "0"
	start := len(anyWord + symbol)
	return t.kindOf(text[start:]) == lex.Number && probe.Reads(t.Lexicon, nil, text, start, start+1)
}
