package unparse

import (
	"slices"

	"example.com/formula/internal/compiled"
	"example.com/formula/internal/spacing"
	"example.com/formula/lex"
	"example.com/formula/tree"
)

// list makes the items of part i. next follows them, or is nil if they end the pattern.
func (p *planner) list(u *use, i int, c *context, next *token) {
	hole, items := u.states[i], slices.Collect(u.operand(i).Args())
	lines := p.linesFor(hole, items, c)
	if lines != nil && (len(items) > 0 || c.statement && c.free) {
		p.breakAfterList(next != nil)
	}
	trails := hole.Hole.Trailing && (lines != nil && hole.Enclosed && hole.Order == nil || c.trailing && next == nil)
	tall := slices.ContainsFunc(items, func(item tree.Node) bool { return item.Kind() == tree.Stack })
	var opener *token // of the first item that has a line of its own
	for k := len(items) - 1; k >= 0 && p.err == nil; k-- {
		if k < len(items)-1 || trails {
			next = p.separator(u, i, c)
		}
		in := p.inside(u, i, c, next)
		apart := p.limitItem(u, i, items[:k], c, in, lines != nil && !in.free)
		if tall && in.whole {
			p.breakBlock(in)
		}
		onOwnLine := lines != nil && (in.free || p.dispatch().SetsColumn(hole, p.firstKind(items[k], in.sort)))
		if onOwnLine {
			p.enterLines(lines, items[:k], k == len(items)-1, in)
		}
		p.item(u, i, items[k], c, in, apart)
		if onOwnLine && p.err == nil {
			opener = p.startItem()
		}
	}
	if opener != nil {
		opener.opens = lines
		p.startLine(opener)
	}
}

// breakAfterList starts a line with the token after a list, if that is of its pattern or reads best so.
func (p *planner) breakAfterList(ofPattern bool) {
	if t := p.first; t != nil && !t.fixed && (ofPattern || t.eager) {
		p.startLine(t)
	}
}

// separator makes that of the list in part i, if it has one, and returns the token after an item.
func (p *planner) separator(u *use, i int, c *context) *token {
	if text := u.Parts[i].Text; text != "" {
		t := p.emit(text, u.kinds[i], c)
		t.Sides, t.offset, t.fixed = p.sides(u, i, 0), 0, c.oneLine
	}
	return p.first
}

// limitItem is limitStart for the item of a list that comes after the given ones.
func (p *planner) limitItem(u *use, i int, earlier []tree.Node, c, in *context, onMark bool) (apart func(*token) bool) {
	hole, part := u.states[i], &u.Parts[i]
	optional := part.Repeats() || part.Trailing
	if len(earlier) == 0 {
		apart, optional = p.limitStart(u, i, c, in), part.MayBeEmpty()
	} else if part.Repeats() && !onMark {
		apart = func(t *token) bool { return p.holeLeaves(hole, earlier[len(earlier)-1], c, t) == fits }
		p.keepApart(in, apart)
	}
	if optional {
		in.require(func(t *token) bool { return p.takesItem(hole, c, t) })
	}
	return apart
}

// linesFor returns the block in which each item of a list has a line, or nil if they share one.
func (p *planner) linesFor(hole *compiled.State, items []tree.Node, c *context) *block {
	in, part := p.enter(hole, c), &hole.Hole
	marks := in.power == 0 && p.dispatch().SetsColumn(hole, lex.Name)
	if part.Item != compiled.Expression || in.inString || in.oneLine || !in.free && !marks {
		return nil
	}
	needsLine := func(item tree.Node) bool {
		r := p.likelyRoute(item, in.sort)
		return r != nil && (r.soft && !in.triesSoft || r.aligned(0) && p.dispatch().SetsColumn(hole, r.kinds[0]))
	}
	if p.holdsStatements(hole) || !in.free && len(items) > 0 && (p.spread || slices.ContainsFunc(items, needsLine)) {
		return &block{parent: c.block, broken: true, free: in.free}
	}
	p.sharedLine = p.sharedLine || !in.free && len(items) > 0
	return nil
}

// holdsStatements reports whether a list is one of what the file holds, or stands between tokens
// and holds what no name could be.
func (t *table) holdsStatements(hole *compiled.State) bool {
	part, file := &hole.Hole, &t.File.Hole
	switch {
	case part.AtMost1 || part.Sort.IsLeaf():
		return false
	case part.Sort == file.Sort && file.Hole == compiled.List:
		return part.Text == file.Text
	case part.Sort == file.Sort && file.Sort.Index != compiled.ExpressionSort:
		return part.Repeats()
	}
	return (part.Repeats() || part.Text == ";") && hole.Enclosed && hole.After.HasTokens() && !t.Sorts[compiled.IdentifierSort].Within.Has(part.Sort)
}

// enterLines makes the operand at in an item of b, after the given ones.
func (p *planner) enterLines(b *block, earlier []tree.Node, last bool, in *context) {
	in.block, in.statement, in.bracket = b, true, 0
	if in.free {
		return
	}
	in.head = true
	if in.ending == nil && last {
		in.ending = b
	}
	if next := in.next; next != nil && (next.block != b || !next.line) && (next.line || !next.fixed) {
		p.cut(in, b)
	}
	if len(earlier) > 0 {
		in.require(func(t *token) bool { return !p.continues(t, earlier[len(earlier)-1], in) })
	}
}

// startItem starts a line with the last token made, and returns it. A semicolon stays behind its statement.
func (p *planner) startItem() *token {
	t := p.first
	if t.text == ";" && !p.Layout || t.pinned&compiled.NoSpaceBefore != 0 {
		t.TightBefore = true
	} else {
		p.startLine(t)
		t.offset = 0
	}
	return t
}

// fileItems makes the items of a file that is a list.
func (p *planner) fileItems(items []tree.Node, c *context) {
	scopes, part := p.declareAll(items), &p.File.Hole
	for k := len(items) - 1; k >= 0 && p.err == nil; k-- {
		if part.Text != "" && (k < len(items)-1 || part.Trailing && p.File.Order == nil) {
			p.emit(part.Text, p.File.Separator, c).Sides = spacing.Sides{TightBefore: !p.Lexicon.IsWord(part.Text)}
		}
		in := *c
		in.next = p.first
		var apart func(*token) bool
		if k > 0 && part.Repeats() {
			apart = func(t *token) bool { return p.holeLeaves(p.File, items[k-1], c, t) == fits }
			p.keepApart(&in, apart)
		}
		p.fill(items[k], &in)
		if p.err == nil {
			p.pin(p.first, apart)
			p.startItem()
		}
		p.restore(scopes[k])
	}
}
