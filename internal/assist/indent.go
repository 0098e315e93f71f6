package assist

import (
	"slices"
	"strings"

	"example.com/formula/diag"
)

// Indentation returns what the line after before, which is whole lines, should start with. rest is
// the text that the line has already, and step is one level. It returns false inside a string or
// a comment, where blanks are part of the text.
func Indentation(p Parser, before, rest, step string) (indentation string, ok bool) {
	d := Parse(p, "", before)
	last := d.lastLine()
	same := indentationAt(before, last)
	open := d.unfinished()
	switch {
	case open == nil:
		return linedUp(p, before, same), true
	case open.Code == diag.UnclosedString, open.Code == diag.UnclosedComment:
		return "", false
	case len(open.Context) == 0:
		return same, true
	}
	outer := indentationAt(before, open.Context[len(open.Context)-1].Span.Start)
	deeper := outer + step
	if strings.HasSuffix(outer, "\t") {
		deeper = outer + "\t"
	}
	switch inBracket := open.Code == diag.UnclosedBracket; {
	case inBracket && startsWithCloser(rest, open):
		return outer, true
	case len(deeper) >= len(same):
		return deeper, true
	case !inBracket && endsInBracket(p, before[:lineStart(before, last)]):
		return deeper, true // the last line was lined up inside a bracket that it closed
	}
	return same, true
}

// lastLine returns the start of the last token or comment that is first on its line.
func (d *Document) lastLine() int {
	all := d.Highlights()
	for i := len(all) - 1; i > 0; i-- {
		if strings.ContainsAny(d.Text[all[i-1].End:all[i].Start], "\r\n") {
			return all[i].Start
		}
	}
	if len(all) > 0 {
		return all[0].Start
	}
	return len(strings.TrimRight(d.Text, " \t\r\n"))
}

// unfinished returns the error that more text could mend, or nil.
func (d *Document) unfinished() *diag.Error {
	for _, err := range Split(d.Err) {
		if e := Placed(err); e.Incomplete {
			return e
		}
	}
	return nil
}

func endsInBracket(p Parser, text string) bool {
	open := Parse(p, "", text).unfinished()
	return open != nil && open.Code == diag.UnclosedBracket
}

func startsWithCloser(line string, open *diag.Error) bool {
	return slices.ContainsFunc(open.Expected, func(expected string) bool {
		token, quoted := strings.CutPrefix(expected, "`")
		return quoted && strings.HasPrefix(line, strings.TrimSuffix(token, "`"))
	})
}

// linedUp returns indentation if a new item may start there, and otherwise what the parser would
// mend it to: the last line may only have continued an item.
func linedUp(p Parser, before, indentation string) string {
	text := before + indentation + "x"
	for _, err := range Split(Parse(p, "", text).Err) {
		if e := Placed(err); e.Code == diag.Misaligned && e.Span.End == len(text) && len(e.Fixes) > 0 {
			edit := e.Fixes[0].Edits[0]
			return indentationAt(text[:edit.Span.Start]+edit.Text+text[edit.Span.End:], len(before))
		}
	}
	return indentation
}
