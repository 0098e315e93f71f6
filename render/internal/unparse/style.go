package unparse

import (
	"cmp"
	"slices"

	"example.com/formula/internal/compiled"
	"example.com/formula/internal/spacing"
	"example.com/formula/lex"
	"example.com/formula/tree"
)

// sides returns the spacing of the token or separator that is part i of a pattern, inside the
// brackets of a call or subscript. Some customs hold only in tables that have the newer keys, so
// that the others print as they always have.
func (t *table) sides(u *use, i int, bracket rune) spacing.Sides {
	sides, last := u.style.At(i, u.node, bracket), u.before(len(u.Parts))
	if i == last && i < len(u.Parts)-1 && u.Parts[i].Hole == compiled.NoHole {
		sides.TightAfter = false // what it would touch is left out
	}
	if u.led != nil && i == 1 && last == 2 && u.Parts[2].Hole == compiled.Number && t.numberYields(u.Parts[1].Text) {
		return spacing.Sides{TightBefore: true, TightAfter: true}
	}
	if opens := u.opensAngle(i); (opens || u.opensAngle(i-2)) && (t.Sorted || t.entry(0, t.kindOf(">>")).Splits) {
		sides = spacing.Sides{TightBefore: true, TightAfter: opens}
	}
	if t.Sorted && (t.opensBraces(u, i) || t.opensBraces(u, i-2)) {
		sides = spacing.Sides{}
	}
	if emptyBrackets := len(u.Parts) == 3 && u.encloses(0, u.Parts[0].Text, u.Parts[2].Text) && u.isEmpty(1); t.Sorted && !emptyBrackets {
		return u.statedSides(i, sides)
	}
	return sides
}

// statedSides returns the spacing that the table gives part i, or else the customary one.
func (u *use) statedSides(i int, customary spacing.Sides) spacing.Sides {
	byToken := cmp.Or(u.Owner, u.Operator).Spacing
	stated := compiled.Spacing(max(slices.Index(compiled.SpacingNames, cmp.Or(byToken[u.Parts[i].Text], byToken[compiled.Every])), 0))
	switch {
	case stated == compiled.Customary, stated == compiled.Compound && hasCompound(u.node, u.node.Len()), stated == compiled.CompoundLeft && hasCompound(u.node, 1):
		return customary
	case stated >= compiled.Compound:
		stated = compiled.NoSpace
	}
	endsPattern := u.Parts[i].Hole == compiled.NoHole && i == u.before(len(u.Parts))
	return spacing.Sides{
		TightBefore: stated == compiled.NoSpace || stated == compiled.SpacedAfter,
		TightAfter:  (stated == compiled.NoSpace || stated == compiled.SpacedBefore) && !endsPattern,
	}
}

// hasCompound reports whether one of the first children of n has children.
func hasCompound(n tree.Node, children int) bool {
	return slices.ContainsFunc(slices.Collect(n.Args())[:min(children, n.Len())], func(child tree.Node) bool { return child.Len() > 0 })
}

// encloses reports whether part i and the next but one are two given tokens, with a hole between.
func (r *route) encloses(i int, opener, closer string) bool {
	return i >= 0 && i+2 < len(r.Parts) && r.Parts[i].String() == opener && r.Parts[i+1].Hole != compiled.NoHole && r.Parts[i+2].String() == closer
}

// opensAngle reports whether part i is the `<` before type arguments.
func (r *route) opensAngle(i int) bool { return r.encloses(i, "<", ">") && (i > 0 || r.Owner != nil) }

// opensBraces reports whether part i is the `{` of a block, and not that of a literal.
func (t *table) opensBraces(u *use, i int) bool {
	if !u.encloses(i, "{", "}") || u.isEmpty(i+1) && i == 0 {
		return false
	}
	inside := &u.Parts[i+1]
	return i > 0 || inside.Item == compiled.Block || inside.Sort == t.File.Hole.Sort && inside.Sort.Index != compiled.ExpressionSort
}

// numberYields reports whether a symbol parts two numbers that it would otherwise join, as in pair.1.0.
func (t *table) numberYields(symbol string) bool {
	var probe spacing.Probe
	text := anyWord + symbol + "1" + symbol + "0"
	start := len(anyWord + symbol)
	return t.kindOf(text[start:]) == lex.Number && probe.Reads(t.Lexicon, nil, text, start, start+1)
}
