// Package forest holds all the trees of an input at once, shared and packed. A rule's symbols are
// joined two at a time, which keeps the size within the cube of the input's, however long the rules.
package forest

import "math"

// A Ref is the address of a record. The zero Ref is none.
type Ref int32

// A Record is a token, an empty rule, a rule with its symbols, or the symbols at the end of a rule.
// The first record of a part stands for all its readings, which follow by Next.
type Record struct {
	what int32
	// Of a rule, its first symbol and its others. A leaf has its offsets here.
	Left, Right Ref
	Next        Ref
}

const tail = math.MaxInt32

// Token returns the record of a terminal. A virtual one has no text.
func Token(terminal int32, start, end int) Record {
	return Record{^(2 * terminal), Ref(start), Ref(end), 0}
}

// Empty returns the record of an empty rule.
func Empty(rule int32, at int) Record { return Record{^(2*rule + 1), Ref(at), Ref(at), 0} }

// Rule returns the record of a rule. rest is its second symbol, a Tail of several, or none.
func Rule(rule int32, first, rest Ref) Record { return Record{rule, first, rest, 0} }

// Tail returns the record of a symbol and those after it.
func Tail(first, rest Ref) Record { return Record{tail, first, rest, 0} }

// IsLeaf reports whether a record is a token or an empty rule.
func (r Record) IsLeaf() bool { return r.what < 0 }

// IsTail reports whether a record is only a part of a rule.
func (r Record) IsTail() bool { return r.what == tail }

// Terminal returns the terminal of a token.
func (r Record) Terminal() (terminal int32, ok bool) {
	return ^r.what / 2, r.IsLeaf() && ^r.what%2 == 0
}

// Rule returns the rule of a record that is no token and no tail.
func (r Record) Rule() int32 {
	if r.IsLeaf() {
		return ^r.what / 2
	}
	return r.what
}

// A Forest is records, in chunks that never move.
type Forest struct {
	chunks [][]Record
	size   Ref
	Packed bool // whether some part may have several readings
}

const (
	chunkShift = 14
	chunkSize  = 1 << chunkShift
)

// Len returns one more than the last Ref.
func (f *Forest) Len() int { return int(max(f.size, 1)) }

// At returns a record. The pointer holds until the next is added.
func (f *Forest) At(ref Ref) *Record { return &f.chunks[ref>>chunkShift][ref%chunkSize] }

// Add returns the address of a new record.
func (f *Forest) Add(r Record) Ref {
	ref := max(f.size, 1)
	chunk, i := int(ref>>chunkShift), int(ref%chunkSize)
	switch {
	case chunk == len(f.chunks) && chunk == 0:
		f.chunks = append(f.chunks, make([]Record, 64))
	case chunk == len(f.chunks):
		f.chunks = append(f.chunks, make([]Record, chunkSize))
	case i == len(f.chunks[chunk]):
		f.chunks[chunk] = append(f.chunks[chunk], make([]Record, i)...)
	}
	f.chunks[chunk][i], f.size = r, ref+1
	return ref
}

// Pack adds one more reading to a part, and returns the part. To no part, it adds the first.
func (f *Forest) Pack(part Ref, r Record) Ref {
	if part == 0 {
		return f.Add(r)
	}
	r.Next, f.Packed = f.At(part).Next, true
	added := f.Add(r)
	f.At(part).Next = added
	return part
}

// Truncate drops the records that were added since Len returned size.
func (f *Forest) Truncate(size int) { f.size = Ref(size) }

// Join returns the record of a rule with the given symbols, of which there are some.
func (f *Forest) Join(rule int32, symbols []Ref) Record {
	var rest Ref
	for i := len(symbols) - 1; i > 0; i-- {
		if rest == 0 {
			rest = symbols[i]
		} else {
			rest = f.Add(Tail(symbols[i], rest))
		}
	}
	return Rule(rule, symbols[0], rest)
}
