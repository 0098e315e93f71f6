package unparse

import (
	"slices"

	"example.com/formula/internal/spacing"
	"example.com/formula/lex"
)

// lookaheadTokens is how many of the tokens after one are shown to the lexer.
const lookaheadTokens = 8

// separate settles the space after each token, so that the lexer ends it where it should.
// Afterwards TightAfter alone says that there is none, even before a line end.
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
	probe   spacing.Probe
	window  []byte
}

func (s *separator) settle(t *token) {
	next := t.next
	endsLine := next == nil || next.line
	switch {
	case next != nil && next.reader != nil:
		t.TightAfter = true // a reader skips nothing
		return
	case t.kind == lex.Invalid && t.reader == nil:
		t.TightAfter = endsLine // a _symbol takes all that touches it
		return
	}
	t.TightAfter = endsLine || (t.TightAfter || next.TightBefore) && !spacing.DoublesSign(t.text, next.text)
	if !t.TightAfter && t.reader == nil || s.ends(t) {
		return
	}
	t.TightAfter = !t.TightAfter
}

// ends reports whether t is read in full, and no further, with the spacing that it has now.
func (s *separator) ends(t *token) bool {
	s.window = append(s.window[:0], t.text...)
	for n, at := 0, t; n < lookaheadTokens && len(s.window) < len(t.text)+spacing.Lookahead; n, at = n+1, at.next {
		if !at.TightAfter {
			if s.window = append(s.window, ' '); t.reader == nil {
				break
			}
		}
		if at.next == nil || at.next.line {
			s.window = append(s.window, '\n')
			break
		}
		s.window = append(s.window, at.next.text[:min(len(at.next.text), spacing.Lookahead)]...)
	}
	return s.probe.Ends(s.lexicon, t.reader, string(s.window), len(t.text))
}
