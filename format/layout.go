package format

// A layout is one pass over the pieces that gives each its column.
//
// Columns follow from the tree and the line ends alone, so a second run finds the same. The parser
// does too: it takes a token right of every mark as it would one in mid-line, and a token left of a
// block ends that. So each token stands right of the mark in force, or on it where the parser
// needs that, and left of the blocks that end before it.
type layout struct {
	*document
	closed []frame // the blocks that end before the token at hand, from the outermost in
	at     column  // where the next piece would start
	margin column  // of the line
	skewed bool    // no number of spaces lines up with at

	broke   bool // it has added a line end
	cramped bool // it has asked for more room before a block
}

// A frame is a block that has begun and not ended.
type frame struct {
	first, end int32
	column     column
	isMark     bool
	was        column // the mark that its lines went by in the source
	seen       bool   // the source had it

	base            column // of the innermost block up to this one that surely is one
	mark, statement int32  // the innermost frames up to this one that may be marks, and that surely are
}

// layOut makes passes until one changes nothing. The second nearly always is that one, and for a
// source with no long lines the first.
func (d *document) layOut() {
	for again := true; again; {
		l := layout{document: d}
		l.pass()
		again = l.broke || l.cramped
		for i := 0; l.broke && i < len(d.pieces); i++ {
			d.pieces[i].room = 0
		}
		for i := 0; again && i < len(d.scopes); i++ {
			d.scopes[i].widest = 0
		}
	}
}

func (l *layout) pass() {
	first := l.tokenFrom(0)
	l.frames = append(l.frames[:0], frame{end: l.last() + 1, isMark: true, was: l.pieces[first].was, seen: true})
	if !l.rules.Layout {
		l.frames[0].was = column{}
	}
	for i := int32(0); i <= l.last(); i++ {
		p := &l.pieces[i]
		if p.kind == token && !p.starts && p.block == noBlock {
			l.advance(i)
			continue
		}
		t := l.tokenFrom(i)
		l.placeGap(i, t)
		i = t
	}
}

// advance puts piece i after the one before.
func (l *layout) advance(i int32) {
	l.at.cells += l.spacesBefore(i)
	l.put(i)
}

// put puts piece i where the layout is.
func (l *layout) put(i int32) {
	p := &l.pieces[i]
	p.at, p.margin = l.at, l.margin
	l.at.cells, l.skewed = l.at.cells+p.width, l.skewed || p.skews
	if p.multiline {
		l.at = column{cells: lastLineWidth(l.text(i))}
		if !l.pieces[i+1].starts {
			l.fit(i+1, l.at.cells+l.spacesBefore(i+1))
		}
	}
}

// spacesBefore returns the cells before a piece that does not start a line.
func (d *document) spacesBefore(i int32) int32 {
	switch p := &d.pieces[i]; {
	case p.gap == asWritten || p.off:
		width, _, _ := measure(d.gapText(i))
		return width
	case p.kind == comment && d.endsLine(i):
		return d.commentGap
	case p.gap == tight:
		return 0
	}
	return 1
}

// placeGap places the token t, and the comments and continuations from piece i up to it.
func (l *layout) placeGap(i, t int32) {
	n := len(l.frames)
	for l.frames[n-1].end <= t {
		n--
	}
	l.frames, l.closed = l.frames[:n], l.frames[n:]
	// Those that ended at a token in mid-line are left on the stack until now.
	for len(l.closed) > 0 && l.closed[len(l.closed)-1].end != i {
		l.closed = l.closed[:len(l.closed)-1]
	}

	p := &l.pieces[t]
	l.clearComments(i, t)
	lead, want := t, column{}
	for lead > i && !l.pieces[lead].starts {
		lead--
	}
	if l.pieces[lead].starts {
		want = l.columnOf(t)
	}
	for k := i; k <= t; k++ {
		switch q := &l.pieces[k]; {
		case !q.starts && k == t && l.leavesMark(t):
			l.at = l.at.plus(l.spacesBefore(t))
			l.padBlock(t)
			l.put(t)
		case !q.starts:
			l.advance(k)
		case q.off && k < t:
			l.startLine(k, l.shifted(k))
		case k == lead || q.kind == continuation:
			l.startLine(k, want)
		default:
			l.startLine(k, l.commentColumn(k, t, want))
		}
	}
	if p.block != noBlock {
		l.open(t)
	}
}

func (l *layout) startLine(i int32, at column) {
	l.at, l.margin, l.skewed = at, at, false
	p := &l.pieces[i]
	p.at, p.margin = at, at
	l.fit(i, l.shown(at))
	l.put(i)
}

// breakBefore makes piece i start a line, and so the token t from there on first on its line.
func (l *layout) breakBefore(i, t int32) {
	l.pieces[i].starts, l.pieces[i].ends, l.pieces[t].first, l.broke = true, 1, true, true
}

// clearComments ends the line after a comment that would push a token off the column it needs, and
// before a block that later lines could not line up with.
func (l *layout) clearComments(i, t int32) {
	p := &l.pieces[t]
	if !p.starts && p.block >= markAnywhere && l.skewed && !p.off && l.needsColumn(t) {
		l.breakBefore(t, t)
	}
	if !p.first || i == t || p.off {
		return
	}
	_, bounded := l.outermostClosed()
	exact := bounded || !p.free && (p.role == item || p.stays || p.aligned || p.block > indented)
	for k := i; k < t; k++ {
		if q := &l.pieces[k]; q.kind == comment && !l.pieces[k+1].starts && (exact || q.multiline && !p.free) {
			if l.pieces[k+1].kind != comment && l.lineEndsBy(i, k) {
				l.breakBefore(k+1, t)
			} else if q.multiline {
				exact = true
			}
		}
	}
}

// lineEndsBy reports whether a line ends in the pieces from i to k.
func (l *layout) lineEndsBy(i, k int32) bool {
	for ; k >= i; k-- {
		if l.pieces[k].starts || l.pieces[k].multiline {
			return true
		}
	}
	return false
}

// needsColumn reports whether the mark that t leaves in mid-line must be where it can be told.
func (l *layout) needsColumn(t int32) bool {
	if mark := l.inForce(t); mark != nil && l.at.tabs < mark.column.tabs {
		return true
	}
	for k := t + 1; k < l.pieces[t].blockEnd; k++ {
		if l.pieces[k].starts {
			return true
		}
	}
	return false
}

// padBlock moves a block that starts in mid-line right of the mark in force.
func (l *layout) padBlock(t int32) {
	mark, room := l.frames[l.topFrame().mark].column, l.pieces[t].room
	if l.pieces[t].gap != asWritten {
		l.at.cells = max(l.at.cells, mark.tabs+mark.cells+1+room-l.at.tabs)
	}
}

func (l *layout) topFrame() *frame { return &l.frames[len(l.frames)-1] }

// inForce returns the mark that the parser has at token t, or nil.
func (l *layout) inForce(t int32) *frame {
	p, mark := &l.pieces[t], &l.frames[l.topFrame().mark]
	if p.free || p.fence > mark.first && p.room == 0 {
		return nil
	}
	return mark
}

func (l *layout) outermostClosed() (f *frame, ok bool) {
	for i := range l.closed {
		if l.closed[i].isMark {
			return &l.closed[i], true
		}
	}
	return nil, false
}

// leavesMark reports whether token t starts a block that has a mark.
func (l *layout) leavesMark(t int32) bool {
	p := &l.pieces[t]
	return p.block > indented && (p.first || p.block >= markAnywhere) && !l.staysOn(t) && !l.staysWithheld(t)
}

// open starts the block of token t, which has its column.
func (l *layout) open(t int32) {
	p, outer := &l.pieces[t], l.topFrame()
	f := frame{first: t, end: p.blockEnd, column: p.at, isMark: l.leavesMark(t), was: p.was, seen: p.wasFirst || p.block >= markAnywhere}
	if !f.isMark && (p.block != indented || !p.starts) {
		return
	}
	if f.isMark && (!f.seen || l.wasWithheld(t)) {
		f.was, f.seen = l.frames[outer.mark].was, false
	}
	f.base, f.mark, f.statement = outer.base, outer.mark, outer.statement
	if f.isMark {
		f.mark = int32(len(l.frames))
	}
	if p.block != markPerhaps || p.starts {
		f.base = p.at
		if f.isMark {
			f.statement = f.mark
		}
	}
	l.frames = append(l.frames, f)
}
