package lex

import (
	"fmt"
	"math"
	"math/big"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// A Numeral is the value of a number literal.
type Numeral struct {
	Int    *big.Int // nil if it has a point or an exponent
	Float  float64  // the nearest, which is infinite for one that is too large
	Suffix string   // what follows the digits, as in 10px, 2j or 50%
}

var usualBases = map[string]int{"0x": 16, "0X": 16, "0o": 8, "0O": 8, "0b": 2, "0B": 2}

// Numeral returns the value of a number literal. That is a sign, a prefix of
// [Rules.NumberBases], digits among which _ and ' are passed over, a fraction, an exponent and a
// suffix, all but the digits being optional. The exponent follows e in base 10 and p in base 16.
func (x *Lexicon) Numeral(literal string) (Numeral, error) {
	sign, rest := cutAny(literal, "+-")
	base, rest := x.cutBase(rest)
	whole, rest := cutDigits(rest, base)
	point, rest := cutAny(rest, ".")
	fraction, rest := cutDigits(rest, base)
	exponent, rest := cutExponent(rest, base)

	first, _ := utf8.DecodeRuneInString(rest)
	switch isInt := point+exponent == ""; {
	case whole+fraction == "", !unicode.IsLetter(first) && strings.ContainsFunc(rest, unicode.IsDigit):
	case isInt:
		n, _ := new(big.Int).SetString(sign+whole, base) // these are digits
		nearest, _ := new(big.Float).SetInt(n).Float64()
		return Numeral{n, nearest, rest}, nil
	case base == 10 || base == 16:
		text := sign + whole + "." + fraction + exponent
		if base == 16 && exponent == "" {
			text += "p0"
		}
		if base == 16 {
			text = sign + "0x" + text[len(sign):]
		}
		if nearest, err := strconv.ParseFloat(text, 64); err == nil || math.IsInf(nearest, 0) {
			return Numeral{nil, nearest, rest}, nil
		}
	}
	return Numeral{}, fmt.Errorf("%q is not a number in base %d", literal, base)
}

// cutBase returns the base that the longest prefix of text gives, and the text after that.
func (x *Lexicon) cutBase(text string) (base int, rest string) {
	bases := x.rules.NumberBases
	if len(bases) == 0 {
		bases = usualBases
	}
	base, rest = 10, text
	for prefix, b := range bases {
		after, ok := strings.CutPrefix(text, prefix)
		if ok && len(after) < len(rest) && (strings.Trim(prefix, "0") != "" || isInteger(after)) {
			base, rest = b, after
		}
	}
	return base, rest
}

// isInteger tells 017, where the zero may be a prefix, from 0 and 017.5, where it is a digit.
func isInteger(text string) bool {
	digits, rest := cutDigits(text, 10)
	exponent, _ := cutExponent(rest, 10)
	return digits != "" && exponent == "" && !strings.HasPrefix(rest, ".")
}

// cutAny cuts off the first byte of text, if it is among those given.
func cutAny(text, among string) (first, rest string) {
	if text == "" || !strings.Contains(among, text[:1]) {
		return "", text
	}
	return text[:1], text[1:]
}

func cutDigits(text string, base int) (digits, rest string) {
	var found []byte
	for ; text != "" && (digitValue(text[0]) < base || text[0] == '_' || text[0] == '\''); text = text[1:] {
		if digitValue(text[0]) < base {
			found = append(found, text[0])
		}
	}
	return string(found), text
}

func cutExponent(text string, base int) (exponent, rest string) {
	letters := "eE"
	if base == 16 {
		letters = "pP"
	}
	letter, rest := cutAny(text, letters)
	sign, rest := cutAny(rest, "+-")
	digits, rest := cutDigits(rest, 10)
	if letter == "" || digits == "" {
		return "", text
	}
	return letter + sign + digits, rest
}
