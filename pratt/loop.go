package pratt

import (
	"example.com/formula/internal/arena"
	"example.com/formula/internal/grammar"
	"example.com/formula/lex"
	"example.com/formula/vstack"
)

// expression parses a nud, then leds while they bind more tightly than rbp. vcol is the mark in
// force. At power 0, an expression that starts a line leaves a mark of its own and is a stack.
func (p *parser) expression(rbp power, vcol vstack.Mark) node {
	if p.tok.First {
		if mark, left := p.startLine(rbp, vcol); left {
			return p.stack(mark)
		}
	}
	start := p.tok.Start
	left := p.nud(rbp, vcol)
	for rbp < p.lbp(vcol) {
		left = p.led(left, start, rbp, vcol)
	}
	return left
}

// nud parses what an expression starts with.
func (p *parser) nud(rbp power, vcol vstack.Mark) node {
	kind := p.tok.Kind
	if kind < lex.Name || kind > lex.String {
		switch e := &p.entries[kind]; {
		case e.Soft:
			kind = lex.Name
		case e.Nud != nil:
			return p.pattern(e.Nud, 0, p.tok.Start, rbp, vcol)
		default:
			p.missingOperand(vcol)
			return 0
		}
	}
	leaf := p.tree.Leaf(arena.Kind(kind), p.tok.Start, p.tok.End)
	p.tok.Next()
	return leaf
}

// lbp returns how tightly the token binds the operand before it. It is 0 if the token starts a
// line and is not right of the mark, or if a pattern further out awaits it.
func (p *parser) lbp(vcol vstack.Mark) power {
	e := &p.entries[p.tok.Kind]
	if p.tok.First || e.Doubtful {
		return p.checkedLBP(vcol)
	}
	return e.Power
}

func (p *parser) checkedLBP(vcol vstack.Mark) power {
	if p.tok.First && p.place(vcol) != vstack.Right {
		return 0
	}
	if led := p.ledEntry(); led != nil && !p.awaits() {
		return led.Power
	}
	return 0
}

// ledEntry returns the entry whose led the token would be: its own, or that of juxtaposition.
func (p *parser) ledEntry() *grammar.Entry {
	e := p.entry()
	if e.Led != nil {
		return e
	}
	if next := &p.entries[grammar.Juxtaposed]; next.Led != nil && p.fits(next.Led) {
		return next
	}
	return nil
}

// led parses the operator after left, which began at start, and the rest of its operands.
func (p *parser) led(left node, start int, rbp power, vcol vstack.Mark) node {
	e := &p.entries[p.tok.Kind]
	op := e.Infix
	if op == nil {
		return p.ledPattern(left, start, rbp, vcol)
	}
	if !p.enter(e.Led, left, start) {
		return p.salvage(left)
	}
	p.tok.Next()
	right := p.expression(op.Power, vcol)
	p.leave()
	if p.err != nil {
		return p.salvage(left, right)
	}
	return p.tree.Binary(op, start, p.tok.Prev(), left, right)
}
