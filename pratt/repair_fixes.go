package pratt

// A plain parse offers to close a bracket where it stopped. This file corrects that by what
// recovery has found further on.

import (
	"slices"
	"strings"

	"example.com/formula/diag"
	"example.com/formula/internal/phrase"
	"example.com/formula/lex"
)

// offerRepair makes a repair of tokens the fix of its failure, if all that it does is close brackets.
func (s *search) offerRepair(f snag, r *repair) {
	phrase.WithdrawClosers(f.err)
	only := r.patches[0]
	if len(r.patches) > 1 || len(only.Insert) == 0 {
		return
	}
	open, end := s.bracketsOpenBetween(f.item, only.at)
	var closers strings.Builder
	for _, kind := range only.Insert {
		if !s.entries[kind].Closes {
			return
		}
		closers.WriteString(s.spelling(lex.Kind(kind)))
	}
	if outermost := len(open) - len(only.Insert); outermost >= 0 && closers.Len() > 0 {
		phrase.ClosesAt(f.err, open[outermost], closers.String(), end)
	}
}

// bracketsOpenBetween returns the brackets that open between two offsets and do not close there,
// and where the last token there ends.
func (s *search) bracketsOpenBetween(from, to int) (open []diag.Span, end int) {
	for _, t := range s.tokensBetween(from, to) {
		if e := &s.entries[t.Kind]; e.Opens {
			open = append(open, s.tok.Span(t.Start, t.End))
		} else if e.Closes && len(open) > 0 {
			open = open[:len(open)-1]
		}
		end = t.End
	}
	return open, end
}

// spelling returns the text of a token of the table, or "".
func (s *search) spelling(kind lex.Kind) string {
	for _, op := range s.compiled.Operators {
		for text := range op.Tokens() {
			if known, _ := s.tok.KindOf(text); known == kind {
				return text
			}
		}
	}
	return ""
}

// closeWithItem moves the fix of a bracket that has swallowed lines to the end of its own item,
// which is where the skipper stands.
func (s *skipper) closeWithItem(err *diag.Error) {
	fixes, end := slices.Clone(err.Fixes), s.tok.Prev()
	if len(fixes) != 1 || fixes[0].Edits[0].Span.Start <= end {
		return
	}
	phrase.WithdrawClosers(err)
	isBracket := func(l diag.Label) bool { return l.Span == s.bracket.opener }
	if len(err.Fixes) == 0 && slices.ContainsFunc(err.Labels, isBracket) && !s.afterOpener() {
		phrase.ClosesAt(err, s.bracket.opener, fixes[0].Edits[0].Text, end)
	}
}
