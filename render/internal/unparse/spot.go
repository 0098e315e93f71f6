package unparse

import (
	"example.com/formula/internal/compiled"
	"example.com/formula/lex"
)

// A spot is the state that the parser will be in when it comes to an operand, and what it will
// meet after it.
type spot struct {
	power   compiled.Power
	awaited *awaited
	noStack bool
	oneLine bool // a soft keyword's second token is being looked for

	admits  func(first lex.Kind) bool // what the operand may start with; nil for anything
	parent  *compiled.Operator        // whose bare operand it is
	isLeft  bool                      // of parent
	grouped bool                      // it is the operand of a group

	block *block
	head  bool // the operand starts an item of block
	whole bool // it is all of block

	next   *token // the token after it, or nil if layout keeps that out of its reach
	shield *block // the outermost block that ends right before next

	statement bool // it stands alone, so a clause's body gets its own lines
	bracket   rune // that opens the call or subscript that it is in
}

func (s *spot) mayStartWith(kind lex.Kind) bool { return s.admits == nil || s.admits(kind) }

// forbid rules out more first tokens.
func (s *spot) forbid(first func(lex.Kind) bool) {
	admits := s.admits
	s.admits = func(kind lex.Kind) bool { return !first(kind) && (admits == nil || admits(kind)) }
}

// awaited lists the holes whose following tokens are awaited.
type awaited struct {
	hole  *compiled.State
	outer *awaited
}

func (a *awaited) with(hole *compiled.State) *awaited {
	for known := a; known != nil; known = known.outer {
		if known.hole == hole {
			return a
		}
	}
	return &awaited{hole, a}
}

func (a *awaited) has(kind lex.Kind) bool {
	for ; a != nil; a = a.outer {
		if a.hole.Awaits(kind) {
			return true
		}
	}
	return false
}

// loop returns the power at which the state's hole is parsed in a pattern at s, and what is
// awaited there.
func (s *spot) loop(state *compiled.State) (compiled.Power, *awaited) {
	switch power := state.PowerIn(s.power); {
	case state.Enclosed:
		return power, &awaited{hole: state}
	case state.Awaiting:
		return power, s.awaited.with(state)
	default:
		return power, s.awaited
	}
}

// inside returns the spot of the hole that is part i of a pattern at s. next follows the hole,
// unless that ends the pattern.
func (t *table) inside(r *route, i int, s *spot, next *token) *spot {
	state := r.states[i]
	in := &spot{block: s.block, next: next, admits: t.firstOf(r, i, s), grouped: r.Group}
	in.power, in.awaited = s.loop(state)
	if state.After.Op == nil {
		in.noStack, in.bracket = state.NoStack, r.style.Bracket
	} else {
		in.noStack, in.oneLine, in.bracket = s.noStack, s.oneLine, s.bracket
	}
	if i == len(r.Parts)-1 {
		in.next, in.shield, in.parent = s.next, s.shield, r.Operator
		in.statement = s.statement && in.power == 0 && !r.IsLed() && lex.IsWord(r.Parts[i-1].Text)
	}
	in.oneLine = in.oneLine || t.probes(r, i)

	inline, isBlock := in.oneLine || i == 1 && t.soft(r), state.Hole.Hole == compiled.Block
	if isBlock || in.power == 0 && !in.noStack && !inline {
		in.open(&block{parent: s.block, hole: isBlock, inline: inline})
	}
	return in
}

// open makes the operand at s the whole of b.
func (s *spot) open(b *block) {
	s.block, s.head, s.whole = b, true, true
	if s.shield == nil {
		s.shield = b
	}
	if b.hole && s.next != nil && s.next.line {
		b.endBefore(s.next)
		s.next = nil
	}
}

// probes reports whether part i is read while the parser looks for a soft keyword's second
// token, which must be on the keyword's line.
func (t *table) probes(r *route, i int) bool {
	if !t.soft(r) {
		return false
	}
	for _, part := range r.Parts[1:i] {
		if part.Hole == compiled.NoHole {
			return false
		}
	}
	for state := r.states[1]; state != nil; state = state.After {
		if state.Op != nil {
			return i == 1 && r.Parts[1].Hole == compiled.NoHole
		}
	}
	return true
}

// firstOf returns the test for the first token of the hole that is part i of a pattern at s.
func (t *table) firstOf(r *route, i int, s *spot) func(lex.Kind) bool {
	state := r.states[i]
	switch {
	case i == 1 && r.IsLed():
		return func(kind lex.Kind) bool { return t.entry(kind).Led == nil && !s.awaited.has(kind) }
	case !state.HasTokens() && state.Op == nil && !t.soft(r):
		return nil
	}
	opensAtOnce := i == 1 && t.soft(r) && !t.probes(r, i)
	return func(kind lex.Kind) bool {
		switch {
		case state.Next(kind) != nil, state.Op != nil && s.awaited.has(kind):
			return false
		case i == 1 && t.soft(r) && state.After.Next(kind) != nil:
			return false
		case opensAtOnce && t.entry(kind).Led != nil && !hasSecondToken(r):
			return false
		}
		return true
	}
}

// keepApart keeps the operand at in from starting with what the hole right before it, in a
// pattern at s, would take. If that would take a group too, only layout can part the two.
func (t *table) keepApart(before *compiled.State, s, in *spot) {
	power, awaited := s.loop(before)
	if len(t.groups) > 0 && !t.binds(t.kindOf(t.groups[0].Parts[0].Text), power, awaited) {
		in.forbid(func(kind lex.Kind) bool { return t.binds(kind, power, awaited) })
	}
}

func hasSecondToken(r *route) bool { return len(r.Parts) > len(r.Holes)+1 }

// binds reports whether an expression at power takes the token as a led.
func (t *table) binds(kind lex.Kind, power compiled.Power, awaited *awaited) bool {
	return t.led(kind).Level > power && !awaited.has(kind)
}

// leftOf returns the spot of the left operand of a led at s, whose first token is next.
func leftOf(r *route, s *spot, next *token) *spot {
	left := *s
	left.parent, left.isLeft, left.whole, left.grouped = r.Operator, true, false, r.Group
	left.next, left.shield = next, nil
	return &left
}
