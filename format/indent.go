package format

// This file finds the column of a line, so that the parser takes its token as it did before.

// deepest is the column past which lines are indented only as far as the parser needs. Otherwise
// the result would grow with the square of the depth.
const deepest = 256

// columnOf returns the column of the line that token t is the first token of.
func (l *layout) columnOf(t int32) column {
	if c, ok := l.fixedColumn(t); ok {
		return c
	}
	p, mark := &l.pieces[t], l.topMark().column
	want := l.customary(t)
	if l.shown(want) > deepest {
		want = column{cells: deepest}
	}
	switch {
	case !p.first && p.block < markAnywhere:
		return want
	case !l.isBound(t):
	case p.bound == notLeft && !want.rightOf(mark, 0):
		want = mark
	case p.bound == right && !want.rightOf(mark, 1+p.room):
		want = l.step(mark)
		if !want.rightOf(mark, 1+p.room) {
			want = mark.plus(1 + p.room)
		}
	}
	return l.leftOfClosed(t, want)
}

// fixedColumn is columnOf for the lines that custom has no say in.
func (l *layout) fixedColumn(t int32) (c column, ok bool) {
	p, mark := &l.pieces[t], l.topMark().column
	switch {
	case t == l.last():
		return column{}, true
	case p.off && p.starts && p.room == 0 && l.nothingMoved():
		return p.was, true
	case p.first && p.role == item && !p.free:
		return mark, true
	case p.gap == asWritten && p.ends == 0 && (p.role != led || l.gapText(t) == "") && t > 0:
		return p.was, true // a reader has taken the line end, and would take more indentation too
	case l.staysOn(t):
		return l.markToStayOn(t).column, true
	case p.off && (p.bound != right || l.inForce(t) == nil && p.room == 0 || l.shifted(t).rightOf(mark, 1+p.room)):
		return l.leftOfClosed(t, l.shifted(t)), true
	}
	return mark, l.staysWithheld(t)
}

// isBound reports whether token t must heed the innermost mark: that is in force, or t leaves one,
// and a later token may have to stand between the two.
func (l *layout) isBound(t int32) bool {
	shallow := l.shown(l.topMark().column) < deepest
	return l.inForce(t) != nil || l.pieces[t].room > 0 || shallow && !l.pieces[t].free && (l.pieces[t].stays || l.leavesMark(t))
}

// leftOfClosed returns want, or a column further left if that is needed to end the blocks before t.
func (l *layout) leftOfClosed(t int32, want column) column {
	p := &l.pieces[t]
	closed := l.blockToEnd(t, want)
	if closed == nil || !p.first || closed.column.rightOf(want, 1) {
		return want
	}
	sibling := &l.pieces[closed.first]
	if p.block == markAsItem && sibling.block == markAsItem && sibling.anchor == p.anchor && sibling.after == p.after && !p.listed && !l.rules.mayContinue(l.text(t)) {
		if sibling.room < p.room {
			sibling.room, l.cramped = p.room, true
		}
		return closed.column
	}
	mark := l.topMark().column
	unbound := !l.isBound(t)
	if p.bound != right || unbound {
		for _, c := range []column{l.base(p.anchor), mark, closed.column.plus(-1)} {
			if closed.column.rightOf(c, 1) && c.cells >= 0 && (p.bound == anywhere || unbound || c.rightOf(mark, 0)) {
				return c
			}
		}
	}
	if p.bound != right {
		return want // a pattern awaits it, which ends the blocks too
	}
	span := closed.column.tabs + closed.column.cells - mark.tabs - mark.cells
	between := mark.plus(max(1+p.room, span/2))
	if !closed.column.rightOf(between, 1) && sibling.room <= p.room {
		sibling.room, l.cramped = p.room+1, true
	}
	return between
}

// blockToEnd returns the outermost mark that token t must be left of, or nil. If only a Go function
// knows whether there is a mark, a token that the source has right of it may stay so.
func (l *layout) blockToEnd(t int32, want column) *frame {
	p := &l.pieces[t]
	for i := range l.closed {
		f := &l.closed[i]
		harmless := l.pieces[f.first].block == markPerhaps && want.rightOf(f.column, 1) && (!p.wasFirst || l.read(p.was) > l.read(f.was))
		sharesMark := l.pieces[f.first].aligned && f.column == l.topMark().column
		if f.isMark && !harmless && !sharesMark {
			return f
		}
	}
	return nil
}

// markToStayOn returns the mark that token t stood on in the source, if that is what made the
// parser take it as it did. Otherwise it returns nil.
func (l *layout) markToStayOn(t int32) *frame {
	p := &l.pieces[t]
	if !p.wasFirst || p.free || p.role == item || !p.stays && !p.aligned && !p.afterLine {
		return nil
	}
	was, mark := l.read(p.was), l.inForce(t)
	statement := l.topMark()
	for i := l.topFrame().mark; i > 0 && l.pieces[statement.first].block == markPerhaps && l.read(statement.was) != was; {
		i = l.frames[i-1].mark
		statement = &l.frames[i]
	}
	switch {
	case p.aligned && was == l.read(statement.was):
		return statement
	case mark == nil && p.afterLine && p.bound == right && was <= l.read(statement.was):
		return statement // such a body goes by that mark, even where it is not in force
	case mark != nil && p.stays && was == l.read(mark.was):
		return mark
	}
	return nil
}

func (l *layout) staysOn(t int32) bool { return l.markToStayOn(t) != nil }

// wasWithheld reports whether t started a line in the source, and the refinement withheld its mark.
func (l *layout) wasWithheld(t int32) bool {
	p, mark := &l.pieces[t], l.inForce(t)
	return p.wasFirst && l.rules.Refine && !p.sure && mark != nil && l.read(p.was) <= l.read(mark.was) &&
		(l.pieces[mark.first].block != markPerhaps || l.pieces[mark.first].wasFirst)
}

// staysWithheld reports whether it had better not get one now.
func (l *layout) staysWithheld(t int32) bool {
	p := &l.pieces[t]
	return p.block > indented && l.wasWithheld(t) && (p.off || l.shown(l.topMark().column) >= deepest || l.markIsRisky(t))
}

// markIsRisky reports whether the phrase that t starts could be read otherwise as an item of a stack.
// That ends its declarations, may start with a soft keyword, and lets no led follow it on its line.
func (d *document) markIsRisky(t int32) bool {
	p := &d.pieces[t]
	follower := &d.pieces[d.tokenFrom(p.blockEnd)]
	if p.risky || !follower.first && (follower.role == led || follower.guessed) {
		return true
	}
	next := d.tokenFrom(t + 1)
	return d.rules.mayOpenSoftly(d.text(t)) && (p.blockEnd > next && d.pieces[next].role != led || !d.pieces[next].first && !d.rules.isOnlyLed(d.text(next)))
}

// shifted returns the column of a line that stays as it is written: it moves only with its mark.
func (l *layout) shifted(i int32) column {
	p, mark := &l.pieces[i], l.topMark()
	if mark.column == mark.was {
		return p.was
	}
	if by := l.read(p.was) - l.read(mark.was); by >= -mark.column.cells {
		return mark.column.plus(by)
	}
	return column{}
}
