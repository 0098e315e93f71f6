package lex

import (
	"strings"
	"unicode/utf8"
)

const (
	byteOrderMark = "\uFEFF"
	controlZ      = 0x1A
)

// scan reads the token at or after offset i by trying each rule in turn. It asks a stream for
// a byte only when the answer depends on it, and never starts over when one arrives.
func (l *Lexer) scan(i int, first bool) {
	if l.patcher != nil {
		l.nextPatched()
		return
	}
	if l.quick == &observed {
		l.nextObserved()
		return
	}
	if i == 0 && l.offset == 0 && l.startsWith(0, byteOrderMark) {
		i = len(byteOrderMark)
	}
	var indent Column // of the first indented continuation that starts the line
	for l.has(i) {
		if isLineEnd(l.src[i]) {
			i++
			first, l.anchor, l.column, indent = true, i, Column{}, Column{}
			continue
		}
		if l.src[i] == ' ' {
			i++
			continue
		}
		end, breaks, ok := l.gap(i)
		if end == i {
			if indent.Wide > 0 {
				l.moved, l.movedTo, l.anchor, l.column = i, indent, i, indent
			}
			kind, end := l.token(i)
			l.Token = Token{kind, first && kind != EOF, i, end}
			l.tell(i, end, false)
			return
		}
		if !ok {
			l.Token = Token{Invalid, first, i, end}
			l.tell(i, end, false)
			return
		}
		if breaks {
			first, indent = true, Column{}
		} else if first && end == l.joined && indent.Wide == 0 {
			indent = l.ColumnAt(i)
		}
		i = end
	}
	l.Token = Token{EOF, false, i, i}
}

// gap returns the end of the continuation, white space or comment at i, or i if there is none.
// It also says whether that holds a line end that counts, and whether it is well formed.
func (l *Lexer) gap(i int) (end int, breaks, ok bool) {
	roles := l.x.roles[l.src[i]]
	if text := l.x.rules.Continuation; roles&startsContinuation != 0 && l.startsWith(i, text) {
		end = i + len(text)
		if l.has(end) && isLineEnd(l.src[end]) {
			l.joined = l.afterCharacter(end)
			return l.joined, false, true
		}
	}
	if r, size := l.runeAt(i); isSpace(r) {
		return i + size, false, true
	}
	if roles&startsComment == 0 {
		return i, false, true
	}
	switch c := l.commentAt(i); {
	case c == nil:
		return i, false, true
	case c.Close == "":
		end = l.lineEnd(i)
	default:
		end, ok = l.blockComment(i, c)
		if !ok {
			return end, false, false
		}
		breaks = strings.ContainsAny(l.src[i:end], "\r\n")
	}
	l.tell(i, end, true)
	return end, breaks, l.wellEncoded(i, end)
}

// token returns the kind and the end of the token that starts at i.
func (l *Lexer) token(i int) (Kind, int) {
	roles := l.x.roles[l.src[i]]
	if roles&startsString != 0 {
		if o := l.openerAt(i); o != nil {
			return l.stringLiteral(i, o)
		}
	}
	if roles&startsNumber != 0 {
		if kind, end := l.numberAt(i); end > i {
			return kind, end
		}
	}
	word := l.wordEnd(i)
	kind, end := EOF, i
	if word == i || l.x.word != nil { // only then can a symbol be longer
		kind, end = l.symbol(i)
	}
	if word > i && word >= end {
		if kind, ok := l.KindOf(l.src[i:word]); ok {
			return kind, word
		}
		return Name, word
	}
	r, size := l.runeAt(i)
	if end > i || r == controlZ && !l.Entered() && l.onlySpaceFrom(i+1) {
		return kind, end
	}
	if l.wellEncoded(i, i+size) {
		text := l.x.rules.Continuation
		l.fault = fault{kind: unknownCharacter, incomplete: text != "" && l.startsWith(i, text) && !l.has(i+len(text)), start: i, end: i + size}
	}
	return Invalid, i + size
}

// afterCharacter returns the offset after the byte or the CRLF at i, if there is one.
func (l *Lexer) afterCharacter(i int) int {
	switch {
	case !l.has(i):
		return i
	case l.startsWith(i, "\r\n"):
		return i + 2
	}
	return i + 1
}

// lineEnd returns the offset of the next line end, or of the end of the input.
func (l *Lexer) lineEnd(i int) int {
	// A window keeps the search for LF from running to the end of a file that has only CRs.
	const window = 128
	for l.has(i) {
		text := l.src[i:min(i+window, len(l.src))]
		n := len(text)
		if lf := strings.IndexByte(text, '\n'); lf >= 0 {
			n = lf
		}
		if cr := strings.IndexByte(text[:n], '\r'); cr >= 0 {
			n = cr
		}
		i += n
		if n < len(text) {
			break
		}
	}
	return i
}

func (l *Lexer) onlySpaceFrom(i int) bool {
	for ; l.has(i); i++ {
		if c := l.src[i]; c != ' ' && c != '\t' && !isLineEnd(c) {
			return false
		}
	}
	return true
}

// wellEncoded reports whether a stretch is UTF-8, and notes the fault if it is not.
func (l *Lexer) wellEncoded(start, end int) bool {
	if utf8.ValidString(l.src[start:end]) {
		return true
	}
	for {
		r, size := utf8.DecodeRuneInString(l.src[start:end])
		if r == utf8.RuneError && size == 1 {
			l.fault = fault{kind: badEncoding, start: start, end: start + 1}
			return false
		}
		start += size
	}
}

// has reports whether the input has a byte at offset i, and waits for a stream to tell.
func (l *Lexer) has(i int) bool { return i < len(l.src) || l.feed != nil && l.fill(i) }

func (l *Lexer) startsWith(i int, text string) bool {
	for n := range len(text) {
		if !l.has(i+n) || l.src[i+n] != text[n] {
			return false
		}
	}
	return true
}

func (l *Lexer) runeAt(i int) (r rune, size int) {
	if c := l.src[i]; c < utf8.RuneSelf {
		return rune(c), 1
	}
	for !utf8.FullRuneInString(l.src[i:]) && l.has(len(l.src)) {
		continue
	}
	return utf8.DecodeRuneInString(l.src[i:])
}
