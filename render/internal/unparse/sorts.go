package unparse

// This file works out which sorts a node will be of. The parser does that from the leaves up, once
// the groups are there. Here a shape counts as soon as groups could make its operands fit.

import (
	"slices"

	"example.com/formula/internal/compiled"
	"example.com/formula/internal/store"
	"example.com/formula/tree"
)

type shapedNode struct {
	node tree.Node
	op   *compiled.Operator
}

// isAccepted reports whether n, without a group, is of the sorts that c asks for.
func (p *planner) isAccepted(n tree.Node, c *context) bool {
	if c.picks == nil && c.needs == (compiled.SortSet{}) {
		return true
	}
	sorts := p.sortsOf(n, c.sort)
	return n.Kind() == tree.Stack || c.accepts(&sorts)
}

// sortsOf returns those of n without a group, while the given sort is parsed.
func (p *planner) sortsOf(n tree.Node, in uint8) compiled.SortSet {
	switch kind := n.Kind(); {
	case kind == tree.Name || kind == tree.Number || kind == tree.String:
		return *p.LeafSorts(store.Kind(kind), n.Text())
	case p.hasFields(n):
		return *p.LeafSorts(store.String, n.Arg(0).Text())
	case kind == tree.Stack:
		return compiled.AllSorts
	}
	r := p.likelyRoute(n, in)
	if r == nil {
		return compiled.SortSet{}
	}
	if r.Shapes == nil || n.Kind() == tree.Chain {
		return r.Sorts
	}
	key := shapedNode{n, r.Operator}
	sorts, known := p.shaped[key]
	if !known {
		p.deeper(func() { sorts = withShapes(r.Operator, p.shapesOf(&use{route: r, node: n})) })
		p.shaped[key] = sorts
	}
	return sorts
}

// likelyRoute returns the route that n will have in a sort or in a group there, or nil.
func (t *table) likelyRoute(n tree.Node, in uint8) *route {
	op := store.Node(n).Op()
	if op == nil {
		return nil
	}
	if r := t.route(op, in); r != nil {
		return r
	}
	return t.homeRoute(op)
}

// sortsAs returns the sorts that n will be of where it must be of want.
func (p *planner) sortsAs(n tree.Node, in uint8, want *compiled.Sort) compiled.SortSet {
	if !p.Sorted {
		return compiled.AllSorts
	}
	bare := p.sortsOf(n, in)
	if bare.Has(want) && n.Kind() != tree.Stack && n != p.forced {
		return bare
	}
	if grouped, ok := p.groupedAs(n, in, want); ok {
		return grouped
	}
	return want.Within
}

func withShapes(op *compiled.Operator, shapes []*compiled.Shape) compiled.SortSet {
	sorts := op.Sorts
	for _, shape := range shapes {
		sorts.Union(&shape.Sort.Within)
	}
	return sorts
}

// shapesOf returns the shapes that the operands can be made to fit.
func (p *planner) shapesOf(u *use) []*compiled.Shape {
	return slices.DeleteFunc(slices.Clone(u.Shapes), func(shape *compiled.Shape) bool {
		for i, part := range u.Parts {
			if part.Hole != compiled.NoHole && !p.canBe(u.operand(i), part.Sort, shape.Needs[u.holes[i]], !u.wraps) {
				return true
			}
		}
		return false
	})
}

// canBe reports whether n in a hole of a sort, or each of its items, is of need, if need be in a group.
func (p *planner) canBe(n tree.Node, hole, need *compiled.Sort, grouping bool) bool {
	if need == nil {
		return true
	}
	if n.Kind() == tree.List || n.Kind() == tree.Stack {
		for item := range n.Args() {
			// A sequence further in has a group of its own, which is chosen later.
			nested := item.Kind() == tree.List || item.Kind() == n.Kind()
			if !nested && !p.canBe(item, hole, need, true) {
				return false
			}
		}
		return true
	}
	in := hole.Index
	if hole.IsLeaf() {
		in = compiled.ExpressionSort
	}
	sorts := p.sortsOf(n, in)
	if sorts.Has(need) || !grouping {
		return sorts.Has(need)
	}
	_, can := p.groupedAs(n, in, need)
	return can
}

// groupedAs returns the sorts that n has in the first group that makes it one of want.
func (p *planner) groupedAs(n tree.Node, in uint8, want *compiled.Sort) (sorts compiled.SortSet, ok bool) {
	bare := p.sortsOf(n, in)
	for _, group := range p.groups {
		r := p.route(&group.Descriptor, in)
		if r == nil || r.Holes[0].Sort == nil || !bare.Has(r.Holes[0].Sort) {
			continue
		}
		sorts = withShapes(r.Operator, p.shapesOf(&use{route: r, node: n, wraps: true}))
		if sorts.Has(want) {
			return sorts, true
		}
	}
	return sorts, false
}

// chooseShapes gives u the shapes that c asks it to have, and reports whether those are enough.
func (p *planner) chooseShapes(u *use, c *context) bool {
	enough := func(shapes []*compiled.Shape) bool {
		sorts := withShapes(u.Operator, shapes)
		return c.accepts(&sorts)
	}
	if enough(nil) {
		return true
	}
	u.shapes = p.shapesOf(u)
	for i := len(u.shapes) - 1; i >= 0; i-- {
		if fewer := slices.Delete(slices.Clone(u.shapes), i, i+1); enough(fewer) {
			u.shapes = fewer
		}
	}
	return enough(u.shapes)
}

// sortOfFragment returns the sort to print n as, or nil if it can be a whole source.
func (p *planner) sortOfFragment(n tree.Node) *compiled.Sort {
	file, top := p.File.Hole.Sort, p.enter(p.File, &context{block: &block{hole: true}})
	if p.parsed && store.Node(n).Tree().Root() == store.Node(n) || !p.Layout && n.Kind() == tree.Stack || file.IsLeaf() {
		return nil
	}
	for n.Kind() == tree.Stack {
		n = n.Arg(0)
	}
	if p.canBe(n, file, file, true) || p.groupFor(n, &top) != nil {
		return nil
	}
	if r := p.likelyRoute(n, file.Index); r != nil {
		return r.Sort
	}
	sorts := p.sortsOf(n, file.Index)
	if i := slices.IndexFunc(p.Sorts, func(s *compiled.Sort) bool { return !s.IsLeaf() && sorts.Has(s) }); i >= 0 {
		return p.Sorts[i]
	}
	return nil
}
