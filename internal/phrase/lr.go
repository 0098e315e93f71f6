package phrase

import (
	"fmt"
	"strings"

	"example.com/formula/diag"
)

// What layout tokens are called.
const (
	AnIndent  = "an indented line"
	ADedent   = "the end of the block"
	ABlock    = "the start of a block"
	ANextItem = "the next item of the block"
)

// UnexpectedAs is the error for a token that has no text of its own to show, at span.
func UnexpectedAs(file *diag.File, span diag.Span, what string, expected []string) *diag.Error {
	return &diag.Error{
		File: file, Span: span, Code: diag.UnexpectedToken, Expected: expected,
		Message: "expected " + OneOf(expected) + ", found " + what,
	}
}

// ReadApart tells e that its token is the rest of a longer symbol, which could not stand there.
func ReadApart(e *diag.Error, start int) {
	first := diag.Span{Start: start, End: e.Span.Start}
	whole := e.File.Text(diag.Span{Start: start, End: e.Span.End})
	e.Labels = append(e.Labels, diag.Label{Span: first, Text: Quote(whole) + " cannot stand here, so this was read as " + Quote(e.File.Text(first))})
}

// ParsedSoFar adds to e what the parser's stack holds. cut says that there is more below.
func ParsedSoFar(e *diag.Error, parts []string, cut bool) {
	if len(parts) == 0 {
		return
	}
	if cut {
		parts = append([]string{"..."}, parts...)
	}
	e.Hint = strings.TrimPrefix(e.Hint+"\nparsed so far: "+strings.Join(parts, ", "), "\n")
}

// NoSuchTerminal is the error for a word that should have been the name of a terminal.
func NoSuchTerminal(file *diag.File, span diag.Span, meant string) *diag.Error {
	e := &diag.Error{File: file, Span: span, Code: diag.UnexpectedToken, Message: Quote(file.Text(span)) + " is not a terminal of the grammar"}
	if meant != "" {
		e.Hint = "did you mean " + Quote(meant) + "?"
	}
	return e
}

// NoBranch is the error for a value that none of a state's branches is for.
func NoBranch(file *diag.File, span diag.Span, value string, branches []string) *diag.Error {
	return &diag.Error{
		File: file, Span: span, Code: diag.Rejected,
		Message: "expected the value " + OneOf(branches) + " here, found " + shorten(value, 40),
	}
}

// NoProgress is the error for a parse that goes on and on without reading anything.
func NoProgress(file *diag.File, span diag.Span, empty string) *diag.Error {
	e := BadGrammar(file, span, fmt.Errorf("it takes an empty %s again and again, and reads nothing", Quote(empty)))
	e.Hint = "look for a conflict that was settled for an empty rule, or a token that is empty and repeats"
	return e
}

// ReadersDiffer is the error for two readings of a source that want its next token read differently.
func ReadersDiffer(file *diag.File, span diag.Span, one, other string) *diag.Error {
	return BadGrammar(file, span, fmt.Errorf("one reading goes on with %s, and another with %s", one, other))
}

// ForestTooLarge is the error for a parse that has too many readings to hold.
func ForestTooLarge(file *diag.File, span diag.Span, limit int) *diag.Error {
	return &diag.Error{
		File: file, Span: span, Code: diag.TooCostly,
		Message: fmt.Sprintf("the input is too ambiguous: by here its forest is past the limit of %d entries", limit),
		Hint:    "settle some of the grammar's conflicts, by precedence or by rewriting its rules",
	}
}

// Ambiguous is the error for a part of the source that has the two readings.
func Ambiguous(file *diag.File, span diag.Span, symbol, one, other string) *diag.Error {
	subject := "nothing at all"
	if span.Start < span.End {
		subject = Quote(file.Text(span))
	}
	return &diag.Error{
		File: file, Span: span, Code: diag.Ambiguous,
		Message: "this is ambiguous: " + subject + " can be read as " + Quote(symbol) + " in more than one way",
		Hint:    "either  " + one + "\n    or  " + other,
	}
}
