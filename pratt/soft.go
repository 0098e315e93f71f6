package pratt

import (
	"fmt"
	"strings"

	"example.com/formula/diag"
	"example.com/formula/internal/compiled"
	"example.com/formula/lex"
	"example.com/formula/pratt/internal/explain"
	"example.com/formula/vstack"
)

// errNotThisPattern stands for any error met while looking for a soft keyword's second token.
var errNotThisPattern = &diag.Error{Code: diag.UnexpectedToken, Message: "the soft keyword does not open its pattern here"}

// A probe is the look ahead from a soft keyword.
//
// What it reads is read again if the keyword turns out to be a name. Soft keywords nest only
// through stacks, so remembering each stack's result keeps that linear.
type probe struct {
	depth  int  // how many are in progress
	frame  int  // how many frames there are, up to that of the innermost
	inFunc bool // a Go function will see the errors, so they need their messages
	stacks map[stackKey]stackResult
	until  int // the last offset in stacks
}

// A stackKey is all that the parse of a stack depends on.
type stackKey struct {
	start, declaredAt int
	awaited           string
	around            string // the pattern that it is the last operand of
	noStack, oneLine  bool
}

type stackResult struct {
	node     node // 0 if it failed
	inParens bool
	clash    int32 // with that pattern
	end      lex.Checkpoint
	closed   closedBlock
	events   []explain.Event
}

func (pr *probe) active() bool { return pr.depth > 0 || pr.stacks != nil }

// softNud parses what an item starts with, when that is a soft keyword.
func (p *parser) softNud(mark vstack.Mark) node {
	state, keyword := p.entry().Nud, p.tok.Save()
	if state == nil {
		return p.nud(0, mark)
	}
	p.tok.Next()
	opens, unsure := p.opensAtOnce(state)
	p.tok.Restore(keyword)

	events := p.trace.count()
	if opens || unsure {
		p.note(explain.SoftKeyword, mark)
	}
	if opens {
		return p.pattern(state, 0, p.tok.Start, 0, mark)
	}
	if unsure {
		if reached := p.findSecondToken(state, mark); reached != nil {
			return p.restOfPattern(reached, 0, 0, mark)
		}
		if p.fatal {
			return 0
		}
		p.tok.Restore(keyword)
	}
	p.trace.truncate(events)
	p.note(explain.SoftName, mark)
	return p.nud(0, mark)
}

// opensAtOnce says what the token after a soft keyword decides: that the keyword opens its
// pattern, or that it will if the pattern's second token is reached, or neither.
func (p *parser) opensAtOnce(state *compiled.State) (opens, unsure bool) {
	if p.tok.First || p.tok.Kind == lex.EOF {
		return false, false
	}
	if state.Next(p.tok.Kind) != nil {
		return true, false
	}
	e := p.entry()
	operand := e.Starts && e.Led == nil
	if state.After == nil {
		return operand && (state.Op != nil || state.Func != 0), false
	}
	if emptyHole := state.After.Next(p.tok.Kind) != nil; emptyHole || state.Hole.Hole == compiled.Number && !p.fits(state) {
		return false, false
	}
	ends := state.Op != nil
	for s := state.After; s != nil; s = s.After {
		ends, unsure = ends || s.Op != nil, unsure || s.HasTokens()
	}
	if ends && (operand || state.Pause && !unsure && e.Led == nil) {
		return true, false
	}
	return false, unsure && p.fits(state) && (state.Op == nil || !p.awaits())
}

// findSecondToken parses the holes after a soft keyword. If the pattern's second token then
// follows on the same line, it returns the state before it, with the pattern's frame still open.
func (p *parser) findSecondToken(state *compiled.State, mark vstack.Mark) *compiled.State {
	args, declared := len(p.args), p.declared.count()
	if !p.enter(state, 0, p.tok.Start) {
		return nil
	}
	outer, oneLine := p.probe, p.oneLine
	p.probe.depth, p.probe.frame, p.probe.inFunc, p.oneLine = outer.depth+1, len(p.frames), false, true
	reached := false
	for p.take(state); !reached && state.After != nil && p.err == nil; {
		var operand node
		if state.After.Op == nil {
			operand = p.enclosedHole(state)
		} else {
			operand = p.lastHole(state, 0, mark)
		}
		p.args, state = append(p.args, operand), state.After
		reached = !p.tok.First && state.Next(p.tok.Kind) != nil
	}
	p.probe.depth, p.probe.frame, p.probe.inFunc, p.oneLine = outer.depth, outer.frame, outer.inFunc, oneLine
	if reached {
		return state
	}
	p.leave()
	p.undeclare(declared)
	if p.args = p.args[:args]; !p.fatal {
		p.err = nil
	}
	return nil
}

// rememberedStack is stack while a probe is in progress, or its results may still be of use.
func (p *parser) rememberedStack(mark vstack.Mark) node {
	if p.probe.depth == 0 && p.tok.Start > p.probe.until {
		p.probe.stacks = nil
		return p.freshStack(mark)
	}
	key := p.stackKey()
	// A failure is parsed again where it is real, for its message.
	if known, ok := p.probe.stacks[key]; ok && (known.node != 0 || p.probe.depth > 0) {
		return p.replay(known)
	}
	events := p.trace.count()
	n := p.freshStack(mark)
	if p.probe.depth > 0 {
		if p.probe.stacks == nil {
			p.probe.stacks = map[stackKey]stackResult{}
		}
		p.probe.stacks[key] = stackResult{n, p.tree.Node(n).InParens(), p.pendingClash(), p.tok.Save(), p.closed, p.trace.since(events)}
		p.probe.until = max(p.probe.until, key.start)
	}
	return n
}

func (p *parser) stackKey() stackKey {
	var awaited strings.Builder
	for _, hole := range p.awaited[p.firstAwaited:] {
		// A state is copied by each declaration that passes through it, so its address will not do.
		fmt.Fprintln(&awaited, hole.After.After != nil, awaitedBy(hole))
	}
	key := stackKey{p.tok.Start, p.declared.lastAt(), awaited.String(), "", p.noStack, p.oneLine}
	if op := p.operandOf(); op != nil {
		key.around = op.Pattern
	}
	return key
}

func (p *parser) replay(known stackResult) node {
	if known.node == 0 {
		p.fail(errNotThisPattern)
		return 0
	}
	p.tree.SetParens(known.node, known.inParens)
	if known.clash != 0 {
		p.top().clash = known.clash
	}
	p.tok.Restore(known.end)
	p.closed, p.endedInBlock = known.closed, p.tok.Kind == lex.EOF
	p.trace.add(known.events...)
	return known.node
}
