package lr

import (
	"cmp"
	"slices"

	"example.com/formula/diag"
	"example.com/formula/internal/phrase"
	"example.com/formula/lr/internal/cfg"
	"example.com/formula/lr/internal/forest"
	"example.com/formula/tree"
)

// A glr is one parse that follows every reading. Its stacks are one graph (glr_graph.go). While there
// is only one reading, the top of its stack is kept as a plain list (glr_alone.go).
type glr struct {
	*job
	m *machine
	graph
	line
	recovery

	heads            []int32 // the nodes that the last token has led to
	end              int     // of the last token
	starts           []int32 // of the tokens so far, but for empty ones
	empties          progress
	frontier         []int32 // the states that wait for the next token, once asked for
	hasFront         bool
	argument         any // for their reader
	failure          error
	rejection        error // the first since the last token
	emptyIsAmbiguous bool  // whether a part without text has several readings
	wasApart         bool  // whether a symbol has been taken in pieces

	expressions map[int]tree.Node // by their start
}

// grow parses one sentence to its forest.
func (m *machine) grow(j *job) *woods {
	g := &glr{job: j, m: m, end: j.from}
	g.open()
	root, err := g.parse()
	read := &job{in: finished{j.in, j.in.excerpt()}, from: j.from}
	return &woods{m: m, job: read, Forest: g.forest, root: root, expressions: g.expressions, err: joined(g.errs, err)}
}

func (g *glr) parse() (forest.Ref, error) {
	for {
		if g.m.delimiting != External && g.isAccepted() {
			g.close(g.m.noTerminal())
			return g.accept(g.accepted, nil)
		}
		if g.m.eager != nil || len(g.m.g.readers) > 1 {
			g.findFrontier()
		}
		if g.failure != nil {
			return 0, g.failure
		}
		t := g.next(g)
		for !g.take(t) {
			skip, err := g.recover(t)
			if err != nil {
				return 0, err
			}
			if skip {
				break
			}
		}
		if g.failure != nil {
			return 0, g.failure
		}
		if before := g.ended(); before != nil {
			return g.accept(before, &t)
		}
	}
}

// take moves every reading past a token, and reports whether any is left.
func (g *glr) take(t token) bool {
	start, end := t.start, t.end
	if t.virtual {
		start, end = g.end, g.end
	}
	if start == end && t.terminal != g.m.noTerminal() && !g.empties.allows(end, len(g.starts)) {
		g.failure = phrase.NoProgress(g.in.file(), g.in.span(start, end), g.m.Names[t.terminal])
		return true
	}
	if !t.orName && !t.orApart && g.tryAlone(t.terminal) == shifts {
		g.goAlone(forest.Token(int32(t.terminal), start, end))
	} else if !g.takeTogether(t, start, end) {
		return g.failure != nil
	}
	if start < end {
		g.starts = append(g.starts, int32(start))
	}
	if t.node != (tree.Node{}) {
		if g.expressions == nil {
			g.expressions = map[int]tree.Node{}
		}
		g.expressions[start] = t.node
	}
	if g.trace != nil {
		g.tracef("shift %s, in %s", g.m.showToken(g.in, t), g.spellStates())
	}
	g.end, g.hasFront, g.rejection, g.quiet = end, false, nil, max(g.quiet-1, 0)
	return true
}

// reject ends a reading if err is one, and reports whether it is.
func (g *glr) reject(err error) bool {
	if g.rejection == nil && !g.trying {
		g.rejection = err
	}
	if err != nil && g.trace != nil && !g.trying {
		g.tracef("  reject: %v", err)
	}
	return err != nil
}

// ended returns the nodes that have the start symbol, if the last token has ended the sentence.
func (g *glr) ended() (before []int32) {
	accepts := func(state int32) bool { return g.m.delimiting == External && g.m.Accepts(&g.m.States[state]) }
	if len(g.heads) == 1 && !accepts(g.topState()) {
		return nil
	}
	g.spill()
	for _, head := range g.heads {
		for e := g.nodes[head].edges; e != 0 && accepts(g.nodes[head].state); e = g.edges[e].next {
			before = append(before, g.edges[e].to)
		}
	}
	return before
}

// accept returns the root. There are several nodes only if values have kept readings apart.
func (g *glr) accept(nodes []int32, last *token) (root forest.Ref, _ error) {
	for _, n := range nodes {
		for e := g.nodes[n].edges; e != 0; e = g.edges[e].next {
			root = g.forest.Pack(root, forest.Tail(g.edges[e].symbol, 0))
		}
	}
	if g.wasApart {
		g.forest.KeepFewestTokens(root)
	}
	if g.emptyIsAmbiguous && g.forest.HasTreeOver(root, max(g.m.maxForest, g.forest.Len())) {
		// Not even the number of its trees would fit in memory.
		return 0, phrase.ForestTooLarge(g.in.file(), g.in.span(g.end, g.end), g.m.maxForest)
	}
	if e := g.m.conclude(g.job, last); e != nil {
		g.errs = append(g.errs, e)
	}
	return root, g.failure
}

// recover keeps one reading, and pops it until `error` can be shifted.
func (g *glr) recover(t token) (skip bool, err error) {
	if g.rejection != nil && !t.fatal {
		return false, g.rejection
	}
	g.spill()
	skip, err = g.note(t, func() *diag.Error { return g.m.unexpected(g.in, t, g, g.projection()) })
	if err != nil || !g.m.recovers {
		return false, cmp.Or(err, errGivenUp)
	}
	for head := g.heads[0]; ; head = g.under(head) {
		g.heads, g.links, g.hasFront = append(g.heads[:0], head), g.links[:0], false
		if g.accepts(cfg.Error) {
			break
		}
		if g.nodes[head].edges == 0 {
			return false, errGivenUp
		}
	}
	g.take(token{terminal: cfg.Error, start: t.start, end: t.end, virtual: !skip || t.virtual})
	g.quiet = quietTokens
	return skip, g.failure
}

// under returns the node that n was first pushed on. Its later edges may lead round in a circle,
// through symbols without text.
func (g *glr) under(n int32) int32 {
	e := g.nodes[n].edges
	for g.edges[e].next != 0 {
		e = g.edges[e].next
	}
	return g.edges[e].to
}

// projection returns the top of the first reading's stack, as it waits for a token.
func (g *glr) projection() (s Stack) {
	g.trial(func() {
		g.close(g.m.noTerminal())
		s = g.stackUnder(append(g.waiting, g.heads[0])[0])
	})
	return s
}

func (g *glr) stackUnder(top int32) (s Stack) {
	for ; g.nodes[top].edges != 0 && len(s) < maxFrames; top = g.under(top) {
		n := g.nodes[top]
		e := entry{state: n.state, start: n.end, end: n.end}
		if first, _ := slices.BinarySearch(g.starts, g.nodes[g.under(top)].end); first < len(g.starts) {
			e.start = min(g.starts[first], n.end)
		}
		s = append(s, g.m.frame(g.in, e))
	}
	slices.Reverse(s)
	return s
}
