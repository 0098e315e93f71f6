package unparse

// This file says what the parser would make of one token.

import (
	"example.com/formula/internal/compiled"
	"example.com/formula/internal/spacing"
	"example.com/formula/lex"
)

// meaning returns the led that t is at c, after an operand of the given sorts, or nil.
func (t *table) meaning(tok *token, c *context, left *compiled.SortSet) *compiled.State {
	return t.dispatch().Led(c.sort, t.inForce(tok.kind), func(led *compiled.State) bool {
		return (led.Unless == 0 || !led.Unless.Exclude(t.facts(tok, c))) && (!led.Checked || left.Has(led.Left))
	})
}

// binds reports whether the loop at c takes a token that is right of the mark as a led.
func (t *table) binds(tok *token, c *context, left *compiled.SortSet) bool {
	led := t.meaning(tok, c, left)
	return led != nil && led.Level > c.power && (c.free || !led.Aligned) && !t.awaits(c, tok)
}

func (t *table) awaits(c *context, tok *token) bool {
	return c.awaited != nil && t.isOrSplits(tok, func(kind lex.Kind) bool {
		return c.awaited.any(func(hole *compiled.State) bool { return hole.Awaits(kind) })
	})
}

// mayFollowStack reports whether a stack at c could end before a token on the line of its last item.
func (t *table) mayFollowStack(c *context, tok *token) bool {
	return c.awaited.any(func(hole *compiled.State) bool { return t.dispatch().MayFollow(hole, t.inForce(tok.kind)) })
}

// isOrSplits reports whether a token is wanted, or comes apart and has a start that is.
func (t *table) isOrSplits(tok *token, wanted func(lex.Kind) bool) bool {
	if wanted(tok.kind) {
		return true
	}
	for n := len(tok.text) - 1; n > 0 && t.entry(0, tok.kind).Splits; n-- {
		if kind, ok := t.learner.KindOf(tok.text[:n]); ok && wanted(kind) {
			return true
		}
	}
	return false
}

// facts returns what is known to hold around a token.
func (t *table) facts(tok *token, c *context) compiled.Facts {
	if next := tok.next; next != nil && !c.onMark(next) && t.entry(c.sort, next.kind).Starts && !t.awaits(c, next) {
		return tok.pinned | compiled.OperandAfter
	}
	return tok.pinned | compiled.NoOperandAfter
}

// spacings returns the ways to space a token under which it passes a test, the best first: the
// customary one, and then those with more spaces, since tokens that touch may fuse. It has just the
// zero Facts if the test does not depend on them.
func (t *table) spacings(tok *token, passes func(*token) bool) (passing []compiled.Facts) {
	before, after, next := compiled.SpaceBefore, compiled.SpaceAfter, tok.next
	if tok.TightBefore {
		before = compiled.NoSpaceBefore
	}
	if next != nil && (tok.TightAfter || next.TightBefore) && !spacing.DoublesSign(tok.text, next.text) {
		after = compiled.NoSpaceAfter
	}
	trial, all := *tok, true
	for _, trial.pinned = range [...]compiled.Facts{
		before | after,
		compiled.SpaceBefore | compiled.SpaceAfter, compiled.NoSpaceBefore | compiled.SpaceAfter,
		compiled.SpaceBefore | compiled.NoSpaceAfter, compiled.NoSpaceBefore | compiled.NoSpaceAfter,
	} {
		if !passes(&trial) {
			all = false
		} else if tok.mayHave(trial.pinned) {
			passing = append(passing, trial.pinned)
		}
	}
	if all {
		return []compiled.Facts{0}
	}
	return passing
}

// mayPass reports whether a token passes a test, if need be with some spacing.
func (t *table) mayPass(tok *token, passes func(*token) bool) bool {
	return passes == nil || !t.spaced && passes(tok) || t.spaced && t.spacings(tok, passes) != nil
}

// pin gives a token the spacing that it needs to pass a test, if any.
func (t *table) pin(tok *token, passes func(*token) bool) {
	if !t.spaced || passes == nil {
		return
	}
	if passing := t.spacings(tok, passes); passing != nil {
		tok.pinned |= passing[0]
		tok.fixed = tok.fixed || tok.pinned&compiled.NoSpaceBefore != 0
	}
}

// takesToken reports whether a pattern at c that could end goes on with a token instead.
func (t *table) takesToken(state *compiled.State, c *context, tok *token) bool {
	return t.isOrSplits(tok, func(kind lex.Kind) bool {
		next := state.Next(kind)
		return next != nil && t.takesOptionalToken(next.Aligned, c, tok)
	})
}

func (t *table) takesOptionalToken(aligned bool, c *context, tok *token) bool {
	if aligned {
		return c.free || tok.onMark()
	}
	return !c.onMark(tok) || t.entry(c.sort, tok.kind).Nud == nil
}

// takesOperand reports whether the optional hole of a state at c would start with a token.
func (t *table) takesOperand(hole *compiled.State, c *context, tok *token) bool {
	kind := t.inForce(tok.kind)
	if hole.Clause != nil && hole.Clause.Next(kind) != nil {
		return t.takesToken(hole.Clause, c, tok)
	}
	if nud := t.entry(hole.Sort, kind).Nud; hole.Hole.Item == compiled.Expression && nud != nil && nud.Aligned {
		return t.takesOptionalToken(true, c, tok)
	}
	return t.dispatch().Fits(hole, kind) && !c.onMark(tok) && !t.awaits(c, tok)
}

// takesItem reports whether a list at c that need not have another item would start one with a token.
func (t *table) takesItem(list *compiled.State, c *context, tok *token) bool {
	kind := t.inForce(tok.kind)
	startsClause := list.Clause != nil && list.Clause.Next(kind) != nil
	return (startsClause || !list.After.Takes(kind)) && t.dispatch().FitsItem(list, kind) && (list.Enclosed || t.takesOperand(list, c, tok))
}
