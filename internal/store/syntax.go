package store

import (
	"sort"
	"strings"
	"sync"

	"example.com/formula/internal/source"
)

// A Syntax is a tree with all of its text. Its offsets count in the tree's source, and whatever
// lies between two pieces is white space.
type Syntax struct {
	Pieces      []Piece  // in source order
	Branches    []Branch // each before those below it, and else in source order. The first is the whole text
	EmptyLeaves int      // have no piece

	tree     *Tree
	branchOf []int32 // by half of a Ref, since no record is shorter than two words
}

// A Piece is a stretch of text that is not white space.
type Piece struct {
	Start, End int32
	Owner      int32 // the innermost branch that it lies in
	Kind       PieceKind
}

// A PieceKind says what a piece is.
type PieceKind uint8

// The kinds of piece.
const (
	LeafPiece  PieceKind = iota // the whole of its owner
	FixedPiece                  // a token that is no node: a keyword, a symbol, or one that recovery skipped
	GroupPiece                  // a bracket of a group
	CommentPiece
	OtherPiece // text in which no token was read, such as a continuation
)

// A Branch is a node, or a group around one. It lies within its parent and after its elder
// siblings; a node that Go code made otherwise is cut to fit, and one that it used twice stands once.
type Branch struct {
	Ref         Ref  // of a group, the node in it
	Kind        Kind // of that node
	Group       bool
	Start, End  int32
	Parent      int32
	First, Last int32 // Pieces[First:Last] lie in it
	Next        int32 // the branch after all those below it
}

// SetOrigin says which part of its source a finished tree accounts for, and how to learn what was
// read there.
func (t *Tree) SetOrigin(retrace Retracer, start, end int) {
	t.origin = origin{retrace, int32(start), int32(end)}
}

// Extent returns the part of its source that the tree accounts for.
func (t *Tree) Extent() (start, end int) { return int(t.origin.start), int(t.origin.end) }

type origin struct {
	retrace    Retracer
	start, end int32
}

// SourceToReread is Source in a form that a lexer will not decode once more. Text that still looks
// like UTF-16 starts with bytes that are in no token, and others of their kind do as well.
func (t *Tree) SourceToReread() (name, text string) {
	if !source.MayBeUTF16(t.src) {
		return t.name, t.src
	}
	return t.name, strings.NewReplacer("\x00", "\x01", "\xfe", "\xfd", "\xff", "\xfd").Replace(t.src[:2]) + t.src[2:]
}

// Keep makes the Syntax of a tree that has its origin, from the trail of its own parse.
func (t *Tree) Keep(trail *Trail) { t.syntax.Store(weave(t, trail)) }

// Syntax returns the tree with all of its text, which may take a second parse. A tree that a
// program built, or that is still being parsed, has no text and no nodes in it.
func (t *Tree) Syntax() *Syntax {
	switch {
	case t == nil || t.Built() || t.root == 0 && t.origin.retrace == nil:
		return &Syntax{tree: new(Tree), Branches: []Branch{{Next: 1}}}
	case t.syntax.Load() != nil:
	case t.origin.retrace == nil:
		t.syntax.CompareAndSwap(nil, weave(t, NewTrail(t)))
	default:
		t.syntax.CompareAndSwap(nil, weave(t, t.origin.retrace(t)))
	}
	return t.syntax.Load()
}

var recycled, spareChunks sync.Pool

// Recycle lets a later Syntax and its tree have the memory of these. It is for a caller that has
// shared neither, and is done with both.
func (s *Syntax) Recycle() {
	if m := s.tree.more; m != nil && len(m.owned) > 0 {
		spareChunks.Put(new(m.owned))
	}
	s.tree = nil
	recycled.Put(s)
}

// Tree returns the tree that s is of.
func (s *Syntax) Tree() *Tree { return s.tree }

// IsLeaf reports whether a branch is a leaf of the tree.
func (s *Syntax) IsLeaf(b Branch) bool { return b.Kind != 0 && b.Kind <= Text && !b.Group }

// Node returns the node of a branch: for a group the one in it, and for the whole text none.
func (s *Syntax) Node(branch int32) Node { return s.tree.Node(s.Branches[branch].Ref) }

// BranchOf returns the branch of a node, or 0 if it has none.
func (s *Syntax) BranchOf(n Node) int32 {
	if int(n.ref/2) >= len(s.branchOf) {
		return 0
	}
	return s.branchOf[n.ref/2]
}

// BranchAt returns the innermost branch that has the byte at offset, or else 0.
func (s *Syntax) BranchAt(offset int) int32 {
	after := sort.Search(len(s.Branches), func(i int) bool { return int(s.Branches[i].Start) > offset })
	branch := int32(max(after-1, 0))
	for branch != 0 && int(s.Branches[branch].End) <= offset {
		branch = s.Branches[branch].Parent
	}
	return branch
}

// Text returns the text of a piece, with its line ends as they were written.
func (s *Syntax) Text(p Piece) string { return s.tree.src[p.Start:p.End] }

// Source returns the text that offsets count in, and its own offset in the whole input.
func (s *Syntax) Source() (text string, offset int) { return s.tree.src, s.tree.offset() }
