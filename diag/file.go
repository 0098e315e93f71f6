package diag

import (
	"sort"
	"strconv"
	"strings"
	"sync"
	"unicode/utf8"
)

const byteOrderMark = "\uFEFF"

// A Span is the bytes from Start up to End, counted from the start of the input as UTF-8.
type Span struct{ Start, End int }

// A Position is a place as people count: line and column from 1, the column in characters.
type Position struct{ Line, Col int }

// String returns "LINE:COL".
func (p Position) String() string { return strconv.Itoa(p.Line) + ":" + strconv.Itoa(p.Col) }

// A File is a named source, or the part of a stream that is still held. It turns offsets into
// positions, and is safe for concurrent use.
type File struct {
	name, text string
	offset     int
	start      Position

	indexed sync.Once
	index   []point // that of every indexStep'th byte
}

// indexStep bounds the work for one position, however long its line is.
const indexStep = 64

// NewFile returns the file with the given name and text.
func NewFile(name, text string) *File { return NewExcerpt(name, text, 0, Position{1, 1}) }

// NewExcerpt returns a part of a longer input, which begins at the given offset and position.
func NewExcerpt(name, text string, offset int, start Position) *File {
	return &File{name: name, text: text, offset: offset, start: start}
}

// Name returns the name that errors show.
func (f *File) Name() string { return f.name }

// Span returns the part of the input that f holds.
func (f *File) Span() Span { return Span{f.offset, f.offset + len(f.text)} }

// Text returns as much of the text in span as f holds.
func (f *File) Text(span Span) string {
	start := f.local(span.Start)
	return f.text[start:max(start, f.local(span.End))]
}

func (f *File) local(offset int) int { return min(max(offset-f.offset, 0), len(f.text)) }

// Position returns the line and column of an offset.
func (f *File) Position(offset int) Position { return f.pointAt(f.local(offset)).Position }

// PositionUTF16 is Position with the column in UTF-16 units, as editors count. It is still from 1.
func (f *File) PositionUTF16(offset int) Position {
	p := f.pointAt(f.local(offset))
	return Position{p.Line, p.Col + p.pairs}
}

// OffsetUTF16 is the inverse of PositionUTF16. A column past the end of its line gives that end,
// a line past the last gives the end of the file, and half a character counts as all of it.
func (f *File) OffsetUTF16(want Position) int {
	at := sort.Search(len(f.text), func(at int) bool {
		p := f.PositionUTF16(f.offset + at)
		return p.Line > want.Line || p.Line == want.Line && p.Col >= want.Col
	})
	switch {
	case at == 0:
		return f.offset + f.markSize()
	case f.pointAt(at).Line > want.Line:
		at--
	case strings.HasPrefix(f.text[at-1:], "\r\n"):
		at++
	case !isLineEnd(f.text[at-1]):
		_, size := utf8.DecodeRuneInString(f.text[at-1:])
		at += size - 1
	}
	return f.offset + at
}

// A point is a position, with how many characters before it on its line take two UTF-16 units.
type point struct {
	Position
	pairs int
}

func (f *File) pointAt(at int) point {
	if at < indexStep {
		return f.advance(point{Position: f.start}, 0, at)
	}
	f.indexed.Do(f.buildIndex)
	return f.advance(f.index[at/indexStep], at-at%indexStep, at)
}

func (f *File) buildIndex() {
	f.index = make([]point, len(f.text)/indexStep+1)
	f.index[0].Position = f.start
	for i := 1; i < len(f.index); i++ {
		f.index[i] = f.advance(f.index[i-1], (i-1)*indexStep, i*indexStep)
	}
}

// markSize returns the size of the byte order mark that f starts with, which has no column.
func (f *File) markSize() int {
	if f.offset == 0 && strings.HasPrefix(f.text, byteOrderMark) {
		return len(byteOrderMark)
	}
	return 0
}

// advance returns the point of the byte at to, given that of the byte at from.
func (f *File) advance(p point, from, to int) point {
	const startsFourBytes = 0xF0
	if from == 0 {
		from = f.markSize()
	}
	for i := from; i < to; i++ {
		switch c := f.text[i]; {
		case c == '\n' && i > 0 && f.text[i-1] == '\r':
		case c == '\n' || c == '\r':
			p = point{Position: Position{p.Line + 1, 1}}
		case c >= startsFourBytes:
			p.Col++
			p.pairs++
		case utf8.RuneStart(c):
			p.Col++
		}
	}
	return p
}
