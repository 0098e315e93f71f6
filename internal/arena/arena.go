// Package arena stores a tree as pointer-free records of 32-bit words, in chunks that are never
// moved. The garbage collector has nothing to look at in them.
//
// Every record starts with a header, which holds the kind, a flag for parentheses and a payload,
// and then the offset at which the node starts. What follows depends on the kind:
//
//	leaf                 nothing: the payload is the length. If it is all ones, the end
//	Op                   end, operands. The payload is the operator's index
//	List, Stack, Error   end, count, items
//	Chain                end, count, room, operands, and for each the operator before it.
//	                     The payload is the first operator's index
package arena

import (
	"errors"
	"math"
	"slices"
	"sync/atomic"

	"example.com/formula/diag"
	"example.com/formula/internal/grammar"
)

// A Ref is the address of a record. The zero Ref is no node.
type Ref uint32

// A Kind is the kind of a node.
type Kind uint8

// The kinds. The first four are leaves, with the numbers that package lex gives their tokens.
const (
	Name Kind = iota + 2
	Number
	String
	Text
	Op
	List
	Chain
	Stack
	Error
)

const (
	kindMask     = 1<<4 - 1
	parensFlag   = 1 << 4
	payloadShift = 5
	longLeaf     = math.MaxUint32 >> payloadShift

	chunkShift = 14
	// ChunkWords is the size of a chunk.
	ChunkWords = 1 << chunkShift
)

// ErrFull is what a Tree panics with when it has no addresses left. That takes far more
// source than the default limit admits.
var ErrFull = errors.New("the tree is too large")

// A Tree is the nodes of one source.
type Tree struct {
	tail []uint32 // the chunk being filled
	base Ref      // the address of tail[0]
	root Ref
	src  string
	ops  *Operators
	name string
	more *more
	file atomic.Pointer[diag.File]
}

// Operators is the list that records index.
type Operators struct {
	Grammar *grammar.Grammar
	All     []*grammar.Operator // the grammar's, then those that the parse added
}

// more is what small, ordinary trees do without.
type more struct {
	full     [][]uint32 // by address >> chunkShift
	owned    [][]uint32 // each allocation after the first, kept for Begin to use again
	used     int        // of owned
	declared []*grammar.Operator
	built    bool
}

func (t *Tree) extras() *more {
	if t.more == nil {
		t.more = new(more)
	}
	return t.more
}

// Begin empties the tree, to be filled starting in first, which has room for at most a chunk.
// With nil it uses the memory that it has.
func (t *Tree) Begin(ops *Operators, first []uint32) {
	if m := t.more; m != nil {
		if t.base > 0 {
			t.tail = m.full[0]
		}
		m.full, m.used, m.declared, m.built = m.full[:0], 0, nil, false
	}
	if first == nil {
		first = t.tail
	}
	first = append(first[:0], 0) // so that no record has the zero Ref
	t.tail, t.base, t.root, t.ops = first, 0, 0, ops
}

// Finish sets the root.
func (t *Tree) Finish(root Ref) { t.root = root }

// Release gives the tree a copy of the memory that Begin lent it.
func (t *Tree) Release() {
	first := &t.tail
	if t.base > 0 {
		first = &t.more.full[0]
	}
	own := make([]uint32, len(*first))
	copy(own, *first)
	*first = own
}

// SetSource sets the text that offsets count in.
func (t *Tree) SetSource(name, src string) {
	t.name, t.src = name, src
	if t.file.Load() != nil {
		t.file.Store(nil)
	}
}

// SetExcerpt is SetSource for a part of a stream.
func (t *Tree) SetExcerpt(file *diag.File) {
	t.name, t.src = file.Name(), file.Text(file.Span())
	t.file.Store(file)
}

// SetOperators replaces the list of operators by a longer one.
func (t *Tree) SetOperators(ops *Operators) { t.ops = ops }

// SetDeclared records the operators that the source declared at its top level.
func (t *Tree) SetDeclared(ops []*grammar.Operator) { t.extras().declared = ops }

// SetBuilt records that a program made the tree, so that its offsets are no places.
func (t *Tree) SetBuilt() { t.extras().built = true }

// alloc returns a new record of n words.
func (t *Tree) alloc(n int) (Ref, []uint32) {
	if !t.fits(n) {
		t.grow(n)
	}
	return t.take(n)
}

// The common records call fits and take themselves: those are inlined, and alloc is not.
func (t *Tree) fits(n int) bool { return len(t.tail)+n <= cap(t.tail) }

func (t *Tree) take(n int) (Ref, []uint32) {
	at := len(t.tail)
	t.tail = t.tail[:at+n]
	return t.base + Ref(at), t.tail[at : at+n]
}

func (t *Tree) grow(n int) {
	if need := len(t.tail) + n; t.base == 0 && need <= ChunkWords {
		t.tail = append(make([]uint32, 0, min(max(2*need, 64), ChunkWords)), t.tail...)
		return
	}
	m := t.extras()
	// A record that is larger than a chunk has the addresses of several.
	for rest := t.tail; ; rest = rest[ChunkWords:] {
		if m.full = append(m.full, rest); len(rest) <= ChunkWords {
			break
		}
	}
	if uint64(len(m.full)+1)<<chunkShift+uint64(n) > math.MaxUint32 {
		panic(ErrFull)
	}
	t.base = Ref(len(m.full)) << chunkShift
	if m.used == len(m.owned) {
		m.owned = append(m.owned, nil)
	}
	if cap(m.owned[m.used]) < n {
		m.owned[m.used] = make([]uint32, 0, max(n, ChunkWords))
	}
	t.tail = m.owned[m.used]
	m.used++
}

func (t *Tree) record(ref Ref) []uint32 {
	if ref >= t.base {
		return t.tail[ref-t.base:]
	}
	return t.more.full[ref>>chunkShift][ref%ChunkWords:]
}

// Leaf adds a leaf.
func (t *Tree) Leaf(kind Kind, start, end int) Ref {
	if end-start >= longLeaf || !t.fits(2) {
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

// Binary is Apply for two operands.
func (t *Tree) Binary(op *grammar.Operator, start, end int, left, right Ref) Ref {
	if !t.fits(5) {
		return t.Apply(op, start, end, []Ref{left, right})
	}
	ref, r := t.take(5)
	w := (*[5]uint32)(r)
	w[0], w[1], w[2], w[3], w[4] = uint32(Op)|op.Index<<payloadShift, uint32(start), uint32(end), uint32(left), uint32(right)
	return ref
}

// Apply adds an operator's node, with one operand for each hole.
func (t *Tree) Apply(op *grammar.Operator, start, end int, args []Ref) Ref {
	if !t.fits(3 + len(args)) {
		t.grow(3 + len(args))
	}
	ref, r := t.take(3 + len(args))
	r[2], r[1], r[0] = uint32(end), uint32(start), uint32(Op)|op.Index<<payloadShift
	store(r[3:], args)
	return ref
}

// Sequence adds a List, a Stack or an Error.
func (t *Tree) Sequence(kind Kind, start, end int, items []Ref) Ref {
	if !t.fits(4 + len(items)) {
		t.grow(4 + len(items))
	}
	ref, r := t.take(4 + len(items))
	r[3], r[2], r[1], r[0] = uint32(len(items)), uint32(end), uint32(start), uint32(kind)
	store(r[4:], items)
	return ref
}

func store(to []uint32, refs []Ref) {
	to = to[:len(refs)]
	for i, ref := range refs {
		to[i] = uint32(ref)
	}
}

// Link returns the chain that is left, an Op or a Chain, followed by op with its other operands.
// It grows left in place while there is room, so that a long chain takes linear time.
func (t *Tree) Link(left Ref, op *grammar.Operator, end int, rest []Ref) Ref {
	old := t.Node(left)
	count, r := old.Len(), t.record(left)
	if old.Kind() != Chain || int(r[4]) < count+len(rest) {
		room := max(count+len(rest), 2*count-1)
		ref, grown := t.alloc(5 + 2*room)
		clear(grown)
		r = t.record(left)
		grown[0], grown[1], grown[4] = r[0]&^(kindMask|parensFlag)|uint32(Chain), r[1], uint32(room)
		copy(grown[5:], old.args())
		if grown[5+room+1] = old.Op().Index + 1; old.Kind() == Chain {
			copy(grown[5+room:], r[5+r[4]:][:count])
		}
		left, r = ref, grown
	}
	r[2], r[3] = uint32(end), uint32(count+len(rest))
	store(r[5+count:], rest)
	r[5+int(r[4])+count] = op.Index + 1
	return left
}

// SetParens records whether a node stands in a group.
func (t *Tree) SetParens(ref Ref, on bool) {
	r := t.record(ref)
	if r[0] &^= parensFlag; on {
		r[0] |= parensFlag
	}
}

// With returns the list with op added, and gives op its index. Trees that have the shorter
// list are not affected.
func (o *Operators) With(op *grammar.Operator) *Operators {
	all := o.All
	if len(all) == len(o.Grammar.Operators) {
		all = slices.Clip(all) // the grammar's array is shared with other parses
	}
	op.Index = uint32(len(all))
	return &Operators{o.Grammar, append(all, op)}
}
