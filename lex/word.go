package lex

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// wording is what the rules say of words.
type wording struct {
	word       *pattern // nil for the usual ones
	ignoreCase bool
}

func isWordStart(r rune) bool { return r == '_' || unicode.IsLetter(r) }

func isWordPart(r rune) bool {
	return isWordStart(r) || unicode.IsDigit(r) || r >= utf8.RuneSelf && unicode.IsMark(r)
}

// Persian and Indic scripts choose among the shapes of their letters with these. After an ASCII
// letter at the end of a word they can only be a slip.
func isJoiner(r rune) bool { return r == '\u200C' || r == '\u200D' }

// IsWord reports whether text is a letter or _, and then letters, digits, _, combining marks and
// zero-width joiners and non-joiners. Rules can say otherwise: see [Lexicon.IsWord].
func IsWord(text string) bool {
	l := Lexer{src: text}
	return text != "" && l.usualWordEnd(0) == len(text)
}

// IsWord reports whether text is a word by the lexicon's rules.
func (x *Lexicon) IsWord(text string) bool { return x.isWord(text) }

func (w wording) isWord(text string) bool {
	if w.word == nil {
		return IsWord(text)
	}
	return text != "" && w.word.length(text) == len(text)
}

// wordEnd returns the end of the word at i, or i if there is none.
func (l *Lexer) wordEnd(i int) int {
	if l.x.word == nil {
		return l.usualWordEnd(i)
	}
	return l.matchEnd(l.x.word, i)
}

func (l *Lexer) usualWordEnd(i int) int {
	if r, _ := l.runeAt(i); !isWordStart(r) {
		return i
	}
	for l.has(i) {
		r, size := l.runeAt(i)
		if !isWordPart(r) && (!isJoiner(r) || !l.joins(i, i+size)) {
			break
		}
		i += size
	}
	return i
}

// joins reports whether the joiner from start to end belongs to the word before it.
func (l *Lexer) joins(start, end int) bool {
	if l.src[start-1] >= utf8.RuneSelf {
		return true
	}
	if !l.has(end) {
		return false
	}
	next, _ := l.runeAt(end)
	return isWordPart(next)
}

// fold gives a letter one case. No other letter becomes an ASCII one, so ſ is not s.
func fold(text string) string {
	return strings.Map(func(r rune) rune {
		if lower := unicode.ToLower(unicode.ToUpper(r)); r < utf8.RuneSelf || lower >= utf8.RuneSelf {
			return lower
		}
		return r
	}, text)
}
