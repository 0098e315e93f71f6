package unparse

import (
	"slices"

	"example.com/formula/internal/compiled"
	"example.com/formula/internal/depth"
	"example.com/formula/internal/phrase"
	"example.com/formula/internal/store"
	"example.com/formula/lex"
	"example.com/formula/tree"
)

// anyWord stands for a token that has not been made yet.
const anyWord = "x"

// A planner makes the tokens of a tree, the last one first. It recurses only where the parser
// does, and gives a node parentheses only when those around it have not made them needless.
type planner struct {
	*table
	choices
	outcome
	parsed bool // the tree is as the table's parser made it

	first *token // of those made so far
	lines int    // grows with each line that is started
	holes int    // that are open
	calls int    // of deeper that have not returned

	recast map[tree.Node]bool // nodes that may be read as their pattern in another sort, or stacks whose items may
	shaped map[shapedNode]compiled.SortSet
}

// deeper calls f, now and then on a new goroutine, so that no stack overflows.
func (p *planner) deeper(f func()) {
	p.calls++
	if p.calls%depth.PerStack == 0 {
		depth.OnFreshStack(f)
	} else {
		f()
	}
	p.calls--
}

func (p *planner) emit(text string, kind lex.Kind, c *context) *token {
	p.first = &token{text: text, kind: kind, next: p.first, block: c.block, offset: hanging, fixed: c.oneLine || !p.Wrap && !c.free}
	return p.first
}

func (p *planner) file(root tree.Node) {
	b := &block{hole: true, inline: true}
	c := p.enter(p.File, &context{block: b})
	c.statement, c.triesSoft = true, true
	switch {
	case p.Layout:
		c.awaited = nil
		c.open(b)
		p.fill(root, &c)
	case p.File.Hole.Hole == compiled.List:
		p.fileItems(slices.Collect(root.Items()), &c)
	default:
		p.declareIn(root)
		p.fill(root, &c)
	}
}

// fill makes the tokens of all that a hole holds, or of an item of a list.
func (p *planner) fill(n tree.Node, c *context) {
	p.holes++
	if p.holes > depth.Max+1 && p.err == nil {
		p.err = phrase.TooDeepToPrint(n.File(), n.Span(), "source", depth.Max)
	}
	next, lines, outer := c.next, p.lines, p.scope()
	if c.whole && next != nil && !next.onMark() && !next.fixed && p.mustEndBlock(n, c) {
		p.cut(c, c.block)
	}
	if c.whole && c.block.hole {
		p.declareIn(n)
	}
	p.deeper(func() { p.operand(n, c) })
	if c.whole && p.err == nil {
		p.closeBlock(c, next, p.lines > lines)
	}
	p.restore(outer)
	p.holes--
}

// operand makes the tokens of n. It goes down the left operands in a loop.
func (p *planner) operand(n tree.Node, c *context) {
	for c != nil && p.err == nil && p.known(n) {
		if group := p.settle(n, c); group != nil {
			c = p.pattern(group, c)
		} else if p.err == nil {
			n, c = n.Arg(0), p.bare(n, c)
		}
	}
}

// known reports whether the table has the patterns of n.
func (p *planner) known(n tree.Node) bool {
	var before *route
	for i := range max(n.Len(), 1) {
		op := operatorAt(n, i)
		if op == nil || p.hasFields(n) || isClause(op) {
			continue
		}
		r := p.homeRoute(op)
		if r == nil || r.Group {
			p.refuse(n, phrase.NoSuchPattern(op.Pattern))
			break
		}
		if n.Kind() == tree.Chain && (r.Assoc != compiled.Chain || before != nil && !r.ChainsWith(before.Operator)) {
			p.refuse(n, phrase.NotAChain)
		}
		before = r
	}
	return p.err == nil
}

func isClause(op *store.Descriptor) bool {
	clause := compiled.OperatorOf(op)
	return clause != nil && clause.Owner != nil
}

// bare makes the tokens of n, up to any left operand, and returns the context of that.
func (p *planner) bare(n tree.Node, c *context) *context {
	switch kind := n.Kind(); {
	case kind == tree.Stack:
		p.stack(n, c)
		return nil
	case kind != tree.Op && kind != tree.Chain || p.hasFields(n):
		after := p.first
		p.literal(n, c)
		if kind == tree.Name && c.opensSoft() && p.canBeKeyword(p.entry(c.sort, p.first.kind).Nud, c, after) {
			p.softNames = append(p.softNames, n)
		}
		return nil
	}
	for i := max(n.Len()-1, 0); i >= 0 && p.err == nil; i-- {
		if op := operatorAt(n, i); op != nil {
			u := use{route: p.route(op, c.sort), node: n, base: max(i-1, 0)}
			if u.Shapes != nil && len(p.groups) > 0 && n.Kind() == tree.Op {
				p.chooseShapes(&u, c)
			}
			c = p.pattern(&u, c)
		}
	}
	return c
}

func (p *planner) stack(n tree.Node, c *context) {
	p.breakBlock(c)
	p.holes++
	items := slices.Collect(n.Args())
	scopes := p.declareAll(items)
	for i := len(items) - 1; i >= 0 && p.err == nil; i-- {
		item := *c
		item.parent, item.whole, item.statement, item.bracket, item.groups = nil, false, true, 0, 0
		if i < len(items)-1 {
			p.first.line, p.first.offset = true, 0
			item.next, item.ending = p.first, nil
		}
		if i > 0 {
			item.admits = func(t *token) bool { return !p.awaits(c, t) && !p.continues(t, items[i-1], c) }
		}
		p.operand(items[i], &item)
		p.restore(scopes[i])
	}
	p.holes--
}
