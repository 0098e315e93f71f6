package lr

import (
	"fmt"
	"slices"

	"example.com/formula/internal/phrase"
	"example.com/formula/lr/internal/cfg"
	"example.com/formula/lr/internal/forest"
)

// This is a GLR parse as its input sees it: which reader to use, and which tokens some reading takes.

// findFrontier makes the reductions that need no look-ahead, to see how the next token is read.
// All readings that are left must agree on that.
func (g *glr) findFrontier() {
	if g.hasFront {
		return
	}
	g.hasFront, g.argument, g.accepted = true, nil, g.accepted[:0]
	if g.tryAlone(g.m.noTerminal()) == refuses {
		g.frontier = append(g.frontier[:0], g.reached)
		return
	}
	g.trial(func() {
		g.close(g.m.noTerminal())
		g.frontier = g.frontier[:0]
		first := int32(-1)
		for _, n := range g.waiting {
			state := g.nodes[n].state
			g.frontier = append(g.frontier, state)
			if g.m.rows[state].reader == cfg.AnyReader {
				continue
			}
			if first < 0 {
				first, g.argument = n, g.argumentOf(n)
			} else if !g.readAlike(first, n) && g.failure == nil {
				g.failure = phrase.ReadersDiffer(g.in.file(), g.in.span(g.end, g.end), g.spellReader(first), g.spellReader(n))
			}
		}
	})
	if len(g.frontier)+len(g.accepted) == 0 && g.failure == nil {
		g.close(g.m.noTerminal()) // in earnest, to learn why none is left
		g.failure = g.rejection
	}
}

func (g *glr) isAccepted() bool {
	g.findFrontier()
	return len(g.accepted) > 0
}

func (g *glr) argumentOf(n int32) any {
	if depth := g.m.rows[g.nodes[n].state].argument; depth != 0 {
		return g.facts[g.symbolAt(n, depth)].value
	}
	return nil
}

func (g *glr) readAlike(a, b int32) bool {
	one, other := &g.m.rows[g.nodes[a].state], &g.m.rows[g.nodes[b].state]
	if one.reader != other.reader || one.argument == 0 || other.argument == 0 {
		return one.reader == other.reader && one.argument == other.argument
	}
	return g.sameValue(g.symbolAt(a, one.argument), g.symbolAt(b, other.argument))
}

func (g *glr) spellReader(n int32) string {
	row := &g.m.rows[g.nodes[n].state]
	if row.argument == 0 {
		return g.m.g.readers[row.reader].describe()
	}
	return fmt.Sprintf("%s on %v", g.m.g.readers[row.reader].describe(), g.argumentOf(n))
}

func (g *glr) reader() (int, any) {
	reader := cfg.AnyReader
	if g.hasFront {
		for _, state := range g.frontier {
			reader = max(reader, int(g.m.rows[state].reader))
		}
	}
	return reader, g.argument
}

func (g *glr) might(t cfg.Symbol) bool {
	g.findFrontier()
	return slices.ContainsFunc(g.frontier, func(state int32) bool { return g.m.action(state, t) != refusal })
}

func (g *glr) accepts(t cfg.Symbol) (ok bool) {
	if verdict := g.tryAlone(t); verdict != undecided {
		return verdict == shifts
	}
	g.trial(func() {
		g.close(t)
		ok = len(g.shifts) > 0
	})
	return ok
}

func (g *glr) acceptsBoth(first, second cfg.Symbol) (ok bool) {
	g.trial(func() {
		g.close(first)
		leaf := g.forest.Add(forest.Token(int32(first), g.end, g.end))
		for i := range g.shifts {
			g.shifts[i].symbol = leaf
		}
		if g.m.isEager(first) {
			ok = true // what follows may depend on a value that is not there yet
			return
		}
		g.heads = g.advance(nil, g.shifts)
		g.close(second)
		ok = len(g.shifts) > 0
	})
	return ok
}
