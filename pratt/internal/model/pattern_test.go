package model

import "slices"

// pattern parses the rest of one of f's patterns into n.
func (p *parser) pattern(f fork, n *node, c context) *node {
	for {
		p.narrow(f, n, c)
		next := p.part(f, n, c)
		if !next.exists() {
			return p.finishNode(f.ending(), n, c)
		}
		f = next
	}
}

// part parses the next token or hole, and returns the patterns that go on with it. There are none
// if the pattern has ended.
func (p *parser) part(f fork, n *node, c context) fork {
	_, holes := f.next()
	if len(holes) > 0 && isRead(holes[0]) {
		n.args = append(n.args, p.read(holes[0]))
		return f.after(holes[0])
	}
	t, optional := p.peek(), f.ending() != nil
	if optional {
		p.trial.meet(t)
	}
	if next := goOn(f, t); next.exists() && (!optional || p.takesOptionalToken(t, c)) {
		p.takePart(f)
		return next
	}
	if len(holes) > 0 && (!optional || p.takesOptionalOperand(f, holes[0], t, c)) {
		next := f.after(holes[0])
		p.narrow(next, n, c)
		n.args = append(n.args, p.hole(holes[0], next, n, c))
		return next
	}
	if !optional {
		p.refuse(t.start, "a token is missing")
	}
	return fork{}
}

// takePart takes the next token of f. A line end before it lies within the brackets that it closes.
func (p *parser) takePart(f fork) {
	if before := f.operators[0].parts[f.read-1]; p.trial != nil && isHole(before) && f.ending() == nil {
		defer p.trial.enter()()
	}
	p.take()
}

func (p *parser) takesOptionalToken(t token, c context) bool {
	side := p.side(t, c)
	if side == onMark {
		p.used.add("an optional token on the mark")
	}
	return side == rightOfMark || side == onMark && !goOn(p.nuds(), t).exists()
}

func (p *parser) takesOptionalOperand(f fork, hole string, t token, c context) bool {
	p.used.add("an optional operand")
	emptyList := kindOf(hole) == listHole && goOn(f.after(hole), t).exists()
	return (emptyList || p.startsHole(hole, t)) && !c.awaits(t) && p.side(t, c) == rightOfMark
}

func (p *parser) startsHole(hole string, t token) bool {
	switch hole {
	case nameHole:
		return t.kind == nameToken || t.kind == tableToken && wordLength(t.text) > 0
	case stringHole:
		return t.kind == stringToken
	case numberHole:
		return t.kind == numberToken
	}
	return p.startsExpression(t)
}

// hole parses a hole of a pattern that stands in c, and goes on after it as in next.
func (p *parser) hole(hole string, next fork, n *node, c context) *node {
	kind, separator := splitHole(hole)
	p.used.add("hole " + kind)
	awaited, _ := next.next()
	if last := next.ending(); last != nil {
		c.power, c.awaited = last.power(c.power), slices.Concat(c.awaited, awaited)
		c.operand = &lastHole{parent: last, mayGoOn: len(next.operators) > 1}
		n.lastHole = c.operand
		defer c.operand.blameClash()
	} else {
		c = context{awaited: awaited, noStack: next.operators[0].NoStack}
		if p.trial != nil {
			defer p.trial.enter()()
		}
	}
	if t := p.peek(); p.strict && p.side(t, c) != rightOfMark {
		p.refuse(t.start, "strict")
	}
	return p.operand(kind, separator, c)
}

func (p *parser) operand(kind, separator string, c context) *node {
	switch kind {
	case exprHole:
		return p.expression(c, false)
	case blockHole:
		c.power = 0
		return p.expression(c, true)
	case listHole:
		return p.list(separator, c)
	}
	if t := p.peek(); !p.startsHole(kind, t) {
		p.refuse(t.start, "the wrong kind of token")
	}
	return leaf(kind[1:], p.take())
}

// list parses items up to one of the tokens that c awaits.
func (p *parser) list(separator string, c context) *node {
	inner := c
	inner.awaited = append([]string{separator}, c.awaited...)
	start := p.peek().start
	list := &node{kind: "list", start: start, outer: start}
	for !c.awaits(p.peek()) {
		list.args = append(list.args, p.expression(inner, false))
		if t := p.peek(); t.kind != tableToken || t.text != separator {
			break
		}
		p.take()
	}
	return list
}

func (p *parser) read(hole string) *node {
	kind, name := splitHole(hole)
	p.used.add("hole " + kind)
	if kind == symbolHole {
		return p.readSymbol()
	}
	match := p.readers[name].FindStringIndex(p.src[p.at:])
	if match == nil {
		p.refuse(p.at, "a reader finds nothing")
	}
	return p.takeText(p.at, p.at+match[1])
}

func (p *parser) takeText(start, end int) *node {
	p.at = end
	return leaf("text", token{text: p.src[start:end], start: start})
}

func (p *parser) finishNode(o *operator, n *node, c context) *node {
	n.kind, n.ops, n.outer = "op", []*operator{o}, n.start
	p.narrow(fork{operators: n.ops}, n, c)
	if right := n.lastHole; right != nil && right.parent == o && clash(o, n.args[len(n.args)-1]) {
		p.refuse(right.clashAt, "the right operand needs parentheses")
	}
	switch {
	case o.Declares != nil:
		p.declare(o, n)
	case o.Group:
		inner := *n.args[0]
		inner.outer, inner.closed = n.start, true
		return &inner
	case o.isLed() && chains(o, n.args[0]):
		left := n.args[0]
		p.used.add("a chain")
		n.kind = "chain"
		n.ops, n.args = slices.Concat(left.ops, n.ops), slices.Concat(left.args, n.args[1:])
	}
	return n
}
