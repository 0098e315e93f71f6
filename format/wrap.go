package format

// This file breaks the lines that are too long. It only ever adds line ends, and only where the walk
// found that the parser does not mind one.

// horizon is how many pieces past the width are searched for a looser place to break. Without a
// limit, a very long line would take quadratic time.
const horizon = 256

// lineWidth returns the cells from piece i to the end of its line, or something over the width.
func (d *document) lineWidth(i int32) int32 {
	_, width := d.overflow(i, 0)
	return width
}

// overflow follows a line from piece i, which is at column x, and returns the first piece that ends
// past the width, or -1, and how far the line has come. A comment at its end does not count.
func (d *document) overflow(i, x int32) (over, end int32) {
	line, width := d.pieces[i:d.last()], d.width
	for k := range line {
		p := &line[k]
		switch {
		case p.starts && k > 0, p.kind == comment && d.endsLine(i+int32(k)):
			return -1, x
		case k == 0:
		case p.isPlain():
			x += p.gap.spaces()
		default:
			x += d.spacesBefore(i + int32(k))
		}
		x += p.width
		if x > width {
			return i + int32(k), x
		}
		if p.multiline {
			break
		}
	}
	return -1, x
}

// fit breaks the line that goes on with piece i at column x, until it fits or nothing more would help.
func (l *layout) fit(i, x int32) {
	for l.shown(l.step(l.margin)) < l.width {
		over, _ := l.overflow(i, x)
		if over < 0 || !l.breakLoosest(i, over) && !l.breakAsLastResort(i, over) {
			return
		}
	}
}

// breakLoosest breaks the line from piece i, whose piece over passes the width, at its loosest group.
func (l *layout) breakLoosest(i, over int32) bool {
	at, later := l.loosest(i, over)
	if at == 0 {
		return false
	}
	g := &l.groups[l.pieces[at].group]
	if g.kind == brackets && g.last < over && !later && l.shown(l.margin)+l.lineWidth(g.last) > l.width {
		return false // what is too long comes after the closer
	}
	l.breakGroup(g, at)
	return true
}

// loosest returns the first gap in the line of the group with the lowest rank, or 0, and whether the
// line has a gap after that group. Of equals it takes the last that starts within the width.
func (l *layout) loosest(i, over int32) (best int32, later bool) {
	for k := i + 1; k <= over+horizon && !l.pieces[k].starts && !l.pieces[k-1].multiline; k++ {
		if !l.mayBreak(k) {
			continue
		}
		g, sofar := &l.groups[l.pieces[k].group], &l.groups[l.pieces[best].group]
		switch {
		case g.kind == lastResort || g.kind == brackets && !l.isWorthOpening(g, k):
		case g.kind == operators && k > over && l.fitsAfterCloser(g, k):
		case best == 0 || g.rank < sofar.rank || g.rank == sofar.rank && g != sofar && k <= over:
			best, later = k, false
		case k > sofar.last:
			later = true
		}
	}
	return best, later
}

// breakGroup breaks a group from its gap at on: to its end if it is bodies, or brackets from their
// opener, and otherwise to the end of the line.
func (l *layout) breakGroup(g *group, at int32) {
	whole, index := g.kind == bodies || g.kind == brackets && at == g.first, l.pieces[at].group
	l.breakBefore(at, at)
	for k := at + 1; k <= g.last; k++ {
		p := &l.pieces[k]
		if !whole && (p.starts || l.pieces[k-1].multiline) {
			return
		}
		if p.group == index && l.mayBreak(k) && (p.role != closer || l.pieces[g.first].starts) {
			l.breakBefore(k, k)
		}
	}
}

// isWorthOpening reports whether gap k of some brackets is one to break at. A closer goes on its own
// line only if the opener ends one, and one short token does not need three lines.
func (l *layout) isWorthOpening(g *group, k int32) bool {
	const short = 12
	if k == g.last && l.pieces[k].role == closer {
		return l.pieces[g.first].starts
	}
	return g.last != g.first+1 || l.pieces[g.first].width > short
}

// fitsAfterCloser reports whether the lone operator at k follows a list that is too long by itself,
// and could stay beside that list's closer.
func (l *layout) fitsAfterCloser(g *group, k int32) bool {
	list := &l.groups[l.pieces[k-1].group]
	return g.first == g.last && l.pieces[k-1].role == closer && l.mayBreak(k-1) && list.rank < lateRank &&
		l.isWorthOpening(list, list.first) && l.shown(l.margin)+l.lineWidth(k-1) <= l.width
}

// breakAsLastResort breaks the line at one gap, if both halves then fit.
func (l *layout) breakAsLastResort(i, over int32) bool {
	for k := over; k > i; k-- {
		if l.mayBreak(k) && l.groups[l.pieces[k].group].kind == lastResort {
			fits := l.shown(l.step(l.margin))+l.lineWidth(k) <= l.width
			if fits || l.pieces[k].role == led && l.breaksAgain(k) {
				l.breakBefore(k, k)
				return true
			}
		}
	}
	return false
}

// breaksAgain reports whether the line from piece i has another selector to break at, within the width.
func (l *layout) breaksAgain(i int32) bool {
	over, _ := l.overflow(i, l.shown(l.step(l.margin)))
	for k := over; k > i; k-- {
		if l.mayBreak(k) && l.pieces[k].role == led {
			return true
		}
	}
	return false
}

// mayBreak reports whether a line end can be added before piece k.
func (l *layout) mayBreak(k int32) bool {
	p := &l.pieces[k]
	if p.group == 0 || p.starts {
		return false
	}
	if l.groups[p.group].kind == operators && p.role == led && l.pieces[k+1].starts && l.pieces[k+1].anchor == p.anchor {
		return false // the author has broken the line after this operator
	}
	before := k - 1
	for before > 0 && l.pieces[before].kind != token {
		before--
	}
	if !p.free && p.role != closer && l.rules.mayOpenSoftly(l.text(before)) {
		return false
	}
	if !p.free && !l.rules.Wrap && p.role == keyword && !l.endsLines(before) {
		return false
	}
	return p.block != markIfFirst && p.block != markAsItem || !l.markIsRisky(k)
}

// endsLines reports whether token i ends a block that starts its line. Where lines do not wrap,
// only then may the rest of the pattern go on the next.
func (l *layout) endsLines(i int32) bool {
	for k := i; k >= 0; k-- {
		if p := &l.pieces[k]; p.starts {
			return p.first && p.block > indented && p.blockEnd == i+1
		}
	}
	return false
}
