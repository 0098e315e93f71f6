package store

import "example.com/formula/diag"

// A Trail is what a parse reads and its records leave out: tokens, comments and groups. A parser
// keeps one only when it is asked to.
type Trail struct {
	pieces []Piece
	groups []Group
}

// A Piece is a token or a comment.
type Piece struct {
	diag.Span
	Comment bool
}

// A Group is a pair of parentheses around a node.
type Group struct {
	diag.Span
	Inner Ref
}

// Read notes a piece. A parser may go back and read the same text another way: the last reading counts.
func (t *Trail) Read(piece Piece) { t.pieces = append(t.pieces, piece) }

// Group notes that inner stands in a group with the given bounds.
func (t *Trail) Group(inner Ref, start, end int) {
	t.groups = append(t.groups, Group{diag.Span{Start: start, End: end}, inner})
}
