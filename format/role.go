package format

import "example.com/formula/internal/compiled"

// This file says, for each part of a pattern, where it goes if it starts a line.

// assignRole says where part i goes if it starts a line, and whether a long line may break before it.
func (r *rules) assignRole(s *shape, i int, outer *part) {
	p, before := &s.parts[i], &part{Part: &compiled.Part{Hole: compiled.Clause}}
	if i > 0 {
		before = &s.parts[i-1]
	}
	p.place.afterBody = before.place.role == body || before.place.afterBody && before.Hole != compiled.NoHole && p.place.role != body
	if i == 0 && outer != nil {
		p.place.afterBody = outer.place.afterBody
	}
	p.place.final = i == len(s.parts)-1 && p.Hole == compiled.NoHole && outer == nil
	p.place.listed = p.Hole == compiled.List && p.Text != ""
	p.separator.role, p.place.guessed = operand, s.op.Sort == nil

	switch {
	case p.place.role == body:
		p.breaks, p.breaksBetween, p.separator.role = atBodies, atBodies, body
		p.chains = i == len(s.parts)-1 && !s.led && before.place.afterBody && r.lexicon.IsWord(before.Text)
	case p.closes:
		p.place.role, p.breaks = closer, atBrackets
	case p.inside:
		assignInside(p, before)
	case s.led && i == 1:
		r.assignLed(s, p)
	case p.Hole == compiled.NoHole:
		r.assignToken(s, i, before)
	default:
		assignHole(s, i, before)
	}
}

func assignInside(p, before *part) {
	p.place.role, p.breaksBetween, p.separator.role = inner, atBrackets, inner
	if before.opens || before.Hole == compiled.NoHole && isPause(before.Text) {
		p.breaks = atBrackets
	}
}

// assignLed is assignRole for what follows the left operand.
func (r *rules) assignLed(s *shape, p *part) {
	p.place.role, p.breaksBetween = led, atOperators
	switch {
	case p.opens, p.Hole == compiled.NoHole && len(s.parts) == 2, isPause(p.Text) && p.Hole == compiled.NoHole, s.binds(1):
	case s.hasBodies && p.Hole == compiled.NoHole && !r.lexicon.IsWord(p.Text):
	case s.selects():
		p.breaks = atLast
	default:
		p.breaks, s.infix = atOperators, true
	}
}

func (r *rules) assignToken(s *shape, i int, before *part) {
	p := &s.parts[i]
	switch word := r.lexicon.IsWord(p.Text); {
	case p.place.afterBody:
		p.place.role, p.breaks = keyword, atBodies
	case s.led && !s.hasBodies:
		p.place.role = operand
		if before.Hole != compiled.NoHole && s.infix && !p.opens && !p.place.final && (p.Text == ":" || !isPause(p.Text)) {
			p.breaks = atOperators
		}
	case !word && p.Text != "{":
		p.place.role = operand
	default:
		p.place.role = keyword
		if before.Hole != compiled.NoHole && word && !s.hasBodies {
			p.breaks = s.keywordBreaks(i)
		}
	}
}

// keywordBreaks tells a row of keywords, which reads well one a line, from one that only joins two holes.
func (s *shape) keywordBreaks(i int) breaking {
	keywords := 0
	for k, p := range s.parts[1:] {
		if p.Hole == compiled.NoHole && s.parts[k].Hole != compiled.NoHole {
			keywords++
		}
	}
	if i == 0 || keywords > 1 {
		return atKeywords
	}
	return atLast
}

func assignHole(s *shape, i int, before *part) {
	p := &s.parts[i]
	p.place.role, p.breaksBetween = operand, atOperators
	if i < len(s.parts)-1 {
		p.breaksBetween = atLateList
	}
	switch {
	case p.place.afterBody:
		p.place.role, p.breaks, p.breaksBetween = keyword, atBodies, atBodies
	case before.Hole != compiled.NoHole:
	case s.binds(i - 1):
		p.place.role, p.breaks = value, atLast
	case isPause(before.Text) && s.led && len(s.parts) == 3:
		p.breaks, s.infix = atOperators, true
	}
}

// binds reports whether the token that is part i gives what follows it a name or a head, as `=` does.
func (s *shape) binds(i int) bool {
	p := s.parts[i]
	loosest := s.led && i == 1 && len(s.parts) == 3 && s.op.HasRBP && s.op.Power == 0
	return p.Hole == compiled.NoHole && (p.Text == "=" || p.Text == ":" && !s.infix || loosest && !isPause(p.Text))
}

// selects reports whether a led picks a member of its left operand, as in a.b.
func (s *shape) selects() bool {
	return len(s.parts) > 2 && s.parts[1].Hole == compiled.NoHole && (s.parts[2].Hole == compiled.Name || s.parts[2].Hole == compiled.Identifier || s.parts[2].opens) && !s.style.Wordy()
}

func isPause(text string) bool { return text == "," || text == ";" }

// assignBounds says what the parser asks of the column of part i, if that starts a line.
func (r *rules) assignBounds(s *shape, i int, states []*compiled.State) {
	p := &s.parts[i]
	if states != nil && p.Hole == compiled.NoHole {
		p.place.aligned = states[i+1].Aligned
	}
	if p.place.listed {
		r.bindToken(&p.separator, p.Text, p.state == nil || !p.state.Enclosed)
	}
	switch {
	case s.led && i == 1:
		p.place.bound, p.place.stays = right, s.op.Continues || states == nil
	case p.Hole != compiled.NoHole:
		p.place.bound = right
	default:
		optional := p.state != nil && p.state.Ends != nil || states == nil && !p.place.final && !p.closes
		r.bindToken(&p.place, p.Text, optional || i == 0 && s.op.Owner != nil)
	}
}

// An optional token is taken right of the mark, and on it unless it could start an item. On the
// mark, any token could be taken for the aligned one of another pattern.
func (r *rules) bindToken(p *place, text string, optional bool) {
	switch {
	case optional && r.mayBeNud(text), !p.aligned && r.aligned[text]:
		p.bound, p.stays = right, true
	case optional:
		p.bound = notLeft
	}
}
