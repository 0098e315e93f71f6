package unparse

import (
	"slices"
	"strings"

	"example.com/formula/internal/compiled"
	"example.com/formula/lex"
	"example.com/formula/tree"
)

// A verdict says what would become of a node that is written bare in a context.
type verdict uint8

const (
	fits      verdict = iota
	holeTakes         // its last hole would take the next token
	itTakes           // its pattern would go on with the next token
	misfits           // it would be read otherwise, whatever follows
)

// judge returns the verdict on n, whose patterns are in the table.
func (p *planner) judge(n tree.Node, c *context) verdict {
	if n == p.forced && c.groups == 0 || !p.isAccepted(n, c) {
		return misfits
	}
	switch leaf, kind, text := p.leaf(n); {
	case leaf != tree.None:
		admitted := c.admits == nil || p.mayPass(&token{text: text, kind: kind}, c.admits)
		if admitted && p.readsAs(kind, leaf, c.sort) && (!p.guarded[n] || !c.opensSoft()) {
			return fits
		}
	case n.Kind() == tree.Stack:
		if c.whole && !c.oneLine {
			return fits
		}
	case n.Kind() == tree.Op || n.Kind() == tree.Chain:
		return p.judgeOperators(n, c)
	}
	return misfits
}

func (p *planner) judgeOperators(n tree.Node, c *context) verdict {
	var u use
	for i := range max(n.Len(), 1) {
		op := operatorAt(n, i)
		if op == nil {
			continue
		}
		u = use{route: p.route(op, c.sort), node: n, base: max(i-1, 0)}
		if u.route == nil || u.Group || !u.sameSort(op) && !p.recast[n] || !p.enters(&u, c) || c.clashes(u.Operator) || p.strandsPart(&u, c) {
			return misfits
		}
	}
	return p.ends(&u, c, c.next)
}

// leaf returns what kind of leaf n is, with the kind and the text of its token, or None. A string
// with fields is one token, of which this gives the opener.
func (t *table) leaf(n tree.Node) (leaf tree.Kind, kind lex.Kind, text string) {
	switch leaf = n.Kind(); {
	case leaf == tree.Name || leaf == tree.Number || leaf == tree.String:
		return leaf, t.kindOf(n.Text()), n.Text()
	case t.hasFields(n):
		return tree.String, lex.String, n.Arg(0).Text()
	}
	return tree.None, lex.Invalid, ""
}

// readsAs reports whether a token is a leaf of the given kind where a phrase of a sort starts.
func (t *table) readsAs(kind lex.Kind, leaf tree.Kind, sort uint8) bool {
	e := t.entry(sort, kind)
	return kind == lex.Kind(leaf) && e.Starts || leaf == tree.Name && e.Soft && e.Leaf != 0
}

// enters reports whether the parser would start on the pattern at c.
func (p *planner) enters(u *use, c *context) bool {
	switch {
	case c.field != nil && endsField(u, c.field):
		return false
	case u.led == nil:
		return p.mayPass(u.tokens[0], c.admits) && (!u.soft || c.head || c.triesSoft)
	case u.juxtaposes():
		return u.Level > c.power
	}
	return u.Level > c.power && !p.awaits(c, u.tokens[1]) && (!u.aligned(1) || c.head || c.free || p.Wrap && c.awaited != nil)
}

// endsField reports whether the pattern has a token, outside its brackets, at which the lexer
// would end the code in a string.
func endsField(u *use, field *lex.Interpolation) bool {
	for member := range u.Family() {
		for i, part := range member.Parts {
			inBrackets := member == u.Operator && u.states[i] != nil && u.states[i].InBrackets
			if text, ok := part.Token(); ok && !inBrackets && field.Format != "" && strings.Contains(text, field.Format) {
				return true
			}
		}
	}
	return false
}

// strandsPart reports whether a part that can have no parentheses would be left out, because its
// first token is awaited at c.
func (p *planner) strandsPart(u *use, c *context) bool {
	for i := 1; i < len(u.Parts) && c.awaited != nil; i++ {
		part, state := &u.Parts[i], u.states[i]
		if part.Hole == compiled.NoHole || state.Op == nil && !state.Tokenless && (!part.Optional || state.Enclosed) {
			continue
		}
		first := u.operand(i)
		if part.Hole == compiled.List {
			first = first.Arg(0)
		}
		if !part.Item.Nests() && first.Kind() == tree.Name && p.awaits(c, &token{kind: p.kindOf(first.Text())}) ||
			part.Classic && u.isEmpty(i) && p.awaits(c, u.tokens[i+1]) {
			return true
		}
	}
	return false
}

// clashes reports whether op may not be a bare operand at c, or would join its parent's chain.
func (c *context) clashes(op *compiled.Operator) bool {
	return c.parent != nil && (op.Clashes(c.parent) || c.isLeft && c.parent.ChainsWith(op))
}

// ends says whether a pattern or clause at c would leave the next token alone.
func (p *planner) ends(u *use, c *context, next *token) verdict {
	last := len(u.Parts)
	switch end := u.states[last]; {
	case p.spaced && u.led != nil && last == 2 && !u.juxtaposes() && !p.staysPostfix(u, c, next):
		if next == nil {
			return misfits
		}
		return itTakes
	case next == nil:
		return fits
	case p.takesToken(end, c, next), end.After != nil && p.takesOperand(end, c, next):
		return itTakes
	}
	return p.leaves(u, last, c, next)
}

// staysPostfix reports whether the token of a postfix operator can be that before next.
func (p *planner) staysPostfix(u *use, c *context, next *token) bool {
	t := *u.tokens[1]
	t.next = next
	return p.mayPass(&t, p.hasMeaning(u, c))
}

// hasMeaning returns the test for the first token of a led after its left operand.
func (p *planner) hasMeaning(u *use, c *context) func(*token) bool {
	led, left := u.led, p.sortsAs(u.operand(0), c.sort, u.led.Left)
	return func(t *token) bool { return p.meaning(t, c, &left) == led }
}

// leaves says whether the parts before part i would leave a token alone.
func (p *planner) leaves(u *use, i int, c *context, next *token) verdict {
	for i--; i >= 0 && u.isEmpty(i); i-- {
		if p.takesToken(u.states[i], c, next) || p.takesItem(u.states[i], c, next) {
			return itTakes
		}
	}
	if i < 0 || u.states[i] == nil || !u.Parts[i].Hole.Nests() {
		return fits
	}
	hole, last := u.states[i], u.operand(i)
	if c.trailing && u.Parts[i].Trailing && !p.takesItem(hole, c, next) {
		return fits
	}
	if u.Parts[i].Hole == compiled.List {
		separates := hole.Separates(next.kind) && p.takesOptionalToken(false, c, next)
		if separates || hole.Hole.Repeats() && p.takesItem(hole, c, next) {
			return itTakes
		}
		last = last.Arg(last.Len() - 1)
	}
	return p.holeLeaves(hole, last, c, next)
}

// holeLeaves says whether a hole of a pattern at c, having parsed n, would leave a token alone.
func (p *planner) holeLeaves(hole *compiled.State, n tree.Node, c *context, next *token) verdict {
	item := hole.Hole.Item
	if item == compiled.Clause {
		if r := p.clauseRoute(hole, n); r != nil {
			return p.ends(&use{route: r, node: n}, new(p.enter(hole, c)), next)
		}
	}
	in := p.enter(hole, c)
	if !item.HasSort() || in.onMark(next) || !in.free && next.line && item == compiled.Block {
		return fits
	}
	marks := !in.free && (item == compiled.Block || item == compiled.Body && p.needsBlock(n, in.sort))
	sorts := p.sortsAs(n, in.sort, hole.Hole.Sort)
	if p.binds(next, &in, &sorts) || marks && !next.line && !p.mayFollowStack(&in, next) {
		return holeTakes
	}
	return fits
}

// firstOf returns the test for the first token in part i of a pattern at c, or nil if any will do.
func (p *planner) firstOf(u *use, i int, c *context) func(*token) bool {
	state := u.states[i]
	switch {
	case i == 1 && u.led != nil:
		hasMeaning := p.hasMeaning(u, c)
		return func(t *token) bool { return hasMeaning(t) && !p.awaits(c, t) && state.Next(t.kind) == nil }
	case !state.HasTokens() && state.Op == nil && !u.soft:
		return nil
	}
	afterSoft := i == 1 && u.soft
	opensAtOnce := afterSoft && !u.probes(i) && !slices.ContainsFunc(u.Parts[1:], func(p compiled.Part) bool { return p.Hole == compiled.NoHole })
	return func(t *token) bool {
		switch {
		case state.Next(t.kind) != nil, state.Op != nil && p.awaits(c, t):
			return false
		case afterSoft && state.After.Next(t.kind) != nil:
			return false
		}
		return !opensAtOnce || p.entry(c.sort, t.kind).Led == nil
	}
}

// takes reports whether a hole can hold n, or as an item if it is a list.
func (t *table) takes(hole *compiled.State, n tree.Node) bool {
	want := tree.Name
	switch hole.Hole.Item {
	case compiled.Expression, compiled.Block, compiled.Body:
		return true
	case compiled.Clause:
		return t.clauseRoute(hole, n) != nil
	case compiled.Read, compiled.Symbol:
		return n.Kind() == tree.Text
	case compiled.String:
		want = tree.String
	case compiled.Number:
		want = tree.Number
	default:
	}
	leaf, kind, _ := t.leaf(n)
	return leaf == want && t.dispatch().FitsItem(hole, t.inForce(kind))
}
