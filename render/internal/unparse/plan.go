package unparse

import (
	"slices"

	"example.com/formula/internal/compiled"
	"example.com/formula/internal/nest"
	"example.com/formula/internal/phrase"
	"example.com/formula/internal/store"
	"example.com/formula/lex"
	"example.com/formula/tree"
)

// maxDepth is the parser's limit. At about 1 KiB of Go stack a level, it is safe to recurse to.
const maxDepth = nest.MaxDepth

// anyWord stands for a token that has not been made yet.
const anyWord = "x"

// A planner makes the tokens of a tree, the last one first. It recurses only where the parser
// does, and gives a node parentheses only when those around it have not made them needless.
type planner struct {
	*table
	first *token // of those made so far
	lines int    // grows with each line that is started
	depth int
	refusal

	choices
	doubts []tree.Node
}

func (p *planner) refuse(n tree.Node, why string) {
	if p.err == nil {
		p.refusal = unprintable(n, why)
	}
}

func (p *planner) emit(text string, kind lex.Kind, s *spot) *token {
	p.first = &token{text: text, kind: kind, next: p.first, block: s.block, offset: hanging, fixed: s.oneLine}
	return p.first
}

func (p *planner) file(root tree.Node) {
	s := &spot{statement: true}
	s.open(&block{hole: true, inline: true})
	p.fill(root, s)
}

// fill makes the tokens of all that a hole holds, or of an item of a list.
func (p *planner) fill(n tree.Node, s *spot) {
	if p.depth++; p.depth > maxDepth && p.err == nil {
		p.err = phrase.TooDeepToPrint(n.File(), n.Span(), "source", maxDepth)
	}
	next, lines, outer := s.next, p.lines, p.scope()
	if s.whole && next != nil && !next.onMark() && !next.fixed && p.binds(next.kind, 0, s.awaited) {
		p.cut(s, s.block)
	}
	if s.whole && s.block.hole {
		p.declareIn(n)
	}
	p.operand(n, s)
	if b := s.block; s.whole && p.err == nil {
		if b.hole && p.lines > lines {
			p.breakBefore(b)
		}
		if next != nil && b.broken && (next.line || next.eager && !next.fixed) {
			p.startLine(next)
			b.endBefore(next)
		}
		if p.first.opens = b; b.broken {
			p.startLine(p.first)
		}
		p.first.fixed = b.inline
	}
	p.restore(outer)
	p.depth--
}

// operand makes the tokens of n. It goes down the left operands in a loop.
func (p *planner) operand(n tree.Node, s *spot) {
	for s != nil && p.err == nil && p.known(n) {
		if group := p.settle(n, s); group != nil {
			s = p.pattern(group, n, 0, s)
		} else if p.err == nil {
			n, s = n.Arg(0), p.bare(n, s)
		}
	}
}

// known reports whether the table has the patterns of n.
func (p *planner) known(n tree.Node) bool {
	var level compiled.Power
	for i := range max(n.Len(), 1) {
		op := operatorAt(n, i)
		if op == nil {
			continue
		}
		r := p.route(op)
		if r == nil || r.Group {
			p.refuse(n, phrase.NoSuchPattern(op.Pattern))
			break
		}
		if n.Kind() == tree.Chain && (r.Assoc != compiled.Chain || i > 1 && r.Level != level) {
			p.refuse(n, phrase.NotAChain)
		}
		level = r.Level
	}
	return p.err == nil
}

// settle makes room for n at s. It returns the group to put n in, unless n fits or is made to
// fit by layout. Layout comes first only where a person would use it.
func (p *planner) settle(n tree.Node, s *spot) *route {
	v := p.judge(n, s)
	if v == fits {
		return nil
	}
	takes := v != misfits
	if takes && (p.continueItem(n, s, false) || p.endsLine(n, s.next) && p.dedent(n, s, v)) {
		return nil
	}
	if group := p.groupFor(n, s); group != nil {
		if takes {
			s.next.fixed = true
		}
		return group
	}
	switch {
	case takes && (p.continueItem(n, s, true) || p.dedent(n, s, v)):
	case p.guarded[n] && p.first != nil:
		p.startLine(p.first)
	default:
		p.refuse(n, p.whyNot(n))
	}
	return nil
}

func (p *planner) whyNot(n tree.Node) string {
	switch n.Kind() {
	case tree.Error:
		return phrase.BrokenItem
	case tree.List:
		return phrase.StrayList
	case tree.Text:
		return phrase.StrayText
	case tree.Stack:
		return phrase.StrayStack
	case tree.Op, tree.Chain:
		return phrase.NoGroup(compiled.OperatorOf(store.Node(n).Op()).Pattern)
	default:
		if p.readsAs(p.kindOf(n.Text()), n.Kind()) {
			return phrase.NoGroup(n.Text())
		}
		return phrase.NotOneToken(n.Text(), n.Kind().String())
	}
}

// bare makes the tokens of n, up to any left operand, and returns the spot of that.
func (p *planner) bare(n tree.Node, s *spot) *spot {
	switch n.Kind() {
	case tree.Stack:
		p.stack(n, s)
	case tree.Op:
		return p.pattern(p.route(compiled.OperatorOf(store.Node(n).Op())), n, 0, s)
	case tree.Chain:
		for i := n.Len() - 1; i > 0 && p.err == nil; i-- {
			if op := operatorAt(n, i); op != nil {
				s = p.pattern(p.route(op), n, i-1, s)
			}
		}
		return s
	default:
		kind := p.kindOf(n.Text())
		if s.startsItem() && p.canBeKeyword(p.entry(kind).Nud, p.first) {
			p.doubts = append(p.doubts, n)
		}
		p.emit(n.Text(), kind, s)
	}
	return nil
}

func (p *planner) stack(n tree.Node, s *spot) {
	p.breakBlock(s)
	p.depth++
	scopes := make([]scope, n.Len())
	for i := range scopes {
		scopes[i] = p.scope()
		p.declareIn(n.Arg(i))
	}
	startsItem := func(kind lex.Kind) bool { return !s.awaited.has(kind) && !p.led(kind).Continues }
	for i := n.Len() - 1; i >= 0 && p.err == nil; i-- {
		item := *s
		item.parent, item.whole, item.statement, item.bracket = nil, false, true, 0
		if i < n.Len()-1 {
			p.first.line, p.first.offset = true, 0
			item.next, item.shield = p.first, nil
		}
		if i > 0 {
			item.admits = startsItem
		}
		p.operand(n.Arg(i), &item)
		p.restore(scopes[i])
	}
	p.depth--
}

// pattern makes the tokens of r, whose operands are the children of n from base on, or for a
// group n itself. For a led it leaves out the left operand, and returns its spot.
func (p *planner) pattern(r *route, n tree.Node, base int, s *spot) *spot {
	if p.soft(r) && !s.block.hole {
		p.breakBefore(s.block)
	}
	hole := len(r.Holes)
	for i, part := range slices.Backward(r.Parts) {
		switch {
		case p.err != nil:
		case part.Hole == compiled.NoHole:
			p.token(r, i, n, s)
		case i == 0:
			p.offerMark(r, s)
			return leftOf(r, s, p.first)
		case r.Group:
			p.hole(r, i, n, tree.Node{}, s)
		default:
			hole--
			p.hole(r, i, n.Arg(base+hole), n.Arg(base+hole-1), s)
		}
	}
	return nil
}

// offerMark notes whether the token that a led starts with, the last one made, could stand on the mark.
func (p *planner) offerMark(r *route, s *spot) {
	t := p.first
	isOperand := r.Parts[1].Hole != compiled.NoHole
	if !r.Continues || !s.head || t.line || t.fixed || isOperand && (p.Strict || t.opens != nil) {
		return
	}
	if t.continues = true; s.startsItem() {
		if t.offset, t.eager = 0, true; r.style.Clause {
			p.startLine(t)
		}
	}
}

// token makes part i of a pattern, and notes where it could start a line.
func (p *planner) token(r *route, i int, n tree.Node, s *spot) {
	t := p.emit(r.Parts[i].Text, r.kinds[i], s)
	t.Sides = r.style.At(i, n, s.bracket)
	if state := r.states[i]; state != nil {
		// On the mark, an optional token that could start an item would do that.
		if state.Op == nil || p.entry(t.kind).Nud == nil {
			t.offset = 0
		}
		t.eager = !r.Group || p.needsBlock(n)
		t.fixed = s.oneLine && state.Op != nil || p.probes(r, i)
	}
}

// hole makes the tokens of n, which is in part i of a pattern. before is in the hole before.
func (p *planner) hole(r *route, i int, n, before tree.Node, s *spot) {
	switch part := r.Parts[i]; {
	case !p.takes(part.Hole, n):
		p.refuse(n, phrase.WrongOperand(r.Pattern, part.String(), n.Kind().String()))
	case part.Hole == compiled.List:
		p.list(r, i, n, s)
	case part.Hole.Nests():
		in := p.inside(r, i, s, p.first)
		if in.whole && s.statement && r.style.Clause && i == len(r.Parts)-1 {
			p.breakBlock(in)
			in.statement = true
		}
		adjacent := r.Parts[i-1].Hole.Nests() && (i > 1 || !r.IsLed())
		if adjacent && !p.endsLine(before, &token{text: anyWord}) {
			p.keepApart(r.states[i-1], s, in)
		}
		if p.fill(n, in); adjacent && p.err == nil {
			p.first.eager = true
		}
	case n.Kind() == tree.Text:
		reader := r.states[i].Reader
		if next := p.first; reader != nil && next != nil && !next.line && p.runsOn(reader, n.Text(), next.text, i == len(r.Parts)-1) {
			next.offset = hanging
			p.startLine(next)
		}
		t := p.emit(n.Text(), lex.Invalid, s)
		t.reader, t.fixed = reader, true
		t.Sides = r.style.At(i, n, 0)
	default:
		p.emit(n.Text(), p.kindOf(n.Text()), s)
	}
}

// list makes the items of a list. If one is a stack, each starts a line.
func (p *planner) list(r *route, i int, n tree.Node, s *spot) {
	tall := false
	for item := range n.Args() {
		tall = tall || item.Kind() == tree.Stack
	}
	closers := r.states[i].After
	for k := n.Len() - 1; k >= 0 && p.err == nil; k-- {
		in := p.inside(r, i, s, p.first)
		if k > 0 {
			in.admits = nil
		}
		in.forbid(func(kind lex.Kind) bool { return closers.Next(kind) != nil })
		if tall && in.whole {
			p.breakBlock(in)
		}
		if p.fill(n.Arg(k), in); k > 0 {
			separator := p.emit(r.Parts[i].Text, r.kinds[i], s)
			separator.Sides, separator.offset = r.style.At(i, n, 0), 0
		}
	}
}
