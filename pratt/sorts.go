package pratt

import (
	"example.com/formula/internal/compiled"
	"example.com/formula/internal/store"
)

// sorts says which sorts a node is of. Its operator tells that for most; this has the others.
type sorts struct {
	shaped  map[node]compiled.SortSet // nodes that have a shape
	grouped map[node]grouping
}

// A grouping is the outermost group around a node, whose sorts hide the node's own.
type grouping struct {
	op    *compiled.Operator
	sorts compiled.SortSet
}

func (s *sorts) forget() {
	if len(s.shaped)+len(s.grouped) == 0 {
		return
	}
	// Clearing a map takes as long as the most that it has ever held.
	const small = 1 << 10
	if len(s.shaped)+len(s.grouped) > small {
		*s = sorts{}
	}
	clear(s.shaped)
	clear(s.grouped)
}

func (s *sorts) has(p *parser, n node, sort *compiled.Sort) bool {
	if n == 0 {
		return true
	}
	if known := sort.Holds(p.tree.Class(n)); known != compiled.Perhaps {
		return known == compiled.Always
	}
	record := p.tree.Node(n)
	if record.InParens() {
		if group, ok := s.grouped[n]; ok {
			return group.sorts.Has(sort)
		}
	}
	return s.bareHas(p, record, sort)
}

// bareHas is has for a node apart from any group around it.
func (s *sorts) bareHas(p *parser, n store.Node, sort *compiled.Sort) bool {
	switch kind, op := n.Kind(), compiled.OperatorOf(n.Op()); {
	case kind < store.Text:
		return p.compiled.LeafSorts(kind, p.textOf(n)).Has(sort)
	case op == nil:
		return true // a stack's items have been checked, and a broken item is not refused twice
	case op == p.compiled.Interpolated:
		return p.compiled.LeafSorts(store.String, p.textOf(n)).Has(sort)
	case op.Sorts.Has(sort):
		return true
	}
	shaped := s.shaped[n.Ref()]
	return shaped.Has(sort)
}

func (p *parser) textOf(n store.Node) string {
	start, end := n.Bounds()
	return p.tok.Source()[start:end]
}

// shape notes the sorts that n, a new node of op, has by its operands.
func (s *sorts) shape(p *parser, op *compiled.Operator, n node, operands []node) {
	if set := s.byShape(p, op, operands); set != (compiled.SortSet{}) {
		if s.shaped == nil {
			s.shaped = map[node]compiled.SortSet{}
		}
		s.shaped[n] = set
	}
}

// group notes the sorts that inner has now that it stands in the group op.
func (s *sorts) group(p *parser, op *compiled.Operator, inner node) {
	if !p.compiled.Sorted {
		return
	}
	set := s.byShape(p, op, []node{inner})
	set.Union(&op.Sorts)
	if s.grouped == nil {
		s.grouped = map[node]grouping{}
	}
	s.grouped[inner] = grouping{op, set}
}

func (s *sorts) byShape(p *parser, op *compiled.Operator, operands []node) (set compiled.SortSet) {
	for _, shape := range op.Shapes {
		if misfit, _ := s.misfit(p, shape, operands); misfit == 0 {
			set.Union(&shape.Sort.Within)
		}
	}
	return set
}

// misfit returns the first operand, or item of one, that is not of the sort that shape needs there.
func (s *sorts) misfit(p *parser, shape *compiled.Shape, operands []node) (node, *compiled.Sort) {
	for i, need := range shape.Needs {
		if need == nil {
			continue
		}
		if misfit := s.misfitIn(p, p.tree.Node(operands[i]), need); misfit != 0 {
			return misfit, need
		}
	}
	return 0, nil
}

// misfitIn recurses twice at most: a list may hold stacks, but those hold more only in groups.
func (s *sorts) misfitIn(p *parser, n store.Node, need *compiled.Sort) node {
	if kind := n.Kind(); kind != store.List && kind != store.Stack || n.InParens() {
		if s.has(p, n.Ref(), need) {
			return 0
		}
		return n.Ref()
	}
	for i := range n.Len() {
		if misfit := s.misfitIn(p, n.Arg(i), need); misfit != 0 {
			return misfit
		}
	}
	return 0
}

// requireSort refuses n, which has just been parsed, unless it is of the sort in force.
func (p *parser) requireSort(n node) {
	if sort := p.compiled.Sorts[p.sort]; !sort.Pure {
		p.sorts.require(p, n, sort)
	}
}

// require refuses n, which has just been parsed, unless it is of the sort.
func (s *sorts) require(p *parser, n node, sort *compiled.Sort) {
	if p.err == nil && !s.has(p, n, sort) {
		p.refusal().wrongOperand(n, sort)
	}
}

func operandsOf(n store.Node) []node {
	operands := make([]node, n.Len())
	for i := range operands {
		operands[i] = n.Arg(i).Ref()
	}
	return operands
}
