package peg

import (
	"errors"
	"unicode/utf8"

	"example.com/formula/internal/phrase"
)

func characters(name string) *shape { return &shape{kind: terminal, name: name, reader: byCharacter} }

// Char parses one character that is accepts, right after what was consumed last. Errors call
// it name, such as "a digit". To the layout it is a token like any other.
func Char(name string, is func(rune) bool) Parser[rune] {
	return Parser[rune]{characters(name), func(s *state) (rune, bool) {
		start := s.textStart()
		if r, size := s.runeAt(start); isCharacter(r, size) && is(r) {
			s.readTo(start + size)
			return r, s.take(start, start+size, name)
		}
		return 0, s.expect(name)
	}}
}

// Chars parses as many characters as is accepts, and at least one, as one token.
func Chars(name string, is func(rune) bool) Parser[string] {
	sh := characters(name)
	sh.open = true
	return Parser[string]{sh, func(s *state) (string, bool) {
		start := s.textStart()
		if end := s.runEnd(start, is); end > start {
			return s.l.Source()[start:end], s.take(start, end, name)
		}
		return "", s.expect(name)
	}}
}

// Literal parses exactly text as one token, and gives it. It consumes all of it or nothing.
func Literal(text string) Parser[string] {
	if text == "" {
		return mistake[string](errors.New("a Literal has no text"))
	}
	name := phrase.Quote(text)
	return Parser[string]{characters(name), func(s *state) (string, bool) {
		start := s.textStart()
		for i := range len(text) {
			if held := s.has(start + i); !held || s.l.Source()[start+i] != text[i] {
				return "", s.expectText(name, !held)
			}
		}
		s.readTo(start + len(text))
		return text, s.take(start, start+len(text), name)
	}}
}

// Skip consumes as many characters as is accepts, which may be none. It is for white space:
// what it skips is no token, to the layout or to a span.
func Skip(is func(rune) bool) Parser[struct{}] {
	sh := characters("")
	sh.empty, sh.open = true, true
	return Parser[struct{}]{sh, func(s *state) (struct{}, bool) {
		start := s.textStart()
		if end := s.runEnd(start, is); end > start {
			s.pos = end
		}
		return struct{}{}, true
	}}
}

// LineEnd consumes an LF, a CRLF or a CR. Like what [Skip] skips, it is no token.
// Among the tokens of a lexicon, use [EndOfLine].
func LineEnd() Parser[struct{}] {
	return Parser[struct{}]{characters(phrase.ALineEnd), func(s *state) (struct{}, bool) {
		start := s.textStart()
		r, _ := s.runeAt(start)
		if r != '\n' && r != '\r' {
			return struct{}{}, s.expect(phrase.ALineEnd)
		}
		s.readTo(start + 1)
		s.pos = start + 1
		if r == '\r' && s.has(s.pos) && s.l.Source()[s.pos] == '\n' {
			s.pos++
		}
		return struct{}{}, true
	}}
}

// textStart returns where the next character is: at pos, or after a byte order mark there.
func (s *state) textStart() int {
	if s.pos == 0 && s.here().Start == 0 {
		if r, size := s.runeAt(0); r == '\uFEFF' {
			return size
		}
	}
	return s.pos
}

func (s *state) has(i int) bool { return i < len(s.l.Source()) || s.l.Input(i).Peek(1) != "" }

// runeAt returns the character at an offset and its size, which is 0 at the end of the input.
func (s *state) runeAt(i int) (r rune, size int) {
	switch src := s.l.Source(); {
	case i < len(src) && src[i] < utf8.RuneSelf:
		return rune(src[i]), 1
	case utf8.FullRuneInString(src[i:]):
		return utf8.DecodeRuneInString(src[i:])
	}
	return s.l.Input(i).Rune(0)
}

// isCharacter tells a character from the end of the input, and from a byte that is not UTF-8.
func isCharacter(r rune, size int) bool { return r != utf8.RuneError || size > 1 }

func (s *state) runEnd(i int, is func(rune) bool) int {
	for {
		r, size := s.runeAt(i)
		if !isCharacter(r, size) || !is(r) {
			s.readTo(i)
			return i
		}
		i += size
	}
}
