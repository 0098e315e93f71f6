package main

import (
	"errors"
	"fmt"
	"math"
	"math/big"
)

// maxBits makes 9 ** 9 ** 9 an error, and not a long wait.
const maxBits = 1 << 22

var errZeroDivision = errors.New("division by zero")

// numeric turns a bool into the int that it counts as.
func numeric(v value) value {
	if b, ok := v.(boolean); ok && bool(b) {
		return newInteger(1)
	} else if ok {
		return newInteger(0)
	}
	return v
}

func toFloat(v value) (x float64, ok bool) {
	switch v := numeric(v).(type) {
	case integer:
		x, _ = v.Float64()
		return x, true
	case float:
		return float64(v), true
	}
	return 0, false
}

func unary(op string, v value) (value, error) {
	_, isNumber := toFloat(v)
	switch {
	case op == "not":
		return boolean(!truthy(v)), nil
	case !isNumber:
		return nil, fmt.Errorf("cannot apply `%s` to %s", op, v.kind())
	case op == "-":
		return binary("*", newInteger(-1), v)
	}
	return numeric(v), nil
}

func binary(op string, a, b value) (value, error) {
	m, aIsInt := numeric(a).(integer)
	n, bIsInt := numeric(b).(integer)
	if aIsInt && bIsInt && (op != "**" || n.Sign() >= 0) {
		return intOp(op, m.Int, n.Int)
	}
	x, aIsNumber := toFloat(a)
	y, bIsNumber := toFloat(b)
	if aIsNumber && bIsNumber {
		return floatOp(op, x, y)
	}
	if op == "*" && aIsInt {
		a, b, bIsInt = b, a, true
	}
	joins, repeats := op == "+" && a.kind() == b.kind(), op == "*" && bIsInt
	if joins || repeats {
		switch a := a.(type) {
		case str:
			return sequenceOp(a, b)
		case tuple:
			return sequenceOp(a, b)
		case *list:
			if other, ok := b.(*list); ok {
				b = tuple(other.items)
			}
			items, err := sequenceOp(tuple(a.items), b)
			return &list{items}, err
		}
	}
	return nil, fmt.Errorf("cannot apply `%s` to %s and %s", op, a.kind(), b.kind())
}

// sequenceOp is a + b if b is of a's type, and else a * b.
func sequenceOp[S ~[]E, E any](a S, b value) (S, error) {
	if other, ok := b.(S); ok {
		return concat(a, other)
	}
	return repeat(a, b)
}

func intOp(op string, a, b *big.Int) (value, error) {
	result := new(big.Int)
	switch {
	case op == "+":
		return integer{result.Add(a, b)}, nil
	case op == "-":
		return integer{result.Sub(a, b)}, nil
	case op == "*" && a.BitLen()+b.BitLen() > maxBits,
		op == "**" && a.BitLen() > 1 && b.Cmp(big.NewInt(int64(maxBits/a.BitLen()))) > 0:
		return nil, errTooLarge
	case op == "*":
		return integer{result.Mul(a, b)}, nil
	case op == "**":
		return integer{result.Exp(a, b, nil)}, nil
	case b.Sign() == 0:
		return nil, errZeroDivision
	case op == "/":
		x, _ := new(big.Rat).SetFrac(a, b).Float64()
		return float(x), nil
	}
	// Python rounds a quotient down, and Go towards zero.
	quotient, remainder := result.QuoRem(a, b, new(big.Int))
	if remainder.Sign() == -b.Sign() {
		quotient.Sub(quotient, big.NewInt(1))
		remainder.Add(remainder, b)
	}
	if op == "//" {
		return integer{quotient}, nil
	}
	return integer{remainder}, nil
}

func floatOp(op string, x, y float64) (value, error) {
	switch {
	case op == "+":
		return float(x + y), nil
	case op == "-":
		return float(x - y), nil
	case op == "*":
		return float(x * y), nil
	case op == "**" && x == 0 && y < 0, op != "**" && y == 0:
		return nil, errZeroDivision
	case op == "**" && x < 0 && y != math.Trunc(y):
		return nil, errors.New("the result is not a real number")
	case op == "**":
		return float(math.Pow(x, y)), nil
	case op == "/":
		return float(x / y), nil
	}
	remainder := math.Mod(x, y)
	if remainder == 0 {
		remainder = math.Copysign(0, y)
	} else if (remainder < 0) != (y < 0) {
		remainder += y
	}
	if op == "//" {
		return float(math.Copysign(math.Round((x-remainder)/y), x/y)), nil
	}
	return float(remainder), nil
}
