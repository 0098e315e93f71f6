package compiled

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"example.com/formula/internal/store"
)

// A Power is how tightly something binds. The high half is a numbered precedence; the low half
// orders the relative levels around it, in steps of two so that half a step fits between.
type Power int64

// MaxPrecedence is the highest precedence, and the negative of the lowest.
const MaxPrecedence = 1_000_000_000

// Level returns the power of a numbered precedence, moved by some relative levels.
func Level(precedence, steps int) Power { return Power(precedence)<<32 + Power(2*steps) }

// Precedence returns the numbered precedence that p is at or next to.
func (p Power) Precedence() int { return int((p + 1<<31) >> 32) }

// String returns the power in a table's terms, such as "50" or "just below 70".
func (p Power) String() string {
	number := p.Precedence()
	switch {
	case p > Level(number, 0):
		return "just above " + strconv.Itoa(number)
	case p < Level(number, 0):
		return "just below " + strconv.Itoa(number)
	}
	return strconv.Itoa(number)
}

// Assoc is how an infix operator meets others of its level.
type Assoc uint8

// The associativities. An operator that is not infix, or has an rbp, is Exempt.
const (
	Exempt Assoc = iota
	Left
	Right
	None
	Chain
)

// AssocNames spells each associativity as a table file does.
var AssocNames = []string{Left: "left", Right: "right", None: "none", Chain: "chain"}

// An Operator is one compiled pattern. It does not change once it is in a grammar.
type Operator struct {
	store.Descriptor

	Assoc Assoc
	Level Power // what it binds its left operand with
	Power Power // what its last hole is parsed at

	Group, NoStack, Continues, Contained, Soft bool
	MayClash                                   bool // with some operator of its table
	Ordinary                                   bool // its node is just its operands: it does not clash, chain, group or declare

	Parts       []Part
	Holes       []Part
	NeedsParens []string
	Declares    *Declaration
}

// NewOperator returns the operator for a pattern, not yet ranked.
func NewOperator(pattern string) (*Operator, error) {
	parts, err := ParsePattern(pattern)
	if err != nil {
		return nil, err
	}
	op := &Operator{Parts: parts}
	op.Pattern, op.Of = Normalize(pattern), op
	var gap []string
	for _, part := range parts {
		if part.Hole == NoHole {
			gap = append(gap, part.Text)
			continue
		}
		op.Holes, op.Gaps, gap = append(op.Holes, part), append(op.Gaps, strings.Join(gap, " ")), gap[:0]
		op.Slots = append(op.Slots, store.Slot{List: part.Hole == List, Separator: part.Text})
	}
	op.Gaps = append(op.Gaps, strings.Join(gap, " "))
	return op, nil
}

// NewCustom returns the operator of a node that Go code builds, with a name and n operands.
func NewCustom(name string, n int) *Operator {
	op := &Operator{Descriptor: *store.Named(name, n), Holes: slices.Repeat([]Part{{Hole: Expression}}, n)}
	op.Of = op
	return op
}

// Describe returns what trees know of the operator.
func (op *Operator) Describe() *store.Descriptor { return &op.Descriptor }

// OperatorOf returns the operator that d describes, or nil if d is nil or no table's.
func OperatorOf(d *store.Descriptor) *Operator {
	if d == nil {
		return nil
	}
	op, _ := d.Of.(*Operator)
	return op
}

// IsLed reports whether the pattern starts with its left operand.
func (op *Operator) IsLed() bool { return len(op.Parts) > 0 && op.Parts[0].Hole == Expression }

// EndsOpen reports whether the pattern ends with a hole that holds an expression.
func (op *Operator) EndsOpen() bool {
	return len(op.Parts) > 0 && op.Parts[len(op.Parts)-1].Hole.Nests()
}

// CheckPrecedence refuses a number that is out of range.
func CheckPrecedence(n int) error {
	if n < -MaxPrecedence || n > MaxPrecedence {
		return fmt.Errorf("a precedence must be between -%d and %[1]d", MaxPrecedence)
	}
	return nil
}

// Rank sets how the operator binds. rbp is nil unless it stands in for assoc.
func (op *Operator) Rank(level Power, assoc Assoc, rbp *int) error {
	op.Level, op.Power = level, level
	last := op.Parts[len(op.Parts)-1].Hole
	switch {
	case last == Block:
		op.Power = 0
	case rbp != nil:
		op.Power = Level(*rbp, 0)
	case assoc == Right:
		op.Power--
	}
	op.Power = max(op.Power, 0)
	if op.IsLed() && last == Expression && rbp == nil {
		op.Assoc = assoc
	}
	if op.IsLed() && level <= 0 {
		return errors.New("it takes a left operand, so its precedence must be at least 1")
	}
	return nil
}

// Clashes reports whether one of the two may not be a bare operand of the other.
func (op *Operator) Clashes(other *Operator) bool {
	if op.Level == other.Level && op.Assoc != Exempt && other.Assoc != Exempt && (op.Assoc != other.Assoc || op.Assoc == None) {
		return true
	}
	return len(op.NeedsParens)+len(other.NeedsParens) > 0 && op.Lists(other)
}

// Lists reports whether one of the two names the other in needs-parens.
func (op *Operator) Lists(other *Operator) bool {
	if op.Group || other.Group {
		return false // it is the parentheses that the rule asks for
	}
	return slices.Contains(op.NeedsParens, other.Pattern) || slices.Contains(other.NeedsParens, op.Pattern)
}
