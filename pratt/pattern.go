package pratt

import (
	"example.com/formula/internal/compiled"
	"example.com/formula/pratt/internal/explain"
	"example.com/formula/vstack"
)

// otherLed is led for juxtaposition, and for every led while decisions are traced.
func (p *parser) otherLed(left node, start int, rbp power, vcol vstack.Mark) node {
	if p.tok.First {
		p.note(explain.Continued, vcol)
	}
	return p.ledAnywhere(left, start, rbp, vcol)
}

func (p *parser) ledAnywhere(left node, start int, rbp power, vcol vstack.Mark) node {
	e := p.ledEntry()
	if p.trace != nil {
		p.notePrecedence(explain.Takes, start, e.Power, rbp, nil)
	}
	return p.pattern(e.Led, left, start, rbp, vcol)
}

// pattern parses one of the patterns that start with the current token; state is the state after
// that token. left is the operand of a led, and 0 for a nud.
func (p *parser) pattern(state *compiled.State, left node, start int, rbp power, vcol vstack.Mark) node {
	if state.Func != 0 {
		return p.call(state, left, start, vcol)
	}
	if p.full() && !p.makeRoom() {
		return p.salvage(left)
	}
	if p.push(state, 0, start); left != 0 {
		p.args = append(p.args, left)
	}
	switch juxtaposed := left != 0 && p.entry().Led == nil; {
	case juxtaposed:
	case state.Pause:
		p.pause()
	default:
		p.tok.Next()
	}
	return p.restOfPattern(state, left, rbp, vcol)
}

// restOfPattern goes through the trie as far as it can: a token if one fits, or else a hole.
func (p *parser) restOfPattern(state *compiled.State, left node, rbp power, vcol vstack.Mark) node {
	for enclosed := false; p.err == nil && !state.Final(); {
		if next := state.Next(p.tok.Kind); next != nil {
			if p.tok.First && !p.takesTokenOnNewLine(state.Op, enclosed, vcol) {
				break
			}
			if p.top().last = int32(p.tok.Start); next.Pause {
				p.pause()
			} else {
				p.tok.Next()
			}
			state, enclosed = next, false
			continue
		}
		if state.After == nil || state.Op != nil && !p.takesOperand(state, vcol) {
			break
		}
		var operand node
		if enclosed = state.After.Op == nil; enclosed {
			operand = p.enclosedHole(state)
		} else {
			operand = p.lastHole(state, rbp, vcol)
		}
		p.args, state = append(p.args, operand), state.After
	}

	op := state.Op
	if op == nil {
		p.missingToken(state, vcol)
	}
	f := p.top()
	if p.leave(); p.err != nil || !op.Ordinary || f.clash != 0 || p.declared != nil {
		return p.finish(state, f, left)
	}
	args := p.args[f.args:]
	p.args = p.args[:f.args]
	return p.tree.Apply(&op.Descriptor, int(f.start), p.tok.Prev(), args)
}

// pause leaves the next token unread, for it is not the lexer's to read.
func (p *parser) pause() { p.tok.Seek(p.tok.End) }

// take takes a token of a pattern, after which it is in state next.
func (p *parser) take(next *compiled.State) {
	p.top().last = int32(p.tok.Start)
	p.advance(next)
}

// advance moves past the token. It is not inlined, so pattern and restOfPattern spell it out.
func (p *parser) advance(next *compiled.State) {
	if next.Pause {
		p.pause()
	} else {
		p.tok.Next()
	}
}

// takesTokenOnNewLine decides on a token of the pattern that is first on its line. could is the
// pattern that could end before it, if any.
func (p *parser) takesTokenOnNewLine(could *compiled.Operator, afterEnclosed bool, vcol vstack.Mark) bool {
	if could != nil {
		return p.takesOptionalToken(could, vcol)
	}
	if p.oneLine && !afterEnclosed {
		p.fail(errNotThisPattern)
		return false
	}
	p.note(explain.Unfinished, vcol)
	return true
}

func (p *parser) takesOptionalToken(could *compiled.Operator, vcol vstack.Mark) bool {
	place := p.place(vcol)
	// A soft keyword is a keyword here, so only a pattern of its own could start an expression.
	return p.noteOptional(place == vstack.Right || place == vstack.On && p.entry().Nud == nil, could, vcol)
}

// takesOperand decides on an operand where the pattern could end.
func (p *parser) takesOperand(state *compiled.State, vcol vstack.Mark) bool {
	if !p.fits(state) || p.awaits() {
		return false
	}
	return !p.tok.First || p.noteOptional(p.place(vcol) == vstack.Right, state.Op, vcol)
}

// finish returns the node of the pattern that f has left at state, if that takes more than its operands.
func (p *parser) finish(state *compiled.State, f *frame, left node) node {
	op, args := state.Op, p.args[f.args:]
	if f.clash != 0 || op == nil || op.MayClash || p.declared != nil {
		p.checkClashes(state, *f, left)
	}
	if p.err != nil {
		return 0
	}
	p.args = p.args[:f.args]
	switch {
	case op.Group:
		p.tree.SetParens(args[0], true)
		p.keepGroup(args[0], int(f.start), p.tok.Prev())
		return args[0]
	case op.Assoc == compiled.Chain && p.chains(left, op):
		return p.tree.Link(left, &op.Descriptor, p.tok.Prev(), args[1:])
	}
	n := p.tree.Apply(&op.Descriptor, int(f.start), p.tok.Prev(), args)
	if op.Declares != nil {
		p.declare(p.tree.Node(n))
	}
	return n
}

// chains reports whether op, a chain operator, goes on with the chain that is its left operand.
func (p *parser) chains(left node, op *compiled.Operator) bool {
	before := p.bare(left)
	return before != nil && before.Assoc == compiled.Chain && op.Assoc == compiled.Chain && before.Level == op.Level
}

// bare returns the operator of a node that is not in parentheses, or nil.
func (p *parser) bare(n node) *compiled.Operator {
	if record := p.tree.Node(n); !record.InParens() {
		return compiled.OperatorOf(record.Op())
	}
	return nil
}
