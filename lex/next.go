package lex

import (
	"encoding/binary"
	"math/bits"
	"strings"
	"unicode/utf8"
)

// Next reads the next token. At the end of the input that is EOF, again and again.
func (l *Lexer) Next() {
	// There is no loop here, and nothing is left to do after a call, so all stays in registers.
	src, i, q := l.src, l.End, l.quick
	l.prev, l.First = i, i == l.fresh
	if uint(i) < uint(len(src)) && src[i] == ' ' {
		i++
	}
	if uint(i) >= uint(len(src)) {
		l.nextAtEnd(i)
		return
	}
	c, end := src[i], i+1
	switch l.Start = i; q.classes[c] {
	case symbol:
		if uint(end) >= uint(len(src)) {
			l.nextLastByte(c)
			return
		}
		if pair := q.pairs[c%utf8.RuneSelf][src[end]]; pair != 0 {
			l.Kind, l.End = Kind(pair>>1), end+int(pair&1)
			return
		}
	case word:
		if rest := src[end:]; len(rest) >= 8 {
			end += wordBytes(binary.LittleEndian.Uint64([]byte(rest[:8])))
		}
		after := uint8(doubtful)
		for ; uint(end) < uint(len(src)); end++ {
			after = q.afterWord[src[end]]
			if after != inWord {
				break
			}
		}
		if after == endsWord || end == len(src) && l.feed == nil {
			l.Kind, l.End = Name, end
			if q.lengths[c%utf8.RuneSelf]>>(uint(end-i)%32)&1 == 0 {
				return
			}
			if q.ignoreCase {
				l.findKeywordInAnyCase()
			} else {
				l.findKeyword()
			}
			return
		}
	case digit:
		l.nextNumber()
		return
	case quote:
		l.nextString()
		return
	case blank:
		l.nextAfterBlanks()
		return
	case slow:
	}
	l.scan(i, l.First)
}

func (l *Lexer) nextAtEnd(i int) {
	if l.feed != nil || l.patcher != nil {
		l.scan(i, l.First)
		return
	}
	l.Token = Token{EOF, false, i, i}
}

func (l *Lexer) nextLastByte(c byte) {
	if pair := l.quick.pairs[c][' ']; pair != 0 && l.feed == nil {
		l.Kind, l.End = Kind(pair>>1), l.Start+1
		return
	}
	l.scan(l.Start, l.First)
}

func (l *Lexer) nextNumber() {
	l.Kind, l.End = Number, l.x.number.quickMatch(l.src, l.Start, l.feed == nil)
	if l.End == l.Start {
		l.scan(l.Start, l.First)
	}
}

func (l *Lexer) nextString() {
	if o := l.openerAt(l.Start); o != nil {
		l.Kind, l.End = l.stringLiteral(l.Start, o)
		return
	}
	l.scan(l.Start, l.First)
}

// nextAfterBlanks skips all ASCII white space, so that Next does not come back here.
func (l *Lexer) nextAfterBlanks() {
	src, i, prev, first := l.src, l.Start, l.prev, l.First
	for uint(i) < uint(len(src)) && l.quick.classes[src[i]] == blank {
		c := src[i]
		i++
		if !isLineEnd(c) {
			continue
		}
		indent := 0
		for rest, n := src[i:], 8; n == 8 && len(rest) >= 8; rest = rest[8:] {
			n = bits.TrailingZeros64(binary.LittleEndian.Uint64([]byte(rest[:8]))^' '*ones) / 8
			indent += n
		}
		i += indent
		indent = min(indent, maxColumn)
		first, l.anchor, l.column = true, i, Column{int32(indent), int32(indent)}
	}
	if uint(i) >= uint(len(src)) || l.quick.classes[src[i]] == slow {
		l.scan(i, first)
		return
	}
	fresh := l.fresh
	if first {
		l.fresh = i
	}
	l.End = i
	l.Next()
	l.prev, l.fresh = prev, fresh
}

const (
	ones  = 0x0101010101010101
	highs = 0x80 * ones
)

// wordBytes counts the ASCII letters, digits and underscores that eight bytes start with. It
// looks at all at once, because the end of a word is too hard to predict to branch on.
func wordBytes(bytes uint64) int {
	// Adding 0x80-c to a byte below 0x80 sets its high bit if it is at least c.
	ascii := bytes &^ highs
	lower := ascii | 0x20*ones
	letter := (lower + (0x80-'a')*ones) &^ (lower + (0x7F-'z')*ones)
	digit := (ascii + (0x80-'0')*ones) &^ (ascii + (0x7F-'9')*ones)
	other := (ascii ^ '_'*ones) + 0x7F*ones
	return bits.TrailingZeros64((other&^(letter|digit)|bytes)&highs) / 8
}

func (l *Lexer) findKeyword() {
	text := l.Text()
	for _, k := range l.quick.keywords[keywordSlot(text)] {
		if k.text == text {
			l.Kind = k.kind
			return
		}
	}
}

// findKeywordInAnyCase stands apart so that findKeyword is inlined.
func (l *Lexer) findKeywordInAnyCase() {
	text := l.Text()
	for _, k := range l.quick.keywords[keywordSlot(text)] {
		if strings.EqualFold(k.text, text) {
			l.Kind = k.kind
			return
		}
	}
}
