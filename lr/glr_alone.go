package lr

import (
	"slices"

	"example.com/formula/lr/internal/cfg"
	"example.com/formula/lr/internal/forest"
)

// A line is the top of the stack while a GLR parse has one reading, over its one head. It costs
// no nodes and no marks. A token is first tried on the states alone, so that the graph can take
// over from an untouched stack if the token meets a fork or an error.
type line struct {
	links []link

	// Of the last try:
	tried   []int32 // the states above the links that are left
	reduced []int32 // the rules
	reached int32   // the state that it has shifted to, or has failed in
	symbols []forest.Ref
}

type link struct {
	state, end int32
	symbol     forest.Ref
}

type verdict uint8

const (
	undecided verdict = iota // it takes the graph to tell
	shifts
	refuses
)

func (g *glr) topState() int32 { return g.stateAt(len(g.links)) }

// stateAt returns the state over the first n links.
func (g *glr) stateAt(n int) int32 {
	if n == 0 {
		return g.nodes[g.heads[0]].state
	}
	return g.links[n-1].state
}

func (g *glr) tryAlone(ahead cfg.Symbol) verdict {
	m, height := g.m, len(g.links)
	if len(g.heads) > 1 || m.eager != nil {
		return undecided
	}
	g.tried, g.reduced, g.reached = g.tried[:0], g.reduced[:0], g.topState()
	for len(g.reduced) < len(m.States)*(2+len(g.links)-height) {
		act := m.action(g.reached, ahead)
		switch {
		case act > 0:
			g.reached = int32(act)
			return shifts
		case act == refusal:
			return refuses
		case act < m.lowest:
			return undecided
		}
		step := m.steps[^act]
		own := min(int(step.length), len(g.tried))
		g.tried, height = g.tried[:len(g.tried)-own], height-int(step.length)+own
		for height < 0 {
			pulled := g.pull()
			if pulled == 0 {
				return undecided
			}
			height += pulled
		}
		if len(g.tried) > 0 {
			g.reached = m.after(g.tried[len(g.tried)-1], step.left)
		} else {
			g.reached = m.after(g.stateAt(height), step.left)
		}
		g.tried, g.reduced = append(g.tried, g.reached), append(g.reduced, int32(^act))
	}
	return undecided
}

// goAlone does what tryAlone has found.
func (g *glr) goAlone(leaf forest.Record) {
	for _, rule := range g.reduced {
		step, reading := g.m.steps[rule], forest.Empty(rule, g.end)
		base := len(g.links) - int(step.length)
		if step.length > 0 {
			g.symbols = g.symbols[:0]
			for _, l := range g.links[base:] {
				g.symbols = append(g.symbols, l.symbol)
			}
			reading = g.forest.Join(rule, g.symbols)
		}
		if g.trace != nil {
			g.tracef("  reduce %s", g.m.Spell(&g.m.Rules[rule], -1))
		}
		g.links = append(g.links[:base], link{g.m.after(g.stateAt(base), step.left), int32(g.end), g.forest.Add(reading)})
	}
	g.links = append(g.links, link{g.reached, int32(leaf.Right), g.forest.Add(leaf)})
}

// pull moves nodes that have one edge from the graph into the line, and returns how many. It
// takes as many as there are links, so that a deep stack is moved in linear time.
func (g *glr) pull() int {
	var pulled []link
	for n := g.nodes[g.heads[0]]; len(pulled) <= len(g.links) && n.edges != 0 && g.edges[n.edges].next == 0; n = g.nodes[g.heads[0]] {
		pulled, g.heads[0] = append(pulled, link{n.state, n.end, g.edges[n.edges].symbol}), g.edges[n.edges].to
	}
	slices.Reverse(pulled)
	g.links = slices.Insert(g.links, 0, pulled...)
	return len(pulled)
}

// spill moves the line into the graph.
func (g *glr) spill() {
	for _, l := range g.links {
		n := g.newNode(l.state, l.end)
		g.addEdge(n, g.heads[0], l.symbol)
		g.heads[0] = n
	}
	g.links = g.links[:0]
}
