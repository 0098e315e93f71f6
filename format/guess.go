package format

// This file is for what no pattern describes: the nodes and tokens of Go functions.

import (
	"strings"

	"example.com/formula/internal/compiled"
	"example.com/formula/internal/spacing"
	"example.com/formula/internal/store"
	"example.com/formula/lex"
	"example.com/formula/ops"
)

// groupShape returns the shape of a group, which the tree does not record.
func (w *walker) groupShape(branch int32) *shape {
	for _, s := range w.rules.groupShapes {
		if w.matches(s, branch) {
			return s
		}
	}
	return w.guessShape(branch)
}

// matches reports whether the tokens of a group are those of a shape.
func (w *walker) matches(s *shape, branch int32) bool {
	i := 0
	for part := range w.partsOf(branch) {
		if i == len(s.parts) || (part.Hole == compiled.NoHole) != (s.parts[i].Hole == compiled.NoHole) {
			return false
		}
		if part.Hole == compiled.NoHole && !w.rules.isToken(part.Text, s.parts[i].Part) {
			return false
		}
		i++
	}
	return i == len(s.parts)
}

// partsOf yields a part for each token and each child of a branch.
func (w *walker) partsOf(branch int32) func(yield func(compiled.Part) bool) {
	return func(yield func(compiled.Part) bool) {
		branches := w.syntax.Branches
		at, end := branches[branch].First, branches[branch].Next
		for child := branch + 1; ; child = branches[child].Next {
			limit := branches[branch].Last
			if child < end {
				limit = branches[child].First
			}
			for _, piece := range w.syntax.Pieces[at:limit] {
				text := w.syntax.Text(piece)
				aside := piece.Kind == store.CommentPiece || piece.Kind == store.OtherPiece && text == w.rules.continuation
				if !aside && !yield(compiled.Part{Text: text, Spelling: text}) {
					return
				}
			}
			if child >= end || !yield(compiled.Part{Hole: compiled.Expression, Item: compiled.Expression, Spelling: "_"}) {
				return
			}
			at = branches[child].Last
		}
	}
}

// guessShape returns the shape of the pattern that a branch would have if it had one.
func (w *walker) guessShape(branch int32) *shape {
	var op compiled.Operator
	var pattern strings.Builder
	for part := range w.partsOf(branch) {
		op.Parts = append(op.Parts, part)
		pattern.WriteString(part.Spelling + "\x00")
		if part.Hole != compiled.NoHole {
			op.Holes = append(op.Holes, part)
		}
	}
	if len(op.Parts) == 0 {
		return nil
	}
	s, ok := w.guessed[pattern.String()]
	if !ok {
		s = w.rules.shapeOf(&op, nil, &ops.Operator{}, nil)
		if w.guessed == nil {
			w.guessed = map[string]*shape{}
		}
		w.guessed[pattern.String()] = s
	}
	return s
}

// goesOn is the place of a token that nothing is known of: it is right of the mark, or stays on it.
var goesOn = place{role: operand, bound: right, stays: true, guessed: true}

// strayToken adds a token that the pattern of n does not have: a separator between the items of the
// source, or a token of a construct that made no node.
func (w *walker) strayToken(n *node, start, end int32) {
	part, at := compiled.Part{Text: w.src[start:end]}, goesOn
	if n.shape == nil && (n.around.free || !w.wish.token) {
		at = place{role: item}
	}
	w.describe(n, &at, never)
	if !w.isKnown(part.Text) {
		w.addUnknown(start, end)
		return
	}
	w.addToken(start, end, spacing.Sides{TightBefore: isPause(part.Text) || spacing.Closes(part), TightAfter: spacing.Opens(part)})
	if n.shape == nil && !n.around.free { // what follows may be an item, or the rest of this one
		w.describe(n, &goesOn, never)
	}
}

// isKnown reports whether the lexer could have read text as one token.
func (w *walker) isKnown(text string) bool {
	return w.rules.kindOf(text) != lex.Invalid || w.rules.lexicon.IsWord(text)
}

// addUnknown adds a token that a reader may have read, which a space on either side could change.
func (w *walker) addUnknown(start, end int32) {
	w.wish.asWritten = true
	w.addToken(start, end, spacing.Sides{})
	w.wish.asWritten = true
}
