package unparse

import (
	"example.com/formula/internal/compiled"
	"example.com/formula/internal/spacing"
	"example.com/formula/internal/store"
	"example.com/formula/lex"
	"example.com/formula/tree"
)

// A route is the way of one pattern or clause through a trie.
type route struct {
	*compiled.Operator
	states []*compiled.State // before each part and after the last; nil up to the first token
	kinds  []lex.Kind        // of each token and separator
	tokens []*token          // stand-ins, for asking what would become of each
	holes  []int             // for each part, how many holes come before it
	style  spacing.Style

	led  *compiled.State // the meaning that its token or juxtaposed operand must have
	soft bool            // it starts with a keyword that could be a name there
}

type routeKey struct {
	op     *store.Descriptor
	sort   uint8
	clause *compiled.State // where the choices begin, if it is the route of one
}

// route returns the route of the pattern that is spelt as op's, while a sort is parsed, or nil if
// there is none. op may be of another table.
func (t *table) route(op *store.Descriptor, sort uint8) *route {
	return t.routeOf(routeKey{op: op, sort: sort})
}

// clauseRoute returns the route of n among the clauses of a hole, or nil.
func (t *table) clauseRoute(hole *compiled.State, n tree.Node) *route {
	if n.Kind() != tree.Op {
		return nil
	}
	return t.routeOf(routeKey{op: store.Node(n).Op(), clause: hole.Clause})
}

func (t *table) routeOf(key routeKey) *route {
	r, known := t.routes[key]
	if !known {
		r = t.findRoute(key)
		t.routes[key] = r
	}
	return r
}

func (t *table) findRoute(key routeKey) (found *route) {
	op := compiled.OperatorOf(key.op)
	switch {
	case op == nil || len(op.Parts) == 0:
		return nil
	case key.clause != nil:
		return t.follow(op, 0, key.clause)
	case op.Parts[0].Hole == compiled.NoHole:
		e := t.entry(key.sort, t.kindOf(op.Parts[0].Text))
		found = t.follow(op, 1, e.Nud)
		if found != nil {
			found.soft = e.Soft && e.Leaf != 0
		}
		return found
	case len(op.Parts) == 1:
		return nil
	}
	kind, from := compiled.Juxtaposed, 1
	if op.Parts[1].Hole == compiled.NoHole {
		kind, from = t.kindOf(op.Parts[1].Text), 2
	}
	// Leds of several sorts may be spelt alike.
	for led := t.entry(key.sort, kind).Led; led != nil; led = led.Else {
		if r := t.follow(op, from, led); r != nil && (found == nil || r.sameSort(key.op)) {
			found, r.led = r, led
		}
	}
	return found
}

// follow returns the route of op, if its parts from the given one on lead from state to its like.
func (t *table) follow(op *compiled.Operator, from int, state *compiled.State) *route {
	r := &route{states: make([]*compiled.State, len(op.Parts)+1), kinds: make([]lex.Kind, len(op.Parts))}
	r.states[from] = state
	holes := 0
	for i, part := range op.Parts {
		if text, ok := part.Token(); ok {
			r.kinds[i] = t.kindOf(text)
		}
		r.holes = append(r.holes, holes)
		if part.Hole != compiled.NoHole {
			holes++
		}
		switch {
		case i < from || state == nil:
			continue
		case part.Hole == compiled.NoHole:
			state = state.Next(r.kinds[i])
		default:
			state = state.After
		}
		r.states[i+1] = state
	}
	if state == nil || state.Op == nil || state.Op.Pattern != op.Pattern {
		return nil
	}
	r.Operator, r.style = state.Op, spacing.Of(state.Op)
	for i := range r.Parts {
		r.tokens = append(r.tokens, r.standIn(i))
	}
	return r
}

func (r *route) sameSort(op *store.Descriptor) bool { return r.Descriptor.Sort == op.Sort }

func (r *route) juxtaposes() bool { return r.led != nil && r.Parts[1].Hole != compiled.NoHole }

// aligned reports whether part i is a token that must start a line on its statement's column.
func (r *route) aligned(i int) bool {
	return r.Parts[i].Hole == compiled.NoHole && r.states[i+1].Aligned
}

// standIn returns a token like the one that part i will be, or nil if it is a hole.
func (r *route) standIn(i int) *token {
	if r.Parts[i].Hole != compiled.NoHole {
		return nil
	}
	t := &token{text: r.Parts[i].Text, kind: r.kinds[i], line: r.aligned(i)}
	if i+1 < len(r.Parts) && r.Parts[i+1].Hole != compiled.NoHole {
		t.next = &token{text: anyWord, kind: lex.Name}
	}
	return t
}

// probes reports whether part i is read while the parser looks for a soft keyword's second
// token, which must be on the keyword's line.
func (r *route) probes(i int) bool {
	if !r.soft || i == 0 || r.holes[i] != i-1 {
		return false
	}
	for state := r.states[1]; state != nil; state = state.After {
		if state.Op != nil {
			return i == 1 && r.Parts[1].Hole == compiled.NoHole
		}
	}
	return true
}

// A use is a route with the operands that it is printed with.
type use struct {
	*route
	node   tree.Node
	base   int               // the child of node that is its first operand
	wraps  bool              // it is a group, and node itself is the operand
	shapes []*compiled.Shape // that its operands must fit
}

// operand returns what stands in part i.
func (u *use) operand(i int) tree.Node {
	if u.wraps {
		return u.node
	}
	return u.node.Arg(u.base + u.holes[i])
}

// isEmpty reports whether part i has no tokens.
func (u *use) isEmpty(i int) bool { return u.Parts[i].Hole == compiled.List && u.operand(i).Len() == 0 }

// before returns the last part before i that has tokens, or -1.
func (u *use) before(i int) int {
	i--
	for i >= 0 && u.isEmpty(i) {
		i--
	}
	return i
}

// operatorAt returns the operator of an Op if i is 0, or that of a Chain before operand i.
func operatorAt(n tree.Node, i int) *store.Descriptor {
	switch {
	case n.Kind() == tree.Chain:
		return store.Node(n).LinkAt(i)
	case i == 0:
		return store.Node(n).Op()
	}
	return nil
}
