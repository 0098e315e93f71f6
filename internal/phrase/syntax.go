package phrase

import (
	"fmt"

	"example.com/formula/diag"
)

// Unexpected is the error for the token at span. An empty span is the end of the input.
func Unexpected(file *diag.File, span diag.Span, expected []string) *diag.Error {
	e := &diag.Error{
		File: file, Span: span, Code: diag.UnexpectedToken, Expected: expected,
		Message: "expected " + OneOf(expected) + ", found " + found(file, span),
	}
	if span.Start == span.End {
		e.Code, e.Incomplete = diag.UnexpectedEnd, true
	}
	return e
}

// After tells e which token asks for the operand that is missing.
func After(e *diag.Error, token diag.Span) {
	asker := Quote(e.File.Text(token))
	e.Message = "expected " + OneOf(e.Expected) + " after " + asker + ", found " + found(e.File, e.Span)
	e.Hint = "put " + OneOf(e.Expected) + " after " + asker + ", or remove " + asker
	if lineOf(e.File, token) != lineOf(e.File, e.Span) {
		e.Labels = append(e.Labels, diag.Label{Span: token, Text: "this line is not finished"})
	}
}

// Reserved tells e that its token is a keyword, where a name would have done.
func Reserved(e *diag.Error) {
	e.Hint = Quote(e.File.Text(e.Span)) + " is a keyword of this language, so it cannot be a name"
}

// MissingOperator tells e that its token starts an operand right after another.
func MissingOperator(e *diag.Error) {
	e.Hint = "is an operator or a separator missing before " + Quote(e.File.Text(e.Span)) + "?"
}

// Orphan tells e that its token can only go on with a pattern, which is not in progress.
func Orphan(e *diag.Error, pattern string) {
	e.Hint = Quote(e.File.Text(e.Span)) + " is a part of " + Quote(pattern) + ", and none is waiting for it here"
}

// NoLeftOperand tells e that its token is an operator that follows its operand.
func NoLeftOperand(e *diag.Error) {
	e.Hint = Quote(e.File.Text(e.Span)) + " needs an operand on its left"
}

// StrayCloser tells e that its token closes a bracket, and none is open.
func StrayCloser(e *diag.Error) {
	e.Hint = "no bracket is open for " + Quote(e.File.Text(e.Span)) + " to close"
}

// Unmatched is the error for a reader that found no token at span. ended says that it met the
// end of the input.
func Unmatched(file *diag.File, span diag.Span, what string, ended bool) *diag.Error {
	e := &diag.Error{
		File: file, Span: span, Code: diag.UnexpectedToken, Expected: []string{what},
		Message: "expected " + what + " here",
		Hint:    "it must start right here, on this line",
	}
	if ended {
		e.Code, e.Incomplete, e.Hint = diag.UnexpectedEnd, true, "finish it"
		e.Message += ", but the input ends first"
	}
	return e
}

// StillOpen tells e about the construct that starts with the token at opener and waits for one
// of closers. If that is a bracket and its closer is all that was missing, it becomes the subject.
func StillOpen(e *diag.Error, opener diag.Span, closers []string, bracket bool) {
	name := Quote(e.File.Text(opener))
	if e.Hint == "" {
		e.Hint = "is " + OneOf(closers) + " missing before this?"
	}
	if !bracket {
		e.Labels = append(e.Labels, diag.Label{Span: opener, Text: "this " + name + " still needs " + OneOf(closers)})
		return
	}
	open := fmt.Sprintf("the %s of line %d is still open", name, lineOf(e.File, opener))
	e.Labels = append(e.Labels, diag.Label{Span: opener, Text: open})
	if e.Code == diag.UnexpectedEnd {
		e.Code = diag.UnclosedBracket
		e.Message = fmt.Sprintf("the %s of line %d is never closed: %s", name, lineOf(e.File, opener), e.Message)
		e.Labels[len(e.Labels)-1].Text = "it opens here"
		e.Hint = "close it with " + OneOf(closers)
		for _, closer := range closers {
			OfferCloser(e, closer, e.Span.Start)
		}
	}
}

// Unclosed is the error for a bracket whose item has no other error to show for it.
func Unclosed(file *diag.File, opener diag.Span) *diag.Error {
	return &diag.Error{
		File: file, Span: opener, Code: diag.UnclosedBracket,
		Message: "this " + Quote(file.Text(opener)) + " is never closed",
		Hint:    "close it before the next item starts",
	}
}

// A Clash is two operators that may not stand together without parentheses.
type Clash struct {
	First, Second         string // their patterns
	FirstAt, SecondAt     diag.Span
	Listed, Unassociative bool      // why not: one lists the other, or one has assoc none; else they differ in assoc
	Left, Right           string    // the two readings, if they are known
	LeftGroup, RightGroup diag.Span // what each reading has in parentheses, if the source has all of it
}

// NeedsParens is the error for a Clash.
func NeedsParens(file *diag.File, m Clash) *diag.Error {
	first, second := Quote(m.First), Quote(m.Second)
	why := first + " and " + second + " have the same precedence but do not associate alike"
	switch {
	case m.Listed:
		why = first + " and " + second + " may not be mixed"
	case m.First == m.Second:
		why = first + " does not associate"
	case m.Unassociative:
		why = first + " and " + second + " have the same precedence and do not associate"
	}
	e := &diag.Error{
		File: file, Span: m.SecondAt, Code: diag.NeedsParens,
		Message: "parentheses are needed here: " + why,
		Labels:  []diag.Label{{Span: m.FirstAt, Text: first + " is here"}},
		Hint:    "put parentheses around the part that should come first",
	}
	switch {
	case m.Left != "" && m.Right != "":
		e.Hint = "write either  " + m.Left + "\n          or  " + m.Right
	case m.Right != "":
		e.Hint = "write  " + m.Right
	}
	offerParens(e, m.LeftGroup)
	offerParens(e, m.RightGroup)
	return e
}

// Excerpt returns the start of the text at span, to stand for it in a reading.
func Excerpt(file *diag.File, span diag.Span) string { return shorten(file.Text(span), 30) }

// BadDeclaration is the error for a declaration that the table's checks refuse.
func BadDeclaration(file *diag.File, span diag.Span, why error) *diag.Error {
	return &diag.Error{
		File: file, Span: span, Code: diag.BadDeclaration,
		Message: "this operator cannot be declared: " + why.Error(),
		Hint:    "it must go with the operators that there are already",
	}
}
