package cfg

import (
	"iter"
	"math"
	"math/bits"
)

// A Set holds small numbers, most often terminals. Sets that meet have one size.
type Set []uint64

// NewSet returns an empty set for the numbers below size.
func NewSet(size int) Set { return make(Set, (size+63)/64) }

// NewSets returns n such sets, in one allocation.
func NewSets(n, size int) []Set {
	words := (size + 63) / 64
	all, sets := make(Set, n*words), make([]Set, n)
	for i := range sets {
		sets[i] = all[i*words : (i+1)*words : (i+1)*words]
	}
	return sets
}

// Has reports whether x is in the set.
func (s Set) Has(x Symbol) bool { return s[x>>6]&(1<<(x&63)) != 0 }

// Add puts x in the set.
func (s Set) Add(x Symbol) { s[x>>6] |= 1 << (x & 63) }

// Remove takes x out of the set.
func (s Set) Remove(x Symbol) { s[x>>6] &^= 1 << (x & 63) }

// Join adds all of other, which may be smaller, and reports whether anything was new.
func (s Set) Join(other Set) (grew bool) {
	var added uint64
	for i, word := range other {
		added |= word &^ s[i]
		s[i] |= word
	}
	return added != 0
}

// JoinCommon adds what is in both a and b.
func (s Set) JoinCommon(a, b Set) {
	for i := range s {
		s[i] |= a[i] & b[i]
	}
}

// Len returns the number of members.
func (s Set) Len() (n int) {
	for _, word := range s {
		n += bits.OnesCount64(word)
	}
	return n
}

// All yields the members in order.
func (s Set) All() iter.Seq[Symbol] {
	return func(yield func(Symbol) bool) {
		for i, word := range s {
			for ; word != 0; word &= word - 1 {
				if !yield(Symbol(i<<6 + bits.TrailingZeros64(word))) {
					return
				}
			}
		}
	}
}

// Close adds to each set those that it includes, directly or not. It is the algorithm Digraph of
// DeRemer and Pennello: one union for each edge, since the members of a cycle share their result.
func Close(sets []Set, includes [][]int32) {
	const done = math.MaxInt32
	low := make([]int32, len(sets))
	var open []int32
	var visit func(x int32)
	visit = func(x int32) {
		open = append(open, x)
		depth := int32(len(open))
		low[x] = depth
		for _, y := range includes[x] {
			if low[y] == 0 {
				visit(y)
			}
			low[x] = min(low[x], low[y])
			sets[x].Join(sets[y])
		}
		if low[x] == depth {
			for _, y := range open[depth-1:] {
				low[y] = done
				copy(sets[y], sets[x])
			}
			open = open[:depth-1]
		}
	}
	for x := range sets {
		if low[x] == 0 {
			visit(int32(x))
		}
	}
}
