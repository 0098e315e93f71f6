package peg

import (
	"errors"
	"fmt"
	"strings"
	"unicode/utf8"

	"example.com/formula/internal/phrase"
	"example.com/formula/lex"
)

// The readers that are built in, as a refusal names them.
const (
	byLexicon   = "the lexicon"
	byCharacter = "characters"
)

// Token parses a keyword or symbol, after any white space and comments, and gives text.
// [Compile] adds it to the lexicon, so a keyword is no longer a [Name].
func Token(text string) Parser[string] {
	if text == "" {
		return mistake[string](errors.New("a Token has no text"))
	}
	name := phrase.Quote(text)
	accented := strings.ContainsFunc(text, func(r rune) bool { return r >= utf8.RuneSelf })
	sh := &shape{kind: terminal, name: name, reader: byLexicon, token: text, needs: needsTokens}
	return Parser[string]{sh, func(s *state) (string, bool) {
		l := s.peek()
		// Setting one bit makes an ASCII letter lower case.
		alike := l.End-l.Start == len(text) && l.Source()[l.Start]|0x20 == text[0]|0x20
		if alike && l.Text() == text && l.Kind != lex.Invalid || (accented || alike && l.Kind >= lex.FirstDefined) && isOfKind(l, text) {
			return text, s.take(l.Start, l.End, name)
		}
		return "", s.expectToken(name)
	}}
}

// isOfKind finds a token however its accents are composed, and in any case if the lexicon says so.
func isOfKind(l *lex.Lexer, text string) bool {
	kind, ok := l.KindOf(text)
	return ok && kind == l.Kind
}

// Word parses a name with the given text: a keyword that stays a [Name] elsewhere.
func Word(text string) Parser[string] {
	if !lex.IsWord(text) {
		return mistake[string](fmt.Errorf("%s is not a word: use Token", phrase.Quote(text)))
	}
	p := Token(text)
	p.shape.token = ""
	return p
}

// Name parses a word that is no keyword, or only a soft one of a table, and gives its text.
func Name() Parser[string] { return ofKind(lex.Name, phrase.AName) }

// Number parses a number, and gives its text.
func Number() Parser[string] { return ofKind(lex.Number, phrase.ANumber) }

// String parses a string literal, and gives its text with the quotes: see [lex.Lexicon.Contents].
func String() Parser[string] { return ofKind(lex.String, phrase.AString) }

func ofKind(kind lex.Kind, name string) Parser[string] {
	return Parser[string]{&shape{kind: terminal, name: name, reader: byLexicon, needs: needsTokens}, func(s *state) (string, bool) {
		if l := s.peek(); l.Kind == kind || kind == lex.Name && s.isSoft(l.Kind) {
			return l.Text(), s.take(l.Start, l.End, name)
		}
		return "", s.expectToken(name)
	}}
}

func (s *state) isSoft(kind lex.Kind) bool {
	if s.handle != nil {
		return inside(s.handle).IsSoft(kind)
	}
	return s.soft[kind]
}

// End succeeds at the end of the input. In a grammar that has tokens of a lexicon, white space
// and comments may be left.
func End() Parser[struct{}] {
	return Parser[struct{}]{&shape{kind: end}, func(s *state) (struct{}, bool) { return struct{}{}, s.atEnd() }}
}

func (s *state) atEnd() bool {
	if s.needs&needsTokens != 0 {
		return s.peek().Kind == lex.EOF || s.expectToken(phrase.TheEnd)
	}
	_, size := s.runeAt(s.textStart())
	return size == 0 || s.expect(phrase.TheEnd)
}

// EndOfLine succeeds where nothing but white space and comments is left on the line. Unlike
// [LineEnd] it consumes nothing, and a [Choice] may go on with another reader where it fails.
func EndOfLine() Parser[struct{}] {
	sh := shapeOf(backtrack, &shape{kind: end, needs: needsTokens}) // it reads a token, and gives it back
	return Parser[struct{}]{sh, func(s *state) (struct{}, bool) {
		return struct{}{}, s.atEndOfLine() || s.expectToken(phrase.ALineEnd)
	}}
}

func (s *state) atEndOfLine() bool {
	// Where it can, this does not wait for a stream to bring the next line.
	after, _ := s.runeAt(s.runEnd(s.textStart(), func(r rune) bool { return r == ' ' || r == '\t' }))
	if after == '\n' || after == '\r' {
		return true
	}
	l := s.peek()
	return l.Kind == lex.EOF || l.First && strings.ContainsAny(l.Source()[s.pos:l.Start], "\r\n")
}

// A Reader is a way to read a token, other than by the lexicon. It starts right after what was
// consumed last, and skips nothing.
type Reader struct {
	Name       string // what errors call its token, such as "a date"; readers differ if their names do
	Read       lex.Reader
	MayBeEmpty bool // whether a token of no bytes counts as one
}

// Read parses one token with r, and gives its text.
func Read(r Reader) Parser[string] {
	return read(r, r.Name, func(string) bool { return true })
}

// ReadToken parses one token with r, which must have the given text.
func ReadToken(r Reader, text string) Parser[string] {
	r.MayBeEmpty = text == ""
	return read(r, phrase.Quote(text), func(found string) bool { return found == text })
}

func read(r Reader, name string, wanted func(string) bool) Parser[string] {
	if r.Name == "" || r.Read == nil {
		return mistake[string](errors.New("a Reader needs a Name and a Read"))
	}
	sh := &shape{kind: terminal, name: name, reader: "the reader of " + r.Name, empty: r.MayBeEmpty}
	return Parser[string]{sh, func(s *state) (string, bool) {
		l := s.lend()
		found, ended := l.Read(r.Read)
		if !found {
			if ended {
				s.readTo(len(l.Source()))
			}
			return "", s.expectText(name, ended)
		}
		s.readTo(l.End)
		switch text := l.Text(); {
		case !wanted(text) || text == "" && !r.MayBeEmpty:
			return "", s.expect(name)
		case text == "":
			return "", true
		default:
			return text, s.take(l.Start, l.End, name)
		}
	}}
}
