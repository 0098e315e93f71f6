package compiled

import (
	"fmt"

	"example.com/formula/lex"
)

// A Conflict is two patterns that one table cannot hold.
type Conflict struct {
	Op, With *Operator
	Why      string
}

func (c *Conflict) Error() string {
	if c.With.Sort != c.Op.Sort {
		return fmt.Sprintf("patterns `%s` of the sort `%s` and `%s` of the sort `%s` can stand in one place, and %s",
			c.With.Pattern, c.With.Sort.Name, c.Op.Pattern, c.Op.Sort.Name, c.Why)
	}
	return fmt.Sprintf("patterns `%s` and `%s` %s", c.With.Pattern, c.Op.Pattern, c.Why)
}

// A step is a part of a pattern with its token, reader or clause looked up.
type step struct {
	*Part
	kind       lex.Kind
	others     []lex.Kind
	reader     lex.Reader
	clause     *State
	aligned    bool
	inBrackets bool // after it
}

// conflict returns the error for op and a pattern through s that it does not replace, if there is one.
func (s *State) conflict(op *Operator, why string) error {
	for other := range s.Operators() {
		if !op.is(other) {
			return &Conflict{op, other, why}
		}
	}
	return nil
}

// with returns the state that also has the rest of op's pattern. last is the step that leads to it.
func (s *State) with(op *Operator, last step, rest []step) (*State, error) {
	var next State
	if s != nil {
		next = *s
	}
	if err := next.admit(op, last, rest); err != nil {
		return nil, err
	}
	next.Aligned, next.InBrackets = last.aligned, last.inBrackets
	var err error
	switch {
	case len(rest) == 0:
		next.Op = op
	case rest[0].Hole == NoHole:
		var to *State
		to, err = next.Next(rest[0].kind).with(op, rest[0], rest[1:])
		next.addToken(rest[0].kind, rest[0].Text, to)
	default:
		hole := rest[0]
		next.setHole(hole)
		next.Index = 0
		for _, before := range op.Parts[:len(op.Parts)-len(rest)] {
			if before.Hole != NoHole {
				next.Index++
			}
		}
		if len(rest) > 1 {
			next.NoStack = op.NoStack
		}
		next.After, err = next.After.with(op, hole, rest[1:])
	}
	if err != nil {
		return nil, err
	}
	return &next, next.settle()
}

func (s *State) setHole(hole step) {
	s.Hole, s.Separator, s.others, s.Reader, s.Clause = *hole.Part, hole.kind, hole.others, hole.reader, hole.clause
}

// settle works out what follows from the state's hole and what comes after it.
func (s *State) settle() error {
	s.Ends, s.ID, s.Short = s.Op, 0, nil
	if s.After == nil {
		return nil
	}
	hole, ends := &s.Hole, s.After.Ends
	s.Pause, s.Enclosed, s.Awaiting = hole.Hole.reads(), ends == nil, !s.After.Final() || hole.Hole == List && !hole.AtMost1
	if hole.Item.HasSort() {
		s.Sort, s.Mixed = hole.Sort.Index, !hole.Sort.Pure
		s.TriesSoft = hole.SortName != "" || s.Sort != ExpressionSort || hole.Item == Body
	}
	if hole.Hole == List && hole.Sort != nil && !hole.AtMost1 {
		s.Order = hole.Sort.Order
	}
	s.findWay()
	s.widenFilters()
	s.power, s.contained = 0, false
	if ends != nil && ends.ranks(hole) {
		s.power, s.contained = ends.Power, ends.Contained
	}
	if ends == nil || !hole.Optional {
		return nil
	}
	if s.Op != nil {
		return &Conflict{ends, s.Op, "both match where the optional holes are empty"}
	}
	s.Ends = ends
	return nil
}

func (s *State) widenFilters() {
	s.awaits = s.After.takes | filterOf(s.Separator)
	for _, kind := range s.others {
		s.awaits |= filterOf(kind)
	}
	if s.Clause != nil {
		s.takes, s.awaits = s.takes|s.Clause.takes, s.awaits|s.Clause.takes
	}
	if s.Hole.Optional {
		s.takes |= s.After.takes
	}
}

func (s *State) findWay() {
	hole, after := &s.Hole, s.After
	switch plain := hole.Item == Expression && !s.TriesSoft && !s.Mixed && !hole.Repeats(); {
	case plain && hole.Hole == Expression && !s.Awaiting:
		s.Way = Bare
	case plain:
		s.Way = Plain
	case (hole.Hole == Name || hole.Hole == Identifier) && !after.Pause:
		s.Way = Word
	default:
		s.Way = General
	}
	s.Closer = lex.EOF
	if e := after.tokens; e != nil && e.other == [2]*edge{} && after.After == nil && s.Enclosed && s.Clause == nil {
		s.Closer = e.kind
	}
}

// admit refuses the rest of a pattern if the parser could not tell it from the others here.
func (s *State) admit(op *Operator, last step, rest []step) error {
	next := &Part{}
	if len(rest) > 0 {
		next = rest[0].Part
	}
	switch {
	case len(rest) == 0 && s.Op != nil && !op.is(s.Op):
		return &Conflict{op, s.Op, "match the same tokens"}
	case s.Aligned != last.aligned && s.conflict(op, "") != nil:
		return s.conflict(op, "share the token `"+last.Text+"` and differ in `aligned`")
	case (next.Hole.reads() || s.Hole.Hole.reads()) && !next.sameForm(&s.Hole):
		return s.conflict(op, "share a beginning and only one goes on with that reader, so the parser could not know how to read the next token")
	case next.Hole == NoHole || s.After == nil:
		return nil
	case next.Item != s.Hole.Item || !next.sameHole(&s.Hole):
		return s.After.conflict(op, fmt.Sprintf("share a beginning and go on with different holes, `%s` and `%s`", s.Hole.explicit(), next.explicit()))
	case next.Item == Clause:
		return s.After.conflict(op, "share a clause; make what differs after it a clause too")
	case next.Hole.Nests() && len(rest) > 1 && s.Enclosed && s.NoStack != op.NoStack:
		return s.After.conflict(op, "share an enclosed hole and differ in `stack`")
	}
	return nil
}

// explicit returns the hole's spelling, with the sort that a bare `_` stands for unless that is expression.
func (p *Part) explicit() string {
	if p.Spelling == "_" && p.Sort.Index != ExpressionSort {
		return "_" + p.Sort.Name
	}
	return p.Spelling
}

// withLed returns the meanings of a token as a led, with op among them. The narrower come first.
func (s *State) withLed(op *Operator, checked bool, last step, rest []step) (*State, error) {
	left := op.Parts[0].Sort
	same := s != nil && (s.Func != 0 || s.Left == left && s.Unless == op.Unless && !s.juxtaposesOther(rest))
	if s != nil && !same && !s.covers(left, op.Unless, rest) {
		first := *s
		first.ID = 0
		var err error
		first.Else, err = s.Else.withLed(op, checked, last, rest)
		return &first, err
	}
	shared, others := s, s
	if same {
		others = s.Else
		if err := s.admitLed(op); err != nil {
			return nil, err
		}
	} else {
		shared = nil
	}
	root, err := shared.with(op, last, rest)
	if err != nil {
		return nil, err
	}
	root.Tokenless = last.Hole != NoHole
	root.Led = Led{op.Level, left, checked, op.Continues || last.aligned, op.Unless, others}
	return root, nil
}

// juxtaposesOther reports whether s and the rest of a pattern are juxtapositions that can be told
// apart by the sorts of their second operands.
func (s *State) juxtaposesOther(rest []step) bool {
	named := func(hole *Part) bool { return hole.SortName != "" || hole.Item == Clause }
	return s.Tokenless && (named(&s.Hole) || named(rest[0].Part)) && !s.Hole.sameHole(rest[0].Part)
}

// covers reports whether the led fits wherever one with the given conditions would.
func (s *State) covers(left *Sort, unless Facts, rest []step) bool {
	widerOperand := !s.Tokenless || s.Hole.SortName == "" && s.Hole.Item != Clause || !s.juxtaposesOther(rest)
	return left.Within.Has(s.Left) && (s.Unless == 0 || s.Unless == unless) && widerOperand
}

func (s *State) admitLed(op *Operator) error {
	switch {
	case s.Func != 0:
		return handledByGo(op)
	case s.Level != op.Level:
		return s.conflict(op, fmt.Sprintf("share their first token and differ in precedence, %s and %s", s.Level, op.Level))
	case s.Continues != op.Continues && !s.Aligned:
		return s.conflict(op, "share their first token and differ in `continues`")
	}
	return nil
}

func handledByGo(op *Operator) error {
	return fmt.Errorf("pattern `%s`: its first token is handled by a Go function", op.Pattern)
}
