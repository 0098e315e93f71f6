package forest

import "math/big"

// Count returns the number of trees of a part.
func (f *Forest) Count(root Ref) *big.Int {
	one := big.NewInt(1)
	if !f.Packed {
		return one
	}
	parts := f.Parts(root)
	// A count can have as many digits as the input has tokens, so each is let go after its last use.
	uses, counts := make([]int32, f.Len()), make([]*big.Int, f.Len())
	for _, part := range parts {
		for ref := part; ref != 0; ref = f.At(ref).Next {
			if r := f.At(ref); !r.IsLeaf() {
				uses[r.Left]++
				uses[r.Right]++
			}
		}
	}
	use := func(part Ref) *big.Int {
		count := counts[part]
		uses[part]--
		if uses[part] == 0 {
			counts[part] = nil
		}
		if count == nil {
			return one
		}
		return count
	}
	var product big.Int
	for _, part := range parts {
		var sum *big.Int
		for ref := part; ref != 0; ref = f.At(ref).Next {
			r, count := f.At(ref), one
			if !r.IsLeaf() {
				count = times(&product, use(r.Left), use(r.Right), one)
			}
			switch {
			case ref != part:
				sum.Add(sum, count)
			case r.Next == 0 && count != &product:
				sum = count // shared, and never added to
			default:
				sum = new(big.Int).Set(count)
			}
		}
		counts[part] = sum
	}
	return counts[root]
}

func times(product, a, b, one *big.Int) *big.Int {
	switch one {
	case a:
		return b
	case b:
		return a
	}
	return product.Mul(a, b)
}
