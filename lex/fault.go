package lex

import (
	"example.com/formula/diag"
	"example.com/formula/internal/phrase"
)

// A fault is why a token is Invalid.
type fault struct {
	kind       faultKind
	incomplete bool
	form       int32 // of the string that it is in
	start, end int   // what to point at
}

type faultKind uint8

const (
	unknownCharacter faultKind = iota
	unknownOperator
	badEncoding
	malformedNumber
	unclosedString
	unclosedComment
	unclosedField
	longCloser
	afterHeredoc
	loneClose
	unknownEscape
	escapeTooHigh
	notASCII
)

// Err returns why the token is Invalid, or nil if it is not.
func (l *Lexer) Err() *diag.Error {
	if l.Kind != Invalid {
		return nil
	}
	f := l.fault
	file, span, incomplete := l.File(), l.Span(f.start, f.end), f.incomplete && !l.Entered()
	switch f.kind {
	case unknownOperator:
		return phrase.UnknownOperator(file, span)
	case badEncoding:
		return phrase.BadEncoding(file, span)
	case malformedNumber:
		return phrase.MalformedNumber(file, span)
	case unclosedString:
		o := l.openerAt(f.start)
		if o.form.Heredoc {
			return phrase.UnclosedHeredoc(file, span, o.closer, incomplete)
		}
		return phrase.UnclosedString(file, span, l.End+l.offset, o.closer, incomplete)
	case unclosedComment:
		return phrase.UnclosedComment(file, span, l.commentAt(f.start).Close)
	case unclosedField:
		return phrase.UnclosedField(file, span, l.x.forms[f.form].Interpolation.Close, incomplete)
	case longCloser:
		return phrase.LongCloser(file, span, maxCloserBytes)
	case afterHeredoc:
		return phrase.AfterHeredoc(file, span)
	case loneClose:
		return phrase.LoneClose(file, span)
	case unknownEscape:
		return phrase.UnknownEscape(file, span, l.x.forms[f.form].Escape)
	case escapeTooHigh:
		return phrase.EscapeTooHigh(file, span)
	case notASCII:
		return phrase.NotASCII(file, span)
	case unknownCharacter:
	}
	for _, form := range l.x.forms {
		if form.Character && form.Quote == file.Text(span) {
			return phrase.NotOneCharacter(file, span)
		}
	}
	return phrase.UnknownCharacter(file, span, l.x.rules.Continuation, incomplete)
}
