package unparse

import (
	"example.com/formula/internal/compiled"
	"example.com/formula/internal/spacing"
	"example.com/formula/lex"
)

const (
	indentStep = 4   // of a block
	maxFree    = 160 // no block that the parser does without is indented further
	hanging    = 2   // of a line that ends a block and goes on with the item around it
)

// A token is a piece of the output.
type token struct {
	text  string
	next  *token
	block *block // the innermost that it is in
	kind  lex.Kind
	spacing.Sides

	line    bool  // it starts a line
	offset  int32 // where it stands if it does: how far right of the block around its pattern
	padding int   // the spaces before it, once the writer knows

	opens     *block // the block that it is the first token of
	continues bool   // it is a led that could stand on its block's mark
	eager     bool   // it reads best on a new line if a block comes before it
	fixed     bool   // it cannot start a line, or parentheses were chosen because it does not
	aligned   bool   // it starts a line because its pattern says so

	pinned compiled.Facts // the spacing that it must have
	closes bool           // a hole before it awaits it, so it may be the start of a symbol that splits
	leans  bool           // it ends where it should only because the token before touches it
	opener bool           // it is just the start of a string, whose other pieces are of kind Text
	reader lex.Reader     // that reads it, in place of the lexer
}

// mayHave reports whether a spacing agrees with all that is settled about the token and the next.
func (t *token) mayHave(facts compiled.Facts) bool {
	settled := t.pinned
	if t.line {
		settled |= compiled.SpaceBefore
	}
	switch next := t.next; {
	case next == nil:
	case next.line || next.pinned&compiled.SpaceBefore != 0:
		settled |= compiled.SpaceAfter
	case next.pinned&compiled.NoSpaceBefore != 0:
		settled |= compiled.NoSpaceAfter
	}
	return !(settled | facts).Contradictory()
}

// onMark reports whether the token starts a line on the mark in force.
func (t *token) onMark() bool { return t.line && t.offset == 0 }

// A block is an operand at power 0, which leaves a mark if it starts a line.
type block struct {
	parent *block
	broken bool // it starts a line
	hole   bool // it is a _block, and leaves a mark anywhere
	inline bool // it cannot start a line
	free   bool // it is there only to be read more easily
	// indents says that an aligned token at its start stands on the block's own mark, and not on its parent's.
	indents bool

	clears int32 // its mark must be at least this far right of its parent's
	indent int   // where the writer put its mark, or else its parent's
}

func (b *block) marked() bool { return b.broken || b.hole }

func (b *block) step() int32 { return max(indentStep, b.clears+1) }

// endBefore makes sure that t, which starts a line, is left of the block.
func (b *block) endBefore(t *token) { b.clears = max(b.clears, t.offset+1) }
