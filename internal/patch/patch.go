// Package patch lets a parser have its lexer read a source as if it had been changed at a few
// tokens. The text and its offsets stay as they are, so trees and errors still speak of the real one.
package patch

// A Patch changes how one token is read. Its kinds are those of package lex.
type Patch struct {
	// Insert has the kinds of empty tokens that come first. They stand right after the token
	// before, or if Leading, right before this one, and then start its line in its place.
	Insert  []uint32
	Leading bool

	// The text from the token up to DropTo is skipped, unless that is 0. If Hole, it is one Invalid
	// token, and with a Closer, one of that kind.
	DropTo int
	Hole   bool
	Closer uint32

	Column *Column // on which it counts as standing, unless nil
}

// A Column is a lex.Column.
type Column struct{ Narrow, Wide int32 }

// A Patcher is an observer of a lexer that also has patches for it.
type Patcher interface {
	// PatchAt returns the patch of the token that starts at an offset, or nil.
	PatchAt(offset int) *Patch
}
