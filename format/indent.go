package format

// This file finds the column of a line.

// deepest is the column past which lines are indented only as far as the parser needs. Otherwise
// the result would grow with the square of the depth.
const deepest = 256

// columnOf returns the column of the line that token t is the first token of.
func (l *layout) columnOf(t int32) column {
	p, mark := &l.pieces[t], l.frames[l.topFrame().mark].column
	switch {
	case t == l.last():
		return column{}
	case p.first && p.role == item && !p.free:
		return mark
	case l.staysOn(t):
		return l.markToStayOn(t).column
	case p.off:
		return l.leftOfClosed(t, l.shifted(t))
	case l.staysWithheld(t):
		return mark
	}
	want := l.customary(t)
	if l.shown(want) > deepest {
		want = column{cells: deepest}
	}
	if !p.first && p.block < markAnywhere {
		return want
	}
	if inForce := l.inForce(t); inForce != nil {
		switch {
		case p.bound == notLeft && !want.rightOf(mark, 0):
			want = mark
		case p.bound == right && !want.rightOf(mark, 1+p.room):
			want = l.step(mark)
			if !want.rightOf(mark, 1+p.room) {
				want = mark.plus(1 + p.room)
			}
		}
	}
	return l.leftOfClosed(t, want)
}

// leftOfClosed returns want, or a column further left if that is needed to end the blocks before t.
func (l *layout) leftOfClosed(t int32, want column) column {
	p := &l.pieces[t]
	closed, ok := l.outermostClosed()
	if !ok || !p.first || closed.column.rightOf(want, 1) || p.off && l.read(p.was) >= l.read(closed.was) {
		return want
	}
	sibling := &l.pieces[closed.first]
	if p.block == markIfFirst && sibling.block == markIfFirst && sibling.anchor == p.anchor && sibling.after == p.after && !p.listed && !l.rules.mayContinue(l.text(t)) {
		return closed.column
	}
	mark := l.frames[l.topFrame().mark].column
	if p.bound != right || l.inForce(t) == nil {
		for _, c := range []column{l.base(p.anchor), mark, closed.column.plus(-1)} {
			if closed.column.rightOf(c, 1) && c.cells >= 0 && (p.bound == anywhere || c.rightOf(mark, 0) || l.inForce(t) == nil) {
				return c
			}
		}
	}
	span := closed.column.tabs + closed.column.cells - mark.tabs - mark.cells
	between := mark.plus(max(1+p.room, span/2))
	if !closed.column.rightOf(between, 1) && sibling.room <= p.room {
		sibling.room, l.cramped = p.room+1, true
	}
	return between
}

// markToStayOn returns the mark that token t stood on in the source, if that is what made the
// parser take it as it did. Otherwise it returns nil.
func (l *layout) markToStayOn(t int32) *frame {
	p, top := &l.pieces[t], l.topFrame()
	if !p.wasFirst || p.free || p.role == item {
		return nil
	}
	mark := l.inForce(t)
	if p.aligned {
		mark = &l.frames[top.statement]
	}
	if mark == nil || !p.stays && !p.aligned || l.read(p.was) != l.read(mark.was) {
		return nil
	}
	return mark
}

func (l *layout) staysOn(t int32) bool { return l.markToStayOn(t) != nil }

// wasWithheld reports whether t started a line in the source, and the refinement withheld its mark.
func (l *layout) wasWithheld(t int32) bool {
	p, mark := &l.pieces[t], l.inForce(t)
	return p.wasFirst && l.rules.Refine && p.block != markIfFirst && !p.stack && mark != nil && l.read(p.was) <= l.read(mark.was)
}

// staysWithheld reports whether it had better not get one now.
func (l *layout) staysWithheld(t int32) bool {
	p := &l.pieces[t]
	return p.block > indented && l.wasWithheld(t) && (p.off || l.shown(l.frames[l.topFrame().mark].column) >= deepest || l.markIsRisky(t))
}

// markIsRisky reports whether the phrase that t starts could be read otherwise as an item of a stack.
// That ends its declarations, may start with a soft keyword, and lets no led follow it on its line.
func (d *document) markIsRisky(t int32) bool {
	p := &d.pieces[t]
	follower := &d.pieces[d.tokenFrom(p.blockEnd)]
	if p.risky || !follower.first && (follower.role == led || follower.guessed) {
		return true
	}
	if p.blockEnd == t+1 || !d.rules.roles(d.text(t)).Soft {
		return false
	}
	next := d.tokenFrom(t + 1)
	return d.pieces[next].role != led || d.pieces[next].anchor != t || !d.rules.isOnlyLed(d.text(next))
}

// shifted returns the column of a line that stays as it is written: it moves only with its mark.
func (l *layout) shifted(i int32) column {
	p, mark := &l.pieces[i], &l.frames[l.topFrame().mark]
	if mark.column == mark.was {
		return p.was
	}
	if by := l.read(p.was) - l.read(mark.was); by >= -mark.column.cells {
		return mark.column.plus(by)
	}
	return column{}
}

// base returns the indentation that what goes with token i is measured from.
func (l *layout) base(i int32) column {
	if margin, block := l.pieces[i].margin, l.topFrame().base; margin.rightOf(block, 0) {
		return margin
	}
	return l.topFrame().base
}

// customary returns where a reader expects the line of token t.
func (l *layout) customary(t int32) column {
	p := &l.pieces[t]
	role := p.role
	if !p.first && !p.free && role == keyword {
		role = operand // it follows a continuation
	}
	switch role {
	case item:
		return l.topFrame().base
	case body:
		return l.step(l.headOf(p))
	case closer:
		return l.base(l.scopes[p.scope].opener)
	case inner:
		return l.clearOfBody(p, l.inside(p.scope))
	case keyword:
		if p.final || p.afterBody && len(l.closed) > 0 || l.pieces[p.anchor].starts {
			return l.base(p.anchor)
		}
	default:
	}
	return l.clearOfBody(p, l.hanging(t))
}

// headOf returns the indentation of the line that brings in what p starts.
func (l *layout) headOf(p *piece) column {
	head := l.base(p.anchor)
	if after := &l.pieces[p.after]; after.starts && after.first && after.at.rightOf(head, 1) {
		return after.at
	}
	return head
}

// hanging returns the column of a line that goes on with a phrase.
func (l *layout) hanging(t int32) column {
	p, anchor := &l.pieces[t], &l.pieces[l.pieces[t].anchor]
	inBrackets := l.scopes[p.scope].opener >= 0
	switch {
	case inBrackets && l.align:
		c := l.inside(p.scope)
		if l.isAligned(p.scope) && anchor.at.rightOf(c, 0) && l.shown(anchor.at)+l.lineWidth(t) <= l.width {
			c = anchor.at
		}
		if p.role == value {
			return l.step(c)
		}
		return c
	case p.role == value:
		return l.step(l.headOf(p))
	case anchor.starts && (anchor.role == inner && !anchor.listed || anchor.role == value || anchor.role == operand && !anchor.aligned) && p.role != keyword:
		return l.base(p.anchor)
	}
	return l.step(l.base(p.anchor))
}

// inside returns the column of the lines that brackets hold.
func (l *layout) inside(s int32) column {
	opener := l.scopes[s].opener
	if l.isAligned(s) {
		return l.pieces[opener+1].at
	}
	return l.step(l.base(opener))
}

// isAligned reports whether the lines in brackets line up with what follows the opener. They do
// if the table asks for it, and they all fit there.
func (l *layout) isAligned(index int32) bool {
	s := &l.scopes[index]
	first := &l.pieces[s.opener+1]
	if !l.align || first.starts || first.kind != token || l.shown(first.at) >= l.width || !first.at.rightOf(l.base(s.opener), 1) {
		return false
	}
	if s.widest == 0 {
		for i := s.opener + 1; i < s.end; i++ {
			if p := &l.pieces[i]; p.starts && p.scope == index {
				s.widest = max(s.widest, l.lineWidth(i))
			}
		}
	}
	return l.shown(first.at)+s.widest <= l.width
}

// clearOfBody moves a line in the head of a statement off the column of the body that comes right after.
func (l *layout) clearOfBody(p *piece, c column) column {
	s := &l.scopes[p.scope]
	if s.header >= 0 && c == l.step(l.base(s.header)) && !l.pieces[l.tokenFrom(s.end)].first {
		return l.step(c)
	}
	return c
}

// commentColumn returns the column of comment i, which has a line of its own before the token t.
// It belongs to the innermost block that its column chose, of those that end there.
func (l *layout) commentColumn(i, t int32, token column) column {
	p, was := &l.pieces[t], l.read(l.pieces[i].was)
	chosen, outermost := token, token
	for k := range l.closed {
		f := &l.closed[k]
		if !f.column.rightOf(token, 1) {
			continue
		}
		if outermost == token {
			outermost = f.column
		}
		if f.seen && l.read(f.was) <= was {
			chosen = f.column
		}
	}
	ends := p.role == closer || p.role == keyword && p.afterBody && p.final
	switch {
	case chosen != token || !ends && (p.role != keyword || !p.afterBody || p.aligned || was <= l.read(p.was) || !p.wasFirst):
		return chosen
	case outermost != token:
		return outermost
	case p.role == closer:
		return l.inside(p.scope)
	}
	return l.step(token)
}
