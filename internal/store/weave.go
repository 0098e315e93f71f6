package store

import (
	"cmp"
	"slices"
	"unicode"
	"unicode/utf8"
)

// A weaver makes a Syntax of a tree and a trail, in three passes: it lays out the branches, picks
// the readings that agree with them, and gives each piece to its owner.
type weaver struct {
	*Syntax
	trail *Trail
	marks []mark // for each byte of the first branch, and for its end
	base  int32  // the offset of marks[0]
	at    int32  // how far a pass has come in the text
	open  int32  // the branch that it is in
}

// A mark is what is known of one byte.
type mark uint8

const (
	bound mark = 1 << iota // a branch starts or ends before it
	taken                  // by a leaf or a reading
	startsToken
	startsComment
)

func weave(t *Tree, trail *Trail) *Syntax {
	whole := Branch{Start: t.origin.start, End: t.origin.end}
	if t.origin.retrace == nil {
		whole.End = int32(len(t.src))
	}
	words := int(t.base) + len(t.tail)
	w := weaver{
		Syntax: &Syntax{tree: t, Branches: append(make([]Branch, 0, 1+words/3), whole), branchOf: make([]int32, words/2+1)},
		trail:  trail, marks: make([]mark, whole.End-whole.Start+1), base: whole.Start,
	}
	w.layOutBranches()
	w.pickReadings()
	w.giveOutPieces()
	return w.Syntax
}

// A pending node is yet to get its branch.
type pending struct {
	ref, twin Ref // in the tree, and in the trail's
	parent    int32
	start     int32
}

func (w *weaver) layOutBranches() {
	if w.tree.root == 0 {
		return
	}
	w.at, w.open = w.base, 0
	var groups []group
	for todo := []pending{{ref: w.tree.root, twin: w.trail.tree.root}}; len(todo) > 0; {
		next := todo[len(todo)-1]
		todo = todo[:len(todo)-1]
		if w.branchOf[next.ref/2] != 0 {
			continue
		}
		for ; w.open != next.parent; w.open = w.Branches[w.open].Parent {
			w.at = w.Branches[w.open].End
		}
		n, twin := w.tree.Node(next.ref), w.trail.tree.Node(next.twin)
		groups = w.trail.appendGroups(groups[:0], twin)
		for _, g := range slices.Backward(groups) {
			if int(w.at) <= g.start && g.end <= int(w.Branches[w.open].End) {
				w.openBranch(n.ref, true, g.start, g.end)
			}
		}
		start, end := n.Bounds()
		w.openBranch(n.ref, false, start, end)
		w.branchOf[n.ref/2] = w.open
		todo = w.appendChildren(todo, n.args(), twin.args())
	}
}

func (w *weaver) openBranch(ref Ref, group bool, start, end int) {
	limit := w.Branches[w.open].End
	w.at = min(max(int32(start), w.at), limit)
	b := Branch{Ref: ref, Group: group, Start: w.at, End: min(max(int32(end), w.at), limit), Parent: w.open}
	w.Branches, w.open = append(w.Branches, b), int32(len(w.Branches))
	if b.Start == b.End {
		return
	}
	marks := w.marks[b.Start-w.base : b.End-w.base+1]
	marks[0] |= bound
	marks[len(marks)-1] |= bound
	if w.IsLeaf(b) {
		take(marks[:len(marks)-1])
	}
}

// appendChildren appends the children of the open branch, the first in the source last.
func (w *weaver) appendChildren(todo []pending, args, twins []uint32) []pending {
	first, ordered := len(todo), true
	for i, arg := range slices.Backward(args) {
		child := pending{ref: Ref(arg), parent: w.open, start: int32(w.tree.record(Ref(arg))[1])}
		// A Go function that depends on more than its text may have done otherwise the second time.
		if len(twins) == len(args) {
			child.twin = Ref(twins[i])
		}
		ordered = ordered && (len(todo) == first || child.start <= todo[len(todo)-1].start)
		todo = append(todo, child)
	}
	if !ordered {
		slices.SortStableFunc(todo[first:], func(a, b pending) int { return cmp.Compare(b.start, a.start) })
	}
	return todo
}

func take(marks []mark) {
	for i := range marks {
		marks[i] |= taken
	}
}

func (w *weaver) pickReadings() {
	for _, readings := range [][]reading{w.trail.read, w.trail.skimmed} {
		for _, r := range slices.Backward(readings) {
			w.pick(r)
		}
	}
}

// pick takes the bytes of a reading, unless any is taken or a branch starts or ends among them.
func (w *weaver) pick(r reading) {
	if r.start < w.base || r.end > w.Branches[0].End || r.start >= r.end {
		return
	}
	marks := w.marks[r.start-w.base : r.end-w.base]
	if marks[0]&taken != 0 || slices.ContainsFunc(marks[1:], func(m mark) bool { return m != 0 }) {
		return
	}
	take(marks)
	if r.comment {
		marks[0] |= startsComment
	} else {
		marks[0] |= startsToken
	}
}

func (w *weaver) giveOutPieces() {
	w.at, w.open, w.Pieces = w.base, 0, make([]Piece, 0, len(w.trail.read))
	for i := int32(1); int(i) < len(w.Branches); i++ {
		b := &w.Branches[i]
		for w.open != b.Parent {
			w.closeBranch(i)
		}
		w.giveUpTo(b.Start)
		b.First, w.open = int32(len(w.Pieces)), i
		if b.Start < b.End && w.IsLeaf(*b) {
			w.give(LeafPiece, b.End)
		}
	}
	for w.open != 0 {
		w.closeBranch(int32(len(w.Branches)))
	}
	w.closeBranch(int32(len(w.Branches)))
}

func (w *weaver) closeBranch(next int32) {
	b := &w.Branches[w.open]
	w.giveUpTo(b.End)
	b.Last, b.Next, w.open = int32(len(w.Pieces)), next, b.Parent
}

func (w *weaver) give(kind PieceKind, end int32) {
	w.Pieces, w.at = append(w.Pieces, Piece{w.at, end, w.open, kind}), end
}

// giveUpTo gives the open branch the pieces before limit.
func (w *weaver) giveUpTo(limit int32) {
	for w.at < limit {
		m := w.marks[w.at-w.base]
		if m&taken == 0 && (w.tree.src[w.at] == ' ' || w.tree.src[w.at] == '\n') {
			w.at++ // most white space, without decoding it
			continue
		}
		if m&taken == 0 {
			w.at = w.endOfUntaken(w.at, limit, true)
			if end := w.endOfUntaken(w.at, limit, false); end > w.at {
				w.give(OtherPiece, end)
			}
			continue
		}
		end := w.at + 1
		for end < limit && w.marks[end-w.base] == taken {
			end++
		}
		switch {
		case m&startsComment != 0:
			w.give(CommentPiece, end)
		case w.Branches[w.open].Group:
			w.give(GroupPiece, end)
		default:
			w.give(FixedPiece, end)
		}
	}
}

// endOfUntaken returns the end of the untaken characters at i that are white space, or that are not.
func (w *weaver) endOfUntaken(i, limit int32, space bool) int32 {
	stop := i
	for stop < limit && w.marks[stop-w.base]&taken == 0 {
		r, size := utf8.DecodeRuneInString(w.tree.src[stop:limit])
		if unicode.IsSpace(r) != space {
			break
		}
		stop += int32(size)
	}
	return stop
}
