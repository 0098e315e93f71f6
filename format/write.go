package format

import (
	"strings"
)

// write returns the text of the pieces, which have their columns. Only the gaps can differ from the
// source, and it is not copied until one does.
func (d *document) write() string {
	var text strings.Builder
	lineEnd, copied := d.lineEnd(), 0
	for i, pieces := 0, d.pieces; i < len(pieces); i++ {
		p := &pieces[i]
		if i > 0 && (!p.starts && d.isSpaced(&pieces[i-1], p) || p.starts && i < len(pieces)-1 && d.isIndented(&pieces[i-1], p, lineEnd)) {
			continue
		}
		d.out = d.out[:0]
		d.writeGap(int32(i), lineEnd)
		gap := d.gapText(int32(i))
		if string(d.out) == gap {
			continue
		}
		if text.Cap() == 0 {
			text.Grow(len(d.src) + len(d.src)/8)
		}
		text.WriteString(d.src[copied : int(p.start)-len(gap)])
		text.Write(d.out)
		copied = int(p.start)
	}
	if text.Cap() == 0 {
		return d.src
	}
	text.WriteString(d.src[copied:])
	return text.String()
}

// isSpaced and isIndented spot the commonest gaps that the source has right: in a line, and between two.
func (d *document) isSpaced(before, p *piece) bool {
	n := p.start - before.end
	return !before.multiline && n == p.at.cells-before.at.cells-before.width && (n == 0 || n == 1 && d.src[before.end] == ' ')
}

func (d *document) isIndented(before, p *piece, lineEnd string) bool {
	const spaces = "                                "
	indent, ok := strings.CutPrefix(d.src[before.end:p.start], lineEnd)
	return ok && !before.multiline && p.at.tabs == 0 && int(p.at.cells) <= len(spaces) && indent == spaces[:p.at.cells]
}

// writeGap appends the gap before piece i to d.out.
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
