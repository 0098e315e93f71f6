package compiled

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"example.com/formula/internal/store"
)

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

// An Operator is one compiled pattern, or one choice of a clause in it. It does not change once
// it is in a table.
type Operator struct {
	store.Descriptor

	Assoc Assoc
	Level Power // what it binds its left operand with
	Power Power // what its last hole is parsed at

	Group, NoStack, Continues, Contained, Soft bool
	HasRBP                                     bool
	MayClash                                   bool // with some operator of its table
	Ordinary                                   bool // its node is just its operands: it does not clash, chain, group, declare or have shapes

	Parts       []Part
	Holes       []Part
	NeedsParens []string
	Aligned     []string // its tokens that must start a line on their statement's column
	Unless      Facts
	Spacing     map[string]string // by token, as the table has it
	Declares    *Declaration
	Owner       *Operator // of a clause: the pattern of the table that it is in

	Sort   *Sort
	Sorts  SortSet  // that each of its nodes is of
	Shapes []*Shape // the others that a node may be of
}

// NewOperator returns the operator of a sort for a pattern, not yet ranked.
func (all Sorts) NewOperator(pattern string, sort *Sort) (*Operator, error) {
	parts, err := parseParts(pattern)
	if err != nil {
		return nil, err
	}
	op := operatorOf(parts)
	if err := cmp.Or(all.resolve(parts, sort), checkStart(parts), checkFamily(op)); err != nil {
		return nil, err
	}
	op.adopt(sort)
	return op, nil
}

func operatorOf(parts []Part) *Operator {
	op := &Operator{Parts: parts}
	op.Pattern, op.Of = spell(parts), op
	return op
}

// adopt describes the operator and its clauses, whose holes have their sorts.
func (op *Operator) adopt(sort *Sort) {
	op.Sort, op.Descriptor.Sort = sort, sort.Name
	for member := range op.Family() {
		if member != op {
			// Its last hole is parsed as the hole that the clause fills would be.
			member.Owner, member.Contained, member.Ordinary = op, true, true
		}
		holes, gapStart := 0, 0
		for i := range member.Parts {
			if member.Parts[i].Hole != NoHole {
				holes++
			}
		}
		member.Holes, member.Slots, member.Gaps = make([]Part, 0, holes), make([]store.Slot, 0, holes), make([]string, 0, holes+1)
		for i, part := range member.Parts {
			if part.Hole == NoHole {
				continue
			}
			slot := store.Slot{Label: part.Label, List: part.Hole == List}
			if slot.List {
				slot.Separator = part.Text
			}
			member.Holes, member.Slots = append(member.Holes, part), append(member.Slots, slot)
			member.Gaps, gapStart = append(member.Gaps, spell(member.Parts[gapStart:i])), i+1
		}
		member.Gaps = append(member.Gaps, spell(member.Parts[gapStart:]))
	}
}

// NewCustom returns the operator of a node that Go code builds, with a name and n operands.
func NewCustom(name string, n int) *Operator {
	op := &Operator{Descriptor: *store.Named(name, n), Holes: slices.Repeat([]Part{{Hole: Expression, Item: Expression}}, n), Sorts: AllSorts}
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

// Called returns what an error calls a node of the operator.
func (op *Operator) Called() string {
	switch {
	case IsPlainName(op.Name) && op.isNamedByKeywords():
		return "`" + strings.ReplaceAll(op.Name, "-", " ") + "`"
	case IsPlainName(op.Name):
		return WithArticle(op.Name)
	case op.Sort != nil && op.Sort.Index != ExpressionSort && len(op.Sort.Includes) == 0:
		return op.Sort.Called
	case len(op.Gaps) == 0:
		return "`" + op.Pattern + "`"
	}
	return "`" + strings.Join(strings.Fields(strings.Join(op.Gaps, " _ ")), " ") + "`"
}

// isNamedByKeywords reports whether the name is no noun, but starts with a word of the pattern.
func (op *Operator) isNamedByKeywords() bool {
	word, _, _ := strings.Cut(op.Name, "-")
	return slices.ContainsFunc(op.Parts, func(p Part) bool { return p.Hole == NoHole && strings.EqualFold(p.Text, word) })
}

// IsLed reports whether the pattern starts with its left operand.
func (op *Operator) IsLed() bool {
	return len(op.Parts) > 0 && op.Parts[0].Hole != NoHole && op.Owner == nil
}

// EndsOpen reports whether the pattern ends with a hole that holds an expression.
func (op *Operator) EndsOpen() bool {
	return len(op.Parts) > 0 && op.Parts[len(op.Parts)-1].Hole.Nests()
}

// Rank sets how the operator binds. rbp is nil unless it stands in for assoc.
func (op *Operator) Rank(level Power, assoc Assoc, rbp *int) error {
	op.Level, op.Power, op.HasRBP = level, level, rbp != nil
	last := op.Parts[len(op.Parts)-1].Hole
	switch {
	case last == Block || last == Body:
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

// LevelWith reports whether the two have one precedence, on one scale: that of sorts whose
// operators can take each other as operands.
func (op *Operator) LevelWith(other *Operator) bool {
	return op.Level == other.Level && (op.Sort == other.Sort || op.Sort.Reaches(other.Sort) && other.Sort.Reaches(op.Sort))
}

// ranks reports whether the operator's power holds in a hole that ends it. Precedences are those
// of a sort, so where the operator itself could not stand, they start again from 0.
func (op *Operator) ranks(hole *Part) bool {
	owner := cmp.Or(op.Owner, op)
	return hole.Item == Clause || hole.Item == Expression && (owner.HasRBP || hole.Sort.Reaches(owner.Sort))
}

// is reports whether other is op, or a pattern that op replaces.
func (op *Operator) is(other *Operator) bool {
	return op.Pattern == other.Pattern && op.Sort == other.Sort
}

// Clashes reports whether one of the two may not be a bare operand of the other.
func (op *Operator) Clashes(other *Operator) bool {
	differ := op.Assoc != Exempt && other.Assoc != Exempt && (op.Assoc != other.Assoc || op.Assoc == None)
	if differ && op.LevelWith(other) {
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
