// Package overlap tells whether a match of one regular expression can start a match of another.
package overlap

import (
	"regexp/syntax"
	"slices"
	"unicode"
)

// Extends reports whether some text that first matches is a proper prefix of one that second
// matches. It takes assertions such as \b to hold, and an expression that is not sound to match nothing.
func Extends(first, second string) bool {
	a, b := compile(first), compile(second)
	if a == nil || b == nil {
		return false
	}
	// Both programs are run on one text, in every way that they can be.
	type pair struct{ a, b uint32 }
	seen := map[pair]bool{}
	for todo := []pair{{uint32(a.Start), uint32(b.Start)}}; len(todo) > 0; {
		p := todo[len(todo)-1]
		todo = todo[:len(todo)-1]
		if seen[p] {
			continue
		}
		seen[p] = true
		x, y := &a.Inst[p.a], &b.Inst[p.b]
		for _, next := range skips(x) {
			todo = append(todo, pair{next, p.b})
		}
		for _, next := range skips(y) {
			todo = append(todo, pair{p.a, next})
		}
		switch {
		case !reads(y):
		case x.Op == syntax.InstMatch:
			return true
		case reads(x) && shareRune(x, y):
			todo = append(todo, pair{x.Out, y.Out})
		}
	}
	return false
}

func compile(expr string) *syntax.Prog {
	parsed, err := syntax.Parse(expr, syntax.Perl)
	if err != nil {
		return nil
	}
	prog, _ := syntax.Compile(parsed.Simplify()) // nil on an error
	return prog
}

// skips returns where an instruction leads without reading.
func skips(i *syntax.Inst) []uint32 {
	switch i.Op {
	case syntax.InstAlt, syntax.InstAltMatch:
		return []uint32{i.Out, i.Arg}
	case syntax.InstCapture, syntax.InstEmptyWidth, syntax.InstNop:
		return []uint32{i.Out}
	default:
		return nil
	}
}

func reads(i *syntax.Inst) bool { return i.Op >= syntax.InstRune }

// shareRune uses the fact that two ranges which meet both have the start of one of them.
func shareRune(x, y *syntax.Inst) bool {
	return slices.ContainsFunc(slices.Concat(x.Rune, y.Rune), func(bound rune) bool {
		for r := unicode.SimpleFold(bound); ; r = unicode.SimpleFold(r) {
			if both := x.MatchRune(r) && y.MatchRune(r); both || r == bound {
				return both
			}
		}
	})
}
