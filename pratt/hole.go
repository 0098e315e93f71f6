package pratt

import (
	"slices"
	"strings"

	"example.com/formula/internal/compiled"
	"example.com/formula/internal/store"
	"example.com/formula/lex"
	"example.com/formula/pratt/internal/explain"
	"example.com/formula/vstack"
)

// fits reports whether the token could be the first of the state's hole.
func (p *parser) fits(state *compiled.State) bool {
	switch kind := p.tok.Kind; state.Hole.Hole {
	case compiled.Expression, compiled.Block:
		return p.entry().Starts
	case compiled.List:
		return p.entry().Starts || state.After.Next(kind) != nil
	case compiled.Name:
		return p.entry().Word
	case compiled.String:
		return kind == lex.String
	case compiled.Number:
		return kind == lex.Number
	default:
		return true // a reader goes by the text, not by this token
	}
}

func (p *parser) enclosedHole(state *compiled.State) (operand node) {
	f := p.top()
	f.state, f.clash = state, 0
	outer := p.enclose(state)
	if state.Hole.Hole == compiled.List {
		operand = p.list(state)
	} else {
		operand = p.operand(state, 0, vstack.Mark{})
	}
	p.disclose(outer)
	return operand
}

// lastHole parses a hole that ends a pattern. rbp is the power of the expression that the pattern is in.
func (p *parser) lastHole(state *compiled.State, rbp power, vcol vstack.Mark) node {
	f, op := p.top(), state.After.Op
	f.state, f.clash = state, 0
	at := op.Power
	if op.Contained && state.Hole.Hole != compiled.Block {
		at = max(at, rbp)
	}
	if state.After.Final() && p.trace == nil {
		return p.operand(state, at, vcol)
	}

	outer, start := len(p.awaited), p.tok.Start
	if !state.After.Final() && !slices.Contains(p.awaited[p.firstAwaited:], state) {
		p.awaited = append(p.awaited, state)
	}
	operand := p.operand(state, at, vcol)
	if p.trace != nil && state.Hole.Hole.Nests() {
		p.noteYield(op, start, at, vcol)
	}
	p.awaited = p.awaited[:outer]
	return operand
}

// enclose starts an enclosed hole, in which the marks and awaited tokens outside do not apply.
func (p *parser) enclose(hole *compiled.State) (outer enclosure) {
	outer = p.enclosure
	p.enclosure = enclosure{firstAwaited: int32(len(p.awaited)), noStack: hole.NoStack, oneLine: p.oneLine && p.probe.frame == len(p.frames)}
	p.awaited = append(p.awaited, hole)
	return outer
}

func (p *parser) disclose(outer enclosure) {
	p.awaited, p.enclosure = p.awaited[:p.firstAwaited], outer
}

func (p *parser) operand(state *compiled.State, at power, vcol vstack.Mark) node {
	switch state.Hole.Hole {
	case compiled.Expression:
		return p.expression(at, vcol)
	case compiled.Block:
		return p.blockHole(vcol)
	case compiled.Read, compiled.Symbol:
		return p.read(state)
	default:
	}
	kind := store.Name
	if state.Hole.Hole != compiled.Name {
		kind = store.Kind(p.tok.Kind)
	}
	if p.tok.First {
		p.operandOnNewLine(vcol)
		p.note(explain.Unfinished, vcol)
	}
	if !p.fits(state) {
		p.missingOperand(vcol)
		return 0
	}
	return p.leaf(kind, state.After)
}

func (p *parser) leaf(kind store.Kind, next *compiled.State) node {
	leaf := p.tree.Leaf(kind, p.tok.Start, p.tok.End)
	p.advance(next)
	return leaf
}

// list parses expressions between separators, up to a token that may follow the hole.
func (p *parser) list(state *compiled.State) node {
	base, start, end := len(p.args), p.tok.Start, p.tok.Start
	for state.After.Next(p.tok.Kind) == nil {
		item := p.expression(0, vstack.Mark{})
		p.args, end = append(p.args, item), p.tok.Prev()
		if p.tok.Kind != state.Separator {
			break
		}
		if p.tok.First && !p.takesTokenOnNewLine(nil, false, vstack.Mark{}) {
			break
		}
		p.take(state)
	}
	if p.err != nil {
		return 0
	}
	list := p.tree.Sequence(store.List, start, end, p.args[base:])
	p.args = p.args[:base]
	return list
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
		p.unreadable(describe(state.Hole), ended)
		return 0
	}
	return p.leaf(store.Text, state.After)
}

// awaitedText returns the awaited tokens that could close a bracket or separate a list, run together.
func (p *parser) awaitedText() string {
	var text strings.Builder
	for _, hole := range p.awaited[p.firstAwaited:] {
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
