// Package vstack says what a mark is: when an expression leaves one, and where a token stands
// under it.
//
// A mark is the [layout.State] of a construct that was aligned at its first token. A line may
// go on with that construct if it is indented from it, and starts the next one if it aligns.
package vstack

import (
	"math"

	"example.com/formula/layout"
	"example.com/formula/lex"
)

// A Mark is the column on which the items of a stack start. The zero Mark is no mark.
type Mark struct {
	// Each is one more than the column, so that zero can mean none.
	narrow, wide int32
}

// A Place is where a token that starts a line stands under a mark.
type Place uint8

// The places.
const (
	Right   Place = iota // it goes on with the item; so does any token where there is no mark
	On                   // it may start the next item
	Left                 // it ends the stack
	Unclear              // the answer depends on how wide a tab is
)

// At returns the mark on a column.
func At(column lex.Column) Mark { return Mark{column.Narrow + 1, column.Wide + 1} }

// anyNarrow is the narrow column of a mark that is known under one tab width only.
const anyNarrow = -1

// Before returns the mark just left of the columns that s admits. A layout state counts wide columns.
func Before(s layout.State) Mark {
	if s.Lower() == 0 {
		return Mark{}
	}
	return Mark{anyNarrow, int32(min(s.Lower(), math.MaxInt32))}
}

// Around returns the mark in force for an expression in a construct whose state is s: a line
// goes on with it if it is right of the construct's leftmost token.
func Around(s layout.State) Mark {
	if leftmost, ok := s.Upper(); ok {
		return Before(aligned(leftmost).Indent(1))
	}
	return Before(s)
}

// Inside returns the state that admits the tokens right of m.
func (m Mark) Inside() layout.State {
	if column, ok := m.Column(); ok {
		return aligned(int(column.Wide)).Indent(1)
	}
	return layout.State{}
}

// Column returns the column that m is on, unless it is no mark.
func (m Mark) Column() (lex.Column, bool) {
	return lex.Column{Narrow: m.narrow - 1, Wide: m.wide - 1}, m != Mark{}
}

// Place returns where a token on the given column stands.
func (m Mark) Place(token lex.Column) Place {
	mark, ok := m.Column()
	if !ok {
		return Right
	}
	item, column := aligned(int(mark.Wide)), int(token.Wide)
	place := Left
	if item.Indent(1).Admits(column) {
		place = Right
	} else if item.Align().Admits(column) {
		place = On
	}
	tabs := mark.Narrow != mark.Wide || token.Narrow != token.Wide
	if tabs && m.narrow != anyNarrow && place != At(narrowly(mark)).Place(narrowly(token)) {
		return Unclear
	}
	return place
}

// narrowly returns a column as it is if tabs are one cell wide.
func narrowly(c lex.Column) lex.Column { return lex.Column{Narrow: c.Narrow, Wide: c.Narrow} }

func aligned(column int) layout.State { return layout.State{}.Align().Consume(column) }

// Leave returns the mark that an expression on the given column leaves while m is in force,
// with Right. The refinement withholds it unless it is right of m: then Leave returns m, and
// the place that says why.
func (m Mark) Leave(first lex.Column, refine bool) (Mark, Place) {
	if refine {
		if place := m.Place(first); place != Right {
			return m, place
		}
	}
	return At(first), Right
}
