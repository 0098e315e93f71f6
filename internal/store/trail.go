package store

import "sync"

// A Trail is what a parse reads and its records leave out: tokens, comments and groups. A parser
// keeps one only when it is asked to.
//
// A parser may look ahead, go back, and cut the same text another way, and need not say so. The
// last reading that agrees with the finished tree counts.
type Trail struct {
	tree *Tree
	scratch
	skimmed []reading
	reached int
	// By the offset of what follows the opening bracket. If that is read again, the group is void.
	groups    map[int]group
	lastGroup group
}

type reading struct {
	start, end int32
	comment    bool
}

type group struct {
	start, end int
	inner      Ref
}

// A Retracer parses the source of a tree again, as it was parsed at first, and returns the trail.
type Retracer func(*Tree) *Trail

// NewTrail returns an empty trail for a parse into t.
func NewTrail(t *Tree) *Trail {
	trail := &Trail{tree: t, groups: map[int]group{}}
	if s, ok := spare.Get().(*scratch); ok {
		trail.scratch = *s
	}
	if t.root == 0 && t.more == nil { // a finished tree may be shared
		if chunks, ok := spareChunks.Get().(*[][]uint32); ok {
			t.extras().owned = *chunks
		}
	}
	return trail
}

// scratch is the memory that is of no use once a trail has been woven into a Syntax.
type scratch struct {
	read  []reading
	marks []mark
	todo  []pending
}

var spare sync.Pool

func (t *Trail) release() {
	spare.Put(&scratch{t.read[:0], t.marks, t.todo})
	t.scratch = scratch{}
}

// Tree returns the tree that the parse writes.
func (t *Trail) Tree() *Tree { return t.tree }

// Saw notes a token or a comment.
func (t *Trail) Saw(start, end int, comment bool) {
	if start < t.reached {
		delete(t.groups, start)
	}
	t.read, t.reached = append(t.read, reading{int32(start), int32(end), comment}), max(t.reached, end)
}

// Skimmed is Saw for text that is read again only to be skipped. Any other reading comes before it.
func (t *Trail) Skimmed(start, end int, comment bool) {
	t.skimmed = append(t.skimmed, reading{int32(start), int32(end), comment})
}

// Group notes that inner stands in a group with the given bounds.
func (t *Trail) Group(inner Ref, start, end int) {
	first, _ := t.tree.Node(inner).Bounds()
	if t.lastGroup.inner == inner && t.lastGroup.start > start {
		first = t.lastGroup.start // so that brackets in brackets take linear time
	}
	for t.groups[first].inner == inner && t.groups[first].start > start {
		first = t.groups[first].start
	}
	if start < first {
		t.lastGroup = group{start, end, inner}
		t.groups[first] = t.lastGroup
	}
}

// appendGroups appends the groups around a node of the trail's tree, from the innermost out.
func (t *Trail) appendGroups(groups []group, n Node) []group {
	if !n.InParens() {
		return groups
	}
	first, _ := n.Bounds()
	for g := t.groups[first]; g.inner == n.ref; g = t.groups[g.start] {
		groups = append(groups, g)
	}
	return groups
}
