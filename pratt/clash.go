package pratt

import (
	"slices"
	"strings"

	"example.com/formula/diag"
	"example.com/formula/internal/compiled"
	"example.com/formula/internal/phrase"
	"example.com/formula/internal/store"
)

// A clash is an operator that may not be a bare operand of the pattern whose last hole it is in.
// It is an error only if nothing else takes it as an operand first.
type clash struct {
	op       *compiled.Operator
	at       int32
	operands []node
}

// operandOf returns the operator whose last hole is being parsed, or nil.
func (p *parser) operandOf() *compiled.Operator {
	if hole := p.holeInProgress(); hole != nil {
		return hole.After.Op
	}
	return nil
}

func (p *parser) pendingClash() int32 {
	if p.operandOf() == nil {
		return 0
	}
	return p.top().clash
}

// shield notes that the last hole in progress now holds something that hides what came before.
func (p *parser) shield() {
	if n := len(p.frames); n > 0 {
		p.frames[n-1].clash = 0
	}
}

// checkClashes checks the pattern that f has just left, having got to state.
func (p *parser) checkClashes(state *compiled.State, f frame, left node) {
	// After an error, the hole is known to be the last only if nothing could have followed it.
	if f.clash != 0 && f.state.After == state && (p.err == nil || state.Final()) {
		p.refuseOperand(f, state.Op)
	}
	p.checkMeeting(state, f, left)
}

// checkMeeting checks the pattern that f has just left against its left operand and against the
// pattern that it is an operand of. After an error inside the pattern, a clash that was already
// certain stands earlier, and takes that error's place.
func (p *parser) checkMeeting(state *compiled.State, f frame, left node) {
	operands := p.args[f.args:]
	if p.err != nil {
		operands = operands[:min(len(operands), 1)]
	}
	linked := state.Op != nil && p.chains(left, state.Op)
	if before := p.bare(left); before != nil && !linked {
		if first, op := p.clashOnLeft(p.tree.Node(left), state); op != nil {
			p.refuseLeft(p.tree.Node(left), first, clash{op, f.first, operands})
			return
		}
	}
	around := p.operandOf()
	if around == nil || p.inLaterItem() {
		return
	}
	switch outer, op := p.top(), p.clashing(around, state); {
	case op == nil && !linked:
		outer.clash = 0
	case op != nil && outer.clash == 0:
		p.clashes = append(p.clashes, clash{op, f.first, slices.Clone(operands)})
		outer.clash = int32(len(p.clashes))
	}
}

func (p *parser) clashOnLeft(left store.Node, state *compiled.State) (first, second *compiled.Operator) {
	if left.Kind() != store.Chain {
		return compiled.OperatorOf(left.Op()), p.clashing(compiled.OperatorOf(left.Op()), state)
	}
	for i := left.Len() - 1; i > 0 && second == nil; i-- {
		if first = compiled.OperatorOf(left.LinkAt(i)); first != nil {
			second = p.clashing(first, state)
		}
	}
	return first, second
}

// clashing returns the pattern at state if it clashes with other. After an error, that is any
// one of those that could have come of state, if all of them clash.
func (p *parser) clashing(other *compiled.Operator, state *compiled.State) *compiled.Operator {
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

// refuseLeft fails at second, whose left operand is a node of the operator first.
func (p *parser) refuseLeft(left store.Node, first *compiled.Operator, second clash) {
	if p.overruled() {
		return
	}
	m := p.meeting(first, second)
	m.FirstAt = p.tok.Span(left.Bounds())
	rest := p.excerpts(second.operands[1:])
	if left.Kind() == store.Chain {
		m.Right = spell(second.op, slices.Concat([]string{"(" + p.excerpt(left.Ref()) + ")"}, rest))
	} else {
		var inner []string
		for i := range left.Len() {
			inner = append(inner, p.excerpt(left.Arg(i).Ref()))
		}
		readings(&m, first, second.op, inner, rest)
	}
	p.overrule(phrase.NeedsParens(p.tok.File(), m))
}

// refuseOperand fails at the clash of f, which has ended as a node of the operator first.
func (p *parser) refuseOperand(f frame, first *compiled.Operator) {
	if p.overruled() {
		return
	}
	second := p.clashes[f.clash-1]
	m := p.meeting(first, second)
	m.FirstAt, _ = p.tokenAt(f.first)
	before, after := p.excerpts(p.args[f.args:][:len(first.Holes)-1]), p.excerpts(second.operands)
	if second.op.IsLed() {
		readings(&m, first, second.op, append(before, after[0]), after[1:])
	} else {
		m.Right = spell(first, append(before, "("+spell(second.op, after)+")"))
	}
	p.overrule(phrase.NeedsParens(p.tok.File(), m))
}

// overruled reports whether a clash needs no message, and fails if it has not yet.
func (p *parser) overruled() bool { return p.fatal || p.silenced() }

func (p *parser) overrule(err *diag.Error) {
	if p.err == nil {
		p.fail(err)
	} else {
		err.Context, p.err = p.context(), err
	}
}

func (p *parser) meeting(first *compiled.Operator, second clash) phrase.Meeting {
	at, _ := p.tokenAt(second.at)
	return phrase.Meeting{
		First: first.Pattern, Second: second.op.Pattern, SecondAt: at,
		Listed: first.Lists(second.op), Unassociative: first.Assoc == compiled.None || second.op.Assoc == compiled.None,
	}
}

// readings gives m the ways to group first, with its operands, and second, with those after its left one.
func readings(m *phrase.Meeting, first, second *compiled.Operator, operands, rest []string) {
	leftFirst := spell(second, slices.Concat([]string{"(" + spell(first, operands) + ")"}, rest))
	if !first.EndsOpen() {
		m.Right = leftFirst
		return
	}
	last := len(operands) - 1
	inner := "(" + spell(second, slices.Concat(operands[last:], rest)) + ")"
	m.Left, m.Right = leftFirst, spell(first, slices.Concat(operands[:last], []string{inner}))
}

// spell fills the holes of a pattern.
func spell(op *compiled.Operator, operands []string) string {
	var parts []string
	for _, part := range op.Parts {
		switch {
		case part.Hole == compiled.NoHole:
			parts = append(parts, part.Text)
		case len(operands) == 0:
			parts = append(parts, "...")
		default:
			parts, operands = append(parts, operands[0]), operands[1:]
		}
	}
	return strings.Join(parts, " ")
}

func (p *parser) excerpts(nodes []node) []string {
	texts := make([]string, len(nodes))
	for i, n := range nodes {
		texts[i] = p.excerpt(n)
	}
	return texts
}

func (p *parser) excerpt(n node) string {
	if n == 0 {
		return "..."
	}
	record := p.tree.Node(n)
	text := phrase.Excerpt(p.tok.File(), p.tok.Span(record.Bounds()))
	if record.InParens() {
		return "(" + text + ")"
	}
	return text
}
