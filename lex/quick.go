package lex

import (
	"math/bits"
	"unicode/utf8"

	"example.com/formula/internal/dfa"
)

// A class says how Next treats the byte that starts a token.
type class uint8

const (
	slow class = iota // left to scan, which knows every rule
	space
	lineEnd
	word
	symbol
	digit
	quote
)

var allSlow [256]class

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
	isSpace   [256]uint8
	// For a symbol's first two bytes: twice its kind, plus one if it has both; 0 if it takes scan.
	pairs [utf8.RuneSelf]*[256]uint16
	// For a first byte, a bit for each length that a keyword has, modulo 32.
	lengths  [utf8.RuneSelf]uint32
	keywords [256][]keyword
}

type keyword struct {
	text string
	kind Kind
}

func keywordSlot(text string) byte { return text[0]*31 + text[len(text)-1]*7 + byte(len(text)) }

// Next reads the next token. At the end of the input that is EOF, again and again.
func (l *Lexer) Next() {
	src, i, q := l.src, l.End, &l.x.quick
	l.prev = i
	first := i == l.fresh
	for i < len(src) {
		// Whether a space comes before a token is too hard to predict to branch on.
		if i += int(q.isSpace[src[i]]); i >= len(src) {
			break
		}
		c := src[i]
		end, kind := i+1, Name
		switch l.classes[c] {
		case word:
			if end+8 <= len(src) {
				end += wordBytes(src[end : end+8])
			}
			for end < len(src) && q.afterWord[src[end]] == inWord {
				end++
			}
			if end < len(src) && q.afterWord[src[end]] == doubtful || end == len(src) && l.feed != nil {
				l.scan(i, first)
				return
			}
			if q.lengths[c%utf8.RuneSelf]>>(uint(end-i)%32)&1 != 0 {
				kind = q.keyword(src[i:end])
			}
		case symbol:
			next := byte(' ')
			if end < len(src) {
				next = src[end]
			} else if l.feed != nil {
				next = utf8.RuneSelf
			}
			pair := q.pairs[c%utf8.RuneSelf][next]
			if pair == 0 {
				l.scan(i, first)
				return
			}
			end, kind = end+int(pair&1), Kind(pair>>1)
		case digit:
			if end, kind = l.x.number.quickMatch(src, i, l.feed == nil), Number; end == i {
				l.scan(i, first)
				return
			}
		case quote:
			o := l.openerAt(i)
			if o == nil {
				l.scan(i, first)
				return
			}
			kind, end = l.stringLiteral(i, o)
		case space:
			i++
			continue
		case lineEnd:
			for end < len(src) && src[end] == ' ' {
				end++
			}
			indent := int32(min(end-i-1, maxColumn))
			l.anchor, l.column = end, Column{indent, indent}
			i, first = end, true
			continue
		default:
			l.scan(i, first)
			return
		}
		l.Token = Token{kind, first, i, end}
		return
	}
	if l.feed != nil {
		l.scan(i, first)
		return
	}
	l.Token = Token{EOF, false, i, i}
}

// wordBytes counts the ASCII letters, digits and underscores that eight bytes start with. It
// looks at all at once, because the end of a word is too hard to predict to branch on.
func wordBytes(s string) int {
	const ones, highs = 0x0101010101010101, 0x8080808080808080
	_ = s[7]
	all := uint64(s[0]) | uint64(s[1])<<8 | uint64(s[2])<<16 | uint64(s[3])<<24 |
		uint64(s[4])<<32 | uint64(s[5])<<40 | uint64(s[6])<<48 | uint64(s[7])<<56
	// Adding 0x80-c to a byte below 0x80 sets its high bit if it is at least c.
	within := func(bytes, low, high uint64) uint64 { return (bytes + (0x80-low)*ones) &^ (bytes + (0x7F-high)*ones) }
	ascii := all &^ highs
	in := within(ascii|0x20*ones, 'a', 'z') | within(ascii, '0', '9') | within(ascii, '_', '_')
	return bits.TrailingZeros64((^in|all)&highs) / 8
}

func (q *quickTables) keyword(text string) Kind {
	for _, k := range q.keywords[keywordSlot(text)] {
		if k.text == text {
			return k.kind
		}
	}
	return Name
}

func (q *quickTables) build(x *Lexicon) {
	*q = quickTables{isSpace: [256]uint8{' ': 1}}
	for c := range q.afterWord {
		if c >= utf8.RuneSelf {
			q.afterWord[c] = doubtful
		} else if isWordPart(rune(c)) {
			q.afterWord[c] = inWord
		}
	}
	// A string with a word for its prefix is found from its quote, so that other words
	// with that first letter stay quick.
	roles := x.roles
	for c := range utf8.RuneSelf {
		if isWordStart(rune(c)) {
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
			q.lengths[text[0]] |= 1 << (len(text) % 32)
			slot := &q.keywords[keywordSlot(text)]
			*slot = append(*slot, keyword{text, FirstDefined + Kind(i)})
		}
	}
}

func (q *quickTables) classify(x *Lexicon, c byte, roles role) class {
	switch {
	case c == ' ' || c == '\t':
		return space
	case isLineEnd(c):
		return lineEnd
	case isWordStart(rune(c)) && roles == 0:
		return word
	case x.symbols.child(c) != nil && roles&^(startsComment|startsNumber) == 0:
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
	number := x.number.table.Rows[dfa.Start][c]
	if number == dfa.Unsure || x.number.table.Accepts[number] {
		return row
	}
	for next := range utf8.RuneSelf {
		row[next] = pack(symbols.kind, 0)
	}
	for i, next := range symbols.bytes {
		if row[next] = 0; len(symbols.next[i].bytes) == 0 {
			row[next] = pack(symbols.next[i].kind, 1)
		}
	}
	for next, state := range x.number.table.Rows[number] {
		if state != dfa.Dead {
			row[next] = 0
		}
	}
	for _, comment := range x.comments {
		if comment.Open == string(rune(c)) {
			clear(row[:])
		} else if comment.Open[0] == c {
			row[comment.Open[1]] = 0
		}
	}
	return row
}
