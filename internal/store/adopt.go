package store

// Adopt returns d, or a copy of it, with an index that holds in t.
func (t *Tree) Adopt(d *Descriptor) *Descriptor {
	if int(d.Index) < len(t.ops.All) && t.ops.All[d.Index] == d {
		return d
	}
	return t.added(addition{copyOf: d}, func() *Descriptor { return new(*d) })
}

// Named returns the descriptor in t of a node that prints as name(args), with n children.
func (t *Tree) Named(name string, n int) *Descriptor {
	return t.added(addition{name: name, children: n}, func() *Descriptor { return Named(name, n) })
}

// An addition is a descriptor that one tree has, beyond those of the catalog that it began with.
type addition struct {
	copyOf   *Descriptor
	name     string
	children int
}

func (t *Tree) added(key addition, describe func() *Descriptor) *Descriptor {
	m := t.extras()
	if m.additions[key] == nil {
		if m.additions == nil {
			m.additions = map[addition]*Descriptor{}
		}
		m.additions[key] = describe()
		t.ops = t.ops.With(m.additions[key])
	}
	return m.additions[key]
}

// Copy adds a node of another tree of the same text, with all below it. It tells trail of their
// groups, unless that is nil.
func (t *Tree) Copy(root Node, trail *Trail) Ref {
	var copies []Ref
	for c := NewCursor(root); c.Next(); {
		if c.Index < c.Len {
			continue
		}
		first := len(copies) - c.Len
		ref := t.copyRecord(c.Node, copies[first:])
		copies = append(copies[:first], ref)
		t.SetParens(ref, c.Node.InParens())
		if trail == nil || !c.Node.InParens() {
			continue
		}
		s := root.tree.Syntax()
		for g := s.Branches[s.Branches[s.BranchOf(c.Node)].Parent]; g.Group; g = s.Branches[g.Parent] {
			trail.Group(ref, int(g.Start), int(g.End))
		}
	}
	return copies[0]
}

func (t *Tree) copyRecord(n Node, args []Ref) Ref {
	start, end := n.Bounds()
	switch n.Kind() {
	case Op:
		return t.Apply(t.Adopt(n.Op()), start, end, args)
	case Chain:
		links := n.Links()
		for i, link := range links {
			links[i] = t.Adopt(link)
		}
		return t.Chain(links, start, end, args)
	case List, Stack, Error:
		return t.Sequence(n.Kind(), start, end, args)
	default:
		return t.Leaf(n.Kind(), start, end)
	}
}
