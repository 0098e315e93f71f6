package edit

import (
	"slices"
	"unicode"
	"unicode/utf8"

	"example.com/formula/internal/cells"
)

// Readline steps by code point, takes only ASCII for a word, and counts Delete as a cut. So moving
// and cutting are done here, by what a reader takes for one character.

// longestCharacter bounds the code points that are looked at to find where a character ends.
const longestCharacter = 64

// next returns the end of the character that starts at an index.
func (b *buffer) next(at int) int {
	for character := range cells.Clusters(string(b.text[at:min(at+longestCharacter, len(b.text))])) {
		return at + utf8.RuneCountInString(character)
	}
	return at
}

// previous returns the start of the character that ends at, or lies across, an index.
func (b *buffer) previous(at int) int {
	length := 0
	for character := range cells.Clusters(string(b.text[max(at-longestCharacter, 0):at])) {
		length = utf8.RuneCountInString(character)
	}
	return at - length
}

func (b *buffer) inWord(at int) bool { return unicode.In(b.text[at], unicode.L, unicode.N) }

// skipForward goes past the characters that are in a word, or past those that are not.
func (b *buffer) skipForward(at int, word bool) int {
	for at < len(b.text) && b.inWord(at) == word {
		at = b.next(at)
	}
	return at
}

func (b *buffer) skipBackward(at int, word bool) int {
	for at > 0 {
		start := b.previous(at)
		if b.inWord(start) != word {
			break
		}
		at = start
	}
	return at
}

func (b *buffer) wordStart() int     { return b.skipBackward(b.skipBackward(b.cursor, false), true) }
func (b *buffer) wordEnd() int       { return b.skipForward(b.skipForward(b.cursor, false), true) }
func (b *buffer) nextWordStart() int { return b.skipForward(b.skipForward(b.cursor, true), false) }

func (b *buffer) moveTo(at int) { b.set(b.text, at) }

// deleteTo removes the text between the cursor and an index.
func (b *buffer) deleteTo(at int) {
	from, to := min(at, b.cursor), max(at, b.cursor)
	b.set(slices.Delete(b.text, from, to), from)
}

// cutTo is deleteTo, but keeps that text to be put back.
func (b *buffer) cutTo(at int) {
	if at != b.cursor {
		b.cut = string(b.text[min(at, b.cursor):max(at, b.cursor)])
	}
	b.deleteTo(at)
}

// transpose swaps the characters on both sides of the cursor, or at an end of the text the nearest two.
func (b *buffer) transpose() {
	middle := min(max(b.cursor, b.next(0)), b.previous(len(b.text)))
	from, to := b.previous(middle), b.next(middle)
	b.set(slices.Concat(b.text[:from], b.text[middle:to], b.text[from:middle], b.text[to:]), to)
}

// before returns the cursor's line up to the cursor.
func (b *buffer) before() []rune { return b.text[b.lineStart(b.cursor):b.cursor] }

func (b *buffer) lineStart(at int) int {
	for at > 0 && b.text[at-1] != '\n' {
		at--
	}
	return at
}

func (b *buffer) lineEnd(at int) int {
	for at < len(b.text) && b.text[at] != '\n' {
		at++
	}
	return at
}

// changeLine moves the cursor one line up or down, and reports whether the text has such a line.
func (b *buffer) changeLine(up bool) bool {
	at, end := b.lineStart(b.cursor), b.lineEnd(b.cursor)
	switch {
	case up && at > 0:
		at = b.lineStart(at - 1)
	case !up && end < len(b.text):
		at = end + 1
	default:
		return false
	}
	column := 0
	for _, width := range cells.Clusters(string(b.before())) {
		column += width
	}
	for character, width := range cells.Clusters(string(b.text[at:b.lineEnd(at)])) {
		column -= width
		if column < 0 {
			break
		}
		at += utf8.RuneCountInString(character)
	}
	b.moveTo(at)
	return true
}
