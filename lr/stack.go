package lr

import (
	"errors"
	"slices"

	"example.com/formula/diag"
	"example.com/formula/internal/phrase"
	"example.com/formula/internal/store"
	"example.com/formula/lr/internal/cfg"
	"example.com/formula/tree"
)

// A stack turns shifts and reductions into a value or a tree. They come from a parse, or from a
// walk through a forest.
type stack struct {
	*job
	m       *machine
	entries []entry
	values  []any // beside the entries; nil if no action runs
	empties progress

	tree    *store.Tree // nil if none is built
	items   []store.Ref // of the lists that are on the stack, in order
	args    []store.Ref
	adopted map[*store.Descriptor]*store.Descriptor
	teller  teller
}

// An entry is a symbol on the stack. One without text stands where the entry below it ends.
type entry struct {
	state      int32 // that it has led to
	start, end int32
	ref        store.Ref // its node, if it has one; of a list or of `error`, the count of its items
}

func (e entry) span(in input) diag.Span { return in.span(int(e.start), int(e.end)) }

func newStack(m *machine, j *job, trees bool) stack {
	s := stack{job: j, m: m, entries: append(make([]entry, 0, 64), entry{m.startState, int32(j.from), int32(j.from), 0})}
	if !trees || m.eager != nil {
		s.values = []any{nil}
	}
	if trees {
		s.tree = new(store.Tree)
		if j.trail != nil {
			s.tree = j.trail.Tree()
		}
		s.tree.Begin(m.catalog, nil)
	}
	return s
}

func (s *stack) top() *entry { return &s.entries[len(s.entries)-1] }

// push shifts a token.
func (s *stack) push(state int32, t token) error {
	e := entry{state: state, start: int32(t.start), end: int32(t.end)}
	if t.virtual {
		e.start, e.end = s.top().end, s.top().end
	}
	if e.start == e.end && !s.empties.allows(int(e.end), len(s.entries)) {
		return phrase.NoProgress(s.in.file(), e.span(s.in), s.m.Names[t.terminal])
	}
	if s.values != nil {
		value, err := s.m.payload(s.in, t)
		if err != nil {
			return err
		}
		s.values = append(s.values, value)
	}
	if s.trail != nil {
		s.tell(t)
	}
	switch kind := s.m.leaves[t.terminal]; {
	case s.tree == nil || t.terminal == cfg.Error:
	case t.node != tree.Node{}:
		e.ref = s.adopt(t.node)
	case kind != 0:
		e.ref = s.tree.Leaf(kind, int(e.start), int(e.end))
	}
	s.entries = append(s.entries, e)
	return nil
}

// payload returns the value of a token.
func (m *machine) payload(in input, t token) (any, error) {
	switch s := m.symbols[t.terminal]; {
	case s.class == expression:
		return t.node, nil
	case s.decode != nil:
		value, err := s.decode(in.text(t))
		return value, placed(err, in, entry{start: int32(t.start), end: int32(t.end)})
	}
	return in.text(t), nil
}

// placed gives an error of the user's code a place, unless it has one.
func placed(err error, in input, at entry) error {
	if _, ok := errors.AsType[*diag.Error](err); ok || err == nil {
		return err
	}
	return phrase.Rejected(in.file(), at.span(in), err)
}

// cover returns the entry from the first text in parts to their end, or an empty one at the end of below.
func cover(below entry, parts []entry) entry {
	for _, part := range parts {
		if part.start < part.end {
			return entry{start: part.start, end: parts[len(parts)-1].end}
		}
	}
	if len(parts) > 0 {
		below = parts[len(parts)-1]
	}
	return entry{start: below.end, end: below.end}
}

// fold replaces the right side of a rule by its left side, whose state is left to the caller.
func (s *stack) fold(rule int32) error {
	step := s.m.steps[rule]
	base := len(s.entries) - int(step.length)
	whole := cover(s.entries[base-1], s.entries[base:])
	if step.length == 0 && !s.empties.allows(int(whole.end), base) {
		return phrase.NoProgress(s.in.file(), whole.span(s.in), s.m.Names[step.left])
	}
	if s.values != nil {
		var value any
		if act := s.m.production(rule).action; act != nil && (s.tree == nil || s.m.eager[step.left]) {
			var err error
			value, err = act(Values{s.in, s.entries, s.values, base, whole})
			if err != nil {
				return placed(err, s.in, whole)
			}
		}
		clear(s.values[base:])
		s.values = append(s.values[:base], value)
	}
	if s.tree != nil {
		whole.ref = s.build(&s.m.shapes[rule], base, whole)
	}
	s.entries = append(s.entries[:base], whole)
	return nil
}

// build adds a rule's node to the tree.
func (s *stack) build(sh *shape, base int, whole entry) store.Ref {
	right := s.entries[base:]
	if sh.isItem {
		whole = cover(s.entries[base+int(sh.first)-1], right[sh.first:])
	}
	// The last list has its items on top, so the parts are made from right to left.
	s.args = slices.Grow(s.args[:0], len(sh.parts))[:len(sh.parts)]
	for i, p := range slices.Backward(sh.parts) {
		if p.kind == 0 {
			s.args[i] = right[p.single].ref
		} else {
			s.args[i] = s.buildList(p, right, max(whole.start, s.entries[base+int(p.after)-1].end))
		}
	}
	var ref store.Ref
	switch sh.kind {
	case shapeNone:
	case shapeNode, shapeBinary:
		ref = s.tree.Apply(sh.op, int(whole.start), int(whole.end), s.args)
	case shapeGroup:
		s.tree.SetParens(s.args[0], true)
		if s.trail != nil {
			s.trail.Group(s.args[0], int(whole.start), int(whole.end))
		}
		fallthrough
	default:
		ref = s.args[0]
	}
	if !sh.isItem {
		return ref
	}
	s.items = append(s.items, ref)
	if sh.first == 0 {
		return 1
	}
	return right[0].ref + 1
}

// buildList makes the node of a part whose items have been waiting. An empty one stands at empty.
func (s *stack) buildList(p part, right []entry, empty int32) store.Ref {
	whole, first := entry{start: empty, end: empty}, len(s.items)
	if p.list >= 0 {
		whole, first = right[p.list], first-int(right[p.list].ref)
	}
	if p.single >= 0 {
		s.items, whole = slices.Insert(s.items, first, right[p.single].ref), cover(whole, right[p.single:max(p.single, p.list)+1])
	}
	ref := s.tree.Sequence(p.kind, int(whole.start), int(whole.end), s.items[first:])
	s.items = s.items[:first]
	return ref
}

// result returns the value or the tree of the sentence that is at the bottom of the stack.
func (s *stack) result(retrace store.Retracer) any {
	if s.tree == nil {
		return s.values[1]
	}
	return s.finishTree(s.entries[1].ref, retrace)
}

func (s *stack) finishTree(root store.Ref, retrace store.Retracer) *tree.Tree {
	s.tree.Finish(root)
	e := s.in.excerpt()
	if !e.isText {
		retrace = nil
	}
	s.tree.SetExcerpt(e.source)
	s.tree.SetOrigin(retrace, e.start, e.end)
	return (*tree.Tree)(s.tree)
}
