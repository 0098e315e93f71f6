package phrase

import (
	"fmt"
	"slices"
	"strings"

	"example.com/formula/diag"
)

// WithdrawClosers takes back the fixes of [OfferCloser], once recovery knows better.
func WithdrawClosers(e *diag.Error) {
	e.Fixes = slices.DeleteFunc(e.Fixes, func(fix diag.Fix) bool { return strings.HasPrefix(fix.Title, "Close it ") })
}

// ClosesAt tells e that the bracket at opener, and perhaps some inside it, should have been closed
// at an offset by the text closers. The parse may have gone on for some lines after that.
func ClosesAt(e *diag.Error, opener diag.Span, closers string, at int) {
	WithdrawClosers(e)
	offer(e, "Close it with "+Quote(closers), insertion(at, closers))
	if e.Code == diag.UnclosedBracket && e.Span.Start == at {
		return
	}
	bracket := fmt.Sprintf("the %s of line %d", Quote(e.File.Text(opener)), lineOf(e.File, opener))
	e.Hint = "close " + bracket + " with " + Quote(closers)
	if line := e.File.Position(at).Line; line != lineOf(e.File, opener) {
		e.Hint += fmt.Sprint(" on line ", line)
	}
	if !slices.ContainsFunc(e.Labels, func(l diag.Label) bool { return l.Span == opener }) {
		e.Labels = append(e.Labels, diag.Label{Span: opener, Text: bracket + " is still open"})
	}
}
