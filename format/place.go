package format

// This file says what each token is to its pattern, and follows the parser's state into each hole.

import (
	"example.com/formula/internal/compiled"
	"example.com/formula/lex"
)

// describe gives the next token its place in n, unless a node further out has done so.
func (w *walker) describe(n *node, p *place, breaks breaking) {
	if w.described {
		return
	}
	w.described, *w.next = true, *p
	w.next.anchor, w.next.after, w.next.scope = n.anchor, n.after, w.scopeIn(n)
	w.next.free, w.next.fence = n.around.free || n.scope != 0 && !w.rules.Wrap, n.around.fence
	if breaks != never && !n.around.oneLine {
		w.next.group = w.groupOf(n, breaks)
	}
}

func (w *walker) scopeIn(n *node) int32 {
	if n.scope != 0 {
		return n.scope
	}
	return n.around.scope
}

// groupOf returns one of the groups of n.
func (w *walker) groupOf(n *node, breaks breaking) int32 {
	if n.groups[breaks] != 0 {
		return n.groups[breaks]
	}
	g := group{first: -1, rank: n.rank + 1}
	switch breaks {
	case atBodies:
		g.kind, g.rank = bodies, n.rank
	case atBrackets:
		g.kind = brackets
		if w.rules.Wrap && w.onlyGroups(n) {
			g.rank += lateRank // the operators inside can break without their help
		}
	case atLateList:
		g.rank += lateRank
	case atLast:
		g.kind = lastResort
	default:
	}
	n.groups[breaks], w.groups = int32(len(w.groups)), append(w.groups, g)
	return n.groups[breaks]
}

// lateRank puts a group after all that the tree could have inside it.
const lateRank = 1 << 28

// onlyGroups reports whether the brackets of n hold one phrase.
func (w *walker) onlyGroups(n *node) bool {
	parts := n.parts
	return len(parts) >= 3 && len(parts) <= 4 && parts[len(parts)-2].Hole == compiled.Expression && parts[len(parts)-1].closes
}

// describeToken gives a token of n's pattern its place.
func (w *walker) describeToken(n *node, p *part) {
	free := n.around.free || p.state != nil && p.state.InBrackets && !w.rules.Wrap
	breaks := p.breaks
	// Without wrapping, a line may end only in brackets and around a body.
	if p.oneLine || !free && !w.rules.Wrap && !p.place.afterBody || p.state == nil && n.shape.op.Sort == nil {
		breaks = never
	}
	if p.closes && w.wish.opens || w.wish.hugs && !p.closes || p.place.afterBody && n.part > 0 && n.parts[n.part-1].Hole == compiled.NoHole {
		breaks = never
	}
	if n.part > 0 || !w.described {
		w.describe(n, &p.place, breaks)
		w.next.free = free
	} else if n.shape.op.Owner != nil && p.place.stays {
		w.next.stays = true
	}
	if p.place.aligned {
		w.risks++
		w.next.aligned = w.next.block != markAsItem
	}
	if p.closes && !p.inside {
		w.scopes[n.scope].end = w.count()
	}
}

// afterToken moves n past a token of its pattern.
func (w *walker) afterToken(n *node, p *part) {
	n.part++
	if p.place.role == led || p.place.role == keyword {
		n.after = w.count() - 1
	}
	switch {
	case p.closes && !p.inside:
		n.scope, n.groups[atBrackets] = 0, 0
	case p.opens && !p.inside:
		inside := scope{opener: w.count() - 1, header: w.scopes[n.around.scope].header}
		inside.aligns = w.align || n.shape.op.Parts[0].Text == "(" && w.onlyGroups(n)
		if p.header {
			inside.header = n.anchor
		}
		n.scope, w.scopes = int32(len(w.scopes)), append(w.scopes, inside)
	}
}

// startPhrase gives the first token of a child of n its place, and changes in from the context
// of n to the child's. p is the hole that it fills, or nil if n has no pattern that could say.
func (w *walker) startPhrase(n *node, p *part, in *context) {
	switch {
	case n.shape == nil:
		w.describe(n, &place{role: item}, never)
		in.rbp, in.scope, in.bracket = 0, 0, 0
		return
	case p == nil:
		w.describe(n, &goesOn, never)
		return
	case n.part == 0 && n.shape.led:
		in.kept = in.kept || p.keep
		if n.shape.infix && (in.free || w.rules.Wrap) || n.shape.hasBodies {
			in.rank += ranksOfNode
		}
		return
	}
	w.enterHole(n, p, in)
	m := w.markOf(p, in)
	w.describeHole(n, p, in, m)
	if p.Item != compiled.Clause || p.place.role == body {
		w.next.mark = m
		w.startBlock(n)
	}
	w.kept = w.kept || p.keep && n.part > 0
}

// ranksOfNode is how many ranks the groups of one node take.
const ranksOfNode = 2

// enterHole changes the context as the parser does in the hole p of n.
func (w *walker) enterHole(n *node, p *part, in *context) {
	in.kept, in.scope = in.kept || p.keep, w.scopeIn(n)
	if p.state == nil {
		in.rbp, in.free, in.noStack = 0, !w.rules.Layout, false // it may be a block, or enclosed
	} else {
		in.rbp = p.state.PowerIn(in.rbp)
	}
	if p.state != nil && p.state.Enclosed {
		in.fence, in.noStack, in.oneLine = w.count(), p.state.NoStack, in.oneLine && !p.inside
		in.free, in.bracket = in.free || p.state.InBrackets && !w.rules.Wrap, n.shape.style.Bracket
	}
	in.oneLine = in.oneLine || p.oneLine
	if p.Item == compiled.Block || p.Item == compiled.Body {
		in.rbp, in.free = 0, !w.rules.Layout
	}
	if p.Item == compiled.Body {
		in.fence = 0 // it goes by its statement's mark, even in an enclosed hole
	}

	if s := n.shape; p.inside || s.hasBodies || s.hasInside && !s.led || (in.free || w.rules.Wrap) && (s.infix || s.style.Wordy()) {
		in.rank += ranksOfNode
	}
	switch {
	case p.place.role == body:
		in.scope, in.bracket = 0, 0
	case p.header && !p.inside:
		if n.header == 0 {
			n.header, w.scopes = int32(len(w.scopes)), append(w.scopes, scope{opener: -1, header: n.anchor})
		}
		in.scope = n.header
	}
}

// markOf says whether an operand in a hole leaves a mark.
func (w *walker) markOf(p *part, in *context) mark {
	m := mark{enclosed: p.Item != compiled.Body && (p.state == nil && p.inside || p.state != nil && p.state.Enclosed)}
	m.sure = m.enclosed || p.Item == compiled.Body
	if p.place.role == body || p.inside && p.Repeats() {
		m.block = indented
	}
	switch {
	case in.free || !p.Item.HasSort():
	case p.Item == compiled.Body:
		m.block = markIfFirst
	case p.state == nil:
		m.block = markPerhaps
	case p.Item == compiled.Block:
		m.block = markAnywhere
	case in.rbp == 0 && p.Repeats() && w.setsColumn(p.state):
		m.block, m.sure = markAsItem, true
	case in.rbp == 0 && w.rules.Wrap && !in.noStack && !w.rules.Sorts[p.state.Sort].NoStack:
		m.block = markIfFirst
	}
	return m
}

// setsColumn reports whether the next token, as an item of a list, would be a statement on its own column.
func (w *walker) setsColumn(list *compiled.State) bool {
	kind := lex.Invalid
	if int(w.done) < len(w.syntax.Pieces) {
		kind = w.rules.kindOf(w.syntax.Text(w.syntax.Pieces[w.done]))
	}
	if int(kind) >= len(w.rules.dispatch[list.Sort]) {
		kind = lex.Invalid // it is a Go function's
	}
	return w.rules.dispatch.SetsColumn(list, kind)
}

func (w *walker) describeHole(n *node, p *part, in *context, m mark) {
	at, breaks, later := &p.place, p.breaks, n.list != 0 && n.items > 0
	if later {
		at, breaks = &p.later, p.breaksBetween
	}
	if p.Item == compiled.Clause && at.role != body && at.role != led && !at.listed && (breaks != atBrackets || later) {
		return // the clause has its own parts
	}
	holdsLines := p.Item == compiled.Block || p.Item == compiled.Body || m.block == markAsItem && at.role == body
	if p.oneLine || p.state == nil || !in.free && !w.rules.Wrap && !holdsLines {
		breaks = never
	}
	w.describe(n, at, breaks)
	switch {
	case w.next.role == led && in.free:
	case p.inside || p.Item == compiled.Body:
		w.next.free, w.next.fence = in.free, in.fence
	default:
		w.next.free = in.free
	}
	if p.spacing != compiled.Customary && at.role == led {
		w.wish.tight = w.sidesOf(n, p).TightBefore
	}
}

// startBlock notes that the phrase which starts now, in a hole of n, may leave a mark.
func (w *walker) startBlock(n *node) {
	if w.next.block != noBlock {
		n.block, n.risks = w.count(), w.risks
	}
}

// endPhrase moves n past a child, or past an item of its list.
func (w *walker) endPhrase(n *node) {
	if n.block >= 0 && n.block < w.count() && w.pieces[n.block].blockEnd == 0 {
		first := &w.pieces[n.block]
		first.blockEnd, first.risky = w.count(), w.risks != n.risks
	}
	n.block, w.kept, w.wish.endsPhrase = -1, n.around.kept, true
	if int(n.part) >= len(n.parts) || n.parts[n.part].Hole == compiled.NoHole {
		return
	}
	p := &n.parts[n.part]
	w.kept = w.kept || p.keep && (n.list != 0 || int(n.part) < len(n.parts)-1)
	w.wish.endsLine = w.wish.endsLine || p.Item == compiled.Body
	if n.list != 0 {
		n.items++
	} else {
		w.endHole(n)
	}
}

func (w *walker) endHole(n *node) {
	n.part++
	if int(n.part) == len(n.parts) {
		w.kept = n.around.kept
	}
	if n.header != 0 {
		w.scopes[n.header].end, n.header = w.count(), 0
	}
}
