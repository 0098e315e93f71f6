package pratt

import (
	"slices"

	"example.com/formula/diag"
	"example.com/formula/internal/compiled"
	"example.com/formula/internal/phrase"
	"example.com/formula/internal/store"
	"example.com/formula/lex"
)

// wrongOperand fails at n, which has just been parsed and is not of the sort. If an operator
// after it would have made it so, that is what is missing.
func (p refusal) wrongOperand(n node, sort *compiled.Sort) {
	if !p.due() {
		return
	}
	var err *diag.Error
	if leds := p.ledsToward(n, sort); len(leds) > 0 && sort.Refusal == "" {
		if p.startsLine() && !p.compiled.Wrap {
			p.lineEndBefore = int32(p.tok.Start) + 1
		}
		err = p.unexpected(leds)
		phrase.NotYet(err, p.spanOf(n), p.called(p.tree.Node(n)), sort.Called)
		if p.atLineEnd(p.compiled.File) {
			phrase.AtLineEnd(err)
		} else if slices.Contains(leds, phrase.Quote(p.tok.Text())) {
			phrase.OutOfReach(err, p.spanOf(n), p.startsLine())
		}
	} else {
		err = p.wrongSort(n, sort)
		err.Incomplete = len(leds) > 0 && p.tok.Kind == lex.EOF && !p.tok.Entered() && (p.free || p.compiled.Wrap)
	}
	p.fail(err)
}

// ledsToward returns what could follow n and make a phrase of the sort with it.
func (p refusal) ledsToward(n node, sort *compiled.Sort) (expected []string) {
	for _, op := range p.compiled.Operators {
		if !op.IsLed() || !op.Sorts.Has(sort) || !p.sorts.has(p.parser, n, op.Parts[0].Sort) {
			continue
		}
		switch second := &op.Parts[1]; {
		case second.Hole == compiled.NoHole:
			expected = append(expected, phrase.Quote(second.Text))
		case second.Sort != nil:
			expected = append(expected, second.Sort.Called)
		}
	}
	slices.Sort(expected)
	return slices.Compact(expected)
}

// wrongLeftOperand returns the error for the token, a led whose left operand is not of the sort.
func (p refusal) wrongLeftOperand(left node, sort *compiled.Sort) *diag.Error {
	err := p.wrongSort(left, sort)
	if culprit, need, found := p.blame(left, sort); need.Refusal == "" && culprit == left {
		phrase.Before(err, p.span(), need.Called, found)
	} else {
		phrase.WantedBy(err, p.span(), sort.Called)
	}
	return err
}

func (p refusal) wrongSort(n node, sort *compiled.Sort) *diag.Error {
	n, sort, found := p.blame(n, sort)
	err := phrase.WrongSort(p.tok.File(), p.spanOf(n), sort.Called, found, sort.Refusal)
	mends := func(op *compiled.Operator) bool {
		return op.Group && op.Sorts.Has(sort) && op.Holes[0].Sort != nil && p.sorts.has(p.parser, n, op.Holes[0].Sort)
	}
	if slices.ContainsFunc(p.compiled.Operators, mends) {
		phrase.Parenthesize(err)
	}
	return err
}

// blame returns the part of n that keeps it from being of the sort, the sort that is wanted there,
// and what the part is called. It goes into any node that has the form of one of the sort's shapes.
func (p refusal) blame(n node, sort *compiled.Sort) (node, *compiled.Sort, string) {
	toward := func(shape *compiled.Shape) bool { return shape.Sort.Within.Has(sort) }
	for {
		record := p.tree.Node(n)
		if group, ok := p.sorts.grouped[n]; ok && record.InParens() {
			i := slices.IndexFunc(group.op.Shapes, toward)
			if i < 0 || p.sorts.bareHas(p.parser, record, group.op.Shapes[i].Needs[0]) {
				return n, sort, phrase.InParentheses(p.called(record))
			}
			sort = group.op.Shapes[i].Needs[0]
		}
		op := compiled.OperatorOf(record.Op())
		if record.Kind() != store.Op || !slices.ContainsFunc(op.Shapes, toward) {
			return n, sort, p.called(record)
		}
		n, sort = p.sorts.misfit(p.parser, op.Shapes[slices.IndexFunc(op.Shapes, toward)], operandsOf(record))
	}
}

// called returns what an error calls a node.
func (p *parser) called(n store.Node) string {
	op := compiled.OperatorOf(n.Op())
	switch kind := n.Kind(); {
	case kind == store.Name:
		return phrase.AName
	case kind == store.Number:
		return phrase.ANumber
	case kind == store.String || op != nil && op == p.compiled.Interpolated:
		if form := p.lexicon.Form(p.textOf(n)); form >= 0 && p.compiled.Forms[form].Sort != nil {
			return p.compiled.Forms[form].Sort.Called
		}
		return phrase.AString
	case op == nil:
		return phrase.AStack
	}
	return op.Called()
}
