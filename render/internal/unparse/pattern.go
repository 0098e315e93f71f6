package unparse

import (
	"example.com/formula/internal/compiled"
	"example.com/formula/internal/phrase"
	"example.com/formula/lex"
	"example.com/formula/tree"
)

// pattern makes the tokens of a pattern or a clause. For a led it leaves out the left operand,
// and returns the context of that.
func (p *planner) pattern(u *use, c *context) *context {
	if u.soft && !c.block.hole && !c.triesSoft {
		p.breakBefore(c.block)
	}
	after := p.first
	for i := len(u.Parts) - 1; i >= 0; i-- {
		part, next := &u.Parts[i], p.first
		if next == after {
			next = nil // the part ends the pattern
		}
		switch {
		case p.err != nil:
		case part.Hole == compiled.NoHole:
			p.token(u, i, c)
		case i == 0 && u.led != nil:
			if p.spaced {
				p.pin(p.first, p.hasMeaning(u, c))
			}
			p.offerMark(u, c)
			return p.leftOf(u, c, p.first)
		case part.Hole != compiled.List:
			p.hole(u, i, c, next)
		case u.operand(i).Kind() == tree.List:
			p.list(u, i, c, next)
		default:
			p.refuse(u.operand(i), phrase.WrongOperand(u.Pattern, part.String(), u.operand(i).Kind().String()))
		}
	}
	return nil
}

// token makes part i of a pattern, and notes where it could start a line.
func (p *planner) token(u *use, i int, c *context) {
	t := p.emit(u.Parts[i].Text, u.kinds[i], c)
	t.Sides = p.sides(u, i, c.bracket)
	if state := u.states[i]; state != nil {
		// On the mark, an optional token that could start an item would do that.
		optional := state.Ends != nil || i == 0
		if !optional || p.entry(c.sort, t.kind).Nud == nil {
			t.offset = 0
		}
		t.eager = !u.wraps || p.needsBlock(u.node, c.sort)
		t.fixed = c.oneLine && optional || u.probes(i)
		t.closes = i > 0 && u.Parts[i-1].Hole.Nests()
	}
	if u.aligned(i) && (!c.inString || !c.free) {
		t.offset, t.aligned = 0, true
		p.startLine(t)
	}
}

// hole makes the tokens of part i, which is no list. next follows it, or is nil if it ends the pattern.
func (p *planner) hole(u *use, i int, c *context, next *token) {
	in := p.inside(u, i, c, next)
	apart := p.limitStart(u, i, c, in)
	p.item(u, i, u.operand(i), c, in, apart)
}

// limitStart tells in what its operand, the first in part i of a pattern at c, may start with. If a
// hole comes right before it, it returns the test of whether that would leave its first token alone.
func (p *planner) limitStart(u *use, i int, c, in *context) (apart func(*token) bool) {
	in.admits = p.firstOf(u, i, c)
	before := u.before(i)
	if before < 0 && c.admits != nil {
		in.require(c.admits) // it starts a clause
	}
	if i == 0 || u.states[i-1] == nil || !u.Parts[i-1].Hole.Nests() {
		return nil
	}
	apart = func(t *token) bool { return p.leaves(u, i, c, t) == fits }
	if before != i-1 || !p.endsLine(u.operand(before), u.states[before].Sort, &token{text: anyWord}) {
		p.keepApart(in, apart)
	}
	return apart
}

// keepApart keeps the operand at in from starting with what the one before would take. If that
// would take a group too, only layout can part the two.
func (p *planner) keepApart(in *context, apart func(*token) bool) {
	for _, group := range p.groups {
		if r := p.route(&group.Descriptor, in.sort); r != nil && r.led == nil {
			if p.mayPass(r.tokens[0], apart) {
				in.require(apart)
			}
			return
		}
	}
}

// item makes the tokens of n, which is in part i of a pattern at c, or is an item of that.
func (p *planner) item(u *use, i int, n tree.Node, c, in *context, apart func(*token) bool) {
	hole, part := u.states[i], &u.Parts[i]
	switch {
	case !p.takes(hole, n):
		p.refuse(n, phrase.WrongOperand(u.Pattern, part.String(), n.Kind().String()))
	case part.Item == compiled.Clause:
		p.recast[n] = true
		p.deeper(func() { p.pattern(&use{route: p.clauseRoute(hole, n), node: n}, in) })
	case part.Item.HasSort():
		if in.whole && p.indentsBody(u, i, n, c, in) {
			p.breakBlock(in)
			in.statement = true
		}
		p.fill(n, in)
	case n.Kind() == tree.Text:
		p.read(u, i, n, c)
	default:
		p.literal(n, c)
	}
	if p.err != nil {
		return
	}
	if apart != nil {
		p.first.eager = true
		in.require(apart)
	}
	p.pin(p.first, in.admits)
}

// read makes the token of a _read or _symbol hole.
func (p *planner) read(u *use, i int, n tree.Node, c *context) {
	reader := u.states[i].Reader
	if next := p.first; reader != nil && next != nil && !next.line && p.runsOn(reader, n.Text(), next.text, i == len(u.Parts)-1) {
		p.endLine()
	}
	t := p.emit(n.Text(), lex.Invalid, c)
	t.reader, t.fixed = reader, true
	t.Sides = u.style.At(i, n, 0)
}
