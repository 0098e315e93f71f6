package assist

import (
	"slices"
	"strings"

	"example.com/formula/diag"
	"example.com/formula/internal/phrase"
)

// Indentation returns what the line after before, which is whole lines, should start with. rest is
// the text that the line has already, and step is one level. It returns false inside a string or
// a comment, where blanks are part of the text.
func Indentation(p Parser, before, rest, step string) (indentation string, ok bool) {
	d := Parse(p, "", before)
	same := indentationAt(before, d.lastLine())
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
	switch {
	case slices.Contains(open.Expected, firstToken(p, rest)):
		return outer, true
	case len(same) > len(outer) || nothingMayFollow(p, before+deeper):
		return same, true
	}
	return deeper, true
}

// lastLine returns the start of the last token or comment that is first on its line, passing over
// lines inside brackets that have closed.
func (d *Document) lastLine() int {
	all, closed := d.Highlights(), 0
	for i, h := range slices.Backward(all) {
		switch text := d.Text[h.Start:h.End]; {
		case h.Class != Symbol:
		case strings.ContainsAny(text, ")]}"):
			closed++
		case strings.ContainsAny(text, "([{") && closed > 0:
			closed--
		}
		if i == 0 || closed == 0 && strings.ContainsAny(d.Text[all[i-1].End:h.Start], "\r\n") {
			return h.Start
		}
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

// firstToken returns the token that a line starts with, quoted as an error expects it, or "".
func firstToken(p Parser, rest string) string {
	line := rest[:strings.IndexAny(rest+"\n", "\r\n")]
	all := HighlightTokens(lexiconOf(p), line)
	if len(all) == 0 {
		return ""
	}
	return phrase.Quote(line[all[0].Start:all[0].End])
}

// nothingMayFollow tells a part that must stand on its construct's column, as the line after a
// decorator must, from one that is indented.
func nothingMayFollow(p Parser, text string) bool {
	predictor, ok := p.(predictor)
	return ok && len(predictor.Next(text)) == 0
}

// linedUp returns indentation if a new item may start there, and otherwise what the parser would
// mend it to: the last line may only have continued an item.
func linedUp(p Parser, before, indentation string) string {
	text := before + indentation + "x"
	for _, err := range Split(Parse(p, "", text).Err) {
		e := Placed(err)
		for _, fix := range e.Fixes {
			if e.Code == diag.Misaligned && len(fix.Edits) == 1 && fix.Edits[0].Span.Start >= len(before) {
				edit := fix.Edits[0]
				return indentationAt(text[:edit.Span.Start]+edit.Text+text[edit.Span.End:], len(before))
			}
		}
	}
	return indentation
}
