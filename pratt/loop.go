package pratt

// This file is the Pratt loop, and all that layout adds to it. rbp is the power that an
// expression is parsed at, and vcol the mark in force: the column of the stack that it is in.

import (
	"example.com/formula/internal/compiled"
	"example.com/formula/internal/store"
	"example.com/formula/lex"
	"example.com/formula/pratt/internal/explain"
	"example.com/formula/vstack"
)

// An expression is a nud, and then the leds that bind more tightly than rbp. At power 0, one that
// starts a line leaves a mark of its own, and is a stack.
func (p *parser) expression(rbp power, vcol vstack.Mark) node {
	if p.startsLine() {
		if mark, marked := p.markLine(rbp, vcol); marked {
			return p.stack(mark)
		}
	}
	start := p.tok.Start
	var left node
	if kind := p.entry().Leaf; kind != 0 { // as nud would, without the call
		left = p.tree.Leaf(kind, start, p.tok.End)
		p.tok.Next()
	} else {
		left = p.nud(rbp, vcol)
	}
	if rbp < p.entry().LBP {
		return p.leds(left, start, rbp, vcol)
	}
	return left
}

// A nud is a name, a literal, or a pattern that starts with a token.
func (p *parser) nud(rbp power, vcol vstack.Mark) node {
	switch e := p.entry(); {
	case e.Leaf != 0:
		leaf := p.tree.Leaf(e.Leaf, p.tok.Start, p.tok.End)
		p.tok.Next()
		return leaf
	case e.Nud != nil:
		return p.pattern(e.Nud, 0, p.tok.Start, rbp, vcol)
	case e.Starts:
		return p.stringWithFields(nil)
	}
	return p.missingOperand(nil, vcol)
}

// Each led that binds takes all from start on as its left operand.
func (p *parser) leds(left node, start int, rbp power, vcol vstack.Mark) node {
	for e := p.entry(); rbp < e.LBP; e = p.entry() {
		led := e.Led
		if p.tok.First || e.Doubtful {
			led = p.binding(left, rbp, vcol)
			if led == nil {
				break
			}
			p.traceLed(led, start, rbp, vcol)
		}
		op := e.Infix
		if op == nil || p.full() {
			left = p.pattern(led, left, start, rbp, vcol)
			continue
		}
		// A plain `_ token _` needs no walk through its pattern.
		p.push(led, left, start)
		p.tok.Next()
		right := p.expression(op.Power, vcol)
		p.pop()
		if p.err != nil {
			return p.salvage(left, right)
		}
		left = p.tree.Binary(&op.Descriptor, start, p.tok.Prev(), left, right)
	}
	return left
}

// A led binds if it is above rbp and no pattern further out awaits it. One that starts a line must
// be right of the mark, too, in a table whose lines wrap.
func (p *parser) binding(left node, rbp power, vcol vstack.Mark) *compiled.State {
	if p.startsLine() && !p.compiled.Wrap || !p.tok.First && p.awaits() {
		return nil
	}
	led := p.meaning(left, rbp, vcol)
	switch {
	case led == nil || rbp >= led.Level:
		return nil
	case p.startsLine() && p.place(vcol) != vstack.Right:
		return nil
	case p.tok.First && p.awaits() || led.Aligned && !p.aligned():
		return nil
	}
	return led
}

// An operand that starts a line leaves a mark on its column, if it is parsed at power 0.
// Otherwise it goes on with the line before, wherever it stands.
func (p *parser) markLine(rbp power, vcol vstack.Mark) (vstack.Mark, bool) {
	p.operandOnNewLine(vcol)
	if p.err == nil && rbp == 0 && p.mayStack() {
		return p.leaveMark(vcol)
	}
	p.traceLine(explain.Unfinished, vcol)
	return vcol, false
}

func (p *parser) mayStack() bool { return !p.noStack && p.compiled.Stacks(p.sort) }

// With the refinement, a mark is left only right of the one in force.
func (p *parser) leaveMark(vcol vstack.Mark) (vstack.Mark, bool) {
	mark, place := vcol.Leave(p.column(), p.refine)
	switch place {
	case vstack.Unclear:
		p.refusal().tabsAndSpaces(vcol)
	case vstack.On, vstack.Left:
		p.traceLine(explain.Withheld, vcol)
	case vstack.Right:
	}
	return mark, place == vstack.Right
}

// A block is a stack in progress.
type block struct {
	mark  vstack.Mark
	first int32 // its first token, or ofFile
	// laterItem is 0 during its first item, and then one more than the number of frames outside it.
	laterItem int32
}

const ofFile = -1

// A stack is the items that start on its mark. What they declare ends with it.
func (p *parser) stack(mark vstack.Mark) node {
	if p.soft.remembers() {
		return p.soft.remember(p, 0, mark, func() node { return p.freshStack(mark) })
	}
	return p.freshStack(mark)
}

func (p *parser) freshStack(mark vstack.Mark) node {
	base, start, declared := len(p.args), p.tok.Start, p.declared.count()
	p.items(block{mark: mark, first: int32(start)})
	p.endedInBlock = p.tok.Kind == lex.EOF
	p.declared.keep(declared)
	if p.err != nil {
		return 0
	}
	return p.stackOf(base, start)
}

// stackOf takes the items from base on off args. One alone is no stack.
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
	p.traceLine(explain.Marked, b.mark)
	order := p.orderOfItems(b)
	for {
		item := p.itemOrError(b.mark)
		if order.Order != nil {
			order.admit(p, item)
		}
		if !p.addItem(b, item) || !p.startsItem(b.mark) {
			break
		}
		p.traceLine(explain.Stacked, b.mark)
		p.blocks[len(p.blocks)-1].laterItem = int32(len(p.frames)) + 1
		p.clashes.hide(p)
	}
	if order.Order != nil {
		order.end(p, false)
	}
	p.blocks = p.blocks[:len(p.blocks)-1]
}

// An item is an expression at power 0 under its stack's mark. A soft keyword may start it.
func (p *parser) item(mark vstack.Mark) node {
	start := p.tok.Start
	var left node
	if p.entry().Soft {
		left = p.soft.nud(p, 0, mark)
	} else {
		left = p.nud(0, mark)
	}
	item := p.restOfItem(left, start, mark)
	p.requireSort(item)
	return item
}

// A `continues` led on the mark applies to the whole item so far.
func (p *parser) restOfItem(left node, start int, mark vstack.Mark) node {
	for {
		if p.entry().LBP > 0 {
			left = p.leds(left, start, 0, mark)
		}
		if p.tok.Kind == lex.EOF {
			return left
		}
		place := vstack.Right
		if p.startsLine() {
			place = p.place(mark)
		}
		if place == vstack.Right && p.err == nil && !p.mayFollowStack() {
			// The parse would fail here anyway, but now the item at fault is still known.
			p.requireSort(left)
			p.refusal().leftOver(mark)
		}
		if place != vstack.On || p.entry().LBP == 0 {
			return left
		}
		led := p.meaning(left, 0, mark)
		if led == nil || !led.Continues || p.awaits() {
			return left
		}
		p.traceItemLed(led, start, mark)
		left = p.pattern(led, left, start, 0, mark)
	}
}

// A line on the mark starts the next item, unless a pattern further out awaits its token. One
// that nothing could take counts as an item too, to be refused as one. Any other ends the stack.
func (p *parser) startsItem(mark vstack.Mark) bool {
	if !p.startsLine() {
		return false
	}
	switch place := p.place(mark); {
	case place == vstack.Left:
		p.closed = closedBlock{p.blocks[len(p.blocks)-1], int32(p.tok.Start) + 1}
		p.traceLine(explain.ClosedLeft, mark)
		return false
	case place != vstack.On:
		return false
	case p.awaits():
		p.traceLine(explain.ClosedAwaited, mark)
		return false
	}
	e := p.entry()
	return e.Starts || e.Led != nil || !p.mayFollowStack()
}

// mayFollowStack reports whether something outside the stack could take a token that is not left
// of its mark.
func (p *parser) mayFollowStack() bool {
	switch {
	case p.awaits() || p.mayFollowHole():
		return true
	case p.startsLine() && !p.refine && len(p.blocks) > 1:
		return true // an outer mark may be right of this one
	}
	// Once the stack's declarations end, the token may be another.
	return p.declared.count() > 0 && len(p.blocks) > 1 && p.recovery == nil
}

// startsLine reports whether the token is first on its line, where lines count.
func (p *parser) startsLine() bool { return p.tok.First && !p.free }

// column returns that of the token. Among combinators, tabs have just the one width that those give them.
func (p *parser) column() lex.Column {
	column := p.tok.Column()
	if p.amongCombinators {
		column.Narrow = column.Wide
	}
	return column
}

// place returns where the token, which starts a line, stands under a mark.
func (p *parser) place(mark vstack.Mark) vstack.Place {
	if p.oneLine {
		p.fail(errNotThisPattern)
		return vstack.Unclear
	}
	if mark == vstack.At(p.tok.Column()) { // most lines are, at any width of a tab
		return vstack.On
	}
	place := mark.Place(p.column())
	if place == vstack.Unclear {
		p.refusal().tabsAndSpaces(mark)
	}
	return place
}
