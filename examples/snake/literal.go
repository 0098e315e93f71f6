package main

import (
	"fmt"
	"math"
	"math/big"
	"strconv"
)

func parseNumber(text string) (value, error) {
	if n, ok := new(big.Int).SetString(text, 0); ok {
		return integer{n}, nil
	}
	x, err := strconv.ParseFloat(text, 64)
	if err != nil && !math.IsInf(x, 0) {
		return nil, fmt.Errorf("`%s` is not a number", text)
	}
	return float(x), nil
}

// parseString returns what a literal stands for. An unknown escape stays as it is.
func parseString(literal string) (s str) {
	quote := 1
	if len(literal) >= 6 && literal[1] == literal[0] {
		quote = 3
	}
	for rest := literal[quote : len(literal)-quote]; rest != ""; {
		r, _, tail, err := strconv.UnquoteChar(rest, 0)
		switch {
		case err == nil:
			s, rest = append(s, r), tail
		case rest[1] == '\n':
			rest = rest[2:]
		case rest[1] == '"' || rest[1] == '\'':
			s, rest = append(s, rune(rest[1])), rest[2:]
		default:
			s, rest = append(s, '\\'), rest[1:]
		}
	}
	return s
}
