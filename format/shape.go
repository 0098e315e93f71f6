package format

import (
	"cmp"
	"slices"

	"example.com/formula/internal/compiled"
	"example.com/formula/internal/spacing"
	"example.com/formula/lex"
	"example.com/formula/ops"
	"example.com/formula/tree"
)

// A shape is how the nodes of one pattern are set.
type shape struct {
	op    *compiled.Operator
	style spacing.Style
	parts []part

	led       bool
	infix     bool // it is a led that a line breaks at, together with the others of its level
	hasBodies bool
	hasInside bool // of brackets
	compound  compiled.Spacing
}

// A part is a token or a hole of a shape.
type part struct {
	*compiled.Part
	state *compiled.State // the parser's, before it; nil if that is not known

	// Of the token, or of the hole's first. All but what depends on the place of the node.
	place place
	// Of the gap before that, and for a list, of those between its items.
	breaks, breaksBetween breaking
	later, separator      place // of a list: each item but the first, and what stands before that
	spacing               compiled.Spacing
	sides                 spacing.Sides // by custom, outside brackets

	opens, closes bool // a pair of brackets
	inside        bool // of such a pair
	header        bool // a body follows
	oneLine       bool // a soft keyword looks this far for its second token
	keep          bool
	chains        bool // the pattern itself in this last body is more of the same, as in `else if`
}

// A breaking names one of a node's groups.
type breaking uint8

const (
	never breaking = iota
	atOperators
	atKeywords
	atBrackets
	atBodies
	atLateList // one that more of its pattern follows
	atLast
	breakings
)

// shapeOf returns the shape of an operator. For a clause, outer is the hole that it fills.
func (r *rules) shapeOf(op *compiled.Operator, states []*compiled.State, keys *ops.Operator, outer *part) *shape {
	s := &shape{op: op, style: spacing.Of(op), parts: make([]part, len(op.Parts)), led: op.IsLed() && len(op.Parts) > 1}
	for i := range s.parts {
		p := &s.parts[i]
		p.Part, p.sides = &op.Parts[i], s.style.At(i, tree.Node{}, 0)
		if states != nil {
			p.state = states[i]
		}
		p.keep = p.Hole != compiled.NoHole && (slices.Contains(keys.Keep, compiled.Every) || slices.Contains(keys.Keep, p.Label))
		if p.Hole == compiled.NoHole || p.Text != "" && p.Hole == compiled.List || s.led && i == 1 {
			word := cmp.Or(keys.Spacing[p.Text], keys.Spacing[compiled.Every])
			p.spacing = compiled.Spacing(max(slices.Index(compiled.SpacingNames, word), 0))
			s.compound = max(s.compound, p.spacing)
		}
	}
	s.pairBrackets()
	// A bar that no other closes brings in an alternative.
	if first := &s.parts[0]; first.Text == "|" && first.Hole == compiled.NoHole && !slices.ContainsFunc(op.Parts[1:], func(p compiled.Part) bool { return p.Text == "|" }) {
		first.spacing = cmp.Or(first.spacing, compiled.SpacedAround)
	}
	r.findBodies(s)
	for i := range s.parts {
		r.assignRole(s, i, outer)
		r.assignBounds(s, i, states)
		p := &s.parts[i]
		p.later = p.place
		if p.later.role == led || p.later.role == value {
			p.later.role, p.later.stays = operand, false
		}
	}
	if first := s.parts[0]; first.Hole == compiled.NoHole && outer == nil && r.roles(first.Text).Soft {
		for i := 1; i < len(s.parts) && (i == 1 || s.parts[i-1].Hole != compiled.NoHole); i++ {
			s.parts[i].oneLine = true
		}
	}
	if op.Sort != nil && int(op.Index) < len(r.shapes) {
		r.shapes[op.Index] = s
	}
	for i := range s.parts {
		for _, clause := range s.parts[i].Choices {
			inClause := r.shapeOf(clause, r.clauseStates(clause, s.parts[i].state), keys, &s.parts[i])
			s.hasBodies = s.hasBodies || inClause.hasBodies
		}
	}
	return s
}

func (r *rules) clauseStates(clause *compiled.Operator, hole *compiled.State) []*compiled.State {
	if hole == nil {
		return nil
	}
	return r.follow(clause, 0, hole.Clause)
}

// pairBrackets finds the brackets of a pattern. Among keywords, braces hold a body.
func (s *shape) pairBrackets() {
	var open []int
	for i := range s.parts {
		p := &s.parts[i]
		angle := len(open) > 0 && s.parts[open[len(open)-1]].Text == "<"
		switch {
		case p.Hole != compiled.NoHole:
		case spacing.Opens(*p.Part), p.Text == "<" && s.closesAngle(i):
			open = append(open, i)
		case len(open) > 0 && (spacing.Closes(*p.Part) || angle && p.Text == ">"):
			s.pair(open[len(open)-1], i)
			open = open[:len(open)-1]
		}
	}
}

// closesAngle reports whether the `<` that is part i has a `>`, as around type arguments.
func (s *shape) closesAngle(i int) bool {
	return i+2 < len(s.parts) && s.parts[i+1].Hole != compiled.NoHole && s.parts[i+2].Hole == compiled.NoHole && s.parts[i+2].Text == ">"
}

func (s *shape) pair(opener, closer int) {
	first, last := &s.parts[opener], &s.parts[closer]
	if s.style.Wordy() && first.Text == "{" && closer == opener+2 && s.parts[opener+1].Hole.Nests() {
		s.parts[opener+1].place.role = body
		return
	}
	first.opens, last.closes, s.hasInside = true, true, true
	for i := opener + 1; i < closer; i++ {
		s.parts[i].inside = true
	}
	if first.Text == "<" {
		first.spacing, last.spacing = cmp.Or(first.spacing, compiled.NoSpace), cmp.Or(last.spacing, compiled.SpacedAfter)
	}
}

// findBodies finds the holes that are indented from their pattern when they start a line.
func (r *rules) findBodies(s *shape) {
	for _, isBody := range []func(*shape, int) bool{holdsLines, r.followsHead} {
		for i := range s.parts {
			if p := &s.parts[i]; p.place.role == body || i > 0 && !p.inside && isBody(s, i) {
				p.place.role, s.hasBodies = body, true
			}
		}
		if s.hasBodies {
			break
		}
	}
	for i := range s.parts {
		s.parts[i].header = slices.ContainsFunc(s.parts[i+1:], func(p part) bool { return p.place.role == body })
	}
}

func holdsLines(s *shape, i int) bool {
	p := s.parts[i]
	if p.Repeats() && p.Item.Nests() {
		// Of a list that ends its pattern, only one after a keyword or a colon is more than its arguments.
		before := s.parts[i-1]
		return before.Hole == compiled.NoHole || !s.led && p.Item == compiled.Expression && i+1 < len(s.parts) && before.place.role != body && s.parts[i+1].Hole == compiled.NoHole
	}
	return p.Item == compiled.Block || p.Item == compiled.Body
}

// followsHead reports whether a plain hole is a body, as the last two of `if _ then _ else _` are.
func (r *rules) followsHead(s *shape, i int) bool {
	p, before, last := s.parts[i], s.parts[i-1], s.parts[len(s.parts)-1]
	if p.Hole != compiled.Expression || before.Hole != compiled.NoHole || !s.style.Wordy() || p.state == nil || p.state.PowerIn(0) != 0 {
		return false
	}
	closed := last.Hole == compiled.NoHole && r.lexicon.IsWord(last.Text)
	if !closed && (!r.Layout || !r.Wrap || r.Sorts[p.state.Sort].NoStack) || before.Text != ":" && !r.lexicon.IsWord(before.Text) {
		return false
	}
	lastHole := !slices.ContainsFunc(s.parts[i+1:], func(p part) bool { return p.Hole.HasSort() })
	holes := 0
	for _, earlier := range s.parts[1:i] {
		if earlier.Hole != compiled.NoHole && earlier.place.role != body {
			holes++
		}
	}
	switch {
	case holes == 0:
		return lastHole && (closed || before.Text == ":" || s.op.Owner != nil)
	case slices.Contains([]string{":", "then", "do", "else"}, before.Text):
		return true
	}
	return holes == 1 && (lastHole || !p.state.Enclosed)
}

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
		p.chains = i == len(s.parts)-1 && !s.led && outer == nil && before.place.afterBody && r.lexicon.IsWord(before.Text)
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

// isToken reports whether text is the token of a part, or a separator of its list.
func (r *rules) isToken(text string, p *compiled.Part) bool {
	if text == p.Text || slices.Contains(p.Others, text) {
		return true
	}
	kind := r.kindOf(text) // it may be spelt in another case, or with its accents apart
	return kind != lex.Invalid && slices.ContainsFunc(p.Tokens(), func(token string) bool { return r.kindOf(token) == kind })
}
