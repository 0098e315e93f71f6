package pratt

import (
	"slices"

	"example.com/formula/diag"
	"example.com/formula/internal/compiled"
	"example.com/formula/pratt/internal/explain"
	"example.com/formula/vstack"
)

// A trace collects the decisions of a parse. It is nil unless they are wanted.
type trace struct {
	events  []explain.Event
	openers map[int32]diag.Span // tokens that were read again; a long one may be asked for on every line
}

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

// note records a decision about the token under a mark.
func (p *parser) note(kind explain.Kind, mark vstack.Mark) {
	if p.trace != nil {
		p.record(kind, mark, nil)
	}
}

func (p *parser) record(kind explain.Kind, mark vstack.Mark, op *compiled.Operator) {
	if p.err != nil {
		return
	}
	column, _ := mark.Column()
	event := explain.Event{Kind: kind, Token: p.span(), IsLed: p.entry().Led != nil, Column: int(column.Wide), Block: ofFile}
	event.OnMark = p.tok.First && mark.Place(p.tok.Column()) == vstack.On
	if n := len(p.blocks); n > 0 {
		event.Block = int(p.blocks[n-1].first)
	}
	if op != nil {
		event.Pattern = op.Pattern
	}
	if kind == explain.Unfinished && len(p.frames) > 0 {
		event.Operand = p.opener(p.top().first)
	}
	p.trace.add(event)
}

func (p *parser) opener(at int32) diag.Span {
	span, known := p.trace.openers[at]
	if !known {
		span, _ = p.tokenAt(at)
		p.trace.openers[at] = span
	}
	return span
}

// noteOptional records whether an optional part of op is taken, and returns that.
func (p *parser) noteOptional(taken bool, op *compiled.Operator, mark vstack.Mark) bool {
	switch {
	case p.trace == nil:
	case taken:
		p.record(explain.OptionalTaken, mark, op)
	default:
		p.record(explain.OptionalLeft, mark, op)
	}
	return taken
}

// notePrecedence records what the token does with the operand that began at start.
func (p *parser) notePrecedence(kind explain.Kind, start int, level, rbp power, op *compiled.Operator) {
	if p.err != nil {
		return
	}
	p.record(kind, vstack.Mark{}, op)
	event := &p.trace.events[len(p.trace.events)-1]
	event.Operand, event.Level, event.Power = p.tok.Span(start, p.tok.Prev()), level, rbp
}

// noteYield records a led that ended the last hole of op by its precedence alone.
func (p *parser) noteYield(op *compiled.Operator, start int, rbp power, vcol vstack.Mark) {
	if p.err != nil || p.tok.Kind == compiled.Juxtaposed || p.tok.First && vcol.Place(p.tok.Column()) != vstack.Right {
		return
	}
	if led := p.ledEntry(); led != nil && led.Power <= rbp && !p.awaits() {
		p.notePrecedence(explain.Yields, start, led.Power, rbp, op)
	}
}

// startTrace makes a parse that is open record its decisions.
func (p *parser) startTrace() {
	p.entries, p.trace = p.careful(), &trace{openers: map[int32]diag.Span{}}
}
