package pratt

import (
	"example.com/formula/internal/compiled"
	"example.com/formula/internal/store"
	"example.com/formula/lex"
	"example.com/formula/vstack"
)

// pattern parses one of the patterns that start with the current token; state is the state after
// that token. left is the operand of a led, and 0 for a nud or a clause. It goes through the trie
// as far as it can: a token if one fits, or else a hole.
//
//nolint:gocyclo // a call for any of its steps shows in the benchmarks
func (p *parser) pattern(state *compiled.State, left node, start int, rbp power, vcol vstack.Mark) node {
	if p.full() || state.Func != 0 || state.Aligned && !p.aligned() {
		return p.unusualPattern(state, left, start, rbp, vcol)
	}
	p.push(state, 0, start)
	if left != 0 {
		p.args = append(p.args, left)
	}
	if !state.Tokenless {
		p.advance(state)
	}
	var after *compiled.State // the hole that took the last token, if one did
	since := state            // the state right after that token
	for !state.Final() && p.err == nil {
		if state.HasTokens() {
			next := state.Next(p.tok.Kind)
			if next == nil && p.entry().Splits {
				next = p.nextBySplitting(state)
			}
			if next != nil && (!p.tok.First && !next.Aligned || p.takesToken(next, gap{state.Ends, after, state.InBrackets}, vcol)) {
				p.take(next)
				state, since, after = next, next, nil
				continue
			}
			if state.After == nil || next != nil && state.Ends == state.Op {
				break
			}
		}
		if state.Op != nil && !p.takesOptional(state, state.Op, vcol) {
			break
		}
		if state.Hole.Optional && !p.takesItem(state, vcol) && (p.recovery == nil || !p.startsBrokenItem(state)) {
			p.args, state = append(p.args, p.emptyList()), state.After
			continue
		}
		operand := p.hole(state, rbp, vcol)
		if op := state.Short; op != nil && p.endsShortly(state) {
			return p.shortNode(op, state, operand)
		}
		p.args, state, since, after = append(p.args, operand), state.After, state.After, state
	}
	op := state.Op
	if op == nil {
		p.refusal().missingToken(since, after, vcol)
	}
	f := p.top()
	p.pop()
	if p.err != nil || !op.Ordinary || f.clash != 0 || p.declared != nil {
		return p.finish(state, f)
	}
	args := p.args[f.args:]
	p.args = p.args[:f.args]
	return p.tree.Apply(&op.Descriptor, int(f.start), p.tok.Prev(), args)
}

// endsShortly reports whether nothing keeps the pattern on top from ending as the state's shortcut says.
func (p *parser) endsShortly(state *compiled.State) bool {
	closed := state.Closer == lex.EOF || p.tok.Kind == state.Closer && !p.tok.First
	return closed && p.err == nil && p.declared == nil && p.top().clash == 0
}

// shortNode ends the pattern on top, whose last operand is not in args.
func (p *parser) shortNode(op *compiled.Operator, state *compiled.State, last node) node {
	if state.Closer != lex.EOF {
		p.tok.Next()
	}
	f := p.top()
	p.pop()
	if state.Index == 0 {
		return p.tree.Unary(&op.Descriptor, int(f.start), p.tok.Prev(), last)
	}
	first := p.args[f.args]
	p.args = p.args[:f.args]
	return p.tree.Binary(&op.Descriptor, int(f.start), p.tok.Prev(), first, last)
}

// unusualPattern is pattern where there is no room, or the token is a Go function's, or is misplaced.
func (p *parser) unusualPattern(state *compiled.State, left node, start int, rbp power, vcol vstack.Mark) node {
	switch {
	case p.full():
		return p.deeper(left, func() node { return p.pattern(state, left, start, rbp, vcol) })
	case state.Func != 0:
		return p.call(state, left, start, vcol)
	}
	p.refusal().declinedToken()
	return p.salvage(left)
}

// nextBySplitting returns the state after the start of the token, unless a hole could take it whole.
func (p *parser) nextBySplitting(state *compiled.State) *compiled.State {
	if p.dispatch.Admits(state, p.tok.Kind) || !p.cut(func(kind lex.Kind) bool { return state.Next(kind) != nil }) {
		return nil
	}
	return state.Next(p.tok.Kind)
}

func (p *parser) emptyList() node {
	at := max(p.tok.Prev(), int(p.top().start))
	return p.tree.Sequence(store.List, at, at, nil)
}

// pause leaves the next token unread, for it is not the lexer's to read.
func (p *parser) pause() { p.tok.Seek(p.tok.End) }

// take takes a token of a pattern, after which it is in state next.
func (p *parser) take(next *compiled.State) {
	p.top().last = int32(p.tok.Start)
	if next.Pause {
		p.pause()
	} else {
		p.tok.Next()
	}
}

// finish returns the node of the pattern that f has left at state, if that takes more than its operands.
func (p *parser) finish(state *compiled.State, f *frame) node {
	op, args := state.Op, p.args[f.args:]
	left := p.leftOperand(f)
	if f.clash != 0 || op == nil || op.MayClash || p.declared != nil {
		p.clashes.check(p, state, *f, left)
	}
	if p.err != nil {
		return 0
	}
	p.args = p.args[:f.args]
	switch {
	case op.Group:
		p.sorts.group(p, op, args[0])
		p.tree.SetParens(args[0], true)
		p.keepGroup(args[0], int(f.start), p.tok.Prev())
		return args[0]
	case op.Assoc == compiled.Chain && p.chains(left, op):
		return p.tree.Link(left, &op.Descriptor, p.tok.Prev(), args[1:])
	}
	n := p.tree.Apply(&op.Descriptor, int(f.start), p.tok.Prev(), args)
	if op.Shapes != nil {
		p.sorts.shape(p, op, n, args)
	}
	if op.Declares != nil {
		p.declare(op, n)
	}
	return n
}

// leftOperand returns that of the pattern in f, or 0 if it is no led.
func (p *parser) leftOperand(f *frame) node {
	if f.start == f.first {
		return 0
	}
	return p.args[f.args]
}

// chains reports whether op, a chain operator, goes on with the chain that is its left operand.
func (p *parser) chains(left node, op *compiled.Operator) bool {
	before := p.bare(left)
	return before != nil && op.ChainsWith(before)
}

// bare returns the operator of a node that is not in parentheses, or nil.
func (p *parser) bare(n node) *compiled.Operator {
	if record := p.tree.Node(n); !record.InParens() {
		return compiled.OperatorOf(record.Op())
	}
	return nil
}
