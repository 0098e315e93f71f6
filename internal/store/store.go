// Package store holds a tree as pointer-free records of 32-bit words, in chunks that are never
// moved. The garbage collector has nothing to look at in them. Every parser writes its nodes with
// the methods in records.go. Tokens, comments and groups are in a Syntax, which is made on request.
//
// Every record starts with a header, which holds the kind, a flag for parentheses and a payload,
// and then the offset at which the node starts. What follows depends on the kind:
//
//	leaf                 nothing: the payload is the length. If it is stringText or more, the end
//	Op                   end, operands. The payload is the operator's index
//	List, Stack, Error   end, count, items
//	Chain                end, count, room, operands, and for each the operator before it.
//	                     The payload is the first operator's index
package store

import (
	"errors"
	"math"
	"sync/atomic"

	"example.com/formula/diag"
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
	stringText   = longLeaf - 1 // a long Text that is a part of a string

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
	ops  *Catalog
	name string
	more *more
	file atomic.Pointer[diag.File]

	origin origin
	syntax atomic.Pointer[Syntax] // made when first asked for
}

// more is what small, ordinary trees do without.
type more struct {
	full      [][]uint32 // by address >> chunkShift
	owned     [][]uint32 // each allocation after the first, kept for Begin to use again
	used      int        // of owned
	declared  []*Descriptor
	additions map[addition]*Descriptor
	built     bool
	places    []place // of built nodes, in the order of their addresses
}

func (t *Tree) extras() *more {
	if t.more == nil {
		t.more = new(more)
	}
	return t.more
}

// Begin empties the tree, to be filled starting in first, which has room for at most a chunk.
// With nil it uses the memory that it has.
func (t *Tree) Begin(ops *Catalog, first []uint32) {
	if m := t.more; m != nil {
		if t.base > 0 {
			t.tail = m.full[0]
		}
		m.full, m.used, m.declared, m.additions, m.built = m.full[:0], 0, nil, nil, false
	}
	t.forgetText()
	if first == nil {
		first = t.tail
	}
	first = append(first[:0], 0) // so that no record has the zero Ref
	t.tail, t.base, t.root, t.ops = first, 0, 0, ops
}

// Finish sets the root.
func (t *Tree) Finish(root Ref) { t.root = root }

// Clear leaves the tree with no root and no text.
func (t *Tree) Clear() {
	t.root = 0
	t.forgetText()
}

func (t *Tree) forgetText() {
	t.origin = origin{}
	if t.syntax.Load() != nil {
		t.syntax.Store(nil)
	}
}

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

// SetCatalog replaces the catalog by a longer one.
func (t *Tree) SetCatalog(ops *Catalog) { t.ops = ops }

// SetDeclared records the operators that the source declared at its top level.
func (t *Tree) SetDeclared(ops []*Descriptor) { t.extras().declared = ops }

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
		m.full = append(m.full, rest)
		if len(rest) <= ChunkWords {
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
