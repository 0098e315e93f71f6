package unparse

import (
	"strings"

	"example.com/formula/internal/compiled"
	"example.com/formula/lex"
	"example.com/formula/tree"
)

// startLine puts t at the start of a line.
func (p *planner) startLine(t *token) {
	p.lines++
	t.line = true
	if t.opens != nil {
		t.opens.broken, t.offset = true, t.opens.step()
	}
}

// breakBefore puts b on lines of its own.
func (p *planner) breakBefore(b *block) {
	p.lines++
	b.broken = !b.inline
}

// endLine ends the line before the last token made, which goes on with the same item.
func (p *planner) endLine() {
	if p.Wrap || !p.first.continues {
		p.first.offset = hanging
	}
	p.startLine(p.first)
}

// breakBlock puts the operand at c, which is a whole block, on lines of its own.
func (p *planner) breakBlock(c *context) {
	p.breakBefore(c.block)
	if t := c.next; t != nil && p.leavesBlock(t, c) {
		p.cut(c, c.block)
	}
}

// leavesBlock reports whether t starts a line, or should, if the operand at c before it has lines of its own.
func (p *planner) leavesBlock(t *token, c *context) bool {
	return t.line || !t.fixed && (t.eager || !p.mayFollowStack(c, t))
}

// mustEndBlock reports whether the token after n, a whole block, cannot stay on its line.
func (p *planner) mustEndBlock(n tree.Node, c *context) bool {
	sorts := p.sortsAs(n, c.sort, p.Sorts[c.sort])
	return p.binds(c.next, c, &sorts) || c.block.hole && !p.mayFollowStack(c, c.next)
}

// closeBlock settles the lines around a whole block whose tokens have been made. next follows it.
func (p *planner) closeBlock(c *context, next *token, hasLines bool) {
	b := c.block
	if b.hole && hasLines || b.indents && p.first.aligned {
		p.breakBefore(b)
	}
	if next != nil && b.broken && p.leavesBlock(next, c) {
		p.startLine(next)
		b.endBefore(next)
	}
	p.first.opens = b
	if b.broken {
		p.startLine(p.first)
	}
	p.first.fixed = b.inline || p.first.pinned&compiled.NoSpaceBefore != 0
}

// indentsBody reports whether n, the whole block in part i of a pattern at c, reads best on lines of its own.
func (p *planner) indentsBody(u *use, i int, n tree.Node, c, in *context) bool {
	if u.Parts[i].Item != compiled.Body {
		return c.statement && u.style.Clause && i == len(u.Parts)-1
	}
	next := in.next
	endsLine := next == nil || next.line || next.eager && !next.fixed
	return p.needsBlock(n, in.sort) || endsLine && (u.led == nil && (c.statement || u.aligned(0)) || next != nil && next.aligned)
}

// cut keeps the next token from the operand at c: it starts a line left of b, and so ends b.
func (p *planner) cut(c *context, b *block) {
	p.breakBefore(b)
	p.startLine(c.next)
	b.endBefore(c.next)
	c.next = nil
}

// offerMark notes whether the token that a led starts with, the last one made, could stand on the mark.
func (p *planner) offerMark(u *use, c *context) {
	t := p.first
	if t.aligned && !u.juxtaposes() && c.head {
		p.breakBefore(c.block)
	}
	mayStartLine := !t.fixed || !p.Wrap && !c.oneLine && t.pinned&compiled.NoSpaceBefore == 0 && c.startsItem()
	if !u.Continues || !c.head || t.line || !mayStartLine || u.juxtaposes() && (p.Strict || !p.Wrap || t.opens != nil) {
		return
	}
	t.continues, t.fixed = true, false
	if c.startsItem() {
		t.offset, t.eager = 0, true
		if u.style.Clause {
			p.startLine(t)
		}
	}
}

// continues reports whether t, on the mark at c, would go on with the item before it.
func (p *planner) continues(t *token, before tree.Node, c *context) bool {
	sorts := p.sortsAs(before, c.sort, p.Sorts[c.sort])
	led := p.meaning(t, c, &sorts)
	return led != nil && led.Continues
}

// runsOn reports whether only a line end can part the text of a reader from the token after it.
// last says that the reader ends its pattern.
func (t *table) runsOn(reader lex.Reader, text, next string, last bool) bool {
	stopsBefore := func(rest string) bool {
		t.scanner.Reset(t.Lexicon, "", text+rest)
		ok, _ := t.scanner.Read(reader)
		return ok && t.scanner.End == len(text)
	}
	return last && strings.HasSuffix(text, "\n") || !stopsBefore(next) && !stopsBefore(" "+next) && stopsBefore("\n")
}

// canBeKeyword reports whether a soft keyword's pattern at c could go on with next.
func (t *table) canBeKeyword(nud *compiled.State, c *context, next *token) bool {
	return nud != nil && next != nil && (!next.line || c.free) &&
		(t.dispatch().Admits(nud, t.inForce(next.kind)) || t.entry(c.sort, next.kind).Starts)
}

// needsBlock reports whether n can stand only at the start of a line.
func (t *table) needsBlock(n tree.Node, sort uint8) bool {
	r := t.likelyRoute(n, sort)
	return n.Kind() == tree.Stack || r != nil && (r.soft && !t.Sorted || r.aligned(0))
}

// firstKind returns the kind of the first token of n, if that starts a pattern and has no group before it.
func (t *table) firstKind(n tree.Node, sort uint8) lex.Kind {
	r := t.likelyRoute(n, sort)
	for r != nil && r.led != nil {
		n = n.Arg(0)
		r = t.likelyRoute(n, sort)
	}
	if r == nil {
		return lex.Name
	}
	return t.inForce(r.kinds[0])
}
