package format

import (
	"slices"
	"strings"
)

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
	intact bool    // the line is as it was written, so far
	skewed bool    // no number of spaces lines up with at

	searched int32 // for a line end, by hasLines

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

	base column // of the innermost block up to this one that surely is one
	mark int32  // the innermost frame up to this one that is a mark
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
		switch {
		case p.kind != token || p.starts || p.block != noBlock:
			t := l.tokenFrom(i)
			l.placeGap(i, t)
			i = t
		case p.isPlain(): // all that advance would do
			l.at.cells += p.gap.spaces()
			p.at, p.margin, l.intact = l.at, l.margin, false
			l.at.cells += p.width
		default:
			l.advance(i)
		}
	}
}

// advance puts piece i after the one before.
func (l *layout) advance(i int32) {
	l.at.cells, l.skewed = l.at.cells+l.spacesBefore(i), l.skewed || l.gapSkews(i)
	l.put(i)
}

func (l *layout) gapSkews(i int32) bool {
	return (l.pieces[i].off || l.pieces[i].gap == asWritten) && strings.ContainsAny(l.gapText(i), "\t\f")
}

// put puts piece i where the layout is.
func (l *layout) put(i int32) {
	p := &l.pieces[i]
	p.at, p.margin, l.intact = l.at, l.margin, l.intact && p.off || p.multiline
	l.at.cells, l.skewed = l.at.cells+p.width, l.skewed || p.skews
	if p.multiline {
		l.at = column{}
		l.at.cells, _, l.skewed = measure(lastLine(l.text(i)))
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
	default:
		return p.gap.spaces()
	}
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
	verbatim := p.off && l.nothingMoved()
	if verbatim && lead < t {
		want = l.pieces[lead].was
	} else if l.pieces[lead].starts {
		want = l.columnOf(t)
	}
	for k := i; k <= t; k++ {
		switch q := &l.pieces[k]; {
		case !q.starts && k == t && l.leavesMark(t):
			l.open(t, l.placeBlock(t))
			return
		case !q.starts:
			l.advance(k)
		case k == t && l.goesByContinuation(i, t):
			l.startLine(k, l.pieces[k-1].at)
		case q.off && k < lead && (q.kind == comment || verbatim):
			l.startLine(k, l.shifted(k))
		case k == lead || q.kind == continuation:
			l.startLine(k, want)
		default:
			l.startLine(k, l.commentColumn(k, t, want))
		}
	}
	if p.block != noBlock {
		l.open(t, p.at)
	}
}

// goesByContinuation reports whether the parser gives token t the column of a continuation that
// follows a comment. The pieces from i on stand before t.
func (l *layout) goesByContinuation(i, t int32) bool {
	p := &l.pieces[t]
	first := slices.IndexFunc(l.pieces[i:t], func(q piece) bool { return q.kind == continuation })
	return first >= 0 && i+int32(first) == t-1 && !l.pieces[t-1].starts && p.first && p.ends == 1 && t != l.last()
}

func (l *layout) startLine(i int32, at column) {
	p := &l.pieces[i]
	l.at, l.margin, l.skewed, l.intact = at, at, false, at == p.was
	p.at, p.margin = at, at
	l.fit(i, l.shown(at))
	l.put(i)
}

// breakBefore makes piece i start a line, and so the token t from there on first on its line.
func (l *layout) breakBefore(i, t int32) {
	l.pieces[i].starts, l.pieces[i].ends, l.pieces[t].first, l.broke = true, 1, true, true
}

// clearComments ends the line after a comment that would push a token off the column it needs.
func (l *layout) clearComments(i, t int32) {
	p := &l.pieces[t]
	if !p.first || i == t || p.off && l.nothingMoved() {
		return
	}
	bounded := slices.ContainsFunc(l.closed, func(f frame) bool { return f.isMark })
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

// nothingMoved reports whether the marks that the next token is compared with are where the source has them.
func (l *layout) nothingMoved() bool {
	mark := l.topMark()
	return mark.column == mark.was && !slices.ContainsFunc(l.closed, func(f frame) bool { return f.isMark && f.column != f.was })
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

// placeBlock places a token that leaves a mark in mid-line, right of the mark in force, and returns
// the mark's column. It gets a line of its own if later lines could not line up with it.
func (l *layout) placeBlock(t int32) column {
	p, mark := &l.pieces[t], l.topMark().column
	intact := l.intact && p.off && p.room == 0 && l.nothingMoved()
	unclear := l.at.tabs < mark.tabs && !intact || (l.skewed || l.gapSkews(t)) && l.hasLines(t, intact)
	if unclear && (p.block == markAnywhere || l.rules.Wrap && !p.off) && (t == 0 || !l.rules.mayOpenSoftly(l.text(t-1))) {
		l.breakBefore(t, t)
		l.startLine(t, l.columnOf(t))
		return p.at
	}
	l.at = l.at.plus(l.spacesBefore(t))
	if p.gap != asWritten && !intact {
		l.at.cells = max(l.at.cells, mark.tabs+mark.cells+1+p.room-l.at.tabs)
	}
	l.put(t)
	if intact {
		return p.was
	}
	return p.at
}

// hasLines reports whether the block that t starts has another line where line ends count.
// If it is intact, one that stays as it is written does not.
func (l *layout) hasLines(t int32, intact bool) bool {
	end := l.pieces[t].blockEnd
	l.searched = max(l.searched, t+1)
	for ; l.searched < end; l.searched++ {
		p := &l.pieces[l.searched]
		if (p.starts || l.pieces[l.searched-1].multiline) && !p.free && (!intact || !p.off) {
			// A line that stands on an outer mark shows that a Go function has left none here.
			return l.pieces[t].block != markPerhaps || !l.staysOn(l.tokenFrom(l.searched))
		}
	}
	return false
}

func (l *layout) topMark() *frame { return &l.frames[l.topFrame().mark] }

func (l *layout) topFrame() *frame { return &l.frames[len(l.frames)-1] }

// inForce returns the mark that the parser has at token t, or nil.
func (l *layout) inForce(t int32) *frame {
	p, mark := &l.pieces[t], l.topMark()
	if p.free || p.fence > mark.first {
		return nil
	}
	return mark
}

// leavesMark reports whether token t starts a block that has a mark.
func (l *layout) leavesMark(t int32) bool {
	p := &l.pieces[t]
	return p.block > indented && (p.first || p.block >= markAnywhere) && (p.sure || !l.staysOn(t) && !l.staysWithheld(t))
}

// open starts the block of token t on a column.
func (l *layout) open(t int32, at column) {
	p, outer := &l.pieces[t], l.topFrame()
	f := frame{first: t, end: p.blockEnd, column: at, isMark: l.leavesMark(t), was: p.was, seen: p.wasFirst || p.block >= markAnywhere}
	if !f.isMark && (p.block != indented || !p.starts) {
		return
	}
	if f.isMark && (!f.seen || l.wasWithheld(t)) {
		f.was, f.seen = column{cells: -1}, false
		if mark := l.inForce(t); mark != nil && !p.enclosed {
			f.was = mark.was
		}
	}
	f.base, f.mark = outer.base, outer.mark
	if f.isMark {
		f.mark = int32(len(l.frames))
	}
	if p.block != markPerhaps || p.first {
		f.base = at
	}
	l.frames = append(l.frames, f)
}
