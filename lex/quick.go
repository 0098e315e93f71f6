package lex

import (
	"slices"
	"strings"
	"unicode/utf8"

	"example.com/formula/lex/internal/dfa"
)

// A class says how Next treats the byte that starts a token.
type class uint8

const (
	slow  class = iota // left to scan, which knows every rule
	blank              // a space, a tab or a line end
	word
	symbol
	digit
	quote
)

// allSlow leaves every token to scan.
var allSlow quickTables

// What a byte does after the start of a word.
const (
	endsWord = iota
	inWord
	doubtful // it is not ASCII, or the word may be the prefix of a string
)

// quickTables let Next read the common tokens without trying each rule in turn.
type quickTables struct {
	classes   [256]class
	afterWord [256]uint8
	// For a symbol's first two bytes: twice its kind, plus one if it has both; 0 if it takes scan.
	pairs [utf8.RuneSelf]*[256]uint16
	// For a first byte, a bit for each length that a keyword has, modulo 32.
	lengths    [utf8.RuneSelf]uint32
	keywords   [256][]keyword
	ignoreCase bool
}

type keyword struct {
	text string
	kind Kind
}

func keywordSlot(text string) byte { return text[0]*31 + text[len(text)-1]*7 + byte(len(text)) }

func (q *quickTables) build(x *Lexicon) {
	*q = quickTables{ignoreCase: x.ignoreCase}
	for c := range q.afterWord {
		if c >= utf8.RuneSelf {
			q.afterWord[c] = doubtful
		} else if isWordPart(rune(c)) {
			q.afterWord[c] = inWord
		}
	}
	roles := x.roles
	for c := range byte(utf8.RuneSelf) {
		if !isWordStart(rune(c)) {
			continue
		}
		roles[c] &^= startsWord
		if x.word != nil && !q.followWords(x.word.table, c) {
			roles[c] |= needsScan
		}
		// A string with a word for its prefix is found from its quote, so that other words
		// with that first letter stay quick.
		if !slices.ContainsFunc(x.matchedForms, func(form *stringForm) bool { return form.match.mayStartWith(c) }) {
			roles[c] &^= startsString
		}
	}
	for _, o := range x.openers {
		prefix := o.text[:len(o.text)-len(o.form.Quote)]
		if quote := o.form.Quote[0]; IsWord(prefix) && q.afterWord[quote] != inWord {
			q.afterWord[quote] = doubtful
		} else {
			roles[o.text[0]] |= startsString
		}
	}
	for c := range byte(utf8.RuneSelf) {
		q.classes[c] = q.classify(x, c, roles[c])
	}
	for i, text := range x.texts {
		if isASCII(text) && IsWord(text) {
			q.addKeyword(keyword{text, FirstDefined + Kind(i)})
		}
	}
}

func (q *quickTables) addKeyword(k keyword) {
	spellings := []string{k.text}
	if q.ignoreCase { // only the first and the last letter choose the slot
		lower, upper := strings.ToLower(k.text), strings.ToUpper(k.text)
		spellings = []string{lower, upper, lower[:1] + upper[1:], upper[:1] + lower[1:]}
	}
	for _, text := range spellings {
		q.lengths[text[0]] |= 1 << (len(text) % 32)
		slot := &q.keywords[keywordSlot(text)]
		*slot = append(*slot, k)
	}
}

// followWords reports whether a word expression takes every usual ASCII word that starts with
// first. It makes doubtful the other bytes that the expression may go on with.
func (q *quickTables) followWords(table *dfa.Table, first byte) bool {
	states := []dfa.State{table.Rows[dfa.Start][first]}
	for n := 0; n < len(states); n++ {
		if !table.Accepts[states[n]] {
			return false
		}
		for c, next := range table.Rows[states[n]][:utf8.RuneSelf] {
			if q.afterWord[c] == inWord && !slices.Contains(states, next) {
				states = append(states, next)
			} else if q.afterWord[c] == endsWord && next != dfa.Dead {
				q.afterWord[c] = doubtful
			}
		}
	}
	return true
}

func (q *quickTables) classify(x *Lexicon, c byte, roles role) class {
	switch {
	case c == ' ' || c == '\t' || isLineEnd(c):
		return blank
	case isWordStart(rune(c)) && roles == 0:
		return word
	case x.symbols.child(c) != nil && roles&^(startsComment|startsNumber|startsString) == 0 && !x.hasOpener(c):
		q.pairs[c] = x.pairsAfter(c)
		return symbol
	case roles == startsNumber:
		return digit
	case roles == startsString:
		return quote
	}
	return slow
}

// pairsAfter returns the row of quickTables.pairs for c.
func (x *Lexicon) pairsAfter(c byte) *[256]uint16 {
	pack := func(kind Kind, second uint16) uint16 {
		if kind == EOF || kind >= 1<<15 {
			return 0
		}
		return uint16(kind)<<1 | second
	}
	row, symbols := new([256]uint16), x.symbols.child(c)
	for next := range utf8.RuneSelf {
		row[next] = pack(symbols.kind, 0)
	}
	for i, next := range symbols.bytes {
		row[next] = 0
		if len(symbols.next[i].bytes) == 0 {
			row[next] = pack(symbols.next[i].kind, 1)
		}
	}
	leaveToScan(row, x.number.table, c)
	for _, form := range x.matchedForms {
		leaveToScan(row, form.match.table, c)
	}
	for _, comment := range x.comments {
		switch {
		case comment.match != nil:
			leaveToScan(row, comment.match.table, c)
		case comment.Open == string(rune(c)):
			clear(row[:])
		case comment.Open[0] == c:
			row[comment.Open[1]] = 0
		}
	}
	return row
}

// leaveToScan clears the pairs of c that may start a match of an expression.
func leaveToScan(row *[256]uint16, table *dfa.Table, c byte) {
	first := table.Rows[dfa.Start][c]
	if first == dfa.Dead {
		return
	}
	for next, state := range table.Rows[first] {
		if first == dfa.Unsure || table.Accepts[first] || state != dfa.Dead {
			row[next] = 0
		}
	}
}

func (x *Lexicon) hasOpener(c byte) bool {
	return len(x.openers) > 0 && x.openers[x.firstOpener[c]].text[0] == c
}
