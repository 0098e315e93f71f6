package repl

import (
	"strings"

	"example.com/formula/diag"
	"example.com/formula/repl/internal/edit"
)

// nextIndentation returns what the line after text should start with: the indentation of the last
// line, or one level more than the line on which an unfinished construct began.
func nextIndentation(l *Language, text string) string {
	if text == "" {
		return ""
	}
	same := indentationAt(text, len(text)-1)
	refusal := l.refusal(text)
	switch {
	case refusal == nil || !refusal.Incomplete:
		return same
	case refusal.Code == diag.UnclosedString:
		return "" // it would be part of the string
	case len(refusal.Context) == 0:
		return same
	}
	innermost := refusal.Context[len(refusal.Context)-1]
	if deeper := edit.Deeper(indentationAt(text, innermost.Span.Start)); len(deeper) > len(same) {
		return deeper
	}
	return same
}

// indentationAt returns the indentation of the line that an offset is on.
func indentationAt(text string, offset int) string {
	return edit.Indentation(text[strings.LastIndexByte(text[:min(offset, len(text))], '\n')+1:])
}
