package store

// A Cursor goes through a tree in source order without recursion, so that depth costs no stack.
// It stops at a node before each child, and once after the last.
type Cursor struct {
	Node  Node
	Index int // of the child that comes next
	// Of Node, decoded once for each stop.
	Len  int
	Kind Kind
	Op   *Descriptor

	args    []uint32
	started bool
	skip    bool
	// The path from the root, in segments, so that a long one is never copied.
	top   []step
	below [][]step
	spare []step
}

type step struct {
	ref   Ref
	index uint32
}

const segmentSteps = 1 << 13

// NewCursor returns a cursor before root.
func NewCursor(root Node) Cursor { return Cursor{Node: root} }

// Next moves to the next stop, and reports whether there is one.
func (c *Cursor) Next() bool {
	switch {
	case !c.started:
		c.started = true
		if c.Node.ref == 0 {
			return false
		}
		c.move(c.Node.ref, 0)
	case c.Index < c.Len && !c.skip:
		c.push(step{c.Node.ref, uint32(c.Index)})
		c.move(Ref(c.args[c.Index]), 0)
	case len(c.top) == 0:
		return false
	default:
		parent := c.pop()
		c.move(parent.ref, int(parent.index)+1)
	}
	return true
}

// Peek tells of the child that comes next without moving there: its kind, which is 0 if there is
// none, its text if it is a leaf, and whether it is an empty list.
func (c *Cursor) Peek() (kind Kind, text string, empty bool) {
	if c.Index >= len(c.args) {
		return 0, "", false
	}
	t := c.Node.tree
	r := t.record(Ref(c.args[c.Index]))
	switch kind = Kind(r[0] & kindMask); {
	case kind < String && r[0]>>payloadShift < stringText:
		text = t.src[r[1] : r[1]+r[0]>>payloadShift]
	case kind <= Text:
		text = t.text(r)
	}
	return kind, text, kind == List && r[3] == 0
}

// Pass moves to the stop after the next child. With Peek it saves a printer the way down and back
// up, for most nodes.
func (c *Cursor) Pass() { c.Index++ }

// Skip leaves Node without visiting the rest of its children, or stopping after them.
func (c *Cursor) Skip() { c.skip = true }

// Parent returns the parent of Node and which child of it Node is, or the zero Node at the root.
func (c *Cursor) Parent() (Node, int) {
	if len(c.top) == 0 {
		return Node{}, 0
	}
	parent := c.top[len(c.top)-1]
	return Node{c.Node.tree, parent.ref}, int(parent.index)
}

// Depth returns how many nodes Node is below the root.
func (c *Cursor) Depth() int { return len(c.below)*segmentSteps + len(c.top) }

func (c *Cursor) move(ref Ref, index int) {
	c.Node.ref, c.Index, c.skip = ref, index, false
	t := c.Node.tree
	c.Kind, c.Op, c.args = t.decode(t.record(ref))
	c.Len = len(c.args)
}

func (c *Cursor) push(s step) {
	if len(c.top) == segmentSteps {
		c.below = append(c.below, c.top)
		c.top, c.spare = c.spare, nil
		if c.top == nil {
			c.top = make([]step, 0, segmentSteps)
		}
	}
	c.top = append(c.top, s)
}

func (c *Cursor) pop() step {
	s := c.top[len(c.top)-1]
	c.top = c.top[:len(c.top)-1]
	if len(c.top) == 0 && len(c.below) > 0 {
		last := len(c.below) - 1
		c.spare, c.top, c.below = c.top, c.below[last], c.below[:last]
	}
	return s
}
