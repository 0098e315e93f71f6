package main

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"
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

func isNumber(v value) bool {
	return slices.Contains([]string{"a bool", "an int", "a float"}, v.kind())
}

func number(v value) (float64, error) {
	if n, ok := numeric(v).(integer); ok {
		x, _ := n.Float64()
		return finite(x)
	}
	x, err := as[float](v)
	return float64(x), err
}

func finite(x float64) (float64, error) {
	if math.IsInf(x, 0) {
		return x, errTooLarge
	}
	return x, nil
}

func unary(op string, v value) (value, error) {
	switch {
	case op == "not":
		return boolean(!truthy(v)), nil
	case !isNumber(v):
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
	if isNumber(a) && isNumber(b) {
		x, xErr := number(a)
		y, yErr := number(b)
		result, err := floatOp(op, x, y)
		return float(result), cmp.Or(xErr, yErr, err)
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
		x, err := finite(math.Copysign(x, cmp.Or(float64(a.Sign()), 1)*float64(b.Sign())))
		return float(x), err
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

func floatOp(op string, x, y float64) (float64, error) {
	switch {
	case op == "+":
		return x + y, nil
	case op == "-":
		return x - y, nil
	case op == "*":
		return x * y, nil
	case op == "**" && x == 0 && y < 0, op != "**" && y == 0:
		return 0, errZeroDivision
	case op == "**":
		return power(x, y)
	case op == "/":
		return x / y, nil
	}
	remainder := math.Mod(x, y)
	quotient := (x - remainder) / y
	if remainder != 0 && (remainder < 0) != (y < 0) {
		quotient, remainder = quotient-1, remainder+y
	}
	if op == "%" {
		return math.Copysign(remainder, y), nil
	} else if quotient-math.Floor(quotient) > 0.5 { // it is whole, but for rounding
		quotient = math.Ceil(quotient)
	}
	return math.Copysign(math.Floor(quotient), x/y), nil
}

// power is right to the last digit, which math.Pow is not.
func power(x, y float64) (float64, error) {
	rough := math.Pow(x, y)
	switch {
	case math.IsNaN(0*x + 0*y), rough == 0: // x or y is not finite, or nothing is left
		return rough, nil
	case math.IsInf(rough, 0):
		return 0, errTooLarge
	case math.IsNaN(rough):
		return 0, errors.New("the result is not a real number")
	}
	// With y doubled until it is whole, and x's root taken as often, the power is the same.
	result, factor := big.NewFloat(1).SetPrec(300), big.NewFloat(math.Abs(x)).SetPrec(300)
	for ; y != math.Trunc(y); y *= 2 {
		factor.Sqrt(factor)
	}
	for bits := math.Abs(y); bits > 0; bits = math.Floor(bits / 2) {
		if math.Mod(bits, 2) == 1 {
			result.Mul(result, factor)
		}
		factor.Mul(factor, factor)
	}
	if y < 0 {
		result.Quo(big.NewFloat(1), result)
	}
	closest, _ := result.Float64()
	return finite(math.Copysign(closest, rough))
}
