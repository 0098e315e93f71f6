package forest

import (
	"iter"
	"slices"
)

// Parts returns the parts that root is made of, each after its own parts, with root last.
func (f *Forest) Parts(root Ref) (order []Ref) {
	type visit struct{ part, reading Ref }
	seen := make([]bool, f.Len())
	for path := []visit{{root, root}}; len(path) > 0; {
		v := &path[len(path)-1]
		if v.reading == 0 {
			order, path = append(order, v.part), path[:len(path)-1]
			continue
		}
		switch r := f.At(v.reading); {
		case !r.IsLeaf() && !seen[r.Left]:
			seen[r.Left], path = true, append(path, visit{r.Left, r.Left})
		case !r.IsLeaf() && r.Right != 0 && !seen[r.Right]:
			seen[r.Right], path = true, append(path, visit{r.Right, r.Right})
		default:
			v.reading = r.Next
		}
	}
	return order
}

// A Span is the offsets of a part.
type Span struct{ Start, End int32 }

// Spans returns, by Ref, the span of each of the parts, which are in order.
func (f *Forest) Spans(parts []Ref) []Span {
	spans := make([]Span, f.Len())
	for _, part := range parts {
		r := f.At(part)
		if r.IsLeaf() {
			spans[part] = Span{int32(r.Left), int32(r.Right)}
			continue
		}
		left, right := spans[r.Left], spans[r.Right]
		switch {
		case r.Right == 0:
			spans[part] = left
		case left.Start == left.End:
			spans[part] = right
		default:
			spans[part] = Span{left.Start, right.End}
		}
	}
	return spans
}

// Readings yields each reading of a part, as its record and its symbols. The slice is used again.
func (f *Forest) Readings(part Ref) iter.Seq2[Record, []Ref] {
	return func(yield func(Record, []Ref) bool) {
		var expand func(top Record, symbols []Ref, rest Ref) bool
		expand = func(top Record, symbols []Ref, rest Ref) bool {
			if rest == 0 {
				return yield(top, symbols)
			}
			if !f.At(rest).IsTail() {
				return yield(top, append(symbols, rest))
			}
			for ; rest != 0; rest = f.At(rest).Next {
				if r := f.At(rest); !expand(top, append(symbols, r.Left), r.Right) {
					return false
				}
			}
			return true
		}
		symbols := make([]Ref, 0, 8)
		for ref := part; ref != 0; ref = f.At(ref).Next {
			r := *f.At(ref)
			if r.IsLeaf() && !yield(r, nil) || !r.IsLeaf() && !expand(r, append(symbols, r.Left), r.Right) {
				return
			}
		}
	}
}

// A Choice is one tree: the reading of each part that has several, in the order of a walk.
// The empty Choice is the first tree.
type Choice []Ref

// Walk yields the tokens and the rules of a tree, each rule after its symbols. It completes the
// choice with first readings.
func (f *Forest) Walk(root Ref, choice *Choice) iter.Seq[Record] {
	return func(yield func(Record) bool) {
		made := 0
		// A negative Ref is a rule whose symbols have been yielded.
		for todo := []Ref{root}; len(todo) > 0; {
			ref := todo[len(todo)-1]
			todo = todo[:len(todo)-1]
			if ref > 0 && f.At(ref).Next != 0 {
				if made == len(*choice) {
					*choice = append(*choice, ref)
				}
				ref, made = (*choice)[made], made+1
			}
			r := f.At(max(ref, -ref))
			if ref < 0 || r.IsLeaf() {
				if !yield(*r) {
					return
				}
				continue
			}
			if !r.IsTail() {
				todo = append(todo, -ref)
			}
			if r.Right != 0 {
				todo = append(todo, r.Right)
			}
			todo = append(todo, r.Left)
		}
	}
}

// After returns the tree after one that has been walked, or false if that is the last.
func (f *Forest) After(choice Choice) (Choice, bool) {
	for i, reading := range slices.Backward(choice) {
		if next := f.At(reading).Next; next != 0 {
			return append(choice[:i:i], next), true
		}
	}
	return nil, false
}
