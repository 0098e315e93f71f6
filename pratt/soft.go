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

// softKeywords decides whether a soft keyword opens its pattern, by probing: parsing on as if it did.
//
// What a probe has read is read again, as the one thing or the other. Remembering the
// result of each phrase that a soft keyword could start keeps that linear.
type softKeywords struct {
	probes int  // that are in progress
	frame  int  // how many frames there are, up to that of the innermost probe
	inFunc bool // a Go function will see the errors, so they need their messages
	memory *memory
}

type memory struct {
	results map[situation]result
	until   int // the last offset in results
}

// A situation is a place in the source, with all that the constructs around it say.
type situation struct {
	scope
	start, declaredAt int
	rbp               power
	vcol              vstack.Mark
	awaited           string
	around            string // the pattern that it is the last operand of
}

type result struct {
	node     node // 0 if it failed
	inParens bool
	grouping grouping
	clash    int32 // with the pattern around it
	end      lex.Checkpoint
	notes    notes
	events   []explain.Event
}

func (s *softKeywords) remembers() bool { return s.probes > 0 || s.memory != nil }

// silences reports whether a failure needs no message, since it only ends a probe.
func (s *softKeywords) silences() bool { return s.probes > 0 && !s.inFunc }

// expression parses one that starts with a soft keyword.
func (s *softKeywords) expression(p *parser, rbp power, vcol vstack.Mark) node {
	if p.startsLine() {
		if mark, marked := p.markLine(rbp, vcol); marked {
			return p.stack(mark)
		}
	}
	return s.remember(p, rbp, vcol, func() node {
		start := p.tok.Start
		return p.leds(s.nud(p, rbp, vcol), start, rbp, vcol)
	})
}

// nud parses a soft keyword's pattern, or the keyword as a name.
func (s *softKeywords) nud(p *parser, rbp power, vcol vstack.Mark) node {
	state := p.entry().Nud
	if state == nil || p.entry().Leaf == 0 {
		return p.nud(rbp, vcol)
	}
	if p.full() {
		return p.deeper(0, func() node { return s.nud(p, rbp, vcol) })
	}
	keyword, events := p.tok.Save(), p.trace.count()
	p.tok.Next()
	opens, unsure := opensAtOnce(p, state)
	p.tok.Restore(keyword)
	mayStandHere := !state.Aligned || p.tok.First || p.free
	if mayStandHere && unsure {
		opens = s.probe(p, state, rbp, vcol)
		if p.fatal {
			return 0
		}
		p.tok.Restore(keyword)
		p.declined = declined{}
		p.trace.truncate(events)
	}
	if mayStandHere && opens {
		p.traceLine(explain.SoftKeyword, vcol)
		return p.pattern(state, 0, p.tok.Start, rbp, vcol)
	}
	p.traceLine(explain.SoftName, vcol)
	return p.nud(rbp, vcol)
}

// opensAtOnce says what the token after a soft keyword decides: that the keyword opens its
// pattern, or that it will if the pattern's second token is reached, or neither.
func opensAtOnce(p *parser, state *compiled.State) (opens, unsure bool) {
	kind := p.tok.Kind
	if p.startsLine() || kind == lex.EOF {
		return false, false
	}
	if state.Next(kind) != nil {
		return true, false
	}
	e := p.entry()
	operand := e.Starts && e.Led == nil
	if state.After == nil {
		return operand && (state.Op != nil || state.Func != 0), false
	}
	fits := p.dispatch.Fits(state, kind)
	if emptyHole := state.After.Next(kind) != nil; emptyHole || state.Hole.Hole == compiled.Number && !fits {
		return false, false
	}
	ends := state.Op != nil
	for s := state.After; s != nil; s = s.After {
		ends, unsure = ends || s.Op != nil, unsure || s.HasTokens()
	}
	if ends && (operand || state.Pause && !unsure && e.Led == nil) {
		return true, false
	}
	return false, unsure && fits && (state.Op == nil || !p.awaits())
}

// probe parses the holes after a soft keyword, and reports whether the pattern's second token
// then follows on the same line.
func (s *softKeywords) probe(p *parser, state *compiled.State, rbp power, vcol vstack.Mark) bool {
	args, declared, outer, oneLine := len(p.args), p.declared.count(), *s, p.oneLine
	p.push(state, 0, p.tok.Start)
	s.probes, s.frame, s.inFunc, p.oneLine = outer.probes+1, len(p.frames), false, true
	p.take(state)
	reached := false
	for !reached && state.After != nil && p.err == nil {
		if state.Hole.Optional && !p.takesItem(state, vcol) {
			p.args = append(p.args, p.emptyList())
		} else {
			operand := p.hole(state, rbp, vcol)
			p.args = append(p.args, operand)
		}
		state = state.After
		reached = !p.startsLine() && state.Next(p.tok.Kind) != nil
	}
	s.probes, s.frame, s.inFunc, p.oneLine = outer.probes, outer.frame, outer.inFunc, oneLine
	reached = reached && mayGoOn(p, state.Next(p.tok.Kind))
	p.pop()
	p.declared.keep(declared)
	p.args = p.args[:args]
	if !p.fatal {
		p.err = nil
	}
	return reached
}

// mayGoOn reports whether the second token, which leads to next, is the pattern's. It is not if a
// body must follow, and what does on the same line cannot be that: `match[x]: int`.
func mayGoOn(p *parser, next *compiled.State) bool {
	return next.Hole.Hole != compiled.Body || p.lookAhead(func() bool {
		return p.tok.First || p.tok.Kind == lex.EOF || p.dispatch.Admits(next, p.tok.Kind)
	})
}

// remember returns what parse does, without calling it if a probe has done so in this situation.
func (s *softKeywords) remember(p *parser, rbp power, vcol vstack.Mark, parse func() node) node {
	if s.probes == 0 && (s.memory == nil || p.tok.Start > s.memory.until) {
		s.memory = nil
		return parse()
	}
	if s.memory == nil {
		s.memory = &memory{results: map[situation]result{}}
	}
	key := situationOf(p, rbp, vcol)
	// A failure is parsed again where it is real, for its message.
	if known, ok := s.memory.results[key]; ok && (known.node != 0 || s.probes > 0) {
		return replay(p, known)
	}
	events := p.trace.count()
	n := parse()
	if s.probes == 0 {
		return n
	}
	if p.err != nil {
		n = 0
	}
	s.memory.results[key] = result{n, p.tree.Node(n).InParens(), p.sorts.grouped[n], p.clashes.pendingIn(p), p.tok.Save(), p.notes, p.trace.since(events)}
	s.memory.until = max(s.memory.until, key.start)
	return n
}

func situationOf(p *parser, rbp power, vcol vstack.Mark) situation {
	var awaited strings.Builder
	for hole := range p.awaitedHoles() {
		// A state is copied by each declaration that passes through it, so its address will not do.
		fmt.Fprintln(&awaited, hole.Hole, hole.After.Hole, hole.After.After != nil, awaitedBy(hole))
	}
	key := situation{p.scope, p.tok.Start, p.declared.lastAt(), rbp, vcol, awaited.String(), ""}
	key.firstAwaited = 0
	if op := p.operandOf(); op != nil {
		key.around = op.Pattern
	}
	return key
}

func replay(p *parser, known result) node {
	if known.node == 0 {
		p.fail(errNotThisPattern)
		return 0
	}
	p.tree.SetParens(known.node, known.inParens)
	if known.grouping.op != nil {
		p.sorts.grouped[known.node] = known.grouping
	}
	if known.clash != 0 {
		p.top().clash = known.clash
	}
	p.tok.Restore(known.end)
	p.notes = known.notes
	p.trace.add(known.events...)
	return known.node
}
