package lr

import (
	"example.com/formula/lr/internal/forest"
)

// Under GLR, only the values that the parse depends on are made while it runs. They are its facts.

// canShare reports whether a node has the values that a new edge would give it, where they matter.
// That is why any way down from a node finds the right argument.
func (g *glr) canShare(n int32, s shift) bool {
	if g.m.eager == nil {
		return true
	}
	g.work++
	for _, depth := range g.m.live[s.to] {
		other := s.symbol
		if depth > 1 {
			other = g.symbolAt(s.from, depth-1)
		}
		if !g.sameValue(g.symbolAt(n, depth), other) {
			return false
		}
	}
	return true
}

// symbolAt returns the symbol at a depth, from 1, of a stack that has the node on top.
func (g *glr) symbolAt(n, depth int32) forest.Ref {
	for ; depth > 1; depth-- {
		n = g.edges[g.nodes[n].edges].to
	}
	return g.edges[g.nodes[n].edges].symbol
}

func (g *glr) sameValue(a, b forest.Ref) bool {
	return a == b || same(g.facts[a].value, g.facts[b].value)
}

func (g *glr) setFact(part forest.Ref, f fact) {
	if missing := int(part) + 1 - len(g.facts); missing > 0 {
		g.facts = append(g.facts, make([]fact, missing)...)
	}
	g.facts[part] = f
}

// evaluate runs the action of a reading that starts at a node.
func (g *glr) evaluate(below int32, reading forest.Record) (fact, error) {
	p, v := g.m.production(reading.Rule()), Values{in: g.in}
	for _, read := range p.below {
		v.base = max(v.base, read.depth)
	}
	v.entries, v.values = make([]entry, v.base), make([]any, v.base)
	for _, read := range p.below {
		f := g.facts[g.symbolAt(below, int32(read.depth))]
		v.entries[v.base-read.depth], v.values[v.base-read.depth] = f.at, f.value
	}
	add := func(symbol forest.Ref) {
		v.entries, v.values = append(v.entries, g.facts[symbol].at), append(v.values, g.facts[symbol].value)
	}
	for r := reading; !r.IsLeaf(); r = *g.forest.At(r.Right) {
		add(r.Left)
		if r.Right == 0 {
			break
		}
		if !g.forest.At(r.Right).IsTail() {
			add(r.Right)
			break
		}
	}
	made := fact{at: cover(entry{end: int32(g.end)}, v.entries[v.base:])}
	if p.action == nil {
		return made, nil
	}
	var err error
	v.whole = made.at
	made.value, err = p.action(v)
	return made, placed(err, g.in, made.at)
}

type fact struct {
	value any
	at    entry
}
