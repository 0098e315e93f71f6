package unparse

import (
	"example.com/formula/internal/compiled"
	"example.com/formula/internal/store"
	"example.com/formula/lex"
	"example.com/formula/tree"
)

// A verdict says what would become of a node that is written bare at a spot.
type verdict uint8

const (
	fits      verdict = iota
	holeTakes         // its last hole would take the next token
	itTakes           // its pattern would go on with the next token
	misfits           // it would be read otherwise, whatever follows
)

// judge returns the verdict on n, whose patterns are in the table.
func (p *planner) judge(n tree.Node, s *spot) verdict {
	if n == p.forced && !s.grouped {
		return misfits
	}
	switch n.Kind() {
	case tree.Name, tree.Number, tree.String:
		if kind := p.kindOf(n.Text()); p.readsAs(kind, n.Kind()) && s.mayStartWith(kind) && (!p.guarded[n] || !s.startsItem()) {
			return fits
		}
	case tree.Stack:
		if s.whole && !s.oneLine {
			return fits
		}
	case tree.Op, tree.Chain:
		var last *route
		for i := range max(n.Len(), 1) {
			if op := operatorAt(n, i); op != nil {
				if last = p.route(op); !p.enters(last, s) || s.clashes(last.Operator) || p.strandsLeaf(last, n, i, s) {
					return misfits
				}
			}
		}
		return p.ends(last, s)
	default:
	}
	return misfits
}

// operatorAt returns the operator of an Op if i is 0, or that of a Chain before operand i.
func operatorAt(n tree.Node, i int) *compiled.Operator {
	switch {
	case n.Kind() == tree.Chain:
		return compiled.OperatorOf(store.Node(n).LinkAt(i))
	case i == 0:
		return compiled.OperatorOf(store.Node(n).Op())
	}
	return nil
}

// readsAs reports whether a token is a leaf of the given kind where an expression starts.
func (t *table) readsAs(token lex.Kind, leaf tree.Kind) bool {
	return token == lex.Kind(leaf) || leaf == tree.Name && t.entry(token).Soft
}

func (s *spot) startsItem() bool { return s.head && s.block.marked() }

// enters reports whether the parser would start on the pattern at s.
func (t *table) enters(r *route, s *spot) bool {
	if r.IsLed() {
		return r.Level > s.power && (r.Parts[1].Hole != compiled.NoHole || !s.awaited.has(r.kinds[1]))
	}
	return s.mayStartWith(r.kinds[0]) && (s.head || !t.soft(r))
}

// strandsLeaf reports whether a hole that holds no expression, and so can have no parentheses,
// would be left out because its token is awaited at s. The pattern's operator is before operand at.
func (t *table) strandsLeaf(r *route, n tree.Node, at int, s *spot) bool {
	hole := max(at-1, 0)
	for i, part := range r.Parts {
		if part.Hole == compiled.NoHole {
			continue
		}
		arg := n.Arg(hole)
		if hole++; i == 0 || r.states[i].Op == nil && (i > 1 || !r.IsLed()) {
			continue
		}
		if part.Hole == compiled.Name && s.awaited.has(t.kindOf(arg.Text())) ||
			part.Hole == compiled.List && arg.Len() == 0 && s.awaited.has(r.kinds[i+1]) {
			return true
		}
	}
	return false
}

// clashes reports whether op may not be a bare operand at s, or would join its parent's chain.
func (s *spot) clashes(op *compiled.Operator) bool {
	return s.parent != nil && (op.Clashes(s.parent) ||
		s.isLeft && op.Assoc == compiled.Chain && s.parent.Assoc == compiled.Chain && op.Level == s.parent.Level)
}

// ends says whether the pattern would leave the next token alone.
func (t *table) ends(r *route, s *spot) verdict {
	next, last := s.next, len(r.Parts)
	if next == nil {
		return fits
	}
	end := r.states[last]
	if end.Next(next.kind) != nil && (!next.onMark() || t.entry(next.kind).Nud == nil) {
		return itTakes
	}
	if next.onMark() {
		return fits
	}
	if t.starts(end, next.kind) && !s.awaited.has(next.kind) {
		return itTakes
	}
	if r.EndsOpen() && (!next.line || r.Parts[last-1].Hole != compiled.Block) {
		if power, awaited := s.loop(r.states[last-1]); t.binds(next.kind, power, awaited) {
			return holeTakes
		}
	}
	return fits
}

// groupFor returns a group that can stand at s and hold n, or nil.
func (p *planner) groupFor(n tree.Node, s *spot) *route {
	for _, op := range p.groups {
		if r := p.route(op); r != nil && r.Group && p.enters(r, s) && p.ends(r, s) == fits && p.holds(r, n, s) {
			return r
		}
	}
	return nil
}

func (p *planner) holds(group *route, n tree.Node, s *spot) bool {
	if group.IsLed() {
		return p.judge(n, leftOf(group, s, &token{kind: group.kinds[1]})) == fits
	}
	i := 1
	for group.Parts[i].Hole == compiled.NoHole {
		i++
	}
	if hole := group.Parts[i].Hole; hole != compiled.Expression && hole != compiled.Block {
		return p.takes(hole, n)
	}
	var closer *token
	if !group.EndsOpen() {
		closer = &token{kind: group.kinds[i+1]}
	}
	return p.judge(n, p.inside(group, i, s, closer)) == fits
}

// takes reports whether a hole can hold n.
func (t *table) takes(hole compiled.Hole, n tree.Node) bool {
	switch hole {
	case compiled.List:
		return n.Kind() == tree.List
	case compiled.Name:
		return n.Kind() == tree.Name && t.entry(t.kindOf(n.Text())).Word
	case compiled.String:
		return n.Kind() == tree.String && t.kindOf(n.Text()) == lex.String
	case compiled.Number:
		return n.Kind() == tree.Number && t.kindOf(n.Text()) == lex.Number
	case compiled.Read, compiled.Symbol:
		return n.Kind() == tree.Text
	default:
		return true
	}
}
