package pratt

import (
	"example.com/formula/internal/nest"
	"example.com/formula/internal/store"
	"example.com/formula/lex"
	"example.com/formula/pratt/internal/explain"
	"example.com/formula/vstack"
)

// A block is a stack in progress.
type block struct {
	mark  vstack.Mark
	first int32 // its first token, or ofFile
	// Once it has a second item: one more than the number of frames outside it.
	several int32
}

const ofFile = -1

// A level of nesting that is a stack takes several times the Go stack of one that is not, so
// after this many of them the parse goes on in a new goroutine.
const stacksPerGoroutine = 1 << 14

// A closedBlock is the last stack that a token ended by standing left of it.
type closedBlock struct {
	block
	by int32 // one more than the offset of that token
}

// file parses a whole source, which is a stack on the column of its first token.
func (p *parser) file() (root node) {
	if p.maxSize > DefaultMaxSize || p.emit != nil {
		defer p.catchFullTree()
	}
	if p.tok.Next(); p.tok.Kind == lex.EOF {
		return 0
	}
	start := p.tok.Start
	p.items(block{mark: vstack.At(p.tok.Column()), first: ofFile})
	if p.tok.Kind != lex.EOF {
		p.leftOver(vstack.Mark{})
	}
	if p.err != nil || p.emit != nil {
		return 0
	}
	p.keepDeclarations()
	return p.stackOf(0, start)
}

// stack parses the items that start on mark, which the current token has left.
func (p *parser) stack(mark vstack.Mark) node {
	if p.probe.active() {
		return p.rememberedStack(mark)
	}
	return p.freshStack(mark)
}

func (p *parser) freshStack(mark vstack.Mark) node {
	base, start, outer := len(p.args), p.tok.Start, p.declared.count()
	if b := (block{mark: mark, first: int32(start)}); (len(p.blocks)+1)%stacksPerGoroutine != 0 {
		p.items(b)
	} else {
		nest.OnFreshStack(func() { p.items(b) })
	}
	p.endedInBlock = p.tok.Kind == lex.EOF
	p.undeclare(outer)
	if p.err != nil {
		return 0
	}
	return p.stackOf(base, start)
}

// stackOf takes the items from base on off args, and returns their node.
func (p *parser) stackOf(base, start int) node {
	items := p.args[base:]
	p.args = p.args[:base]
	if len(items) == 1 {
		return items[0]
	}
	return p.tree.Sequence(store.Stack, start, p.tok.Prev(), items)
}

// items adds the items of a stack to args.
func (p *parser) items(b block) {
	p.blocks = append(p.blocks, b)
	for decision, more := explain.Marked, true; more; decision, more = explain.Stacked, p.startsItem(b.mark) {
		if p.note(decision, b.mark); decision == explain.Stacked {
			p.blocks[len(p.blocks)-1].several = int32(len(p.frames)) + 1
			p.shield()
		}
		var item node
		if p.recovery != nil && p.probe.depth == 0 {
			item = p.recoveringItem(b.mark, decision == explain.Marked)
		} else {
			item = p.item(b.mark)
		}
		if b.first != ofFile || p.emit == nil {
			p.args = append(p.args, item)
		} else if p.err != nil || !p.emit(item) {
			break
		}
	}
	p.blocks = p.blocks[:len(p.blocks)-1]
}

// inLaterItem reports whether the innermost construct is a stack, and is past its first item.
func (p *parser) inLaterItem() bool {
	return len(p.blocks) > 0 && int(p.blocks[len(p.blocks)-1].several) == len(p.frames)+1
}

// item parses one item of a stack: an expression, and the leds on the mark that continue it.
func (p *parser) item(mark vstack.Mark) node {
	start := p.tok.Start
	var left node
	if p.entry().Soft {
		left = p.softNud(mark)
	} else {
		left = p.nud(0, mark)
	}
	return p.restOfItem(left, start, mark)
}

func (p *parser) restOfItem(left node, start int, mark vstack.Mark) node {
	for {
		for p.lbp() > 0 && (p.plainLed() || p.binds(0, mark)) {
			left = p.led(left, start, 0, mark)
		}
		if p.tok.Kind == lex.EOF {
			return left
		}
		place := vstack.Right
		if p.tok.First {
			place = p.place(mark)
		}
		if place == vstack.Right {
			p.checkItemEnd(mark)
		}
		if place != vstack.On || !p.continuesItem() {
			return left
		}
		p.note(explain.AppliedToItem, mark)
		left = p.ledAnywhere(left, start, 0, mark)
	}
}

func (p *parser) continuesItem() bool {
	if p.lbp() == 0 {
		return false
	}
	led := p.ledEntry()
	return led != nil && led.Continues && !p.awaits()
}

// checkItemEnd refuses a token that neither goes on with an item nor may follow it. The parse
// would fail there anyway, but here the item at fault is still known.
func (p *parser) checkItemEnd(mark vstack.Mark) {
	if p.err == nil && !p.mayFollowStack() {
		p.leftOver(mark)
	}
}

// mayFollowStack reports whether something outside the stack could take a token that is not
// left of its mark.
func (p *parser) mayFollowStack() bool {
	switch {
	case p.awaits() || p.awaitsAnything():
		return true
	case p.tok.First && !p.refine && len(p.blocks) > 1:
		return true // an outer mark may be right of this one
	}
	// Once the stack's declarations end, the token may be another.
	return p.declared.count() > 0 && len(p.blocks) > 1 && p.recovery == nil
}

// startsItem reports whether the token after an item is to be parsed as the next. That includes
// a token on the mark that can be nothing else, and will be refused as an item.
func (p *parser) startsItem(mark vstack.Mark) bool {
	if !p.tok.First {
		return false
	}
	switch place := p.place(mark); {
	case place == vstack.Left:
		p.closed = closedBlock{p.blocks[len(p.blocks)-1], int32(p.tok.Start) + 1}
		p.note(explain.ClosedLeft, mark)
		return false
	case place != vstack.On:
		return false
	case p.awaits():
		p.note(explain.ClosedAwaited, mark)
		return false
	}
	e := p.entry()
	return e.Starts || e.Led != nil || !p.mayFollowStack()
}

// place returns where the token, which is first on its line, stands under a mark.
func (p *parser) place(mark vstack.Mark) vstack.Place {
	place := mark.Place(p.tok.Column())
	if p.oneLine {
		p.fail(errNotThisPattern)
		return vstack.Unclear
	}
	if place == vstack.Unclear {
		p.tabsAndSpaces(mark)
	}
	return place
}

// startLine is for an operand that is first on its line. It returns the mark that it leaves, if any.
func (p *parser) startLine(rbp power, vcol vstack.Mark) (vstack.Mark, bool) {
	if p.operandOnNewLine(vcol); p.err == nil && rbp == 0 && !p.noStack {
		return p.leaveMark(vcol)
	}
	p.note(explain.Unfinished, vcol)
	return vcol, false
}

// operandOnNewLine checks an operand that is first on its line, where the expression cannot end.
func (p *parser) operandOnNewLine(vcol vstack.Mark) {
	switch {
	case (p.oneLine || p.floor != vstack.Mark{}) && p.place(p.floor) != vstack.Right:
		p.offside(p.floor.Inside())
	case p.strict && p.place(vcol) != vstack.Right:
		p.notIndented(vcol)
	}
}

func (p *parser) leaveMark(vcol vstack.Mark) (vstack.Mark, bool) {
	mark, place := vcol.Leave(p.tok.Column(), p.refine)
	switch place {
	case vstack.Unclear:
		p.tabsAndSpaces(vcol)
	case vstack.On, vstack.Left:
		p.note(explain.Withheld, vcol)
	case vstack.Right:
	}
	return mark, place == vstack.Right
}

// blockHole parses an expression at power 0 that leaves a mark wherever it starts.
func (p *parser) blockHole(vcol vstack.Mark) node {
	if p.tok.First && p.noStack {
		p.operandOnNewLine(vcol)
	}
	if (!p.tok.First || p.noStack) && p.tok.Kind != lex.EOF && p.err == nil {
		if mark, marked := p.leaveMark(vcol); marked {
			return p.stack(mark)
		}
	}
	return p.expression(0, vcol)
}
