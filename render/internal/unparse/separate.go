package unparse

import (
	"slices"
	"unicode"
	"unicode/utf8"

	"example.com/formula/lex"
)

// How much of what follows a token is shown to the lexer. The longest symbol has 256 bytes.
const (
	lookaheadTokens = 8
	lookaheadBytes  = 256
)

// separate settles the space after each token, so that the lexer ends it where it should.
// Afterwards tightAfter alone says that there is none, even before a line end.
func separate(first *token, lexicon *lex.Lexicon) {
	var tokens []*token
	for t := first; t != nil; t = t.next {
		tokens = append(tokens, t)
	}
	s := separator{lexicon: lexicon}
	for _, t := range slices.Backward(tokens) {
		s.settle(t)
	}
}

type separator struct {
	lexicon *lex.Lexicon
	lexer   lex.Lexer
	window  []byte
}

func (s *separator) settle(t *token) {
	next := t.next
	endsLine := next == nil || next.line
	switch {
	case next != nil && next.reader != nil:
		t.tightAfter = true // a reader skips nothing
		return
	case t.kind == lex.Invalid && t.reader == nil:
		t.tightAfter = endsLine // a _symbol takes all that touches it
		return
	}
	t.tightAfter = endsLine || (t.tightAfter || next.tightBefore) && !doublesSign(t.text, next.text)
	if !t.tightAfter && t.reader == nil || s.ends(t) {
		return
	}
	t.tightAfter = !t.tightAfter
}

// doublesSign reports whether two signs would look like one operator, as - -x would.
func doublesSign(a, b string) bool {
	r, _ := utf8.DecodeRuneInString(a)
	return a == b && unicode.In(r, unicode.Sm, unicode.Pd)
}

// ends reports whether t is read in full, and no further, with the spacing that it has now.
func (s *separator) ends(t *token) bool {
	s.window = append(s.window[:0], t.text...)
	for n, at := 0, t; n < lookaheadTokens && len(s.window) < len(t.text)+lookaheadBytes; n, at = n+1, at.next {
		if !at.tightAfter {
			if s.window = append(s.window, ' '); t.reader == nil {
				break
			}
		}
		if at.next == nil || at.next.line {
			s.window = append(s.window, '\n')
			break
		}
		s.window = append(s.window, at.next.text[:min(len(at.next.text), lookaheadBytes)]...)
	}
	s.lexer.Reset(s.lexicon, "", string(s.window))
	if t.reader == nil {
		s.lexer.Next()
	} else if ok, _ := s.lexer.Read(t.reader); !ok {
		return false
	}
	return s.lexer.Start == 0 && s.lexer.End == len(t.text)
}
