package store

import (
	"cmp"
	"encoding/binary"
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
type mark = uint8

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
	s, ok := recycled.Get().(*Syntax)
	if !ok {
		s = new(Syntax)
	}
	s.tree, s.Branches = t, append(slices.Grow(s.Branches[:0], 1+words/3), whole)
	s.branchOf = append(s.branchOf[:0], make([]int32, words/2+1)...)
	w := weaver{Syntax: s, trail: trail, base: whole.Start}
	size := int(whole.End-whole.Start) + 1
	w.marks = slices.Grow(trail.marks[:0], size)[:size]
	clear(w.marks)
	w.layOutBranches()
	w.pickReadings()
	w.giveOutPieces()
	trail.marks = w.marks
	trail.release()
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
		twin := w.trail.tree.Node(next.twin)
		if twin.InParens() {
			groups = w.trail.appendGroups(groups[:0], twin)
			for _, g := range slices.Backward(groups) {
				if int(w.at) <= g.start && g.end <= int(w.Branches[w.open].End) {
					w.openBranch(next.ref, true, g.start, g.end)
				}
			}
		}
		record := w.tree.record(next.ref)
		start, end := bounds(record)
		b := w.openBranch(next.ref, false, start, end)
		w.branchOf[next.ref/2] = w.open
		if Kind(record[0]&kindMask) <= Text {
			b.leaf = true
			take(w.marks[b.Start-w.base : b.End-w.base])
			continue
		}
		_, _, args := w.tree.decode(record)
		if w.trail.tree == w.tree {
			todo = w.appendChildren(todo, args, args)
		} else {
			todo = w.appendChildren(todo, args, twin.args())
		}
	}
}

func (w *weaver) openBranch(ref Ref, group bool, start, end int) *Branch {
	limit, parent := w.Branches[w.open].End, w.open
	w.at, w.open = min(max(int32(start), w.at), limit), int32(len(w.Branches))
	w.Branches = append(w.Branches, Branch{})
	b := &w.Branches[w.open]
	b.Ref, b.Group, b.Start, b.End, b.Parent = ref, group, w.at, min(max(int32(end), w.at), limit), parent
	if b.Start < b.End {
		w.marks[b.Start-w.base] |= bound
		w.marks[b.End-w.base] |= bound
	}
	return b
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
	for ; len(marks) >= 8; marks = marks[8:] {
		binary.LittleEndian.PutUint64(marks, binary.LittleEndian.Uint64(marks)|0x0101010101010101*uint64(taken))
	}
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
	w.at, w.open, w.Pieces = w.base, 0, slices.Grow(w.Pieces[:0], len(w.trail.read))
	for i := int32(1); int(i) < len(w.Branches); i++ {
		b := &w.Branches[i]
		for w.open != b.Parent {
			w.closeBranch(i)
		}
		if w.at < b.Start {
			w.giveUpTo(b.Start)
		}
		b.First = int32(len(w.Pieces))
		if !b.leaf {
			w.open = i
			continue
		}
		if b.Start < b.End {
			w.Pieces, w.at = append(w.Pieces, Piece{w.at, b.End, i, LeafPiece}), b.End
		}
		b.Last, b.Next = int32(len(w.Pieces)), i+1
	}
	for w.open != 0 {
		w.closeBranch(int32(len(w.Branches)))
	}
	w.closeBranch(int32(len(w.Branches)))
}

func (w *weaver) closeBranch(next int32) {
	b := &w.Branches[w.open]
	if w.at < b.End {
		w.giveUpTo(b.End)
	}
	b.Last, b.Next, w.open = int32(len(w.Pieces)), next, b.Parent
}

func (w *weaver) give(kind PieceKind, end int32) {
	w.Pieces, w.at = append(w.Pieces, Piece{w.at, end, w.open, kind}), end
}

// giveUpTo gives the open branch the pieces before limit.
func (w *weaver) giveUpTo(limit int32) {
	marks, src := w.marks[:limit-w.base], w.tree.src[w.base:limit]
	for w.at < limit {
		at := int(w.at - w.base)
		for at < len(marks) && marks[at]&taken == 0 && (src[at] == ' ' || src[at] == '\n') {
			at++ // most white space, without decoding it
		}
		w.at = w.base + int32(at)
		if at == len(marks) {
			return
		}
		m := marks[at]
		if m&taken == 0 {
			w.at = w.endOfUntaken(w.at, limit, true)
			if end := w.endOfUntaken(w.at, limit, false); end > w.at {
				w.give(OtherPiece, end)
			}
			continue
		}
		at++
		for at < len(marks) && marks[at] == taken {
			at++
		}
		end := w.base + int32(at)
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
