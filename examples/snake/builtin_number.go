package main

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"math/big"
	"strconv"
	"strings"
)

func absolute(r request) (value, error) {
	if n, ok := numeric(r.args[0]).(integer); ok {
		return integer{new(big.Int).Abs(n.Int)}, nil
	}
	x, err := number(r.args[0])
	return float(math.Abs(x)), err
}

func round(r request) (value, error) {
	x, err := as[float](r.args[0])
	digits, digitsErr := toInt(r.arg(1, newInteger(0)))
	switch {
	case digitsErr != nil || !isNumber(r.args[0]):
		return nil, cmp.Or(digitsErr, err)
	case digits < 0:
		return nil, errors.New("cannot round to fewer than 0 digits")
	case err != nil: // an int
		return numeric(r.args[0]), nil
	case len(r.args) == 1:
		return truncate(float(math.RoundToEven(float64(x))))
	}
	const mostDigits = 400 // no float has one that counts beyond
	rounded, err := strconv.ParseFloat(strconv.FormatFloat(float64(x), 'f', min(digits, mostDigits), 64), 64)
	return float(rounded), err
}

func convertToInt(r request) (value, error) {
	switch v := numeric(r.args[0]).(type) {
	case integer:
		return v, nil
	case float:
		return truncate(v)
	case str:
		if n, ok := new(big.Int).SetString(strings.TrimSpace(string(v)), 10); ok {
			return integer{n}, nil
		}
		return nil, fmt.Errorf("%s is not an int", atom(v))
	}
	return nil, fmt.Errorf("cannot make an int of %s", r.args[0].kind())
}

func convertToFloat(r request) (value, error) {
	s, ok := r.args[0].(str)
	if !ok {
		x, err := number(r.args[0])
		return float(x), err
	}
	x, err := strconv.ParseFloat(strings.TrimSpace(string(s)), 64)
	if err != nil || strings.ContainsAny(string(s), "xX") {
		return nil, fmt.Errorf("%s is not a float", atom(s))
	}
	return float(x), nil
}

func truncate(x float) (value, error) {
	if isNaN(x) || math.IsInf(float64(x), 0) {
		return nil, fmt.Errorf("cannot make an int of %s", atom(x))
	}
	n, _ := big.NewFloat(float64(x)).Int(nil)
	return integer{n}, nil
}
