package lex

// A Piece is a part of a string literal, by its offsets into [Lexer.Source].
type Piece struct {
	Kind       PieceKind
	Start, End int
}

// A PieceKind says what a [Piece] is. The pieces of a literal cover it, in this order:
//
//	literal = Opener { Text | field } Closer
//	field   = FieldOpen Code [ Format { Text | field } ] FieldClose
//
// Only Code may be empty.
type PieceKind uint8

// The kinds of piece.
const (
	PieceOpener PieceKind = iota // with the prefix
	PieceText
	PieceFieldOpen
	PieceCode
	PieceFormat // the marker that starts a format
	PieceFieldClose
	PieceCloser
)

// AppendPieces appends the pieces of the token, which must be a String.
func (l *Lexer) AppendPieces(pieces []Piece) []Piece {
	known := l.known(l.Start)
	if known == nil {
		l.interpolated(l.Start, l.openerAt(l.Start))
		known = l.known(l.Start)
	}
	return append(pieces, l.outline.pieces[known.from:known.to]...)
}

// Enter goes to a piece of a string. Code is then read with [Lexer.Next], which gives EOF at its
// end. Any other piece becomes the token, of kind Text.
func (l *Lexer) Enter(p Piece) {
	l.confine(p.End)
	l.prev, l.Token = p.Start, Token{Text, false, p.Start, p.End}
	if p.Kind == PieceCode {
		l.End = p.Start
	}
	l.tell(l.Start, l.End, false)
}

// Leave makes the string that was entered the token again. whole is the place saved when it was.
func (l *Lexer) Leave(whole Checkpoint) {
	// Measuring from before the string at each level of nesting would take quadratic time.
	anchor, column := l.anchor, l.column
	l.Restore(whole)
	l.anchor, l.column = anchor, column
}

// Entered reports whether the lexer is inside a string, where EOF is not the end of the input.
func (l *Lexer) Entered() bool { return l.limit != 0 }

// confine hides the source from limit on, or with 0 shows it all.
func (l *Lexer) confine(limit int) {
	l.whole = l.Source()
	l.src, l.limit = l.whole, limit
	if limit != 0 {
		l.src = l.whole[:limit]
	}
}
