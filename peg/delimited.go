package peg

import "slices"

// delimited reports whether the grammar is sure to succeed without looking past its last token.
func (o *outline) delimited() bool {
	empty := o.mayBeEmpty(true)
	last := shapeSet{}
	last.addEnds(o.root, empty)
	var finals []*shape
	for sh := range last {
		if sh.endsOpen(empty) {
			return false
		}
		if sh.kind == terminal {
			finals = append(finals, sh)
		}
	}
	// Anywhere else, only a parser that gives input back can see past the last token, and it
	// must take that token to do so.
	takesFinal := o.closure(func(sh *shape, takes shapeSet) bool {
		return sh.kind == unknown || takes.hasAny(sh.children()) ||
			sh.kind == terminal && slices.ContainsFunc(finals, sh.overlaps)
	})
	return !slices.ContainsFunc(o.shapes, func(sh *shape) bool {
		return (sh.kind == backtrack || sh.kind == lookAhead) && takesFinal[sh]
	})
}

// addEnds adds sh, and all in it that nothing need be consumed after.
func (set shapeSet) addEnds(sh *shape, empty shapeSet) {
	if set[sh] {
		return
	}
	set[sh] = true
	for _, child := range slices.Backward(sh.children()) {
		set.addEnds(child, empty)
		if sh.kind == sequence && !empty[child] {
			break
		}
	}
}

// endsOpen reports whether sh itself may look at what follows it before it succeeds.
func (sh *shape) endsOpen(empty shapeSet) bool {
	switch sh.kind {
	case repetition, lookAhead, end, unknown:
		return true
	case choice:
		return len(sh.parts) > 1 && empty[sh]
	default:
		return sh.open
	}
}

// overlaps reports whether two terminals may match the same text.
func (sh *shape) overlaps(other *shape) bool {
	reserved := func(t *shape) bool { return t.token != "" }
	plain := func(t *shape) bool { return t.reader == byLexicon && !t.open }
	return sh.name == other.name || !plain(sh) || !plain(other) || !reserved(sh) && !reserved(other)
}
