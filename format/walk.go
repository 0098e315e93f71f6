package format

import (
	"cmp"
	"slices"
	"strings"

	"example.com/formula/internal/compiled"
	"example.com/formula/internal/spacing"
	"example.com/formula/internal/store"
	"example.com/formula/tree"
)

// A walker makes the pieces of a document from a tree. It keeps its own stack, since a chain of
// leds is as deep as it is long.
//
// The gap before a token belongs to the innermost node that holds the token before as well. That
// node describes the token's place; the nodes that start with the token add only their marks.
type walker struct {
	*document
	syntax *store.Syntax
	done   int32 // of the syntax's pieces

	top    *node  // the last of nodes
	before *piece // the last of pieces

	next      *place // of the token that comes next
	described bool
	wish      wish  // of the token before
	risks     int32 // how many things there have been that a new mark around them could change

	kept               bool // the next gap is a part of a hole that stays as it is written
	turnedOff, lineOff bool // by a comment, which counts from the next line on
	measured           measured
	plainEnd           int32 // from the last piece up to here, the source is ASCII without control characters
	guessed            map[string]*shape
}

// A node is a branch that has been entered and not left.
type node struct {
	branch int32
	list   int32  // the branch of the list that it is in the middle of, or 0
	shape  *shape // nil for a stack, and for the whole source
	parts  []part // of that
	part   int32  // that comes next
	items  int32  // of that list so far
	args   int32

	around        context
	rank          int32 // of its groups
	anchor, after int32
	scope         int32 // the inside of its own brackets, while they are open
	groups        [breakings]int32
	compound      bool
	hugs          bool // it is a block in braces that is a body
	shared        bool // it is a clause that has its groups from the node around it

	// Of the phrase that is in its hole now.
	block, risks int32
	header       int32
}

// A context is what the patterns around a phrase say of it. The first part mirrors the parser.
type context struct {
	rbp                    compiled.Power
	free, noStack, oneLine bool
	fence                  int32

	kept    bool
	bracket rune
	scope   int32
	rank    int32
}

func (d *document) walk(syntax *store.Syntax) {
	// Each piece of the syntax makes one at most, and so does an empty leaf. So they never move.
	d.pieces = slices.Grow(d.pieces[:0], len(syntax.Pieces)+syntax.EmptyLeaves+2)
	d.pieces[:1][0] = piece{}
	d.scopes, d.groups = append(d.scopes[:0], scope{opener: -1, header: -1}), append(d.groups[:0], group{})
	d.readings, d.touchy, d.respaced = d.readings[:0], d.touchy[:0], false
	d.nodes = append(d.nodes[:0], node{around: context{free: !d.rules.Layout}, block: -1})
	w := walker{document: d, syntax: syntax, top: &d.nodes[0], next: &d.pieces[:1][0].place}
	for i := int32(1); int(i) < len(syntax.Branches); {
		b := &syntax.Branches[i]
		if b.Parent != w.top.branch || w.top.list != 0 {
			w.leaveTo(b.Parent)
		}
		w.catchUp(b.First)
		i = w.enter(i, b)
	}
	w.leaveTo(0)
	w.catchUp(int32(len(syntax.Pieces)))
	*w.next, w.kept = place{}, false
	end := w.add(int32(len(d.src)), int32(len(d.src)), token)
	end.starts, end.first = true, true
}

func (w *walker) count() int32 { return int32(len(w.pieces)) }

// leaveTo leaves all that is open inside a branch.
func (w *walker) leaveTo(branch int32) {
	for n := w.top; n.list != branch || branch == 0; n = w.top {
		switch {
		case n.list != 0:
			w.catchUp(w.syntax.Branches[n.list].Last)
			n.list = 0
			w.endHole(n)
		case n.branch == branch:
			return
		default:
			w.catchUp(w.syntax.Branches[n.branch].Last)
			w.leave(n)
		}
	}
}

func (w *walker) leave(n *node) {
	w.nodes = w.nodes[:len(w.nodes)-1]
	w.top = &w.nodes[len(w.nodes)-1]
	w.wish.hugs = w.wish.hugs || n.hugs
	if n.shared {
		w.top.groups, w.top.after = n.groups, n.after
	} else {
		w.wish.tight = false // there is nothing of its own left to touch
	}
	if n.shape != nil && n.shape.op.Declares != nil {
		w.risks++
	}
	w.endPhrase(w.top)
}

// enter starts on branch i, and returns the one to go on with.
func (w *walker) enter(i int32, b *store.Branch) int32 {
	n, kind := w.top, b.Kind
	p := w.nextPart(n)
	if p != nil && p.Hole == compiled.NoHole {
		p = nil // a Go function has dropped the tokens of its construct
	}
	if n.list == 0 {
		n.args++
		if p != nil && p.Hole == compiled.List && kind == store.List && !b.Group {
			n.list, n.items = i, 0
			return i + 1
		}
	}
	in := n.around
	w.startPhrase(n, p, &in)
	var op *store.Descriptor
	if kind > store.Text && !b.Group {
		op = w.syntax.Tree().Node(b.Ref).Op()
	}
	switch {
	case b.First == b.Last && kind != store.Text:
	case !b.Group && kind <= store.Text:
		w.leaf(n, p, b, kind)
	case w.rules.Interpolated != nil && op == &w.rules.Interpolated.Descriptor:
		w.addToken(b.Start, b.End, spacing.Sides{}) // what a string holds is its text
	default:
		w.push(i, w.shapeFor(i, kind, op), p, &in)
		return i + 1
	}
	w.done = b.Last
	w.endPhrase(n)
	return b.Next
}

// nextPart returns the part of n that comes next, or nil if it has none.
func (w *walker) nextPart(n *node) *part {
	if int(n.part) < len(n.parts) {
		return &n.parts[n.part]
	}
	return w.nextLink(n)
}

// nextLink goes on to the next operator of a chain.
func (w *walker) nextLink(n *node) *part {
	b, record := &w.syntax.Branches[n.branch], w.syntax.Node(n.branch)
	if b.Kind != store.Chain || b.Group || int(n.args) >= record.Len() {
		return nil
	}
	link := w.shapeOf(record.LinkAt(int(n.args)))
	if link == nil {
		return nil
	}
	n.shape, n.parts, n.part = link, link.parts, 1
	return &n.parts[1]
}

func (w *walker) shapeOf(op *store.Descriptor) *shape {
	if op == nil || int(op.Index) >= len(w.rules.shapes) {
		return nil
	}
	return w.rules.shapes[op.Index]
}

// shapeFor returns the shape of a branch that is no leaf, or nil for a stack.
func (w *walker) shapeFor(branch int32, kind store.Kind, op *store.Descriptor) *shape {
	switch s := w.shapeOf(op); {
	case s != nil:
		return s
	case w.syntax.Branches[branch].Group:
		return w.groupShape(branch)
	case kind == store.Stack:
		return nil
	}
	return w.guessShape(branch)
}

// push enters a branch that fills the hole p of the innermost node, in the context in.
func (w *walker) push(branch int32, s *shape, p *part, in *context) {
	w.nodes = append(w.nodes, node{})
	n, outer := &w.nodes[len(w.nodes)-1], &w.nodes[len(w.nodes)-2]
	n.branch, n.around, n.rank, n.anchor, n.after, n.block = branch, *in, in.rank, w.count(), w.count(), -1
	w.top = n
	switch {
	case s != nil:
		n.shape, n.parts = s, s.parts
		w.inherit(n, outer, p)
	case outer.branch != 0 || w.wish.token: // any stack but that of the whole source
		if w.next.block < markIfFirst || w.next.block == markPerhaps {
			w.next.block = markAnywhere
			w.startBlock(outer)
		}
		w.next.sure = true
	}
}

// inherit lets n go on with what the node around it has begun, where a reader takes the two for one.
func (w *walker) inherit(n, outer *node, p *part) {
	s := n.shape
	if s.compound >= compiled.Compound {
		n.compound = w.hasCompound(n.branch, s.compound == compiled.CompoundLeft)
	}
	switch {
	case p == nil:
	case s.op.Owner != nil:
		if n.shared = !w.described; n.shared {
			n.anchor, n.after, n.groups, n.compound = outer.anchor, outer.after, outer.groups, outer.compound
			n.rank = outer.rank
		}
	case p.Repeats() && p.place.role == led: // for x in y, after its element
		n.anchor = outer.anchor
	case s.infix && outer.shape.infix && !p.inside && s.op.Level == outer.shape.op.Level && s.op.Sort == outer.shape.op.Sort:
		n.anchor, n.rank, n.around.rank, n.groups[atOperators] = outer.anchor, outer.rank, outer.around.rank, w.groupOf(outer, atOperators)
	case p.chains && s.hasBodies && s.parts[0].Text == cmp.Or(outer.shape.op.Owner, outer.shape.op).Parts[0].Text:
		n.anchor, n.rank, n.around.rank, n.groups[atBodies] = outer.anchor, outer.rank, outer.around.rank, w.groupOf(outer, atBodies)
		w.next.group = 0
	case p.place.role == body && p.Hole == compiled.Expression && s.isBlock:
		// Its braces do the indenting, and are broken with the other bodies.
		n.groups[atBrackets], n.hugs = w.groupOf(outer, atBodies), true
		w.next.group = 0
		if w.next.block == indented {
			w.next.role, w.next.final, w.next.block = keyword, true, noBlock
		}
	}
}

// hasCompound reports whether a node has an operand that is more than a leaf with signs before it.
func (w *walker) hasCompound(branch int32, firstOnly bool) bool {
	branches := w.syntax.Branches
	for i := branch + 1; i < branches[branch].Next && (!firstOnly || i < branches[branch+1].Next); i++ {
		record := w.syntax.Node(i)
		s := w.shapeOf(record.Op())
		sign := s != nil && len(s.parts) == 2 && !s.led && !s.style.Wordy()
		if branches[i].Group || record.Kind() > store.Text && record.Kind() != store.List && !sign && (s == nil || s.op.Owner == nil) {
			return true
		}
	}
	return false
}

// catchUp adds the pieces before the syntax's piece limit, which belong to the innermost node.
func (w *walker) catchUp(limit int32) {
	if w.done < limit {
		w.ownPieces(limit)
	}
}

func (w *walker) ownPieces(limit int32) {
	for ; w.done < limit; w.done++ {
		piece := w.syntax.Pieces[w.done]
		switch piece.Kind {
		case store.CommentPiece:
			w.addComment(piece.Start, piece.End)
		case store.OtherPiece:
			w.otherPiece(piece.Start, piece.End)
		default:
			w.ownToken(w.top, piece.Start, piece.End)
		}
	}
}

// otherPiece adds text in which no token was read.
func (w *walker) otherPiece(start, end int32) {
	if start == 0 && strings.HasPrefix(w.src, byteOrderMark) {
		start = int32(len(byteOrderMark))
	}
	switch w.src[start:end] {
	case "":
	case w.rules.continuation:
		w.add(start, end, continuation)
	default:
		w.ownToken(w.top, start, end)
	}
}

// ownToken adds a token that is no node.
func (w *walker) ownToken(n *node, start, end int32) {
	p, text := w.nextPart(n), w.src[start:end]
	switch {
	case p == nil || p.Hole != compiled.NoHole && n.list == 0 || text != p.Text && !w.rules.isToken(text, p.Part):
		w.strayToken(n, start, end)
		return
	case n.list != 0:
		w.describe(n, &p.separator, never)
	default:
		w.describeToken(n, p)
	}
	sides := w.sidesOf(n, p)
	sides.TightBefore = sides.TightBefore || w.wish.fellow && n.shared && p.spacing >= compiled.Compound
	if p.state == nil && n.shape.op.Sort == nil && !w.isKnown(text) {
		w.addUnknown(start, end)
	} else {
		w.addToken(start, end, sides)
	}
	w.wish.opens, w.wish.fellow = p.opens, p.spacing >= compiled.Compound && !sides.TightAfter && n.part > 0
	if n.list == 0 {
		w.afterToken(n, p)
	}
}

func (w *walker) sidesOf(n *node, p *part) spacing.Sides {
	switch p.spacing {
	case compiled.Customary:
		if n.around.bracket == 0 {
			return p.sides
		}
		return n.shape.style.At(int(n.part), tree.Node(w.syntax.Node(n.branch)), n.around.bracket)
	case compiled.Compound, compiled.CompoundLeft:
		return spacing.Sides{TightBefore: !n.compound, TightAfter: !n.compound}
	default:
		none := p.spacing == compiled.NoSpace
		return spacing.Sides{TightBefore: none || p.spacing == compiled.SpacedAfter, TightAfter: none || p.spacing == compiled.SpacedBefore}
	}
}

func (w *walker) leaf(n *node, p *part, b *store.Branch, kind store.Kind) {
	switch {
	case kind != store.Text:
		// A soft keyword that is aligned must be so as an optional operand too, though it is a name there.
		if p != nil && p.state != nil && p.state.Ends != nil && w.next.block != markAsItem && w.rules.aligned[w.src[b.Start:b.End]] {
			w.next.aligned = true
		}
		w.addToken(b.Start, b.End, spacing.Sides{})
	case p != nil && p.Item == compiled.Symbol:
		w.addToken(b.Start, b.End, spacing.Sides{})
		w.before.group, w.wish.apart = 0, true
	case p != nil && p.Item == compiled.Read && p.state != nil:
		w.readings = append(w.readings, reading{w.count(), p.state.Reader})
		w.wish.asWritten = true
		w.addToken(b.Start, b.End, w.sidesOf(n, p))
	default:
		w.next.mark = mark{}
		w.addUnknown(b.Start, b.End)
	}
}
