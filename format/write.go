package format

import (
	"slices"
	"strings"
)

// write returns the text of the pieces, which have their columns.
func (d *document) write() string {
	d.out = slices.Grow(d.out[:0], len(d.src)+len(d.src)/8)
	if strings.HasPrefix(d.src, byteOrderMark) {
		d.out = append(d.out, byteOrderMark...)
	}
	lineEnd := d.lineEnd()
	copied := d.pieces[0].start
	d.writeGap(0, lineEnd)
	for i := int32(1); i <= d.last(); i++ {
		p, end := &d.pieces[i], d.pieces[i-1].end
		if n := p.start - end; !p.starts && n == d.padding(i) && (n == 0 || n == 1 && d.src[end] == ' ') {
			continue
		}
		d.out, copied = append(d.out, d.src[copied:end]...), p.start
		d.writeGap(i, lineEnd)
	}
	if string(d.out) == d.src {
		return d.src
	}
	return string(d.out)
}

func (d *document) writeGap(i int32, lineEnd string) {
	switch p := &d.pieces[i]; {
	case p.starts:
		d.endLines(i, lineEnd)
		d.repeat('\t', p.at.tabs)
		d.repeat(' ', p.at.cells)
	case p.gap == asWritten || p.off:
		d.out = append(d.out, d.gapText(i)...)
		d.repeat(' ', d.padding(i)-d.spacesBefore(i))
	default:
		d.repeat(' ', d.padding(i))
	}
}

// padding returns the cells between piece i and the one before it on its line.
func (d *document) padding(i int32) int32 {
	before := &d.pieces[i-1]
	if before.multiline {
		width, _, _ := measure(lastLine(d.text(i - 1)))
		return d.pieces[i].at.cells - width
	}
	return d.pieces[i].at.cells - before.at.cells - before.width
}

func (d *document) repeat(c byte, n int32) {
	for ; c == ' ' && n >= 4; n -= 4 {
		d.out = append(d.out, "    "...)
	}
	for range n {
		d.out = append(d.out, c)
	}
}

// endLines writes the line ends before piece i.
func (d *document) endLines(i int32, lineEnd string) {
	p := &d.pieces[i]
	if (p.off || p.gap == asWritten) && strings.ContainsAny(d.gapText(i), "\r\n") {
		text := d.gapText(i)
		d.out = append(d.out, text[:strings.LastIndexAny(text, "\r\n")+1]...)
		return
	}
	n := min(p.ends, d.blankLines+1)
	switch {
	case i == 0:
		n = d.linesAtStart()
	case d.takesLineEnd(i-1) && i == d.last():
		n = 0
	case d.takesLineEnd(i - 1):
		n = min(p.ends, d.blankLines)
	case d.pieces[i-1].kind == continuation:
		n = min(p.ends, max(d.blankLines+1, 2)) // the second ends the line that it goes on with
	case i == d.last() && p.gap == asWritten:
	case i == d.last():
		n = 1
	}
	for range n {
		d.out = append(d.out, lineEnd...)
	}
}

// linesAtStart returns 1 if the first token would be a comment at the very start, and otherwise 0.
func (d *document) linesAtStart() int32 {
	if opener := d.rules.firstLineComment; opener != "" && d.gapText(0) != "" && strings.HasPrefix(d.src[d.pieces[0].start:], opener) && d.pieces[0].kind == token {
		return 1
	}
	return 0
}

// lineEnd returns the source's first line end between pieces, or else its first at all.
func (d *document) lineEnd() string {
	text := d.src
	for i := range d.last() + 1 {
		if gap := d.gapText(i); d.pieces[i].ends > 0 && strings.ContainsAny(gap, "\r\n") {
			text = gap
			break
		}
	}
	switch at := strings.IndexAny(text, "\r\n"); {
	case at < 0 || text[at] == '\n':
		return "\n"
	case strings.HasPrefix(text[at:], "\r\n"):
		return "\r\n"
	}
	return "\r"
}
