package forest

// KeepFewestTokens drops each reading under root that has more tokens than another of its part.
func (f *Forest) KeepFewestTokens(root Ref) {
	fewest := make([]int32, f.Len())
	tokens := func(r *Record) int32 {
		if r.IsLeaf() {
			return min(int32(r.Right-r.Left), 1)
		}
		return fewest[r.Left] + fewest[r.Right]
	}
	for _, part := range f.Parts(root) {
		first := f.At(part)
		fewest[part] = tokens(first)
		for ref := first.Next; ref != 0; ref = f.At(ref).Next {
			fewest[part] = min(fewest[part], tokens(f.At(ref)))
		}
		for tokens(first) > fewest[part] {
			*first = *f.At(first.Next)
		}
		for r := first; r.Next != 0; {
			if next := f.At(r.Next); tokens(next) > fewest[part] {
				r.Next = next.Next
			} else {
				r = next
			}
		}
	}
}
