package store

import (
	"strings"

	"example.com/formula/internal/source"
)

// A Node is a record of a tree.
type Node struct {
	tree *Tree
	ref  Ref
}

// Node returns the node at an address, which for the zero Ref is the zero Node.
func (t *Tree) Node(ref Ref) Node {
	if ref == 0 {
		return Node{}
	}
	return Node{t, ref}
}

// Root returns the root.
func (t *Tree) Root() Node { return t.Node(t.root) }

// Catalog returns the list that the tree's records index.
func (t *Tree) Catalog() *Catalog { return t.ops }

// Declared returns the operators that the source declared at its top level.
func (t *Tree) Declared() []*Descriptor {
	if t.more == nil {
		return nil
	}
	return t.more.declared
}

// Built reports whether a program made the tree.
func (t *Tree) Built() bool { return t.more != nil && t.more.built }

// Tree returns the tree that n is in.
func (n Node) Tree() *Tree { return n.tree }

// Ref returns the node's address.
func (n Node) Ref() Ref { return n.ref }

func (n Node) record() []uint32 { return n.tree.record(n.ref) }

// Kind returns the node's kind, or 0 for the zero Node.
func (n Node) Kind() Kind {
	if n.ref == 0 {
		return 0
	}
	return Kind(n.record()[0] & kindMask)
}

// InParens reports whether the node stands in a group.
func (n Node) InParens() bool { return n.ref != 0 && n.record()[0]&parensFlag != 0 }

// Bounds returns the node's offsets into the tree's source.
func (n Node) Bounds() (start, end int) { return bounds(n.record()) }

func bounds(r []uint32) (start, end int) {
	if length := r[0] >> payloadShift; Kind(r[0]&kindMask) <= Text && length < stringText {
		return int(r[1]), int(r[1] + length)
	}
	return int(r[1]), int(r[2])
}

// Text returns the text of a leaf. The line ends in a string are all LF.
func (n Node) Text() string {
	if kind := n.Kind(); kind == 0 || kind > Text {
		return ""
	}
	return n.tree.text(n.record())
}

func (t *Tree) text(leaf []uint32) string {
	start, end := bounds(leaf)
	text := t.src[start:end]
	inString := Kind(leaf[0]&kindMask) == String || leaf[0]>>payloadShift == stringText
	if inString && strings.IndexByte(text, '\r') >= 0 {
		return source.WithLineFeeds(text)
	}
	return text
}

// Op returns the operator of an Op, the first one of a Chain, or nil.
func (n Node) Op() *Descriptor {
	if n.ref == 0 {
		return nil
	}
	header := n.record()[0]
	if kind := Kind(header & kindMask); kind != Op && kind != Chain {
		return nil
	}
	return n.tree.ops.All[header>>payloadShift]
}

// LinkAt returns the operator of a Chain that comes right before operand i, or nil if that
// operand is the first, or a later one of the same operator.
func (n Node) LinkAt(i int) *Descriptor {
	r := n.record()
	if index := r[5+int(r[4])+i]; index != 0 {
		return n.tree.ops.All[index-1]
	}
	return nil
}

// Links returns the operators of a Chain in order.
func (n Node) Links() (links []*Descriptor) {
	for i := range n.Len() {
		if op := n.LinkAt(i); op != nil {
			links = append(links, op)
		}
	}
	return links
}

func (n Node) args() []uint32 {
	if n.ref == 0 {
		return nil
	}
	_, _, args := n.tree.decode(n.record())
	return args
}

// decode returns a record's kind, its operator if it is an Op, and its children.
func (t *Tree) decode(r []uint32) (Kind, *Descriptor, []uint32) {
	switch kind := Kind(r[0] & kindMask); kind {
	case Op:
		op := t.ops.All[r[0]>>payloadShift]
		return kind, op, r[3 : 3+len(op.Slots)]
	case List, Stack, Error:
		return kind, nil, r[4 : 4+r[3]]
	case Chain:
		return kind, nil, r[5 : 5+r[3]]
	default:
		return kind, nil, nil
	}
}

// Len returns the number of children.
func (n Node) Len() int { return len(n.args()) }

// Arg returns child i, or the zero Node if there is none.
func (n Node) Arg(i int) Node {
	if args := n.args(); 0 <= i && i < len(args) {
		return Node{n.tree, Ref(args[i])}
	}
	return Node{}
}

// FirstOpClass is the class of the nodes of a catalog's first descriptor.
const FirstOpClass = int(Error) + 1

// Class sorts nodes at a glance. It is FirstOpClass plus the index of its descriptor for an Op,
// 0 for a node in parentheses, and the kind of any other.
func (t *Tree) Class(ref Ref) uint32 {
	header := t.record(ref)[0]
	switch kind := header & (kindMask | parensFlag); {
	case kind == uint32(Op):
		return uint32(FirstOpClass) + header>>payloadShift
	case kind < parensFlag:
		return kind
	}
	return 0
}
