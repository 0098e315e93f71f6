package pratt

// This file has what layout says of the parts of a pattern: which of them may start a line, and where.

import (
	"example.com/formula/internal/compiled"
	"example.com/formula/lex"
	"example.com/formula/pratt/internal/explain"
	"example.com/formula/vstack"
)

// A gap is where a token of a pattern would stand.
type gap struct {
	could      *compiled.Operator // the pattern that could end there, if any
	after      *compiled.State    // the hole right before, if any
	inBrackets bool
}

// takesToken decides on the token that leads to next, if it starts a line or must.
func (p *parser) takesToken(next *compiled.State, g gap, vcol vstack.Mark) bool {
	switch {
	case p.free || g.inBrackets && !p.compiled.Wrap:
		return true
	case next != nil && next.Aligned:
		taken := p.aligned()
		p.traceOptional(taken, g.could, p.statementMark())
		return taken
	case !p.compiled.Wrap && !p.followsLines(g.after):
		if g.could == nil {
			p.lineEndBefore = int32(p.tok.Start) + 1
		}
		return false
	case g.could != nil:
		return p.takesOptionalToken(g.could, vcol)
	case p.oneLine && (g.after == nil || !g.after.Enclosed):
		p.fail(errNotThisPattern)
		return false
	}
	p.traceLine(explain.Unfinished, vcol)
	return true
}

// followsLines reports whether the token comes after a hole that may take whole lines.
func (p *parser) followsLines(hole *compiled.State) bool {
	return p.isToken(p.blockEndBefore) || hole != nil && hole.Hole.HoldsLines()
}

// An optional token is taken right of the mark, or on it if it cannot start an item. A soft
// keyword is a keyword here, so only a pattern of its own could start one.
func (p *parser) takesOptionalToken(could *compiled.Operator, vcol vstack.Mark) bool {
	place := p.place(vcol)
	taken := place == vstack.Right || place == vstack.On && p.entry().Nud == nil
	p.traceOptional(taken, could, vcol)
	return taken
}

// takesOptional decides on the state's hole, where the pattern could end instead. An operand is
// taken if it is not awaited, and is on the same line or right of the mark; an aligned one, on its column.
func (p *parser) takesOptional(state *compiled.State, could *compiled.Operator, vcol vstack.Mark) bool {
	if e := p.entry(); state.Way == compiled.Bare && state.Sort == p.sort && !p.tok.First && !e.Doubtful {
		return e.Starts && (e.Nud == nil || !e.Nud.Aligned)
	}
	if next := p.clauseToken(state); next != nil {
		return p.takesClauseToken(state, next, could, vcol)
	}
	switch {
	case p.startsAligned(state):
		return p.takesToken(p.dispatch[state.Sort][p.tok.Kind].Nud, gap{could: could}, vcol)
	case !p.dispatch.Fits(state, p.tok.Kind) || p.awaits():
		return false
	case !p.startsLine():
		return true
	case !p.compiled.Wrap && !state.Hole.HoldsLines():
		return false
	}
	taken := p.place(vcol) == vstack.Right
	p.traceOptional(taken, could, vcol)
	return taken
}

func (p *parser) takesClauseToken(state, next *compiled.State, could *compiled.Operator, vcol vstack.Mark) bool {
	return !p.tok.First && !next.Aligned || p.takesToken(next, gap{could: could, inBrackets: state.InBrackets}, vcol)
}

// startsAligned reports whether the token would start the state's hole with a pattern that must be aligned.
func (p *parser) startsAligned(state *compiled.State) bool {
	nud := p.dispatch[state.Sort][p.tok.Kind].Nud
	return state.Hole.Item == compiled.Expression && nud != nil && nud.Aligned
}

// An aligned token must start a line, exactly on its statement's column.
func (p *parser) aligned() bool {
	mark := p.statementMark()
	if p.free || mark == (vstack.Mark{}) || p.tok.First && p.place(mark) == vstack.On {
		return true
	}
	// One that is left of the mark ends the stack, and is then for the statements further out.
	if !p.tok.First || mark.Place(p.column()) == vstack.Right || !p.isToken(p.declined.at) {
		p.declined = declined{at: int32(p.tok.Start) + 1, statement: p.blocks[len(p.blocks)-1]}
	}
	return false
}

// statementMark returns the mark of the innermost stack, even in an enclosed hole.
func (p *parser) statementMark() vstack.Mark {
	if len(p.blocks) == 0 {
		return vstack.Mark{}
	}
	return p.blocks[len(p.blocks)-1].mark
}

// operandOnNewLine checks an operand that starts a line, where the expression cannot end.
func (p *parser) operandOnNewLine(vcol vstack.Mark) {
	if nud := p.entry().Nud; !p.compiled.Wrap && (nud == nil || !nud.Aligned) {
		p.lineEndBefore = int32(p.tok.Start) + 1
		p.refusal().missingOperand(vcol)
		return
	}
	p.checkIndented(vcol, p.strict && p.compiled.Wrap)
}

// checkIndented refuses a line that an outer parser does not admit, or if strict, is not right of the mark.
func (p *parser) checkIndented(vcol vstack.Mark, strict bool) {
	switch {
	case (p.oneLine || p.floor != vstack.Mark{}) && p.place(p.floor) != vstack.Right:
		p.refusal().offside(p.floor.Inside())
	case strict && p.place(vcol) != vstack.Right:
		p.refusal().notIndented(vcol)
	}
}

// A _block is an expression at power 0 that leaves a mark wherever it starts.
func (p *parser) blockHole(vcol vstack.Mark) node {
	defer p.endLines(p.free)
	p.free = !p.compiled.Layout
	ownMark := !p.tok.First || !p.mayStack() // or else it leaves the one that any expression would
	if p.free || !ownMark || p.tok.Kind == lex.EOF {
		return p.expression(0, vcol)
	}
	if p.tok.First {
		p.checkIndented(vcol, p.strict || !p.compiled.Wrap)
	}
	if p.err == nil {
		if mark, marked := p.leaveMark(vcol); marked {
			return p.stack(mark)
		}
	}
	return p.expression(0, vcol)
}

// A _body is one phrase on the same line, or a stack that is indented from its statement.
func (p *parser) body(state *compiled.State) node {
	defer p.endLines(p.free)
	p.free = !p.compiled.Layout
	mark := p.statementMark()
	if !p.startsLine() && (p.tok.Kind != lex.EOF || p.free) {
		return p.phrase(state, 0, mark)
	}
	if p.tok.Kind == lex.EOF || p.place(mark) != vstack.Right {
		p.refusal().missingBody(state, mark)
		return 0
	}
	p.checkIndented(mark, false)
	return p.stack(vstack.At(p.column()))
}

// endLines ends a hole in which line ends count, even inside brackets.
func (p *parser) endLines(free bool) { p.free, p.blockEndBefore = free, int32(p.tok.Start)+1 }

// An item that starts a line, in a list without separators, is a statement on its own column.
// The list goes on where a stack would.
func (p *parser) lineItem() node {
	p.checkIndented(vstack.Mark{}, false)
	b := block{mark: vstack.At(p.column()), first: int32(p.tok.Start)}
	p.blocks = append(p.blocks, b)
	item := p.item(b.mark)
	p.endLines(p.free)
	p.blocks = p.blocks[:len(p.blocks)-1]
	return item
}
