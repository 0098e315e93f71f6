package phrase

import (
	"fmt"

	"example.com/formula/diag"
)

// Why a node cannot be printed as source.
const (
	BrokenItem    = "it is an item that could not be parsed"
	StrayList     = "a list can stand only in a `_list` hole"
	StrayText     = "text can stand only in a `_read` or `_symbol` hole"
	StrayStack    = "no stack can start here, and the table has no group that could hold one"
	NotAChain     = "its operators do not make a chain in this table"
	ReadOtherwise = "its text would be read as another tree"
)

// NoSuchPattern says that the table in force lacks a pattern.
func NoSuchPattern(pattern string) string {
	return "the table has no pattern " + Quote(pattern) + " here"
}

// StrayClause says that a clause stands where an operand should.
func StrayClause(pattern string) string {
	return "the clause " + Quote(pattern) + " can stand only in its pattern"
}

// NotOfSort says that what is given by its text or pattern is not of the sort that its place needs.
func NotOfSort(what, sort string) string {
	return fmt.Sprintf("%s is not of the sort %s, and the table has no group that would make it so", Quote(what), Quote(sort))
}

// NoSuchOpener says that a text does not start a string that has fields.
func NoSuchOpener(text string) string {
	return Quote(text) + " opens no string whose fields are parsed"
}

// ParserSays is the hint for a text that was printed and then refused.
func ParserSays(err *diag.Error) string { return "the parser says of it: " + err.Message }

// NoGroup says that what is given by its text or pattern would need parentheses.
func NoGroup(what string) string {
	return Quote(what) + " needs parentheses here, and the table has none that would do"
}

// NotOneToken says that the text of a leaf would not be read as its kind.
func NotOneToken(text, kind string) string {
	return fmt.Sprintf("%s would not be read as a %s", Quote(text), kind)
}

// WrongOperand says that a hole cannot take a node of the given kind.
func WrongOperand(pattern, hole, kind string) string {
	return fmt.Sprintf("the `%s` of %s cannot take this %s", hole, Quote(pattern), kind)
}

// Unprintable is the error for a node that no source gives.
func Unprintable(file *diag.File, span diag.Span, why string) *diag.Error {
	return &diag.Error{File: file, Span: span, Code: diag.Rejected, Message: "this tree cannot be printed as source: " + why}
}

// TooDeepToPrint is the error for a node below the last level that a format shows.
func TooDeepToPrint(file *diag.File, span diag.Span, format string, limit int) *diag.Error {
	return &diag.Error{
		File: file, Span: span, Code: diag.TooDeep,
		Message: fmt.Sprintf("this is nested too deeply for the %s format, which shows %d levels", format, limit),
		Hint:    "paren, json, sexp and dot show any tree",
	}
}

// TooMuchIndentation is the error for a source that would be nearly all spaces.
func TooMuchIndentation(file *diag.File, span diag.Span, limit int) *diag.Error {
	return &diag.Error{
		File: file, Span: span, Code: diag.TooLarge,
		Message: fmt.Sprintf("this tree cannot be printed as source: its indentation alone would take more than %d MiB", limit>>20),
	}
}
