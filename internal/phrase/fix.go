package phrase

import (
	"slices"
	"strings"

	"example.com/formula/diag"
)

// maxIndentation bounds the text that a fix looks at and writes, for each of any number of errors.
const maxIndentation = 1 << 10

// indentationOf returns the blanks before a token, if it is first on its line.
func indentationOf(file *diag.File, token diag.Span) (blanks diag.Span, ok bool) {
	before := file.Text(diag.Span{Start: token.Start - maxIndentation, End: token.Start})
	rest := strings.TrimRight(before, " \t")
	blanks = diag.Span{Start: token.Start - len(before) + len(rest), End: token.Start}
	return blanks, file.Position(blanks.Start).Col == 1
}

// offerShift adds the fix that moves the line of e's token right by some columns, or left if
// they are negative. It takes away only spaces, since a tab has no one width.
func offerShift(e *diag.Error, by int) {
	blanks, ok := indentationOf(e.File, e.Span)
	text, at := e.File.Text(blanks), e.Span.Start
	switch spaces := len(text) - len(strings.TrimRight(text, " ")); {
	case !ok || by > maxIndentation:
	case by > 0:
		offer(e, shiftTitle(by), insertion(at, strings.Repeat(" ", by)))
	case by < 0 && spaces >= -by:
		offer(e, shiftTitle(by), diag.Edit{Span: diag.Span{Start: at + by, End: at}})
	}
}

func shiftTitle(by int) string {
	if by < 0 {
		return "Move it " + columns(-by) + " left"
	}
	return "Indent it by " + count(by)
}

// offerLineUp adds the fix that puts e's token on the column of b. Where b starts a line, it
// copies that line's indentation, which is right for any width of a tab.
func offerLineUp(e *diag.Error, title string, b Block) {
	own, ok := indentationOf(e.File, e.Span)
	model, startsLine := indentationOf(e.File, b.First)
	if ok && startsLine && b.First.Start < b.First.End {
		offer(e, title, diag.Edit{Span: own, Text: e.File.Text(model)})
	} else {
		offerShift(e, -b.Offset)
	}
}

// OfferCloser adds the fix that writes a missing closer, in backquotes as in e.Expected, at an
// offset: the end of the last token before it. It does nothing if e expects something else first.
func OfferCloser(e *diag.Error, closer string, at int) {
	if slices.Contains(e.Expected, closer) {
		offer(e, "Close it with "+closer, insertion(at, closer[1:len(closer)-1]))
	}
}

// offerParens adds the fix that puts parentheses around a part of the source.
func offerParens(e *diag.Error, part diag.Span) {
	if part.Start < part.End {
		offer(e, "Put parentheses around "+Quote(e.File.Text(part)), insertion(part.Start, "("), insertion(part.End, ")"))
	}
}

func insertion(at int, text string) diag.Edit {
	return diag.Edit{Span: diag.Span{Start: at, End: at}, Text: text}
}

func offer(e *diag.Error, title string, edits ...diag.Edit) {
	e.Fixes = append(e.Fixes, diag.Fix{Title: title, Edits: edits})
}
