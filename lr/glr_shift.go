package lr

import (
	"iter"

	"example.com/formula/lex"
	"example.com/formula/lr/internal/cfg"
	"example.com/formula/lr/internal/forest"
)

// Readings need not agree on what a token is. A soft keyword is also a name, and a symbol such as
// `>>` is also its pieces. Either way, all of them meet again at its end.

// findDivisible notes the symbols whose first two pieces can stand side by side somewhere. A grammar
// without conflicts has none, so that GLR reads it as LR does.
func (m *machine) findDivisible() {
	if !m.hasForks || m.terminals {
		return
	}
	after := make([]cfg.Set, len(m.Terminals))
	for i := range m.States {
		switch s := &m.States[i]; {
		case s.Symbol == cfg.None || !m.IsTerminal(s.Symbol):
		case after[s.Symbol] == nil:
			after[s.Symbol] = m.Awaited(s)
		default:
			after[s.Symbol].Join(m.Awaited(s))
		}
	}
	m.divisible = map[cfg.Symbol]bool{}
	for t := range m.Used().All() {
		text := m.symbols[t].text
		if m.lexicon.IsWord(text) || m.Terminals[t].Reader != 0 {
			continue
		}
		for first, length := range m.symbolsStarting(text) {
			for second := range m.symbolsStarting(text[length:]) {
				if after[first] != nil && after[first].Has(second) {
					m.divisible[t] = true
				}
			}
		}
	}
}

// symbolsStarting yields the terminals of the lexicon's symbols that text starts with, and their lengths.
func (m *machine) symbolsStarting(text string) iter.Seq2[cfg.Symbol, int] {
	return func(yield func(cfg.Symbol, int) bool) {
		for length := 1; length <= len(text); length++ {
			kind, ok := m.lexicon.Kind(text[:length])
			if !ok {
				continue
			}
			for _, terminal := range m.byKind[kind] {
				if !yield(terminal, length) {
					return
				}
			}
		}
	}
}

// takeTogether moves the graph past a token, and reports whether any reading is left.
func (g *glr) takeTogether(t token, start, end int) bool {
	g.moves = g.appendShifts(g.moves[:0], t, start, end)
	if t.orName {
		t.terminal = g.m.byKind[lex.Name][0]
		g.moves = g.appendShifts(g.moves, t, start, end)
	}
	if t.orApart {
		apart := g.takeApart(t)
		g.moves, g.wasApart = append(g.moves, apart...), g.wasApart || len(apart) > 0
	}
	if len(g.moves) == 0 || g.failure != nil {
		return false
	}
	g.heads = g.advance(g.heads[:0], g.moves)
	return true
}

// appendShifts makes the reductions that a token allows, and appends the shifts that they lead to.
func (g *glr) appendShifts(moves []shift, t token, start, end int) []shift {
	g.close(t.terminal)
	if len(g.shifts) == 0 {
		return moves
	}
	leaf := g.forest.Add(forest.Token(int32(t.terminal), start, end))
	if g.m.isEager(t.terminal) {
		value, err := g.m.payload(g.in, t)
		if g.reject(err) {
			return moves
		}
		g.setFact(leaf, fact{value, entry{start: int32(start), end: int32(end)}})
	}
	for _, s := range g.shifts {
		moves = append(moves, shift{s.from, s.to, leaf})
	}
	return moves
}

// takeApart reads a symbol as shorter ones, in every way, and returns the shifts of the last pieces.
func (g *glr) takeApart(t token) []shift {
	symbol, heads, before := g.in.text(t), g.heads, g.end
	endingAt := make([][]shift, len(symbol)+1)
	for from := range len(symbol) {
		if from > 0 {
			g.heads, g.end = g.advance(nil, endingAt[from]), t.start+from
		}
		for terminal, length := range g.m.symbolsStarting(symbol[from:]) {
			if to := from + length; length < len(symbol) {
				piece := token{terminal: terminal, start: t.start + from, end: t.start + to}
				endingAt[to] = g.appendShifts(endingAt[to], piece, piece.start, piece.end)
			}
		}
	}
	g.heads, g.end = heads, before
	return endingAt[len(symbol)]
}
