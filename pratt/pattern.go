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

// ledPattern is led for every led but the plainest.
func (p *parser) ledPattern(left node, start int, rbp power, vcol vstack.Mark) node {
	if state := p.entry().Led; state != nil && p.trace == nil {
		return p.pattern(state, left, start, rbp, vcol)
	}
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
	if juxtaposed := left != 0 && p.entry().Led == nil; !juxtaposed {
		p.advance(state)
	}
	return p.restOfPattern(state, left, rbp, vcol)
}

// restOfPattern goes through the trie as far as it can: a token if one fits, or else a hole.
func (p *parser) restOfPattern(state *grammar.State, left node, rbp power, vcol vstack.Mark) node {
	for enclosed := false; p.err == nil; {
		if next := state.Next(p.tok.Kind); next != nil {
			if p.tok.First && !p.takesTokenOnNewLine(state.Op, enclosed, vcol) {
				break
			}
			p.take(next)
			state, enclosed = next, false
			continue
		}
		if state.After == nil || state.Op != nil && !p.takesOperand(state, vcol) {
			break
		}
		operand := p.hole(state, rbp, vcol)
		p.args = append(p.args, operand)
		state, enclosed = state.After, state.After.Op == nil
	}
	if state.Op == nil {
		p.missingToken(state, vcol)
	}
	return p.finish(state, left)
}

// take takes a token of a pattern, after which it is in state next.
func (p *parser) take(next *grammar.State) {
	p.top().last = int32(p.tok.Start)
	p.advance(next)
}

func (p *parser) advance(next *grammar.State) {
	if next.Pause {
		p.tok.Seek(p.tok.End)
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

// hole parses the state's hole. rbp is the power of the expression that the pattern is in.
func (p *parser) hole(state *grammar.State, rbp power, vcol vstack.Mark) node {
	f := p.top()
	f.state, f.clash = state, 0
	op := state.After.Op
	if op == nil {
		outer := p.enclose(state)
		operand := p.operand(state, 0, vstack.Mark{})
		p.disclose(outer)
		return operand
	}

	at, start := op.Power, p.tok.Start
	if op.Contained && state.Hole.Hole != grammar.Block {
		at = max(at, rbp)
	}
	outer := len(p.awaited)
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
	kind := arena.Name
	switch state.Hole.Hole {
	case grammar.Expression:
		return p.expression(at, vcol)
	case grammar.List:
		return p.list(state)
	case grammar.Block:
		return p.blockHole(vcol)
	case grammar.Read, grammar.Symbol:
		return p.read(state)
	case grammar.String, grammar.Number:
		kind = arena.Kind(p.tok.Kind)
	default:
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

// finish ends the pattern on top, which has got to state, and returns its node.
func (p *parser) finish(state *grammar.State, left node) node {
	f := p.top()
	p.leave()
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
