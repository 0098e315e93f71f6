package lr

import (
	"slices"

	"example.com/formula/internal/phrase"
	"example.com/formula/lr/internal/cfg"
	"example.com/formula/lr/internal/forest"
)

// A graph is the stacks of all readings, sharing what they can. An edge is a symbol, and is also
// that symbol's part of the forest.
//
// A reduction goes down one edge at a time, and leaves a mark on each node that it comes to. A
// second way to the same node is packed with the first, and an edge that the node gets later is
// followed then. So empty rules, hidden left recursion and nullable tails need no care of their own.
type graph struct {
	forest *forest.Forest
	nodes  []node
	edges  []edge // the first is not used
	facts  []fact // by Ref, for the symbols whose values the parse depends on
	work   int

	// These hold for one round: the reductions on one look-ahead, or its shifts.
	round    int32
	ahead    cfg.Symbol
	byState  []inRound
	marks    []mark // the first is not used
	agenda   []descent
	shifts   []shift
	waiting  []int32 // the nodes that look ahead
	accepted []int32
	trying   bool
	moves    []shift
}

type node struct {
	state int32
	edges int32
	end   int32 // of the text before it
	marks inRound
	twin  int32 // another of its round and state, whose values differ; or 0
}

// An inRound is an index that is 0 in all rounds but one.
type inRound struct{ round, index int32 }

func (g *graph) current(x inRound) int32 {
	if x.round != g.round {
		return 0
	}
	return x.index
}

type edge struct {
	to, next int32
	symbol   forest.Ref
}

// A mark is on a node. It has either the symbols after the dot of an item, which start at the
// node, or a nonterminal that does.
type mark struct {
	key  int32 // the item, or ^nonterminal
	part forest.Ref
	next int32
}

// A descent is a reduction that has come to an item's dot, and is to go down an edge of a node.
// That of an empty rule has no edge.
type descent struct {
	item       cfg.Item
	rest       forest.Ref
	node, edge int32
}

type shift struct {
	from, to int32 // a node, and a state
	symbol   forest.Ref
}

func (g *glr) open() {
	g.forest, g.edges, g.byState = new(forest.Forest), make([]edge, 1, 64), make([]inRound, len(g.m.States))
	g.heads = []int32{g.newNode(g.m.startState, int32(g.end))}
}

func (g *glr) newNode(state, end int32) int32 {
	g.nodes = append(g.nodes, node{state: state, end: end})
	return int32(len(g.nodes) - 1)
}

func (g *glr) addEdge(from, to int32, symbol forest.Ref) {
	g.edges = append(g.edges, edge{to, g.nodes[from].edges, symbol})
	g.nodes[from].edges = int32(len(g.edges) - 1)
}

// trial runs f, and then takes back all that it has added.
func (g *glr) trial(f func()) {
	g.spill()
	heads, nodes, edges, records := g.heads, len(g.nodes), len(g.edges), g.forest.Len()
	g.trying = true
	f()
	g.heads, g.nodes, g.edges, g.trying = heads, g.nodes[:nodes], g.edges[:edges], false
	g.forest.Truncate(records)
}

// close makes every reduction that a look-ahead allows, and collects its shifts. It changes no
// node that was there before.
func (g *glr) close(ahead cfg.Symbol) {
	g.spill()
	g.round++
	g.ahead, g.marks = ahead, append(g.marks[:0], mark{})
	g.shifts, g.waiting, g.accepted = g.shifts[:0], g.waiting[:0], g.accepted[:0]
	for _, head := range g.heads {
		g.activate(head)
	}
	const perToken, most = 64, 1 << 29
	limit := min(g.m.maxForest, most) + perToken*min(len(g.starts), most/perToken)
	for len(g.agenda) > 0 {
		g.work++
		if g.work > limit {
			g.failure, g.agenda = phrase.ForestTooLarge(g.in.file(), g.in.span(g.end, g.end), g.m.maxForest), nil
			return
		}
		d := g.agenda[len(g.agenda)-1]
		g.agenda = g.agenda[:len(g.agenda)-1]
		g.descend(d)
	}
}

// activate starts all that a new node can do.
func (g *glr) activate(n int32) {
	m, state := g.m, g.nodes[n].state
	if m.rows[state].always == refusal {
		g.waiting = append(g.waiting, n)
	}
	switch act := m.action(state, g.ahead); {
	case act > 0:
		g.shifts = append(g.shifts, shift{from: n, to: int32(act)})
	case act == refusal:
	case act >= m.lowest:
		g.begin(n, int32(^act))
	default:
		g.choose(n, m.choice(act))
	}
}

func (g *glr) choose(n int32, c *choice) {
	switch c.kind {
	case accept:
		g.accepted = append(g.accepted, n)
	case branch:
		top := g.facts[g.symbolAt(n, 1)]
		if rule, err := g.m.branchFor(c, top.value, g.in, top.at); !g.reject(err) {
			g.begin(n, rule)
		}
	case fork:
		if c.shift != 0 {
			g.shifts = append(g.shifts, shift{from: n, to: c.shift})
		}
		for _, rule := range slices.Backward(c.rules) {
			g.begin(n, rule)
		}
	}
}

func (g *glr) begin(n, rule int32) {
	if r := &g.m.Rules[rule]; len(r.Right) == 0 {
		g.agenda = append(g.agenda, descent{item: r.First, node: n})
	} else {
		g.reach(n, r.Last(), 0)
	}
}

// reach notes that the symbols after an item's dot start at a node, and goes on down from there.
func (g *glr) reach(n int32, item cfg.Item, rest forest.Ref) {
	g.addMark(n, int32(item), rest)
	for e := g.nodes[n].edges; e != 0; e = g.edges[e].next {
		g.agenda = append(g.agenda, descent{item, rest, n, e})
	}
}

func (g *glr) addMark(n, key int32, part forest.Ref) {
	g.marks = append(g.marks, mark{key, part, g.current(g.nodes[n].marks)})
	g.nodes[n].marks = inRound{g.round, int32(len(g.marks) - 1)}
}

// marked returns the part of a node's mark. With a value, only a part that has it counts.
func (g *glr) marked(n, key int32, value *fact) forest.Ref {
	for i := g.current(g.nodes[n].marks); i != 0; i = g.marks[i].next {
		mark := &g.marks[i]
		if value != nil {
			g.work++
		}
		if mark.key == key && (value == nil || same(value.value, g.facts[mark.part].value)) {
			return mark.part
		}
	}
	return 0
}

func (g *glr) descend(d descent) {
	rule := g.m.RuleAt[d.item]
	if d.edge == 0 {
		g.complete(d.node, forest.Empty(rule, g.end))
		return
	}
	e, r := g.edges[d.edge], &g.m.Rules[rule]
	switch item := d.item - 1; {
	case item == r.First:
		g.complete(e.to, forest.Rule(rule, e.symbol, d.rest))
	case d.rest == 0:
		g.reach(e.to, item, e.symbol)
	case g.m.isEager(r.Left):
		g.reach(e.to, item, g.forest.Add(forest.Tail(e.symbol, d.rest))) // its action needs each way on its own
	default:
		known := g.marked(e.to, int32(item), nil)
		if part := g.forest.Pack(known, forest.Tail(e.symbol, d.rest)); known == 0 {
			g.reach(e.to, item, part)
		}
	}
}

// complete ends a reduction that has come down to a node.
func (g *glr) complete(below int32, reading forest.Record) {
	left := g.m.steps[reading.Rule()].left
	var value *fact
	if g.m.isEager(left) {
		made, err := g.evaluate(below, reading)
		if g.reject(err) {
			return
		}
		value = &made
	}
	if g.trace != nil && !g.trying {
		g.tracef("  reduce %s", g.m.Spell(&g.m.Rules[reading.Rule()], -1))
	}
	known := g.marked(below, ^int32(left), value)
	part := g.forest.Pack(known, reading)
	if known != 0 {
		g.emptyIsAmbiguous = g.emptyIsAmbiguous || int(g.nodes[below].end) == g.end
		return
	}
	g.addMark(below, ^int32(left), part)
	if value != nil {
		g.setFact(part, *value)
	}
	n, isNew := g.enter(shift{below, g.m.after(g.nodes[below].state, left), part}, int32(g.end))
	if isNew {
		g.activate(n)
		return
	}
	for i := g.current(g.nodes[n].marks); i != 0; i = g.marks[i].next {
		if mark := g.marks[i]; mark.key >= 0 {
			g.agenda = append(g.agenda, descent{cfg.Item(mark.key), mark.part, n, g.nodes[n].edges})
		}
	}
}

// enter adds an edge from the node of this round that has a state, and makes that if need be.
func (g *glr) enter(s shift, end int32) (n int32, isNew bool) {
	first := g.current(g.byState[s.to])
	n = first
	for n != 0 && !g.canShare(n, s) {
		n = g.nodes[n].twin
	}
	isNew = n == 0
	if isNew {
		n = g.newNode(s.to, end)
		g.nodes[n].twin, g.byState[s.to] = first, inRound{g.round, n}
	}
	g.addEdge(n, s.from, s.symbol)
	return n, isNew
}

// advance makes the shifts, and appends the nodes that they lead to.
func (g *glr) advance(heads []int32, shifts []shift) []int32 {
	g.round++
	for _, s := range shifts {
		if n, isNew := g.enter(s, int32(g.forest.At(s.symbol).Right)); isNew {
			heads = append(heads, n)
		}
	}
	return heads
}
