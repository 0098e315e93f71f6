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
	isBlock   bool // it is statements in braces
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
	}
	s.applyKeys(keys)
	s.spaceMarks()
	s.pairBrackets()
	r.findBodies(s, outer != nil && outer.place.afterBody)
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

// applyKeys gives the parts what the table says of them.
func (s *shape) applyKeys(keys *ops.Operator) {
	for i := range s.parts {
		p := &s.parts[i]
		p.keep = p.Hole != compiled.NoHole && (slices.Contains(keys.Keep, compiled.Every) || slices.Contains(keys.Keep, p.Label))
		if _, hasToken := p.Token(); hasToken || s.led && i == 1 {
			word := cmp.Or(keys.Spacing[p.Text], keys.Spacing[compiled.Every])
			p.spacing = compiled.Spacing(max(slices.Index(compiled.SpacingNames, word), 0))
			s.compound = max(s.compound, p.spacing)
		}
	}
}

// spaceMarks sets the punctuation whose custom the printer does not know, unless the table has done so.
func (s *shape) spaceMarks() {
	asked := false
	for i := range s.parts[1:] {
		p, next := &s.parts[i], &s.parts[i+1]
		switch {
		case p.Hole != compiled.NoHole:
		case p.Text == "?" && next.Hole == compiled.NoHole && next.Text == ":": // name?: type
			p.spacing = cmp.Or(p.spacing, compiled.NoSpace)
		case p.Text == "?":
			asked = true
		case p.Text == ":" && asked && s.led && s.style.Wordy(): // a is b ? c : d
			p.spacing = cmp.Or(p.spacing, compiled.SpacedAround)
		case i == 0 && (p.Text == "@" || p.Text == "#" || p.Text == "!") && next.Hole == compiled.NoHole && lex.IsWord(next.Text): // @media
			p.spacing = cmp.Or(p.spacing, compiled.SpacedBefore)
		}
	}
	// A bar that starts a pattern is a bracket if another closes it, and else brings in an alternative.
	isBar := func(p part) bool { return p.Hole == compiled.NoHole && p.Text == "|" }
	switch closer := 1 + slices.IndexFunc(s.parts[1:], isBar); {
	case !isBar(s.parts[0]):
	case closer == 0:
		s.parts[0].spacing = cmp.Or(s.parts[0].spacing, compiled.SpacedAround)
	default:
		s.parts[closer].spacing = cmp.Or(s.parts[closer].spacing, compiled.SpacedAfter)
	}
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
	inside := s.parts[opener+1]
	statements := inside.HoldsLines() || inside.AtMost1 && inside.Item == compiled.Expression && closer == opener+2
	if first.Text == "{" && (statements && inside.Item != compiled.Clause || inside.Text == ";") { // { a; b }
		s.isBlock = opener == 0 && closer == len(s.parts)-1
		first.spacing, last.spacing = cmp.Or(first.spacing, compiled.SpacedAround), cmp.Or(last.spacing, compiled.SpacedAround)
	}
	if first.Text == "<" {
		first.spacing, last.spacing = cmp.Or(first.spacing, compiled.NoSpace), cmp.Or(last.spacing, compiled.SpacedAfter)
	}
}

// findBodies finds the holes that are indented from their pattern when they start a line.
// afterBody says that it is a clause which follows one.
func (r *rules) findBodies(s *shape, afterBody bool) {
	isStatement := func(s *shape, i int) bool { // as both are in `if ( _ ) _ else _`
		before := s.parts[i-1]
		follows := r.lexicon.IsWord(before.Text) && (i == 1 && afterBody && len(s.parts) == 2 || i > 1 && s.parts[i-2].place.role == body)
		return s.parts[i].Hole == compiled.Expression && !s.led && s.style.Wordy() && (before.closes || follows)
	}
	for _, isBody := range []func(*shape, int) bool{holdsLines, func(s *shape, i int) bool { return isStatement(s, i) || r.followsHead(s, i) }} {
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
