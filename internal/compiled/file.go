package compiled

import (
	"cmp"
	"errors"
	"slices"
	"strings"
)

// FileHole returns the hole that a whole source fills, from its spelling or a sort's name. Only
// without layout may it repeat: with layout, the source is a stack already.
func (all Sorts) FileHole(text string, layout bool) (Part, error) {
	if !strings.HasPrefix(text, "_") {
		name := strings.TrimSuffix(text, strings.TrimLeftFunc(text, isNamePart))
		if _, err := all.Get(name); err != nil {
			return Part{}, err
		}
		text = "_" + text
	}
	parts, err := parseParts(text)
	if err == nil {
		err = cmp.Or(all.resolve(parts, all[ExpressionSort]), checkParts(parts))
	}
	switch {
	case err != nil:
		return Part{}, err
	case len(parts) > 1 || parts[0].Item != Expression || parts[0].AtMost1:
		return Part{}, errors.New("it takes one hole of a sort, such as `_statement`, or without layout a list, such as `_statement*`")
	case parts[0].Hole == List && layout:
		return Part{}, errors.New("with layout, the lines of a file are its items; leave out the `*` or `+`, or set `[layout] enabled = false`")
	}
	return parts[0], nil
}

func (ed *Editor) fileState(hole Part) *State {
	s, whole := &State{After: &State{}}, step{Part: &hole}
	_ = ed.lookUp(&whole, 0) // the table has been refused for a separator that cannot be read
	s.setHole(whole)
	_ = s.settle() // it has no pattern to conflict with
	return s
}

// Embedded returns the sort of an expression that stands in other text. That is expression, unless
// the table has no use for that sort, and then the file's.
func (t *Table) Embedded() *Sort {
	if expression := t.Sorts[ExpressionSort]; slices.ContainsFunc(expression.reach, func(s *Sort) bool { return len(s.Operators) > 0 }) {
		return expression
	}
	return t.File.Hole.Sort
}
