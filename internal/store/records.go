package store

// Leaf adds a leaf.
func (t *Tree) Leaf(kind Kind, start, end int) Ref {
	if end-start >= stringText || !t.fits(2) {
		return t.rareLeaf(kind, start, end)
	}
	ref, r := t.take(2)
	*(*[2]uint32)(r) = [2]uint32{uint32(kind) | uint32(end-start)<<payloadShift, uint32(start)}
	return ref
}

func (t *Tree) rareLeaf(kind Kind, start, end int) Ref {
	ref, r := t.alloc(3)
	r[0], r[1], r[2] = uint32(kind)|longLeaf<<payloadShift, uint32(start), uint32(end)
	return ref
}

// StringText adds a Text that is a part of a string, and so has LF for each of its line ends.
func (t *Tree) StringText(start, end int) Ref {
	ref, r := t.alloc(3)
	r[0], r[1], r[2] = uint32(Text)|stringText<<payloadShift, uint32(start), uint32(end)
	return ref
}

// Unary is Apply for one operand.
func (t *Tree) Unary(op *Descriptor, start, end int, operand Ref) Ref {
	if !t.fits(4) {
		return t.Apply(op, start, end, []Ref{operand})
	}
	ref, r := t.take(4)
	*(*[4]uint32)(r) = [4]uint32{uint32(Op) | op.Index<<payloadShift, uint32(start), uint32(end), uint32(operand)}
	return ref
}

// Binary is Apply for two operands.
func (t *Tree) Binary(op *Descriptor, start, end int, left, right Ref) Ref {
	if !t.fits(5) {
		return t.Apply(op, start, end, []Ref{left, right})
	}
	ref, r := t.take(5)
	w := (*[5]uint32)(r)
	w[0], w[1], w[2], w[3], w[4] = uint32(Op)|op.Index<<payloadShift, uint32(start), uint32(end), uint32(left), uint32(right)
	return ref
}

// Apply adds an operator's node, with one operand for each hole.
func (t *Tree) Apply(op *Descriptor, start, end int, args []Ref) Ref {
	if !t.fits(3 + len(args)) {
		t.grow(3 + len(args))
	}
	ref, r := t.take(3 + len(args))
	r[2], r[1], r[0] = uint32(end), uint32(start), uint32(Op)|op.Index<<payloadShift
	put(r[3:], args)
	return ref
}

// Sequence adds a List, a Stack or an Error.
func (t *Tree) Sequence(kind Kind, start, end int, items []Ref) Ref {
	if !t.fits(4 + len(items)) {
		t.grow(4 + len(items))
	}
	ref, r := t.take(4 + len(items))
	r[3], r[2], r[1], r[0] = uint32(len(items)), uint32(end), uint32(start), uint32(kind)
	put(r[4:], items)
	return ref
}

func put(to []uint32, refs []Ref) {
	to = to[:len(refs)]
	for i, ref := range refs {
		to[i] = uint32(ref)
	}
}

// Link returns the chain that is left, an Op or a Chain, followed by op with its other operands.
// It grows left in place while there is room, so that a long chain takes linear time.
func (t *Tree) Link(left Ref, op *Descriptor, end int, rest []Ref) Ref {
	old := t.Node(left)
	count, r := old.Len(), t.record(left)
	if old.Kind() != Chain || int(r[4]) < count+len(rest) {
		room := max(count+len(rest), count+count/2)
		ref, grown := t.alloc(5 + 2*room)
		clear(grown)
		r = t.record(left)
		grown[0], grown[1], grown[4] = r[0]&^(kindMask|parensFlag)|uint32(Chain), r[1], uint32(room)
		copy(grown[5:], old.args())
		grown[5+room+1] = old.Op().Index + 1
		if old.Kind() == Chain {
			copy(grown[5+room:], r[5+r[4]:][:count])
		}
		left, r = ref, grown
	}
	r[2], r[3] = uint32(end), uint32(count+len(rest))
	put(r[5+count:], rest)
	r[5+int(r[4])+count] = op.Index + 1
	return left
}

// Chain adds the node of operators in a row, with all their operands. That of just one is an Op.
func (t *Tree) Chain(links []*Descriptor, start, end int, args []Ref) Ref {
	used := len(links[0].Slots)
	ref := t.Apply(links[0], start, end, args[:used])
	for _, op := range links[1:] {
		ref = t.Link(ref, op, end, args[used:][:len(op.Slots)-1])
		used += len(op.Slots) - 1
	}
	return ref
}

// SetParens records whether a node stands in a group.
func (t *Tree) SetParens(ref Ref, on bool) {
	r := t.record(ref)
	r[0] &^= parensFlag
	if on {
		r[0] |= parensFlag
	}
}
