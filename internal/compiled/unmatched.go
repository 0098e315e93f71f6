package compiled

import (
	"cmp"
	"fmt"
	"slices"

	"example.com/formula/internal/suggest"
	"example.com/formula/lex"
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
		} else if t.outOfOrder(op) {
			refuse(op, fmt.Errorf("pattern `%s` could never match: the order of `%s` has no place for it; give it one of the sorts in that order", op.Pattern, op.Sort.Name))
		} else if empty := emptyHole(op, &inhabited, true); empty != nil {
			refuse(op, fmt.Errorf("pattern `%s`: no phrase of the sort `%s` could ever be finished; let it include `identifier` or another sort, "+
				"or give it a pattern that needs none of its own kind", op.Pattern, empty.Name))
		}
	}
}

// Starved passes to refuse each operator with a hole that the repeated one before it leaves nothing to.
func (t *Table) Starved(refuse func(*Operator, error)) {
	for _, s := range t.States[1:] {
		if !s.Hole.Repeats() || s.After.After == nil || !t.Dispatch.starves(s) {
			continue
		}
		for op := range s.After.After.Operators() {
			owner := cmp.Or(op.Owner, op)
			refuse(owner, fmt.Errorf("pattern `%s`: whatever starts `%s` starts one more `%s` first; make them choices of one clause, or put a token between them",
				owner.Pattern, s.After.Hole, s.Hole))
		}
	}
}

// starves reports whether the state's list takes every token that could start the hole after it.
func (d Dispatch) starves(s *State) bool {
	for kind := range lex.Kind(len(d[0])) {
		taken := s.Clause != nil && s.Clause.Next(kind) != nil || d.FitsItem(s, kind) && !s.After.Takes(kind)
		if d.FitsItem(s.After, kind) && !taken {
			return false
		}
	}
	return true
}

// Foreign returns a sort in the order of s that no phrase of s can be of, or nil.
func (s *Sort) Foreign() *Sort {
	if s.Order == nil {
		return nil
	}
	for named := range s.Order.Sorts(s.Order.Anywhere()) {
		if !slices.ContainsFunc(named.reach, func(part *Sort) bool { return s.Reaches(part) || len(part.Shapes) > 0 || part.quoted }) {
			return named
		}
	}
	return nil
}

// outOfOrder reports whether a node of op stands only in lists whose order has no place for it.
func (t *Table) outOfOrder(op *Operator) bool {
	order := op.Sort.Order
	if order == nil || op.Shapes != nil {
		return false
	}
	if places, _ := order.Step(order.Anywhere(), op.Sorts.Has); places != 0 {
		return false
	}
	takesAlone := func(s *State) bool {
		return s != nil && (s.Hole.Sort != nil && s.Order == nil && op.Sorts.Has(s.Hole.Sort) || s.Left != nil && op.Sorts.Has(s.Left))
	}
	return !slices.ContainsFunc(t.States, takesAlone)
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
		used.Add(sort)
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
