package lex

import (
	"errors"
	"io"
	"math"
	"strings"
	"unicode/utf8"

	"example.com/formula/diag"
	"example.com/formula/internal/source"
)

const (
	readSize = 32 << 10
	// Trees and columns count bytes in 31 bits.
	maxHeld = math.MaxInt32 - readSize
)

// A feed is the stream behind a lexer.
type feed struct {
	in      io.Reader
	buffer  []byte
	text    *strings.Builder // only ever added to, so that strings cut from it stay whole
	dropped int              // how much of text has been discarded
	column  Column           // of the first byte held
	err     error            // io.EOF at the end
}

// NewStream returns a lexer that reads from r as it needs to. It waits for a byte only when the
// token depends on it. If r fails, the input ends there and [Lexer.StreamErr] says why.
func NewStream(x *Lexicon, name string, r io.Reader) *Lexer {
	l := New(x, name, "")
	l.feed = &feed{in: source.NewReader(r), buffer: make([]byte, readSize), text: new(strings.Builder)}
	return l
}

// StreamErr returns the error that cut the stream short, if one did.
func (l *Lexer) StreamErr() error {
	if l.feed == nil || errors.Is(l.feed.err, io.EOF) {
		return nil
	}
	return l.feed.err
}

// fill reads until the byte at offset i is held, and reports whether it is.
func (l *Lexer) fill(i int) bool {
	const patience = 100 // reads that give neither bytes nor an error
	if l.Entered() {
		return false
	}
	f := l.feed
	for idle := 0; i >= len(l.src) && f.err == nil; {
		var n int
		n, f.err = f.in.Read(f.buffer)
		if f.dropped > len(l.src) {
			f.text, f.dropped = new(strings.Builder), 0
			f.text.Grow(len(l.src) + n)
			f.text.WriteString(l.src)
		}
		f.text.Write(f.buffer[:n])
		l.src = f.text.String()[f.dropped:]
		idle++
		if n > 0 {
			idle = 0
		}
		if idle == patience {
			f.err = io.ErrNoProgress
		} else if len(l.src) > maxHeld {
			f.err = errors.New("one item of the stream is over 2 GiB")
		}
	}
	return i < len(l.src)
}

// Discard lets go of the source before offset, which must not be past the start of the token,
// and returns by how much all offsets have moved down. It does nothing unless l reads a stream.
func (l *Lexer) Discard(offset int) int {
	if offset > 0 && l.src[offset-1] == '\r' {
		offset-- // an LF may follow
	}
	if l.feed == nil || offset == 0 || l.Entered() {
		return 0
	}
	before := *l // measuring back must not lose the place that l has reached
	var column Column
	if !isLineEnd(l.src[offset-1]) || offset == l.moved {
		column = before.ColumnAt(offset)
	}
	if !isLineEnd(l.src[offset-1]) && offset < len(l.src) && l.src[offset] >= utf8.RuneSelf {
		offset, column = before.anchor, before.column // a grapheme cluster is kept whole
	}
	l.feed.column = column
	if l.anchor < offset {
		l.anchor, l.column = offset, column
	}
	if l.outline != nil {
		l.outline.under = nil
	}
	l.origin = diag.NewExcerpt(l.name, l.src[:offset], l.offset, l.origin).Position(l.offset + offset)
	l.src, l.offset, l.feed.dropped = l.src[offset:], l.offset+offset, l.feed.dropped+offset
	l.Start, l.End, l.prev = l.Start-offset, l.End-offset, max(l.prev-offset, 0)
	l.fresh, l.joined, l.anchor = l.fresh-offset, l.joined-offset, l.anchor-offset
	l.moved -= offset
	l.fault.start, l.fault.end = l.fault.start-offset, l.fault.end-offset
	return offset
}
