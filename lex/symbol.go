package lex

import (
	"strings"
	"unicode/utf8"
)

// symbol returns the kind and the end of the symbol at i, or EOF and i if there is none.
func (l *Lexer) symbol(i int) (kind Kind, end int) {
	kind, end = l.longestSymbol(&l.x.symbols, i)
	if l.learning() {
		if learned, further := l.longestSymbol(&l.learned.symbols, i); further > end {
			kind, end = learned, further
		}
	}
	if run := l.runEnd(i); run > end {
		l.fault = fault{kind: unknownOperator, start: i, end: run}
		return Invalid, run
	}
	return kind, end
}

func (l *Lexer) longestSymbol(t *symbolTrie, start int) (kind Kind, end int) {
	end = start
	for i := start; len(t.bytes) > 0 && l.has(i); {
		t = t.child(l.src[i])
		if t == nil {
			break
		}
		i++
		if t.kind != EOF && (l.x.notBefore == nil || l.matchEnd(l.x.notBefore[l.src[start:i]], i) == i) {
			kind, end = t.kind, i
		}
	}
	return kind, end
}

// runEnd returns the end of the run of operator characters at start. A block comment ends it.
func (l *Lexer) runEnd(start int) int {
	i := start
	for l.x.operator != nil && l.has(i) {
		end := l.matchEnd(l.x.operator, i)
		if end == i || i > start && l.opensBlockComment(i) {
			break
		}
		i = end
	}
	return i
}

// startsOperator reports whether the starter of a line comment, at i, is only the start of a
// longer operator. More of its last character make none: --> is an operator, and --- is not.
func (l *Lexer) startsOperator(i int, starter string) bool {
	run := l.runEnd(i)
	last, _ := utf8.DecodeLastRuneInString(starter)
	return run > i+len(starter) && strings.Trim(l.src[i+len(starter):run], string(last)) != ""
}
