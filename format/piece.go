package format

// This file makes pieces, and reads the gaps that the source has between them.

import (
	"strings"
	"unicode"

	"example.com/formula/internal/spacing"
)

// A wish is what a token says of the gap after it.
type wish struct {
	token      bool // there has been one
	tight      bool
	fellow     bool // it is spaced for a compound operand, and so touches a clause that is: a[i + 1 :: 2]
	pause      bool // it wants a space, whatever an operand after it wants
	apart      bool // it would take a token that touches it
	asWritten  bool
	hugs       bool // it is a brace that the rest of a pattern stays beside
	opens      bool // a pair of brackets
	endsPhrase bool
	endsLine   bool // of a _body

	lineEnded bool   // since then, as the parser sees it
	moved     column // of the first indented continuation after that, which stands for the next token
}

// add adds a piece, with the line ends before it.
func (w *walker) add(start, end int32, kind kind) *piece {
	i := w.count()
	two := w.pieces[i : i+2]
	p := &two[0]
	two[1] = piece{}
	w.pieces, w.before, w.next = w.pieces[:i+1], p, &two[1].place
	if kind != token {
		*w.next, p.place = p.place, place{}
	}
	p.start, p.end, p.kind, p.width = start, end, kind, end-start
	if w.wish.asWritten {
		p.gap, w.wish.asWritten = asWritten, false
	}
	if end > w.plainEnd || i == 0 {
		w.readLines(i)
	}
	p.off = w.lineOff
	switch {
	case kind == comment && p.multiline:
		w.wish.lineEnded, w.wish.moved = true, column{}
	case kind == continuation && w.wish.lineEnded && w.wish.moved == column{}:
		w.wish.moved = w.columnAt(start)
	}
	return p
}

// readLines is for a piece that may start a line, or have more than one, or not have a cell for each byte.
func (w *walker) readLines(i int32) {
	p := &w.pieces[i]
	if w.plainEnd = p.start + plainPrefix(w.src[p.start:]); w.plainEnd < p.end {
		p.width, p.multiline, p.skews = measure(w.src[p.start:p.end])
	}
	w.readGap(i)
	if p.starts {
		p.was = w.columnAt(p.start)
		if i == 0 || p.ends > 1 || w.pieces[i-1].kind != continuation {
			w.lineOff = w.turnedOff
		}
	}
}

func (w *walker) readGap(i int32) {
	p, text := &w.pieces[i], w.gapText(i)
	for k := range len(text) {
		if text[k] == '\n' || text[k] == '\r' && (k+1 == len(text) || text[k+1] != '\n') {
			p.ends++
		}
	}
	if i == 0 {
		p.starts, w.wish.lineEnded = true, true
		return
	}
	before, hidden := &w.pieces[i-1], int32(0)
	if before.kind == continuation {
		hidden = 1
	}
	afterLine := w.takesLineEnd(i - 1)
	p.starts = p.ends > 0 || afterLine
	if p.ends > hidden || afterLine {
		w.wish.lineEnded, w.wish.moved = true, column{}
	}
}

// takesLineEnd reports whether piece i ends with a line end, as what a reader reads may.
func (d *document) takesLineEnd(i int32) bool {
	return d.pieces[i].multiline && isLineEnd(d.src[d.pieces[i].end-1])
}

func isLineEnd(c byte) bool { return c == '\n' || c == '\r' }

func (w *walker) addComment(start, end int32) {
	p := w.add(start, end, comment)
	if w.wish.opens && p.gap == spaced && w.wish.tight && w.pieces[len(w.pieces)-2].kind == token {
		p.gap, w.respaced = tight, true
	}
	if text := w.src[start:end]; len(text) <= max(len(w.off), len(w.on))+longestDelimiters {
		words := wordsOf(text)
		w.turnedOff = words == w.off && words != "" && !w.turnedOff || w.turnedOff && words != w.on
		w.lineOff = w.lineOff && w.turnedOff
		p.off = p.off && (w.turnedOff || !p.starts)
	}
}

// longestDelimiters is how many bytes other than its words a comment may have, and still turn the formatter off.
const longestDelimiters = 24

// wordsOf returns a comment without its delimiters and spaces.
func wordsOf(comment string) string {
	words := strings.TrimFunc(comment, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
	return strings.ReplaceAll(words, " ", "")
}

// addToken adds the token whose place has been described.
func (w *walker) addToken(start, end int32, sides spacing.Sides) {
	i, before := w.count(), w.before
	p := w.add(start, end, token)
	p.first, p.wasFirst, p.afterLine = w.wish.lineEnded, w.wish.lineEnded, w.wish.endsLine
	for k := i; w.kept && k >= 0 && (k == i || w.pieces[k].kind != token); k-- {
		w.pieces[k].off = true
	}
	if !p.starts && (p.first || p.block >= markAnywhere) {
		p.was = w.columnAt(start)
	}
	if w.wish.moved != (column{}) {
		p.was = w.wish.moved
	}
	if p.gap == spaced && i > 0 && (sides.TightBefore || w.wish.tight || p.role == closer || p.afterBody) && w.touches(i, sides) {
		p.gap = tight
	}
	if i > 0 && (p.gap != spaced && !p.starts) != (start == before.end) {
		w.respaced = true
	}
	if p.afterLine && p.role == led {
		w.risks++ // it is outside the body by the mark of its statement
	}
	if p.group != 0 {
		w.joinGroup(i)
	}
	if len(w.rules.unless) > 0 {
		w.noteTouchy(i)
	}
	w.wish = wish{token: true, tight: sides.TightAfter, pause: !sides.TightAfter && end == start+1 && isPause(w.src[start:end])}
	w.described, w.kept = false, w.top.around.kept
}

// touches reports whether custom leaves no space before token i.
func (w *walker) touches(i int32, sides spacing.Sides) bool {
	p, before := &w.pieces[i], &w.pieces[i-1]
	switch {
	case w.wish.apart && w.gapText(i) != "":
		return false
	case before.kind != token:
		return sides.TightBefore && !sides.TightAfter
	case p.role == closer && w.wish.opens, p.afterBody && w.text(i-1) == "{":
		return true
	case w.wish.pause && p.role != closer:
		return sides.TightBefore && isPause(w.text(i))
	case !w.wish.tight && !sides.TightBefore:
		return false
	}
	return p.role == closer || p.final || p.width != before.width || !spacing.DoublesSign(w.text(i-1), w.text(i))
}

// joinGroup lets the gap before token i be broken with its group, if nothing there forbids that.
func (w *walker) joinGroup(i int32) {
	p := &w.pieces[i]
	g := &w.groups[p.group]
	if p.off || p.gap == asWritten || p.gap == tight && p.role == value {
		p.group = 0
		return
	}
	g.last = i
	if g.first < 0 {
		g.first = i
	}
}
