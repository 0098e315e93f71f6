package pratt

import (
	"slices"
	"strings"

	"example.com/formula/internal/arena"
	"example.com/formula/internal/explain"
	"example.com/formula/internal/grammar"
	"example.com/formula/lex"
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
func (p *parser) pattern(state *grammar.State, left node, start int, rbp power, vcol vstack.Mark) node {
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
func (p *parser) restOfPattern(state *grammar.State, left node, rbp power, vcol vstack.Mark) node {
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
	return p.tree.Apply(op, int(f.start), p.tok.Prev(), args)
}

// pause leaves the next token unread, for it is not the lexer's to read.
func (p *parser) pause() { p.tok.Seek(p.tok.End) }

// take takes a token of a pattern, after which it is in state next.
func (p *parser) take(next *grammar.State) {
	p.top().last = int32(p.tok.Start)
	p.advance(next)
}

func (p *parser) advance(next *grammar.State) {
	if next.Pause {
		p.pause()
	} else {
		p.tok.Next()
	}
}

// takesTokenOnNewLine decides on a token of the pattern that is first on its line. could is the
// pattern that could end before it, if any.
func (p *parser) takesTokenOnNewLine(could *grammar.Operator, afterEnclosed bool, vcol vstack.Mark) bool {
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

func (p *parser) takesOptionalToken(could *grammar.Operator, vcol vstack.Mark) bool {
	place := p.place(vcol)
	// A soft keyword is a keyword here, so only a pattern of its own could start an expression.
	return p.noteOptional(place == vstack.Right || place == vstack.On && p.entry().Nud == nil, could, vcol)
}

// takesOperand decides on an operand where the pattern could end.
func (p *parser) takesOperand(state *grammar.State, vcol vstack.Mark) bool {
	if !p.fits(state) || p.awaits() {
		return false
	}
	return !p.tok.First || p.noteOptional(p.place(vcol) == vstack.Right, state.Op, vcol)
}

// fits reports whether the token could be the first of the state's hole.
func (p *parser) fits(state *grammar.State) bool {
	switch kind := p.tok.Kind; state.Hole.Hole {
	case grammar.Expression, grammar.Block:
		return p.entry().Starts
	case grammar.List:
		return p.entry().Starts || state.After.Next(kind) != nil
	case grammar.Name:
		return p.entry().Word
	case grammar.String:
		return kind == lex.String
	case grammar.Number:
		return kind == lex.Number
	default:
		return true // a reader goes by the text, not by this token
	}
}

func (p *parser) enclosedHole(state *grammar.State) (operand node) {
	f := p.top()
	f.state, f.clash = state, 0
	outer := p.enclose(state)
	if state.Hole.Hole == grammar.List {
		operand = p.list(state)
	} else {
		operand = p.operand(state, 0, vstack.Mark{})
	}
	p.disclose(outer)
	return operand
}

// lastHole parses a hole that ends a pattern. rbp is the power of the expression that the pattern is in.
func (p *parser) lastHole(state *grammar.State, rbp power, vcol vstack.Mark) node {
	f, op := p.top(), state.After.Op
	f.state, f.clash = state, 0
	at := op.Power
	if op.Contained && state.Hole.Hole != grammar.Block {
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
func (p *parser) enclose(hole *grammar.State) (outer enclosure) {
	outer = p.enclosure
	p.enclosure = enclosure{firstAwaited: int32(len(p.awaited)), noStack: hole.NoStack, oneLine: p.oneLine && p.probe.frame == len(p.frames)}
	p.awaited = append(p.awaited, hole)
	return outer
}

func (p *parser) disclose(outer enclosure) {
	p.awaited, p.enclosure = p.awaited[:p.firstAwaited], outer
}

func (p *parser) operand(state *grammar.State, at power, vcol vstack.Mark) node {
	switch state.Hole.Hole {
	case grammar.Expression:
		return p.expression(at, vcol)
	case grammar.Block:
		return p.blockHole(vcol)
	case grammar.Read, grammar.Symbol:
		return p.read(state)
	default:
	}
	kind := arena.Name
	if state.Hole.Hole != grammar.Name {
		kind = arena.Kind(p.tok.Kind)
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

func (p *parser) leaf(kind arena.Kind, next *grammar.State) node {
	leaf := p.tree.Leaf(kind, p.tok.Start, p.tok.End)
	p.advance(next)
	return leaf
}

// list parses expressions between separators, up to a token that may follow the hole.
func (p *parser) list(state *grammar.State) node {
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
	list := p.tree.Sequence(arena.List, start, end, p.args[base:])
	p.args = p.args[:base]
	return list
}

// read parses a _read or _symbol hole, from the end of the token before.
func (p *parser) read(state *grammar.State) node {
	p.tok.Unread()
	var ok, ended bool
	if state.Hole.Hole == grammar.Read {
		ok, ended = p.tok.Read(state.Reader)
	} else {
		p.tok.ReadSymbol(p.awaitedText())
		ok = p.tok.End > p.tok.Start
	}
	if !ok {
		p.unreadable(describe(state.Hole), ended)
		return 0
	}
	return p.leaf(arena.Text, state.After)
}

// awaitedText returns the awaited tokens that could close a bracket or separate a list, run together.
func (p *parser) awaitedText() string {
	var text strings.Builder
	for _, hole := range p.awaited[p.firstAwaited:] {
		if hole.Hole.Hole == grammar.List {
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

// finish returns the node of the pattern that f has left at state, if that takes more than its operands.
func (p *parser) finish(state *grammar.State, f *frame, left node) node {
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
		return args[0]
	case op.Assoc == grammar.Chain && p.chains(left, op):
		return p.tree.Link(left, op, p.tok.Prev(), args[1:])
	}
	n := p.tree.Apply(op, int(f.start), p.tok.Prev(), args)
	if op.Declares != nil {
		p.declare(p.tree.Node(n))
	}
	return n
}

// chains reports whether op, a chain operator, goes on with the chain that is its left operand.
func (p *parser) chains(left node, op *grammar.Operator) bool {
	before := p.bare(left)
	return before != nil && before.Assoc == grammar.Chain && op.Assoc == grammar.Chain && before.Level == op.Level
}

// bare returns the operator of a node that is not in parentheses, or nil.
func (p *parser) bare(n node) *grammar.Operator {
	if record := p.tree.Node(n); !record.InParens() {
		return record.Op()
	}
	return nil
}
