package compiled

import (
	"fmt"
	"slices"

	"example.com/formula/internal/suggest"
)

// Unmatched passes to refuse each operator that no source could have a node of: its sort stands
// nowhere, or one of its holes can never be filled.
func (t *Table) Unmatched(refuse func(*Operator, error)) {
	used, inhabited := t.usedSorts(), t.inhabitedSorts()
	var shaped []*Operator
	var usedNames []string
	for _, sort := range t.Sorts {
		if used.Has(sort) {
			usedNames = append(usedNames, sort.Name)
			for _, shape := range sort.Shapes {
				shaped = append(shaped, shape.Op)
			}
		}
	}
	for _, op := range t.Operators {
		if !used.Has(op.Sort) && !slices.Contains(shaped, op) {
			advice := "name it in a hole, in `includes` or in `file`"
			if meant, ok := suggest.Closest(op.Sort.Name, usedNames); ok {
				advice = "did you mean `" + meant + "`?"
			}
			refuse(op, fmt.Errorf("pattern `%s` could never match, since its sort `%s` stands nowhere in a file; %s", op.Pattern, op.Sort.Name, advice))
		} else if empty := emptyHole(op, &inhabited, true); empty != nil {
			refuse(op, fmt.Errorf("pattern `%s`: no phrase of the sort `%s` could ever be finished; let it include `identifier` or another sort, "+
				"or give it a pattern that needs none of its own kind", op.Pattern, empty.Name))
		}
	}
}

func (t *Table) usedSorts() (used SortSet) {
	var use func(*Sort)
	useHoles := func(op *Operator) {
		for member := range op.Family() {
			for i, hole := range member.Holes {
				if hole.Sort != nil && (i > 0 || !member.IsLed()) {
					use(hole.Sort)
				}
			}
		}
	}
	use = func(sort *Sort) {
		if used.Has(sort) {
			return
		}
		used.add(sort)
		for _, reached := range sort.reach {
			use(reached)
		}
		for _, op := range sort.Operators {
			useHoles(op)
		}
		for _, shape := range sort.Shapes {
			useHoles(shape.Op)
		}
	}
	use(t.File.Hole.Sort)
	for _, form := range t.Forms {
		if form.Field != nil {
			use(form.Field)
		}
	}
	return used
}

func (t *Table) inhabitedSorts() (inhabited SortSet) {
	for grown := true; grown; {
		grown = false
		for _, sort := range t.Sorts {
			fills := func(op *Operator) bool { return emptyHole(op, &inhabited, false) == nil }
			shaped := func(shape *Shape) bool { return fills(shape.Op) }
			if !inhabited.Has(sort) && (sort.IsLeaf() || sort.quoted || slices.ContainsFunc(sort.Operators, fills) || slices.ContainsFunc(sort.Shapes, shaped)) {
				inhabited.Union(&sort.Within)
				grown = true
			}
		}
	}
	return inhabited
}

// emptyHole returns the sort of a hole of op that nothing can fill, or nil. Unless all, it passes
// over the holes that may stay empty.
func emptyHole(op *Operator, inhabited *SortSet, all bool) *Sort {
	for _, hole := range op.Holes {
		if hole.MayBeEmpty() && !all {
			continue
		}
		if hole.Sort != nil && !inhabited.Has(hole.Sort) {
			return hole.Sort
		}
		for _, choice := range hole.Choices {
			empty := emptyHole(choice, inhabited, all)
			if empty == nil && !all {
				break
			}
			if empty != nil && (all || choice == hole.Choices[len(hole.Choices)-1]) {
				return empty
			}
		}
	}
	return nil
}
