package unparse

import (
	"example.com/formula/internal/compiled"
	"example.com/formula/lex"
)

// A context is the state that the parser will be in when it comes to an operand, and what it
// will meet after it.
type context struct {
	sort      uint8
	power     compiled.Power
	awaited   *awaited
	noStack   bool
	free      bool // line ends are white space
	oneLine   bool // a soft keyword's second token is being looked for
	triesSoft bool // a soft keyword may open its pattern here, even in mid-line

	admits func(first *token) bool      // what the operand may start with; nil for anything
	needs  compiled.SortSet             // what it must be of
	picks  func(*compiled.SortSet) bool // whether those sorts give the led after it its meaning; nil if any do
	parent *compiled.Operator           // whose bare operand it is
	isLeft bool                         // of parent
	groups int                          // that stand right around it

	block *block
	head  bool // the operand starts an item of block
	whole bool // it is all of block

	next   *token // the token after it, or nil if layout keeps that out of its reach
	ending *block // the outermost block that ends right before next
	// trailing says that the list at its end gets a last separator, to keep next from its items.
	trailing bool

	inString bool               // it is in a field of a string
	field    *lex.Interpolation // of that string, unless it is in brackets there

	statement bool // it stands alone, so a clause's body gets its own lines
	bracket   rune // that opens the call or subscript that it is in
}

func (c *context) startsItem() bool { return c.head && c.block.marked() }

// opensSoft reports whether a soft keyword may be taken for the start of its pattern.
func (c *context) opensSoft() bool { return c.triesSoft || c.startsItem() }

// onMark reports whether layout keeps t from all but the tokens that may stand on the mark.
func (c *context) onMark(t *token) bool { return !c.free && t.onMark() }

func (c *context) accepts(sorts *compiled.SortSet) bool {
	return sorts.HasAll(&c.needs) && (c.picks == nil || c.picks(sorts))
}

// require narrows what the operand may start with.
func (c *context) require(first func(*token) bool) {
	admits := c.admits
	c.admits = func(t *token) bool { return first(t) && (admits == nil || admits(t)) }
}

// open makes the operand the whole of b.
func (c *context) open(b *block) {
	c.block, c.head, c.whole = b, true, true
	if c.ending == nil {
		c.ending = b
	}
	if b.hole && c.next != nil && c.next.line {
		b.endBefore(c.next)
		c.next = nil
	}
}

// awaited lists the holes whose following tokens are awaited.
type awaited struct {
	hole  *compiled.State
	outer *awaited
}

func (a *awaited) with(hole *compiled.State) *awaited {
	if a.any(func(known *compiled.State) bool { return known == hole }) {
		return a
	}
	return &awaited{hole, a}
}

func (a *awaited) any(holds func(*compiled.State) bool) bool {
	for ; a != nil; a = a.outer {
		if holds(a.hole) {
			return true
		}
	}
	return false
}

// enter returns the parser's state in a hole of a pattern at c.
func (t *table) enter(hole *compiled.State, c *context) context {
	in := context{
		sort: c.sort, power: hole.PowerIn(c.power), awaited: c.awaited, noStack: c.noStack, free: c.free, oneLine: c.oneLine,
		triesSoft: hole.TriesSoft && hole.Hole.Item != compiled.Block,
		block:     c.block, inString: c.inString, field: c.field, bracket: c.bracket,
	}
	if hole.Enclosed {
		in.awaited, in.noStack, in.oneLine = &awaited{hole: hole}, hole.NoStack, false
		in.free = c.free || hole.InBrackets && !t.Wrap
	} else if hole.Awaiting {
		in.awaited = c.awaited.with(hole)
	}
	if hole.InBrackets {
		in.field = nil
	}
	if item := hole.Hole.Item; item.HasSort() {
		in.sort, in.free = hole.Sort, !t.Layout || in.free && item == compiled.Expression
	}
	if hole.Mixed {
		in.needs.Add(hole.Hole.Sort)
	}
	return in
}

// inside returns the context of an operand in part i of a pattern at c. next follows it, or is
// nil if it ends the pattern.
func (p *planner) inside(u *use, i int, c *context, next *token) *context {
	hole := u.states[i]
	in := p.enter(hole, c)
	in.next, in.oneLine = next, in.oneLine || u.probes(i)
	in.add(u, i, c)
	if hole.Enclosed {
		in.bracket = u.style.Bracket
	}
	if next == nil {
		in.next, in.ending = c.next, c.ending
	}
	if i == len(u.Parts)-1 && hole.Hole.Hole != compiled.List {
		in.parent = u.Operator
		in.statement = c.statement && in.power == 0 && u.led == nil && i > 0 && p.Lexicon.IsWord(u.Parts[i-1].Text)
	}

	inline := in.oneLine || i == 1 && u.soft
	switch item := hole.Hole.Item; {
	case item == compiled.Clause:
		in.statement = c.statement
	case in.free || !item.HasSort():
	case item == compiled.Block:
		in.open(&block{parent: c.block, hole: true, inline: inline})
	case inline:
	case item == compiled.Body:
		in.open(&block{parent: c.block, indents: true})
	case in.power == 0 && !in.noStack && p.Stacks(in.sort) && !hole.Hole.Repeats():
		in.open(&block{parent: c.block, indents: hole.Enclosed || !p.Refine})
	}
	return &in
}

// leftOf returns the context of the left operand of a led at c, whose first token is next.
func (p *planner) leftOf(u *use, c *context, next *token) *context {
	left := *c
	left.parent, left.isLeft, left.whole, left.groups, left.trailing = u.Operator, true, false, 0, false
	left.next, left.ending, left.needs, left.picks = next, nil, compiled.SortSet{}, nil
	left.add(u, 0, c)
	if u.led.Checked {
		left.needs.Add(u.led.Left)
	}
	if p.Sorted && p.entry(c.sort, next.kind).Led != u.led {
		left.picks = func(sorts *compiled.SortSet) bool { return p.meaning(next, c, sorts) == u.led }
	}
	return &left
}

// add gives the context of part i what it gets from the use of a pattern at outer.
func (c *context) add(u *use, i int, outer *context) {
	if u.wraps {
		c.groups = outer.groups + 1
	}
	for _, shape := range u.shapes {
		if need := shape.Needs[u.holes[i]]; need != nil {
			c.needs.Add(need)
		}
	}
}
