package store

import (
	"cmp"
	"slices"

	"example.com/formula/diag"
)

// A place is where a built node stands in for source text. Each may be in another file.
type place struct {
	ref  Ref
	file *diag.File
	span diag.Span
}

// Place gives the newest node of a built tree a place.
func (t *Tree) Place(ref Ref, file *diag.File, span diag.Span) {
	t.more.places = append(t.more.places, place{ref, file, span})
}

func (t *Tree) placeOf(ref Ref) place {
	i, found := slices.BinarySearchFunc(t.more.places, ref, func(p place, ref Ref) int { return cmp.Compare(p.ref, ref) })
	if !found {
		return place{}
	}
	return t.more.places[i]
}

// Span returns the node's place in the whole input.
func (n Node) Span() diag.Span {
	switch {
	case n.ref == 0:
		return diag.Span{}
	case n.tree.Built():
		return n.tree.placeOf(n.ref).span
	}
	start, end := n.Bounds()
	offset := n.tree.offset()
	return diag.Span{Start: offset + start, End: offset + end}
}

// File returns the file that the node's span is in, or nil if it has no place.
func (n Node) File() *diag.File {
	switch {
	case n.ref == 0:
		return nil
	case n.tree.Built():
		return n.tree.placeOf(n.ref).file
	}
	return n.tree.File()
}

// File returns the source.
func (t *Tree) File() *diag.File {
	if t.file.Load() == nil {
		t.file.CompareAndSwap(nil, diag.NewFile(t.name, t.src))
	}
	return t.file.Load()
}

// Source returns the name of the source, and the text that the tree's offsets count in.
func (t *Tree) Source() (name, text string) { return t.name, t.src }

// offset returns where the tree's source starts in the whole input.
func (t *Tree) offset() int {
	if file := t.file.Load(); file != nil {
		return file.Span().Start
	}
	return 0
}
