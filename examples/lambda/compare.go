package main

import (
	"cmp"
	"fmt"
)

// compare returns a number that is negative if a < b, and positive if a > b. Data goes by the
// order of its constructors, and then by its fields from left to right.
func compare(a, b *thunk) (sign int, err error) {
	pending := [][2]*thunk{{a, b}}
	for steps := 0; len(pending) > 0 && sign == 0 && err == nil; steps++ {
		if steps > 2*maxItems {
			return 0, errTooLarge
		}
		pair := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		var x, y value
		if x, y, err = forcePair(pair[0], pair[1]); err != nil {
			break
		}
		switch x := x.(type) {
		case integer:
			sign = x.Cmp(y.(integer).Int)
		case text:
			sign = cmp.Compare(x, y.(text))
		case data:
			other := y.(data)
			sign = cmp.Or(x.rank-other.rank, len(x.fields)-len(other.fields))
			for i := len(x.fields) - 1; i >= 0 && sign == 0; i-- {
				pending = append(pending, [2]*thunk{x.fields[i], other.fields[i]})
			}
		default:
			err = fmt.Errorf("%s cannot be compared", x.kind())
		}
	}
	return sign, err
}

// forcePair forces two thunks that must be of one type.
func forcePair(a, b *thunk) (x, y value, err error) {
	if x, err = a.force(); err == nil {
		y, err = b.force()
	}
	if err == nil && x.kind() != y.kind() {
		err = mismatch(x, y)
	}
	return x, y, err
}
