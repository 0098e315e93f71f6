package lex

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// A Reader reads one token in a way of its own. It returns how many bytes of the input the
// token has, which may be none, or false if there is no such token.
type Reader func(in Input) (length int, ok bool)

// An Input is the text from where a [Reader] starts. On a stream its methods wait for what
// they are asked, so a reader should ask for no more than it needs.
type Input struct {
	l     *Lexer
	start int
}

// Peek returns the next n bytes, or fewer at the end of the input.
func (in Input) Peek(n int) string {
	n = min(n, maxHeld-in.start)
	if n <= 0 {
		return ""
	}
	if !in.l.has(in.start + n - 1) {
		in.l.ended = true
	}
	return in.l.src[in.start:min(in.start+n, len(in.l.src))]
}

// Rune returns the character that starts at byte i, and its size, which is 0 at the end of the input.
func (in Input) Rune(i int) (r rune, size int) {
	if len(in.Peek(i+1)) <= i {
		return utf8.RuneError, 0
	}
	return in.l.runeAt(in.start + i)
}

// HasPrefix reports whether text stands at byte i.
func (in Input) HasPrefix(i int, text string) bool {
	for n := range len(text) {
		if held := in.Peek(i + n + 1); len(held) <= i+n || held[i+n] != text[n] {
			return false
		}
	}
	return true
}

// Read reads the next token with r, right after the current one and skipping nothing. It has
// kind Text. If r finds none, the lexer stays as it was, and Read says whether r met the end
// of the input, so that more of it could have helped. Only if a [Regexp] failed at a byte that
// is not UTF-8, the token is made Invalid, for [Lexer.Err] to say so.
func (l *Lexer) Read(r Reader) (ok, ended bool) {
	start := l.End
	if start == 0 && l.offset == 0 && l.startsWith(0, byteOrderMark) {
		start = len(byteOrderMark)
	}
	l.ended, l.badByte = false, -1
	length, ok := r(Input{l, start})
	if !ok && l.badByte >= 0 {
		l.Kind, l.fault = Invalid, fault{kind: badEncoding, start: l.badByte, end: l.badByte + 1}
	}
	if !ok || length < 0 || length > maxHeld || length > 0 && !l.has(start+length-1) {
		return false, l.ended || ok
	}
	first, end := l.End == l.fresh, start+length
	l.prev, l.Token = l.End, Token{Text, first, start, end}
	l.tell(start, end, false)
	if length == 0 && first || length > 0 && isLineEnd(l.src[end-1]) {
		l.fresh = end
	}
	return true, false
}

// Input returns the text from an offset into Source on, for parsers that work on characters.
func (l *Lexer) Input(offset int) Input { return Input{l, offset} }

// Regexp returns the reader of a match of expr, a regular expression in Go's syntax. A match
// is text: it ends before a byte that is not UTF-8.
func Regexp(expr string) (Reader, error) {
	p, err := compilePattern(expr)
	if err != nil {
		return nil, err
	}
	return p.read, nil
}

// Bytes returns the reader of exactly n bytes.
func Bytes(n int) Reader {
	return func(in Input) (int, bool) { return n, len(in.Peek(n)) == n }
}

// Until returns the reader of everything before the first of the stops, one of which must come.
func Until(stops ...string) Reader {
	return func(in Input) (int, bool) {
		for i := 0; len(in.Peek(i+1)) > i; i++ {
			for _, stop := range stops {
				if in.HasPrefix(i, stop) {
					return i, true
				}
			}
		}
		return 0, false
	}
}

// Literal returns the reader of exactly text.
func Literal(text string) Reader {
	return func(in Input) (int, bool) { return len(text), in.HasPrefix(0, text) }
}

// ReadSymbol reads, after any white space on the line, a word or a run of symbol characters,
// whether the lexicon knows it or not. The run ends before a later character that is in stops.
// The token has kind Text; if there is none, it is an empty one where it should have started.
func (l *Lexer) ReadSymbol(stops string) {
	start := l.End
	for l.has(start) && !isLineEnd(l.src[start]) {
		r, size := l.runeAt(start)
		if !isSpace(r) {
			break
		}
		start += size
	}
	end := start
	if l.has(start) {
		end = l.wordEnd(start)
	}
	for isWord := end > start; !isWord && l.has(end); {
		r, size := l.runeAt(end)
		isSymbol := r != '_' && r != utf8.RuneError && unicode.In(r, unicode.P, unicode.S)
		if end == start && !isSymbol || end > start && (!isSymbol && !unicode.IsMark(r) || strings.ContainsRune(stops, r)) {
			break
		}
		end += size
	}
	l.prev, l.Token = l.End, Token{Text, false, start, end}
	l.tell(start, end, false)
}
