package lex

import (
	"strings"
	"unicode/utf8"
)

// anyNumber is the key of [Rules.NotBefore] that stands for numbers.
const anyNumber = "_number"

// A numberAfter is the kind of number that may touch a symbol.
type numberAfter struct {
	symbol string
	number *pattern
}

// numberAt returns Number and the end of the one at i, or i if there is none. One that touches
// what it may not is Invalid.
func (l *Lexer) numberAt(i int) (Kind, int) {
	number := l.x.number
	for _, after := range l.x.numbersAfter {
		if l.endsWithSymbol(i, after.symbol) {
			number = after.number
		} else if l.followsOperand(i) && l.startsWith(i, after.symbol) {
			return Number, i
		}
	}
	end := l.matchEnd(number, i)
	if end == i || l.x.notBefore == nil {
		return Number, end
	}
	kind, refused := Number, l.x.notBefore[anyNumber]
	for further := l.matchEnd(refused, end); further > end; further = l.matchEnd(refused, end) {
		kind, end = Invalid, further
		l.fault = fault{kind: malformedNumber, start: i, end: end}
	}
	return kind, end
}

// endsWithSymbol reports whether the text before i ends in the symbol, and not in a longer one.
func (l *Lexer) endsWithSymbol(i int, symbol string) bool {
	if !strings.HasSuffix(l.src[:i], symbol) {
		return false
	}
	for start := i - len(symbol) - 1; start >= max(i-maxTokenBytes, 0) && !l.followsOperand(start+1) && l.src[start] > ' '; start-- {
		if _, ok := l.KindOf(l.src[start:i]); ok {
			return false
		}
	}
	return true
}

// followsOperand reports whether i is right after a word, a number or a closing bracket.
func (l *Lexer) followsOperand(i int) bool {
	r, _ := utf8.DecodeLastRuneInString(l.src[:i])
	return isWordPart(r) || strings.ContainsRune(")]}", r)
}
