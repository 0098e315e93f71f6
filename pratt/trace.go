package pratt

import (
	"slices"

	"example.com/formula/diag"
	"example.com/formula/internal/compiled"
	"example.com/formula/pratt/internal/explain"
	"example.com/formula/vstack"
)

// A trace collects the decisions of a parse. The parser tells it of each after making it, through
// the methods named trace..., which return nothing and change nothing else.
type trace struct {
	p       *parser
	events  []explain.Event
	openers map[int32]diag.Span // tokens that were read again; a long one may be asked for on every line
}

// startTrace makes a parse that is open record its decisions.
func (p *parser) startTrace() {
	if p.declared == nil {
		p.use(p.thorough())
	}
	p.trace = &trace{p: p, openers: map[int32]diag.Span{}}
}

// traceLine records a decision about the token under a mark.
func (p *parser) traceLine(kind explain.Kind, mark vstack.Mark) {
	if p.trace != nil {
		p.trace.record(kind, mark, nil)
	}
}

// traceOptional records whether a token that starts a line is taken where op, if any, could end.
func (p *parser) traceOptional(taken bool, op *compiled.Operator, mark vstack.Mark) {
	switch {
	case p.trace == nil || !p.tok.First:
	case taken && op == nil:
		p.trace.record(explain.Unfinished, mark, nil)
	case taken:
		p.trace.record(explain.OptionalTaken, mark, op)
	case op != nil:
		p.trace.record(explain.OptionalLeft, mark, op)
	}
}

// traceLed records that a led takes the operand that began at start.
func (p *parser) traceLed(led *compiled.State, start int, rbp power, vcol vstack.Mark) {
	if p.trace != nil {
		p.trace.led(explain.Continued, led, start, rbp, vcol)
	}
}

// traceItemLed records that a led on the mark takes the item that began at start.
func (p *parser) traceItemLed(led *compiled.State, start int, mark vstack.Mark) {
	if p.trace != nil {
		p.trace.led(explain.AppliedToItem, led, start, 0, mark)
	}
}

// traceYield records a led that ended a hole, which began at start, by its precedence alone.
func (p *parser) traceYield(hole *compiled.State, operand node, start int, rbp power, vcol vstack.Mark) {
	if p.trace != nil {
		p.trace.yield(hole, operand, start, rbp, vcol)
	}
}

func (t *trace) led(line explain.Kind, led *compiled.State, start int, rbp power, vcol vstack.Mark) {
	if t.p.startsLine() {
		t.record(line, vcol, nil)
	}
	t.precedence(explain.Takes, start, led.Level, rbp, nil)
}

func (t *trace) yield(hole *compiled.State, operand node, start int, rbp power, vcol vstack.Mark) {
	p := t.p
	switch {
	case p.err != nil || hole.Enclosed || !hole.Hole.Hole.HasSort() || p.tok.Kind == compiled.Juxtaposed:
		return
	case p.startsLine() && (!p.compiled.Wrap || vcol.Place(p.column()) != vstack.Right):
		return
	}
	led := p.dispatch.Led(p.sort, p.tok.Kind, func(led *compiled.State) bool {
		return led.Unless == 0 && (!led.Checked || p.sorts.has(p, operand, led.Left))
	})
	if led != nil && led.Level <= rbp && !p.awaitsKind(p.tok.Kind) {
		t.precedence(explain.Yields, start, led.Level, rbp, hole.After.Ends)
	}
}

// precedence records what the token does with the operand that began at start.
func (t *trace) precedence(kind explain.Kind, start int, level, rbp power, op *compiled.Operator) {
	if t.p.err != nil {
		return
	}
	t.record(kind, vstack.Mark{}, op)
	event := &t.events[len(t.events)-1]
	event.Operand, event.Level, event.Power = t.p.tok.Span(start, t.p.tok.Prev()), level, rbp
}

func (t *trace) record(kind explain.Kind, mark vstack.Mark, op *compiled.Operator) {
	p := t.p
	if p.err != nil {
		return
	}
	column, _ := mark.Column()
	event := explain.Event{Kind: kind, Token: p.span(), IsLed: p.entry().Led != nil, Column: int(column.Wide), Block: ofFile}
	event.OnMark = p.tok.First && mark.Place(p.column()) == vstack.On
	if n := len(p.blocks); n > 0 {
		event.Block = int(p.blocks[n-1].first)
	}
	if op != nil {
		event.Pattern = op.Pattern
	}
	if kind == explain.Unfinished && len(p.frames) > 0 {
		event.Operand = t.opener(p.top().first)
	}
	t.add(event)
}

func (t *trace) opener(at int32) diag.Span {
	span, known := t.openers[at]
	if !known {
		span, _ = t.p.tokenAt(at)
		t.openers[at] = span
	}
	return span
}

// The rest lets a probe take back or repeat what it recorded. A nil trace has no events.

func (t *trace) count() int {
	if t == nil {
		return 0
	}
	return len(t.events)
}

func (t *trace) add(events ...explain.Event) {
	if t != nil {
		t.events = append(t.events, events...)
	}
}

func (t *trace) truncate(n int) {
	if t != nil {
		t.events = t.events[:n]
	}
}

func (t *trace) since(n int) []explain.Event {
	if t == nil {
		return nil
	}
	return slices.Clone(t.events[n:])
}
