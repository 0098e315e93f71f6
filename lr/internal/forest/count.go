package forest

import (
	"math/big"
	"slices"
)

var one = big.NewInt(1)

// A product is a number as factors, each much shorter than the one before. To multiply out at each
// item of a long list would take quadratic time. No factor is ever changed.
type product []*big.Int

func (p product) times(factor *big.Int) product {
	for len(p) > 0 && p[len(p)-1].BitLen() <= 2*factor.BitLen() {
		p, factor = p[:len(p)-1], new(big.Int).Mul(p[len(p)-1], factor)
	}
	return append(p, factor)
}

func (p product) value() *big.Int {
	switch len(p) {
	case 0:
		return one
	case 1:
		return p[0]
	}
	return new(big.Int).Mul(p[0], p[1:].value())
}

func (p product) isShorter(other product) bool {
	return len(p) == 0 || len(other) > 0 && p[0].BitLen() < other[0].BitLen()
}

// A counter has the counts of parts. One can have as many digits as the input has tokens, so each
// is let go after its last use.
type counter struct {
	*Forest
	uses, slots []int32   // by Ref
	counts      []product // by slot; the first is that of no part
}

// Count returns the number of trees of a part.
func (f *Forest) Count(root Ref) *big.Int {
	if !f.Packed {
		return big.NewInt(1)
	}
	parts := f.Parts(root)
	c := counter{f, make([]int32, f.Len()), make([]int32, f.Len()), make([]product, len(parts)+1)}
	for i, part := range parts {
		c.slots[part] = int32(i + 1)
		for ref := part; ref != 0; ref = f.At(ref).Next {
			if r := f.At(ref); !r.IsLeaf() {
				c.uses[r.Left]++
				c.uses[r.Right]++
			}
		}
	}
	for _, part := range parts {
		var count product
		if r := f.At(part); r.Next != 0 {
			count = product{c.sum(part)}
		} else if !r.IsLeaf() {
			count = c.join(r)
		}
		if len(count) > 1 && c.uses[part] > 1 {
			count = product{count.value()}
		}
		c.counts[c.slots[part]] = count
	}
	return new(big.Int).Set(c.counts[c.slots[root]].value())
}

func (c *counter) use(part Ref) product {
	count := c.counts[c.slots[part]]
	c.uses[part]--
	if c.uses[part] == 0 {
		c.counts[c.slots[part]] = nil
	}
	return count
}

// join returns the count of one reading.
func (c *counter) join(r *Record) product {
	long, short := c.use(r.Left), c.use(r.Right)
	if long.isShorter(short) {
		long, short = short, long
	}
	if len(short) == 0 {
		return long
	}
	return slices.Clone(long).times(short.value())
}

// sum returns the count of all the readings of a part.
func (c *counter) sum(part Ref) *big.Int {
	var sum, term big.Int
	for ref := part; ref != 0; ref = c.At(ref).Next {
		if r := c.At(ref); r.IsLeaf() {
			sum.Add(&sum, one)
		} else {
			sum.Add(&sum, term.Mul(c.use(r.Left).value(), c.use(r.Right).value()))
		}
	}
	return &sum
}

// HasTreeOver reports whether a tree of root has more records than most. That can be more than the
// forest has, since a tree may have an empty part many times.
func (f *Forest) HasTreeOver(root Ref, most int) bool {
	largest := make([]int, f.Len())
	for _, part := range f.Parts(root) {
		for ref := part; ref != 0; ref = f.At(ref).Next {
			if r := f.At(ref); !r.IsLeaf() {
				largest[part] = max(largest[part], largest[r.Left]+largest[r.Right])
			}
		}
		largest[part]++
		if largest[part] > most {
			return true
		}
	}
	return false
}
