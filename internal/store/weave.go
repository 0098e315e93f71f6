package store

import (
	"cmp"
	"math"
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

	groups []group // around one node
}

// A mark is what is known of one byte.
type mark = uint8

const (
	bound mark = 1 << iota // a branch starts or ends before it
	taken                  // by a reading, or as the first of a leaf
	startsPiece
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
	todo := w.trail.todo
	todo = append(todo, pending{ref: w.tree.root, twin: w.trail.tree.root})
	for len(todo) > 0 {
		next := todo[len(todo)-1]
		todo = todo[:len(todo)-1]
		branch := &w.branchOf[next.ref/2]
		if *branch != 0 {
			continue
		}
		for ; w.open != next.parent; w.open = w.Branches[w.open].Parent {
			w.at = w.Branches[w.open].End
		}
		record, reread := w.tree.record(next.ref), w.trail.tree != w.tree
		if reread || record[0]&parensFlag != 0 {
			w.openGroups(next)
		}
		start, end := bounds(record)
		b := w.openBranch(next.ref, start, end)
		*branch, b.Kind = w.open, Kind(record[0]&kindMask)
		if b.Kind <= Text {
			if b.Start < b.End {
				w.marks[b.Start-w.base] |= taken // nobody looks at the rest
			}
			w.at, w.open = b.End, b.Parent
			continue
		}
		_, _, args := w.tree.decode(record)
		twins := args
		if reread {
			twins = w.trail.tree.Node(next.twin).args()
		}
		todo = w.appendChildren(todo, args, twins)
	}
	w.trail.todo = todo
}

// openGroups opens a branch for each group around a node, from the outermost in.
func (w *weaver) openGroups(n pending) {
	w.groups = w.trail.appendGroups(w.groups[:0], w.trail.tree.Node(n.twin))
	for _, g := range slices.Backward(w.groups) {
		if int(w.at) <= g.start && g.end <= int(w.Branches[w.open].End) {
			b := w.openBranch(n.ref, g.start, g.end)
			b.Group, b.Kind = true, w.tree.Node(n.ref).Kind()
		}
	}
}

func (w *weaver) openBranch(ref Ref, start, end int) *Branch {
	limit := w.Branches[w.open].End
	from := min(max(int32(start), w.at), limit)
	to := min(max(int32(end), from), limit)
	if from < to {
		w.marks[from-w.base] |= bound
		w.marks[to-w.base] |= bound
	}
	w.Branches = append(w.Branches, Branch{})
	b := &w.Branches[len(w.Branches)-1]
	b.Ref, b.Start, b.End, b.Parent = ref, from, to, w.open
	w.at, w.open = from, int32(len(w.Branches)-1)
	return b
}

// appendChildren appends the children of the open branch, the first in the source last.
func (w *weaver) appendChildren(todo []pending, args, twins []uint32) []pending {
	first, ordered, later := len(todo), true, int32(math.MaxInt32)
	for i := len(args) - 1; i >= 0; i-- {
		ref, twin := Ref(args[i]), Ref(0)
		// A Go function that depends on more than its text may have done otherwise the second time.
		if len(twins) == len(args) {
			twin = Ref(twins[i])
		}
		start := int32(w.tree.record(ref)[1])
		todo, ordered, later = append(todo, pending{ref, twin, w.open, start}), ordered && start <= later, start
	}
	if !ordered {
		slices.SortStableFunc(todo[first:], func(a, b pending) int { return cmp.Compare(b.start, a.start) })
	}
	return todo
}

func (w *weaver) pickReadings() {
	marks, base := w.marks, w.base
	for _, readings := range [][]reading{w.trail.read, w.trail.skimmed} {
		for i := len(readings) - 1; i >= 0; i-- {
			r := &readings[i]
			if start, end := int(r.start-base), int(r.end-base); 0 <= start && start < end && end < len(marks) {
				pick(marks[start:end], r.comment)
			}
		}
	}
}

// pick takes the bytes of a reading, unless any is taken or a branch starts or ends among them.
func pick(marks []mark, comment bool) {
	if marks[0]&taken != 0 {
		return
	}
	rest := marks[1:]
	for _, m := range rest {
		if m != 0 {
			return
		}
	}
	for i := range rest {
		rest[i] = taken
	}
	marks[0] |= taken | startsPiece
	if comment {
		marks[0] |= startsComment
	}
}

func (w *weaver) giveOutPieces() {
	w.at, w.open, w.EmptyLeaves = w.base, 0, 0
	w.Pieces = slices.Grow(w.Pieces[:0], len(w.trail.read))
	for i := int32(1); int(i) < len(w.Branches); i++ {
		b := &w.Branches[i]
		for w.open != b.Parent {
			w.closeBranch(i)
		}
		if w.at < b.Start {
			w.giveUpTo(b.Start)
		}
		b.First = int32(len(w.Pieces))
		if b.Kind > Text || b.Group {
			w.open = i
			continue
		}
		if b.Start < b.End {
			w.Pieces, w.at = append(w.Pieces, Piece{w.at, b.End, i, LeafPiece}), b.End
		} else {
			w.EmptyLeaves++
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

// giveUpTo gives the open branch the pieces before limit.
func (w *weaver) giveUpTo(limit int32) {
	marks := w.marks[:limit-w.base]
	src := w.tree.src[w.base:][:len(marks)]
	for at := uint(w.at - w.base); at < uint(len(marks)); {
		m := marks[at]
		if m&taken == 0 {
			if src[at] == ' ' || src[at] == '\n' { // most white space, without decoding it
				at++
			} else {
				at = uint(w.giveUnread(w.base+int32(at), limit) - w.base)
			}
			continue
		}
		start, kind := at, FixedPiece
		for at++; at < uint(len(marks)) && marks[at] == taken; {
			at++
		}
		if m&startsComment != 0 {
			kind = CommentPiece
		} else if w.Branches[w.open].Group {
			kind = GroupPiece
		}
		w.Pieces = append(w.Pieces, Piece{w.base + int32(start), w.base + int32(at), w.open, kind})
	}
	w.at = limit
}

// giveUnread gives the open branch the next text in which no token was read, if only white space
// is before that. It returns how far it has come.
func (w *weaver) giveUnread(from, limit int32) int32 {
	start := w.endOfUntaken(from, limit, true)
	end := w.endOfUntaken(start, limit, false)
	if start < end {
		w.Pieces = append(w.Pieces, Piece{start, end, w.open, OtherPiece})
	}
	return end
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
