package pratt

import (
	"example.com/formula/internal/compiled"
	"example.com/formula/internal/store"
	"example.com/formula/lex"
	"example.com/formula/vstack"
)

// expression parses a nud, then leds while they bind more tightly than rbp. vcol is the mark in
// force. At power 0, an expression that starts a line leaves a mark of its own and is a stack.
func (p *parser) expression(rbp power, vcol vstack.Mark) node {
	if p.tok.First {
		if mark, marked := p.startLine(rbp, vcol); marked {
			return p.stack(mark)
		}
	}
	start := p.tok.Start
	left := p.nud(rbp, vcol)
	for rbp < p.lbp() && (p.plainLed() || p.binds(rbp, vcol)) {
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
	leaf := p.tree.Leaf(store.Kind(kind), p.tok.Start, p.tok.End)
	p.tok.Next()
	return leaf
}

// lbp returns the most that the token can bind the operand before it with.
func (p *parser) lbp() power { return p.entry().LBP }

// plainLed reports whether lbp is all that there is to know about the token.
func (p *parser) plainLed() bool { return !p.tok.First && !p.entry().Doubtful }

// binds reports whether the token is a led that binds more tightly than rbp. It is not if it
// starts a line and is not right of the mark, or if a pattern further out awaits it.
func (p *parser) binds(rbp power, vcol vstack.Mark) bool {
	led := p.ledEntry()
	return led != nil && rbp < led.Power && (!p.tok.First || p.place(vcol) == vstack.Right) && !p.awaits()
}

// ledEntry returns the entry whose led the token would be: its own, or that of juxtaposition.
func (p *parser) ledEntry() *compiled.Entry {
	e := p.entry()
	if e.Led != nil {
		return e
	}
	if next := &p.entries[compiled.Juxtaposed]; next.Led != nil && p.fits(next.Led) {
		return next
	}
	return nil
}

// led parses the operator after left, which began at start, and the rest of its operands.
func (p *parser) led(left node, start int, rbp power, vcol vstack.Mark) node {
	e := &p.entries[p.tok.Kind]
	op := e.Infix
	switch {
	case op != nil:
	case e.Led != nil && p.trace == nil:
		return p.pattern(e.Led, left, start, rbp, vcol)
	default:
		return p.otherLed(left, start, rbp, vcol)
	}
	if p.full() && !p.makeRoom() {
		return p.salvage(left)
	}
	p.push(e.Led, left, start)
	p.tok.Next()
	right := p.expression(op.Power, vcol)
	p.leave()
	if p.err != nil {
		return p.salvage(left, right)
	}
	return p.tree.Binary(&op.Descriptor, start, p.tok.Prev(), left, right)
}
