package unparse

import (
	"slices"

	"example.com/formula/internal/compiled"
	"example.com/formula/internal/phrase"
	"example.com/formula/internal/store"
	"example.com/formula/lex"
	"example.com/formula/tree"
)

// This file has the ways to make room for a node that does not fit where it stands.

// settle makes room for n at c. It returns the group to put n in, unless n fits or is made to
// fit by layout. Layout comes first only where a person would use it.
func (p *planner) settle(n tree.Node, c *context) *use {
	v := p.judge(n, c)
	if v == fits {
		return nil
	}
	takes := v != misfits
	if takes && (p.continueItem(n, c, false) || p.endsLine(n, c.sort, c.next) && p.dedent(n, c, v)) {
		return nil
	}
	if group := p.groupFor(n, c); group != nil {
		if takes {
			c.next.fixed = c.next.fixed || !c.free
		}
		return group
	}
	switch {
	case takes && (p.continueItem(n, c, true) || p.dedent(n, c, v) || p.endWithSeparator(n, c) || p.respace(n, c)):
	case p.guarded[n] && p.first != nil:
		p.startLine(p.first)
	case !takes && !p.recast[n] && (!p.parsed || n.Kind() == tree.Stack):
		p.recast[n] = true // its pattern may be that of another sort here
		return p.settle(n, c)
	default:
		p.refuse(n, p.whyNot(n, c))
	}
	return nil
}

// continueItem tries to keep the next token from n by putting it on its mark, from where it
// applies to the whole item. With force, the item is given a mark if it has none.
func (p *planner) continueItem(n tree.Node, c *context, force bool) bool {
	t := c.next
	if !t.continues || t.line || t.fixed || !force && !t.block.marked() {
		return false
	}
	trial := *c
	trial.next = &token{text: t.text, kind: t.kind, line: true}
	if p.judge(n, &trial) != fits {
		return false
	}
	t.offset = 0
	p.startLine(t)
	p.breakBefore(t.block)
	return true
}

// dedent tries to keep the next token from n by ending a block before it.
func (p *planner) dedent(n tree.Node, c *context, v verdict) bool {
	switch {
	case c.next.fixed && !c.next.line:
		return false
	case v == holeTakes && p.endsInBlock(n, c):
		return true // the hole will see to it
	case c.ending != nil:
		p.cut(c, c.ending)
		return true
	}
	return false
}

// endsInBlock reports whether the last hole of n at c can leave a mark.
func (p *planner) endsInBlock(n tree.Node, c *context) bool {
	if n.Kind() != tree.Op {
		return false
	}
	u := &use{route: p.route(store.Node(n).Op(), c.sort), node: n}
	for {
		i := u.before(len(u.Parts))
		if i < 0 || u.states[i] == nil || !u.Parts[i].Hole.Nests() {
			return false
		}
		in, last := p.inside(u, i, c, nil), u.operand(i)
		if u.Parts[i].Item != compiled.Clause {
			return in.whole || u.Parts[i].Hole == compiled.List && !in.free && p.linesFor(u.states[i], slices.Collect(last.Args()), c) != nil
		}
		if last.Kind() == tree.List {
			last = last.Arg(last.Len() - 1)
		}
		u, c = &use{route: p.clauseRoute(u.states[i], last), node: last}, in
		if u.route == nil {
			return false
		}
	}
}

// endsLine reports whether a person would start a new line between n and next anyway: n ends in
// a stack and next is no suffix, or n ends in a reader that takes the rest of the line.
func (t *table) endsLine(n tree.Node, sort uint8, next *token) bool {
	for n.Kind() == tree.Stack || n.Kind() == tree.List || n.Kind() == tree.Op && endsOpen(n) {
		if n.Kind() == tree.Stack && !next.TightBefore {
			return true
		}
		n = n.Arg(n.Len() - 1)
	}
	if text := n.Arg(n.Len() - 1); n.Kind() == tree.Op && text.Kind() == tree.Text {
		if r := t.likelyRoute(n, sort); r != nil && r.states[len(r.Parts)-1] != nil {
			reader := r.states[len(r.Parts)-1].Reader
			return reader != nil && t.runsOn(reader, text.Text(), next.text, true)
		}
	}
	return false
}

func endsOpen(n tree.Node) bool {
	op := compiled.OperatorOf(store.Node(n).Op())
	return op != nil && op.EndsOpen()
}

// endWithSeparator tries to keep the next token from n by ending its last list with a separator.
func (p *planner) endWithSeparator(n tree.Node, c *context) bool {
	c.trailing = true
	c.trailing = p.judge(n, c) == fits
	return c.trailing
}

// respace tries to keep the next token from n by the spaces around it.
func (p *planner) respace(n tree.Node, c *context) bool {
	p.pin(c.next, func(next *token) bool {
		trial := *c
		trial.next = next
		return p.judge(n, &trial) == fits
	})
	return p.judge(n, c) == fits
}

// whyNot says why no room could be made for n at c.
func (p *planner) whyNot(n tree.Node, c *context) string {
	what, op := n.Text(), store.Node(n).Op()
	switch leaf, kind, _ := p.leaf(n); {
	case n.Kind() == tree.Error:
		return phrase.BrokenItem
	case n.Kind() == tree.List:
		return phrase.StrayList
	case n.Kind() == tree.Text:
		return phrase.StrayText
	case n.Kind() == tree.Stack:
		return phrase.StrayStack
	case isClause(op):
		return phrase.StrayClause(op.Pattern)
	case op != nil:
		what = op.Pattern
	case kind != lex.Kind(leaf) && (leaf != tree.Name || !p.entry(c.sort, kind).Soft):
		return phrase.NotOneToken(what, leaf.String())
	}
	sorts, needs := p.sortsOf(n, c.sort), c.needs
	if !c.isLeft {
		needs.Add(p.Sorts[c.sort])
	}
	if i := slices.IndexFunc(p.Sorts, func(s *compiled.Sort) bool { return needs.Has(s) && !sorts.Has(s) }); i >= 0 {
		return phrase.NotOfSort(what, p.Sorts[i].Name)
	}
	return phrase.NoGroup(what)
}
