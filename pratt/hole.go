package pratt

import (
	"strings"

	"example.com/formula/internal/compiled"
	"example.com/formula/internal/store"
	"example.com/formula/lex"
	"example.com/formula/pratt/internal/explain"
	"example.com/formula/vstack"
)

// hole parses the state's hole. rbp is the power of the expression that the pattern is in.
//
// One that can end its pattern is parsed at the operator's power, under the mark in force. Any other
// is enclosed: it is parsed at 0, and the marks and awaited tokens outside it do not hold inside.
func (p *parser) hole(state *compiled.State, rbp power, vcol vstack.Mark) (operand node) {
	f := p.top()
	f.state.set(state)
	f.clash = 0
	switch {
	case state.Way == compiled.Bare && state.Sort == p.sort && p.trace == nil:
		return p.expression(state.PowerIn(rbp), vcol)
	case state.Way == compiled.Word && p.tok.Kind == lex.Name && !p.tok.First:
		operand = p.tree.Leaf(store.Name, p.tok.Start, p.tok.End)
		p.tok.Next()
		return operand
	}
	outer, awaited, start, at := p.scope, len(p.awaited), p.tok.Start, state.PowerIn(rbp)
	if state.Enclosed {
		p.enclose(state)
		vcol = vstack.Mark{}
	} else if state.Awaiting {
		p.awaitOnce(state)
	}
	if state.Hole.Item.HasSort() {
		p.setSort(state.Sort)
	}
	switch {
	case state.Hole.Hole == compiled.List:
		operand = p.list(state, at, vcol)
	case state.Way == compiled.Plain:
		operand = p.expression(at, vcol)
	default:
		operand = p.operand(state, at, vcol)
	}
	p.traceYield(state, operand, start, at, vcol)
	p.awaited = p.awaited[:awaited]
	p.setScope(outer)
	return operand
}

// enclose starts an enclosed hole.
func (p *parser) enclose(hole *compiled.State) {
	p.floor, p.firstAwaited, p.noStack = vstack.Mark{}, int32(len(p.awaited)), hole.NoStack
	p.free = p.free || hole.InBrackets && !p.compiled.Wrap
	p.oneLine = p.oneLine && p.soft.frame == len(p.frames)
	p.await(hole)
}

// operand parses what the state's hole takes, or one item if that is a list.
func (p *parser) operand(state *compiled.State, at power, vcol vstack.Mark) node {
	switch state.Hole.Item {
	case compiled.Expression:
		if state.TriesSoft {
			return p.phrase(state, at, vcol)
		}
		return p.ofSort(state, p.expression(at, vcol))
	case compiled.Block:
		return p.ofSort(state, p.blockHole(vcol))
	case compiled.Body:
		return p.body(state)
	case compiled.Clause:
		return p.clause(state, at, vcol)
	case compiled.Read, compiled.Symbol:
		return p.read(state)
	default:
		return p.tokenHole(state, vcol)
	}
}

// phrase is expression for a hole that names its sort. A soft keyword may start it.
func (p *parser) phrase(state *compiled.State, at power, vcol vstack.Mark) node {
	if e := p.entry(); e.Soft && e.Nud != nil {
		return p.ofSort(state, p.soft.expression(p, at, vcol))
	}
	return p.ofSort(state, p.expression(at, vcol))
}

// ofSort returns n, after refusing it if it is not of the sort of the state's hole.
func (p *parser) ofSort(state *compiled.State, n node) node {
	if state.Mixed {
		p.sorts.require(p, n, state.Hole.Sort)
	}
	return n
}

// clause parses one of the choices of a clause.
func (p *parser) clause(state *compiled.State, at power, vcol vstack.Mark) node {
	first := state.Clause
	if next := p.clauseToken(state); next != nil {
		first = next
	} else if !p.dispatch.FitsItem(state, p.tok.Kind) {
		return p.missingOperand(nil, vcol)
	}
	return p.pattern(first, 0, p.tok.Start, at, vcol)
}

// clauseToken returns the state after the token, if that starts a clause in the state's hole.
func (p *parser) clauseToken(state *compiled.State) *compiled.State {
	if state.Clause == nil {
		return nil
	}
	return state.Clause.Next(p.tok.Kind)
}

// tokenHole parses a hole that takes one name or literal.
func (p *parser) tokenHole(state *compiled.State, vcol vstack.Mark) node {
	if p.startsLine() {
		p.operandOnNewLine(vcol)
		p.traceLine(explain.Unfinished, vcol)
	}
	switch item := state.Hole.Item; {
	case !p.dispatch.FitsItem(state, p.tok.Kind):
		return p.missingOperand(state.After, vcol)
	case item == compiled.String && p.compiled.Interpolated != nil:
		return p.stringWithFields(state.After)
	case item == compiled.String || item == compiled.Number:
		return p.leaf(store.Kind(p.tok.Kind), state.After)
	}
	return p.leaf(store.Name, state.After)
}

// leaf takes the token as a node. next is the state after it, if it fills a hole.
func (p *parser) leaf(kind store.Kind, next *compiled.State) node {
	leaf := p.tree.Leaf(kind, p.tok.Start, p.tok.End)
	p.advance(next)
	return leaf
}

func (p *parser) advance(next *compiled.State) {
	if next != nil && next.Pause {
		p.pause()
	} else {
		p.tok.Next()
	}
}

// read parses a _read or _symbol hole, from the end of the token before.
func (p *parser) read(state *compiled.State) node {
	p.tok.Unread()
	var ok, ended bool
	if state.Hole.Hole == compiled.Read {
		ok, ended = p.tok.Read(state.Reader)
	} else {
		p.tok.ReadSymbol(p.awaitedText())
		ok = p.tok.End > p.tok.Start
	}
	if !ok {
		p.refusal().unreadable(describe(&state.Hole), ended)
		return 0
	}
	p.noteRead()
	return p.leaf(store.Text, state.After)
}

// noteRead tells recovery that the token is a reader's.
func (p *parser) noteRead() {
	if p.recovery != nil && p.tok.End > p.tok.Prev() {
		p.recovery.read[p.tok.Prev()] = p.tok.End
	}
}

// awaitedText returns the awaited tokens that could close a bracket or separate a list, run together.
func (p *parser) awaitedText() string {
	var text strings.Builder
	for hole := range p.awaitedHoles() {
		if hole.Hole.Hole == compiled.List {
			text.WriteString(hole.Hole.Text)
		}
		for token := range hole.After.Tokens() {
			if kind, _ := p.tok.KindOf(token); p.entries[kind].Closes {
				text.WriteString(token)
			}
		}
	}
	return text.String()
}
