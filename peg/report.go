package peg

import (
	"cmp"
	"errors"
	"slices"

	"example.com/formula/diag"
	"example.com/formula/internal/phrase"
	"example.com/formula/lex"
)

// err returns the error of a parse that has failed, and leaves pos where it stopped.
func (s *state) err() *diag.Error {
	f, e := &s.failure, s.fatal
	if e == nil {
		s.keepContext()
		stopped := s.pos
		s.pos = f.pos
		e = s.describe()
		s.pos = stopped
	} else {
		s.pos = f.pos
	}
	if !f.hasContext || len(f.context) == 0 {
		return e
	}
	var context []diag.Construct
	for _, c := range f.context {
		c.Parsed = append([]diag.Span(nil), c.Parsed...)
		context = append(context, c)
	}
	// An expression's error may have constructs both around these rules and within them.
	context = append(context, e.Context...)
	slices.SortStableFunc(context, func(a, b diag.Construct) int { return a.Span.Start - b.Span.Start })
	e.Context = context[max(len(context)-maxContext, 0):]
	return e
}

// describe words the failure, with pos at it.
func (s *state) describe() *diag.Error {
	f := &s.failure
	if e := s.placedCause(); e != nil {
		return e
	}
	span, expected := f.span, distinct(f.expected)
	if span.Start == span.End {
		span = s.next(f.onToken)
		if e := s.unreadable(f.onToken, span); e != nil {
			if e.Expected == nil {
				e.Expected = expected
			}
			return e
		}
	}
	var e *diag.Error
	switch file := s.l.File(); {
	case f.cause != nil:
		e = phrase.Rejected(file, span, f.cause)
		e.Expected, e.Incomplete = expected, span.Start == span.End
	case len(f.admitted) > 0:
		column := s.l.ColumnAt(span.Start - s.l.Span(0, 0).Start)
		e = phrase.Misplaced(file, span, int(column.Wide), f.admitted, expected)
	default:
		e = phrase.Unexpected(file, span, expected)
		e.Incomplete = e.Incomplete || f.incomplete
		if f.onToken && s.peek().Kind >= lex.FirstDefined && s.l.Lexicon().IsWord(s.l.Text()) && slices.Contains(expected, phrase.AName) {
			phrase.Reserved(e)
		}
	}
	if f.closer != "" {
		phrase.StillOpen(e, f.opener, []string{f.closer}, true)
	}
	return e
}

// placedCause returns the cause of the failure if that says where it stands, and otherwise nil.
func (s *state) placedCause() *diag.Error {
	cause, ok := errors.AsType[*diag.Error](s.failure.cause)
	if !ok {
		return nil
	}
	e := new(*cause) // an action may return one value to many parses
	if e.File != nil {
		return e
	}
	file := s.l.File()
	held, span := file.Span(), e.Span
	if span == (diag.Span{}) || span.Start < held.Start || span.End < span.Start || held.End < span.End {
		return nil
	}
	e.File, e.Code, e.Cause = file, cmp.Or(e.Code, diag.Rejected), s.failure.cause
	return e
}

// next returns the span of the next token or character. At the end of the input it is empty.
func (s *state) next(token bool) diag.Span {
	if !token {
		start := s.textStart()
		_, size := s.runeAt(start)
		return s.l.Span(start, start+size)
	}
	if l := s.peek(); l.Kind != lex.EOF {
		return l.Span(l.Start, l.End)
	}
	return s.here()
}

// unreadable returns the error for what next found at span, if that is no token or character.
func (s *state) unreadable(token bool, span diag.Span) *diag.Error {
	if token {
		return s.peek().Err()
	}
	if r, size := s.runeAt(s.textStart()); size > 0 && !isCharacter(r, size) {
		return phrase.BadEncoding(s.l.File(), span)
	}
	return nil
}

func distinct(names []string) (kept []string) {
	seen := map[string]bool{}
	for _, name := range names {
		if !seen[name] {
			seen[name], kept = true, append(kept, name)
		}
	}
	return kept
}
