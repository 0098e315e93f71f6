package unparse

import (
	"slices"

	"example.com/formula/internal/compiled"
	"example.com/formula/internal/spacing"
	"example.com/formula/lex"
)

// lookaheadTokens is how many of the tokens after one are shown to the lexer.
const lookaheadTokens = 8

// separate settles the space after each token, so that the lexer ends it where it should.
// Afterwards TightAfter alone says that there is none, even before a line end.
func (t *table) separate(first *token) {
	count := 0
	for tok := first; tok != nil; tok = tok.next {
		count++
	}
	tokens := make([]*token, 0, count)
	for tok := first; tok != nil; tok = tok.next {
		tokens = append(tokens, tok)
	}
	s := separator{table: t, lexicon: t.lexicon()}
	for i, tok := range slices.Backward(tokens) {
		s.settle(tok, s.touching(tokens[:i]))
		// The tokens after it may have been read as if it touched them.
		for at := tok; !at.TightAfter && at.next != nil && at.next.leans; at = at.next {
			s.settle(at.next, "")
		}
	}
}

type separator struct {
	*table
	lexicon *lex.Lexicon
	probe   spacing.Probe
	window  []byte
}

// touching returns the text of the last of some tokens if it wants to touch the next, since that
// may decide where a number ends.
func (s *separator) touching(before []*token) string {
	if len(before) == 0 {
		return ""
	}
	t := before[len(before)-1]
	if t.next.line || !s.touches(t, t.next) {
		return ""
	}
	return t.text[max(len(t.text)-spacing.Lookahead, 0):]
}

func (s *separator) settle(t *token, before string) {
	next := t.next
	t.leans = false
	endsLine := next == nil || next.line
	switch {
	case next != nil && next.reader != nil:
		t.TightAfter = true // a reader skips nothing
		return
	case t.opener || next != nil && next.kind == lex.Text:
		t.TightAfter = true // it is in a string
		return
	case t.kind == lex.Invalid && t.reader == nil:
		t.TightAfter = endsLine // a _symbol takes all that touches it
		return
	}
	t.TightAfter = endsLine || s.touches(t, next)
	if !t.TightAfter && t.reader == nil || t.kind == lex.Text || s.splitsOff(t) || s.ends("", t) {
		return
	}
	t.leans = before != "" && t.TightAfter && s.ends(before, t)
	t.TightAfter = t.leans || !t.TightAfter
}

// touches reports whether two tokens on one line should have no space between them.
func (s *separator) touches(t, next *token) bool {
	switch {
	case t.pinned&compiled.SpaceAfter != 0 || next.pinned&compiled.SpaceBefore != 0:
		return false
	case t.pinned&compiled.NoSpaceAfter != 0 || next.pinned&compiled.NoSpaceBefore != 0:
		return true
	}
	return (t.TightAfter || next.TightBefore) && (!spacing.DoublesSign(t.text, next.text) || s.splitsOff(t))
}

// splitsOff reports whether t and the next token close two holes, and make a symbol that comes apart there.
func (s *separator) splitsOff(t *token) bool {
	next := t.next
	if !t.closes || next == nil || !next.closes || next.text != t.text {
		return false
	}
	for fused := t.text + t.text; ; fused += t.text {
		kind, ok := s.Lexicon.Kind(fused)
		if !ok || !s.entry(0, kind).Splits {
			return !ok && fused != t.text+t.text
		}
	}
}

// ends reports whether t is read in full, and no further, with the spacing that it has now.
func (s *separator) ends(before string, t *token) bool {
	s.window = append(append(append(s.window[:0], ' '), before...), t.text...)
	end := len(s.window)
	for n, at := 0, t; n < lookaheadTokens && len(s.window) < end+spacing.Lookahead; n, at = n+1, at.next {
		if !at.TightAfter {
			s.window = append(s.window, ' ')
			if t.reader == nil {
				break
			}
		}
		if at.next == nil || at.next.line {
			s.window = append(s.window, '\n')
			break
		}
		s.window = append(s.window, at.next.text[:min(len(at.next.text), spacing.Lookahead)]...)
	}
	return s.probe.Reads(s.lexicon, t.reader, string(s.window), end-len(t.text), end)
}
