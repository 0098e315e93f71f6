package model

import (
	"cmp"
	"slices"
)

type node struct {
	kind   string // as JSON spells it
	text   string
	ops    []*operator // one for an op, more for a chain
	args   []*node
	start  int  // of its first token
	outer  int  // of the group around it, if there is one
	opAt   int  // of the first token of its first operator
	closed bool // by a group

	lastHole *lastHole // of the pattern as far as it has been read
}

// A refusal is the offset of an error. The parser panics with it.
type refusal int

// A context is what holds for an expression from around it.
type context struct {
	power   float64
	mark    *token
	awaited []string
	noStack bool
	operand *lastHole // that the expression fills, if it fills one
}

func (c context) awaits(t token) bool {
	return t.kind == tableToken && slices.Contains(c.awaited, t.text)
}

type parser struct {
	*table
	src   string
	at    int    // just past the token taken last
	trial *trial // of the soft keyword that is not yet decided
	used  tally

	// Whether there was a clash that depended on how the input went on. No rule says whether that
	// or a later error comes first.
	vague bool
}

// parse returns the tree of the source, or the offset of its error.
func (p *parser) parse() (root *node, errorAt refusal, ok bool) {
	errorAt, ok = catch[refusal](func() {
		if p.peek().kind != endToken {
			root = p.expression(context{}, false)
		}
		if next := p.peek(); next.kind != endToken {
			p.refuse(next.start, "a token is left over")
		}
	})
	return root, errorAt, ok
}

// catch runs f, and returns the T that it panics with, if it does.
func catch[T any](f func()) (thrown T, finished bool) {
	defer func() {
		if r := recover(); r != nil {
			var ok bool
			if thrown, ok = r.(T); !ok {
				panic(r)
			}
		}
	}()
	f()
	return thrown, true
}

func (p *parser) refuse(offset int, why string) {
	p.used.add("error: " + why)
	panic(refusal(offset))
}

func (p *parser) peek() token { return p.scan(p.src, p.at) }

func (p *parser) take() token {
	t := p.peek()
	p.at = t.end
	p.trial.meet(t)
	return t
}

// A side says where a token stands, seen from a mark.
type side int

const (
	leftOfMark side = iota - 1
	onMark
	rightOfMark
)

func (p *parser) compare(t token, mark *token) side {
	if mark == nil {
		return rightOfMark
	}
	under := func(tabWidth int) side {
		tabWidth = valueOr(p.TabWidth, tabWidth)
		return side(cmp.Compare(cells(lineBefore(p.src, t.start), tabWidth), cells(lineBefore(p.src, mark.start), tabWidth)))
	}
	if under(1) != under(8) {
		p.refuse(t.start, "tabs and spaces")
	}
	return under(1)
}

// side is compare for a token that marks act on only if it starts a line.
func (p *parser) side(t token, c context) side {
	if !t.first {
		return rightOfMark
	}
	return p.compare(t, c.mark)
}

// goOn returns the patterns of f that go on with t.
func goOn(f fork, t token) fork {
	if t.kind != tableToken {
		return fork{}
	}
	return f.after(t.text)
}

func (p *parser) isSoft(t token) bool { return t.kind == tableToken && slices.Contains(p.soft, t.text) }

func (p *parser) startsExpression(t token) bool {
	return t.kind == nameToken || t.kind == numberToken || t.kind == stringToken || p.isSoft(t) || goOn(p.nuds(), t).exists()
}

func (p *parser) expression(c context, block bool) *node {
	t := p.peek()
	if c.power == 0 && t.kind != endToken && (block || t.first && !c.noStack) {
		if !p.refine || p.compare(t, c.mark) == rightOfMark {
			c.mark = &t
			return p.stack(c)
		}
		p.used.add("the refinement withholds a mark")
	}
	return p.takeLeds(p.nud(c), c)
}

func (p *parser) stack(c context) *node {
	outer := p.table
	defer func() { p.table = outer }() // declarations end with their stack

	items := p.items(c)
	if len(items) == 1 {
		return items[0]
	}
	p.used.add("a stack")
	return &node{kind: "stack", args: items, start: items[0].outer, outer: items[0].outer}
}

func (p *parser) items(c context) []*node {
	items := []*node{p.item(c)}
	for {
		t, last := p.peek(), &items[len(items)-1]
		if p.side(t, c) != onMark || c.awaits(t) {
			return items
		}
		switch led := p.led(t); {
		case led.exists() && led.operators[0].Continues:
			p.used.add("a led continues an item")
			*last = p.takeLeds(p.applyLed(*last, t, c), c)
		case p.startsExpression(t):
			c.operand.clear()
			c.operand = nil // a stack is no operator, and clashes with none
			items = append(items, p.item(c))
		default:
			p.vague = p.vague || c.operand != nil && c.operand.clashAt > 0 // an item here would have resolved it
			if led.exists() {
				p.refuse(t.start, "a led on the mark")
			}
			return items
		}
	}
}

func (p *parser) item(c context) *node {
	if p.isSoft(p.peek()) && p.opens(c) {
		return p.takeLeds(p.nudPattern(c), c)
	}
	return p.takeLeds(p.nud(c), c)
}

func (p *parser) nud(c context) *node {
	switch t := p.peek(); {
	case t.kind == nameToken, p.isSoft(t):
		return leaf("name", p.take())
	case t.kind == numberToken:
		return leaf("number", p.take())
	case t.kind == stringToken:
		return leaf("string", p.take())
	}
	return p.nudPattern(c)
}

func leaf(kind string, t token) *node {
	return &node{kind: kind, text: withLF(t.text), start: t.start, outer: t.start}
}

func (p *parser) nudPattern(c context) *node {
	t := p.peek()
	f := goOn(p.nuds(), t)
	if !f.exists() {
		p.refuse(t.start, "no operand")
	}
	p.take()
	return p.pattern(f, &node{start: t.start, opAt: t.start}, c)
}

// led returns the leds that t is the token of, or else those that it starts the second hole of.
func (p *parser) led(t token) fork {
	if f := goOn(p.leds(), t); f.exists() {
		return f
	}
	if _, holes := p.leds().next(); len(holes) > 0 && p.startsHole(holes[0], t) {
		return fork{p.leds().after(holes[0]).operators, 1}
	}
	return fork{}
}

func (p *parser) takeLeds(left *node, c context) *node {
	for {
		t := p.peek()
		led := p.led(t)
		if p.side(t, c) != rightOfMark || c.awaits(t) || !led.exists() || led.operators[0].level <= c.power {
			return left
		}
		left = p.applyLed(left, t, c)
	}
}

func (p *parser) applyLed(left *node, t token, c context) *node {
	f := p.led(t)
	if isHole(f.operators[0].parts[1]) {
		p.used.add("juxtaposition")
	} else {
		p.take()
	}
	return p.pattern(f, &node{args: []*node{left}, start: left.outer, opAt: t.start}, c)
}
