package lex

import (
	"example.com/formula/diag"
	"example.com/formula/internal/patch"
	"example.com/formula/internal/source"
)

// A Lexer reads one source. Its Token is the one read last; before the first call of
// [Lexer.Next] it is an empty one at the start.
type Lexer struct {
	Token
	cursor
	src      string // up to the limit, if there is one
	whole    string // all of the source, while there is a limit
	outline  *outline
	x        *Lexicon
	quick    *quickTables // the lexicon's, or allSlow while there are learned tokens
	learned  *learned
	observer Observer
	patcher  patch.Patcher // the observer, if it is one
	told     bool          // the observer, by scan, of the token being read
	ended    bool          // a reader has asked for more than there is
	badByte  int           // where a regular expression last met a byte that is not UTF-8
	feed     *feed         // nil unless it reads a stream

	name   string
	offset int           // of src in the whole input
	origin diag.Position // of src in the whole input
	file   *diag.File    // made when first asked for
}

// A cursor is all that changes from token to token, but the token.
type cursor struct {
	limit  int // where the piece of a string that has been entered ends, or 0
	prev   int // where the token before ended
	fresh  int // a token that follows this offset is first on its line, line end or not
	joined int // where the last continuation ended
	anchor int // an offset whose column is known
	column Column
	// The token at moved stands on the column of a continuation before it.
	moved   int
	movedTo Column
	fault   fault // of the last Invalid token

	inserted inserted
}

// New returns a lexer for src, which errors call name. UTF-16 is read as well as UTF-8.
func New(x *Lexicon, name, src string) *Lexer {
	l := new(Lexer)
	l.Reset(x, name, src)
	return l
}

// Reset makes l what New would return.
func (l *Lexer) Reset(x *Lexicon, name, src string) {
	if source.MayBeUTF16(src) {
		src = source.Decode(src)
	}
	l.Token, l.cursor = Token{}, cursor{}
	l.src, l.offset, l.origin = src, 0, diag.Position{Line: 1, Col: 1}
	// Storing a pointer costs more than comparing it, while the garbage collector runs.
	if l.quick != &x.quick || l.name != name || l.outline != nil || l.learned != nil || l.feed != nil || l.file != nil {
		*l = Lexer{src: src, origin: l.origin, x: x, quick: &x.quick, name: name}
	}
}

// Source returns the text that token offsets count in: the input as UTF-8, or of a stream the
// part that has been read and not discarded.
func (l *Lexer) Source() string {
	if l.Entered() {
		return l.whole
	}
	return l.src
}

// Text returns the text of the token.
func (l *Lexer) Text() string { return l.src[l.Start:l.End] }

// Prev returns where the token before this one ended.
func (l *Lexer) Prev() int { return l.prev }

// Continued reports whether the token is EOF right after a continuation.
func (l *Lexer) Continued() bool { return l.Kind == EOF && l.joined > 0 && l.joined == len(l.Source()) }

// Span returns the place in the whole input of Source()[start:end].
func (l *Lexer) Span(start, end int) diag.Span {
	return diag.Span{Start: l.offset + start, End: l.offset + end}
}

// File returns the file in which errors are shown.
func (l *Lexer) File() *diag.File {
	if l.file == nil || l.file.Span() != l.Span(0, len(l.Source())) {
		l.file = diag.NewExcerpt(l.name, l.Source(), l.offset, l.origin)
	}
	return l.file
}

// A Checkpoint is a place that a lexer can come back to.
type Checkpoint struct {
	token  Token
	cursor cursor
}

// Save returns the lexer's place. It holds until the next [Lexer.Discard].
func (l *Lexer) Save() Checkpoint { return Checkpoint{l.Token, l.cursor} }

// Restore goes back, or forward, to a saved place.
func (l *Lexer) Restore(c Checkpoint) {
	if c.cursor.limit != l.limit {
		l.confine(c.cursor.limit)
	}
	l.Token, l.cursor = c.token, c.cursor
}

// Seek makes reading go on at an offset into Source. The token is then an empty one there.
func (l *Lexer) Seek(offset int) {
	l.Token, l.prev = Token{Kind: Text, Start: offset, End: offset}, offset
	start := offset
	for start > 0 && (l.src[start-1] == ' ' || l.src[start-1] == '\t') {
		start--
	}
	if start > 0 && isLineEnd(l.src[start-1]) || start == 0 && l.origin.Col == 1 {
		l.fresh = offset
	}
}

// Unread gives the token back, so that the next call of Next reads it again. The token is
// then an empty one where the one before ended.
func (l *Lexer) Unread() { l.Token = Token{Kind: Text, Start: l.prev, End: l.prev} }

// Lexicon returns the lexicon that l reads with.
func (l *Lexer) Lexicon() *Lexicon { return l.x }

// Use makes l read with x from the next token on. What it has learned holds only for the
// lexicon that it was learned under.
func (l *Lexer) Use(x *Lexicon) {
	l.x, l.quick = x, &x.quick
	if l.learning() {
		l.quick = &allSlow
	} else if l.observer != nil {
		l.quick = &observed
	}
}
