package compiled

import (
	"fmt"
	"slices"
)

// A Shape lets a node of one sort's operator count as of another sort, if its operands are of
// the right sorts: a tuple of targets is a target.
type Shape struct {
	Op   *Operator
	Sort *Sort
	// Needs has the sort that each operand, or each item of a list, must be of; nil for any.
	Needs []*Sort

	holes []Part
}

// AddShape gives s a shape: a pattern of the sort from, with other sorts in its holes.
func (all Sorts) AddShape(s, from *Sort, pattern string) error {
	parts, err := parseParts(pattern)
	if err == nil {
		err = all.resolve(parts, s)
	}
	if err != nil {
		return err
	}
	alike := func(narrow, wide Part) bool {
		if narrow.Sort != nil && narrow.Sort.IsLeaf() && wide.Item == Expression {
			narrow.Item = Expression
			if narrow.Hole != List {
				narrow.Hole = Expression
			}
		}
		return narrow.sameForm(&wide)
	}
	found := false
	for _, op := range from.Operators {
		if slices.EqualFunc(parts, op.Parts, alike) {
			holes := slices.DeleteFunc(slices.Clone(parts), func(p Part) bool { return p.Hole == NoHole })
			s.Shapes, found = append(s.Shapes, &Shape{Op: op, Sort: s, holes: holes}), true
		}
	}
	if !found {
		return fmt.Errorf("the sort `%s` has no pattern with these tokens and holes", from.Name)
	}
	return nil
}

// settle gives the shape to its operator, for good if it asks nothing that the operator does not.
func (shape *Shape) settle() {
	op, asks := shape.Op, false
	shape.Needs = make([]*Sort, len(shape.holes))
	for i, hole := range shape.holes {
		if hole.Sort != nil && !op.Holes[i].Sort.Within.Has(hole.Sort) {
			shape.Needs[i], asks = hole.Sort, true
		}
	}
	if asks {
		op.Shapes = append(op.Shapes, shape)
	} else {
		op.Sorts.Union(&shape.Sort.Within)
	}
}
