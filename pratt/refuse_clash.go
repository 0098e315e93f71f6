package pratt

import (
	"slices"
	"strings"

	"example.com/formula/diag"
	"example.com/formula/internal/compiled"
	"example.com/formula/internal/phrase"
	"example.com/formula/internal/store"
)

// leftClash fails at second, whose left operand is a node of the operator first.
func (p refusal) leftClash(left store.Node, first *compiled.Operator, second clash) {
	if p.needsNoMessage() {
		return
	}
	m := p.describeClash(first, second)
	m.FirstAt = p.tok.Span(left.Bounds())
	rest := p.excerpts(second.operands[1:])
	if last := left.Arg(left.Len() - 1); p.err == nil {
		m.LeftGroup = m.FirstAt
		if first.EndsOpen() && left.Kind() != store.Chain && !last.InParens() {
			m.RightGroup = diag.Span{Start: p.spanOf(last.Ref()).Start, End: p.tok.Span(0, p.tok.Prev()).End}
		}
	}
	if left.Kind() == store.Chain {
		m.Right = spell(second.op, slices.Concat([]string{"(" + p.excerpt(left.Ref()) + ")"}, rest))
	} else {
		var inner []string
		for i := range left.Len() {
			inner = append(inner, p.excerpt(left.Arg(i).Ref()))
		}
		readings(&m, first, second.op, inner, rest)
	}
	p.failEarlier(phrase.NeedsParens(p.tok.File(), m))
}

// operandClash fails at second, the last operand of f, which has ended as a node of the operator first.
func (p refusal) operandClash(f frame, first *compiled.Operator, second clash) {
	if p.needsNoMessage() {
		return
	}
	m := p.describeClash(first, second)
	m.FirstAt, _ = p.tokenAt(f.first)
	if p.err == nil {
		m.RightGroup = p.spanOf(p.args[len(p.args)-1])
		if second.op.IsLed() && !p.tree.Node(second.operands[0]).InParens() {
			m.LeftGroup = p.tok.Span(int(f.start), 0)
			m.LeftGroup.End = p.spanOf(second.operands[0]).End
		}
	}
	before, after := p.excerpts(p.args[f.args:][:len(first.Holes)-1]), p.excerpts(second.operands)
	if second.op.IsLed() {
		readings(&m, first, second.op, append(before, after[0]), after[1:])
	} else {
		m.Right = spell(first, append(before, "("+spell(second.op, after)+")"))
	}
	p.failEarlier(phrase.NeedsParens(p.tok.File(), m))
}

// needsNoMessage reports whether a clash needs no message, and fails if it has not yet.
func (p refusal) needsNoMessage() bool { return p.fatal || p.silenced() }

// failEarlier fails with err, in place of any later error.
func (p refusal) failEarlier(err *diag.Error) {
	if p.err == nil {
		p.fail(err)
	} else {
		err.Context, p.err = p.context(), err
	}
}

func (p refusal) describeClash(first *compiled.Operator, second clash) phrase.Clash {
	at, _ := p.tokenAt(second.at)
	return phrase.Clash{
		First: first.Pattern, Second: second.op.Pattern, SecondAt: at,
		Listed: first.Lists(second.op), Unassociative: first.Assoc == compiled.None || second.op.Assoc == compiled.None,
	}
}

// readings gives m the ways to group first, with its operands, and second, with those after its left one.
func readings(m *phrase.Clash, first, second *compiled.Operator, operands, rest []string) {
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

func (p refusal) excerpts(nodes []node) []string {
	texts := make([]string, len(nodes))
	for i, n := range nodes {
		texts[i] = p.excerpt(n)
	}
	return texts
}

func (p refusal) excerpt(n node) string {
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
