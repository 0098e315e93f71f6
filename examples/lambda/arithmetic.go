package main

import (
	"errors"
	"math/big"
)

func arithmetic(op func(a, b *big.Int) (*big.Int, error)) *thunk {
	return strict(func(a, b integer) (value, error) {
		result, err := op(a.Int, b.Int)
		return integer{result}, err
	})
}

func negate(t *thunk) (value, error) {
	n, err := forceAs[integer](t)
	if err != nil {
		return nil, err
	}
	return integer{new(big.Int).Neg(n.Int)}, nil
}

func multiply(a, b *big.Int) (*big.Int, error) {
	if a.BitLen()+b.BitLen() > maxBits {
		return nil, errTooLarge
	}
	return new(big.Int).Mul(a, b), nil
}

// modulo has the sign of b, so that divide rounds down.
func modulo(a, b *big.Int) (*big.Int, error) {
	if b.Sign() == 0 {
		return nil, errors.New("division by zero")
	}
	remainder := new(big.Int).Rem(a, b)
	if remainder.Sign() == -b.Sign() {
		remainder.Add(remainder, b)
	}
	return remainder, nil
}

func divide(a, b *big.Int) (*big.Int, error) {
	n, err := modulo(a, b)
	if err != nil {
		return nil, err
	}
	return n.Quo(n.Sub(a, n), b), nil
}

func power(a, b *big.Int) (*big.Int, error) {
	switch {
	case b.Sign() < 0:
		return nil, errors.New("the exponent is negative")
	case a.BitLen() > 1 && b.Cmp(big.NewInt(int64(maxBits/a.BitLen()))) > 0:
		return nil, errTooLarge
	}
	return new(big.Int).Exp(a, b, nil), nil
}

// enumerate returns the list [from ..] or [from .. to].
func enumerate(bounds []*thunk) (value, error) {
	var limits [2]*big.Int
	for i, bound := range bounds {
		n, err := forceAs[integer](bound)
		if err != nil {
			return nil, err
		}
		limits[i] = n.Int
	}
	return count(limits[0], limits[1]), nil
}

func count(from, to *big.Int) data {
	if to != nil && from.Cmp(to) > 0 {
		return emptyList
	}
	rest := later(func() (value, error) { return count(new(big.Int).Add(from, big.NewInt(1)), to), nil })
	return cons(ready(integer{from}), rest)
}
