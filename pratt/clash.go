package pratt

import (
	"slices"

	"example.com/formula/internal/compiled"
	"example.com/formula/internal/store"
)

// clashes finds operators that may not stand together without parentheses. It has those that may
// not be a bare operand of the pattern whose last hole they are in: each is an error only if
// nothing else takes it as an operand first. A frame refers to its own.
type clashes []clash

// A clash is the second of two such operators.
type clash struct {
	op       *compiled.Operator
	at       int32
	operands []node
}

// operandOf returns the operator whose last operand is being parsed, or nil.
func (p *parser) operandOf() *compiled.Operator {
	if hole := p.holeInProgress(); hole != nil && hole.Hole.Hole != compiled.List {
		return hole.After.Op
	}
	return nil
}

// pendingIn returns the clash of the last hole in progress, or 0.
func (clashes) pendingIn(p *parser) int32 {
	if p.operandOf() == nil {
		return 0
	}
	return p.top().clash
}

// hide notes that the last hole in progress now holds something that hides what came before.
func (clashes) hide(p *parser) {
	if n := len(p.frames); n > 0 {
		p.frames[n-1].clash = 0
	}
}

// check checks the pattern that f has just left, having got to state. After an error inside the
// pattern, a clash that was already certain stands earlier, and takes that error's place.
func (cs *clashes) check(p *parser, state *compiled.State, f frame, left node) {
	// After an error, the hole is known to be the last only if nothing could have followed it.
	if f.clash != 0 && p.stateOf(f.state).After == state && (p.err == nil || state.Final()) {
		p.refusal().operandClash(f, state.Op, (*cs)[f.clash-1])
	}
	operands := p.args[f.args:]
	if p.err != nil {
		operands = operands[:min(len(operands), 1)]
	}
	linked := state.Op != nil && p.chains(left, state.Op)
	if p.bare(left) != nil && !linked {
		if first, op := clashOnLeft(p, p.tree.Node(left), state); op != nil {
			p.refusal().leftClash(p.tree.Node(left), first, clash{op, f.first, operands})
			return
		}
	}
	around := p.operandOf()
	if around == nil || p.inLaterItem() {
		return
	}
	switch outer, op := p.top(), clashing(p, around, state); {
	case op == nil && !linked:
		outer.clash = 0
	case op != nil && outer.clash == 0:
		*cs = append(*cs, clash{op, f.first, slices.Clone(operands)})
		outer.clash = int32(len(*cs))
	}
}

func clashOnLeft(p *parser, left store.Node, state *compiled.State) (first, second *compiled.Operator) {
	if left.Kind() != store.Chain {
		first = compiled.OperatorOf(left.Op())
		return first, clashing(p, first, state)
	}
	for i := left.Len() - 1; i > 0 && second == nil; i-- {
		first = compiled.OperatorOf(left.LinkAt(i))
		if first != nil {
			second = clashing(p, first, state)
		}
	}
	return first, second
}

// clashing returns the pattern at state if it clashes with other. After an error, that is any
// one of those that could have come of state, if all of them clash.
func clashing(p *parser, other *compiled.Operator, state *compiled.State) *compiled.Operator {
	if p.err == nil {
		if state.Op.Clashes(other) {
			return state.Op
		}
		return nil
	}
	var found *compiled.Operator
	for op := range state.Operators() {
		if !op.Clashes(other) {
			return nil
		}
		found = op
	}
	return found
}
