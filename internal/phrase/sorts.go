package phrase

import (
	"strings"

	"example.com/formula/diag"
)

// What a phrase may be called or be expected as, beside its sort.
const (
	AFieldEnd     = "the end of the field"
	AStack        = "a stack"
	AnIndentedOne = "an indented block"
)

// InParentheses returns what a phrase in a group is called.
func InParentheses(called string) string { return called + " in parentheses" }

// WrongSort is the error for the phrase at span, where one of another sort is wanted. refusal is
// that sort's own message, if it has one, with {} for what was found.
func WrongSort(file *diag.File, span diag.Span, wanted, found, refusal string) *diag.Error {
	e := &diag.Error{
		File: file, Span: span, Code: diag.WrongSort, Expected: []string{wanted},
		Message: "expected " + wanted + ", found " + found,
	}
	if refusal != "" {
		e.Message = strings.ReplaceAll(refusal, "{}", found)
	}
	return e
}

// WantedBy tells e which operator wants another sort on its left.
func WantedBy(e *diag.Error, operator diag.Span, wanted string) {
	e.Labels = append(e.Labels, diag.Label{Span: operator, Text: Quote(e.File.Text(operator)) + " needs " + wanted + " on its left"})
}

// Before moves e, an error at a left operand, to the operator that wants another sort there.
func Before(e *diag.Error, operator diag.Span, wanted, found string) {
	e.Labels = append(e.Labels, diag.Label{Span: e.Span, Text: "this is " + found})
	e.Span, e.Message = operator, "expected "+wanted+" before "+Quote(e.File.Text(operator))+", found "+found
}

// NotYet tells e, an error at a token, that the phrase before it needs one of e.Expected to be of a sort.
func NotYet(e *diag.Error, phrase diag.Span, called, wanted string) {
	e.Message = "expected " + OneOf(e.Expected) + " after " + Quote(e.File.Text(phrase)) + ", found " + found(e.File, e.Span)
	e.Labels = append(e.Labels, diag.Label{Span: phrase, Text: "by itself this is " + called + ", not " + wanted})
}

// OutOfReach tells e that its token is the operator that a phrase needs, but cannot take it.
func OutOfReach(e *diag.Error, phrase diag.Span, startsLine bool) {
	token, operand := Quote(e.File.Text(e.Span)), Quote(e.File.Text(phrase))
	e.Message = token + " cannot take " + operand + " here: it does not bind tightly enough"
	if startsLine {
		e.Code, e.Message = diag.Misaligned, token+" must be indented further to go on with "+operand
	}
}

// Parenthesize tells e that its phrase would do in a group.
func Parenthesize(e *diag.Error) {
	e.Hint = "put " + Quote(e.File.Text(e.Span)) + " in parentheses"
	offerParens(e, e.Span)
}

// UnownedClause tells e that its token, which starts a line, can only be a part of another statement.
func UnownedClause(e *diag.Error) {
	e.Hint = Quote(e.File.Text(e.Span)) + " belongs to another statement, and none that takes it is open on this column"
}

// OtherSort tells e that its token starts a phrase of a sort that is not wanted here.
func OtherSort(e *diag.Error, called string) {
	e.Hint = Quote(e.File.Text(e.Span)) + " starts " + called + ", which cannot stand here"
}

// OutOfOrder is the error for an item of a list that may not come after the one before, which is
// one of before. Any of wanted could.
func OutOfOrder(file *diag.File, span diag.Span, found string, before, wanted []string) *diag.Error {
	e := &diag.Error{File: file, Span: span, Code: diag.WrongSort, Expected: wanted, Message: found + " cannot come first"}
	if len(before) > 0 {
		e.Message = found + " cannot follow " + before[0]
	}
	if len(wanted) > 0 {
		e.Hint = "here there may be " + OneOf(wanted)
	}
	return e
}

// AtLineEnd tells e, an error at the end of the input, that it was just a line that ended there.
func AtLineEnd(e *diag.Error) {
	e.Message = strings.Replace(e.Message, "found "+TheEnd, "found "+ALineEnd, 1)
	e.Code, e.Incomplete = diag.UnexpectedToken, false
}

// NoWrapping tells e, an error about a line that seems to go on with the one before, that it cannot.
func NoWrapping(e *diag.Error) {
	e.Hint, _, _ = strings.Cut(e.Hint, ", or end the line")
	if e.Code == diag.OperatorOnMark {
		e.Hint, e.Fixes = "join it to the line before: a line goes on only inside brackets", nil
	}
}

// NotAligned is the error for a token that must start a line on the column of b, and does not.
func NotAligned(file *diag.File, span diag.Span, b Block, startsLine bool) *diag.Error {
	token := found(file, span)
	if !startsLine {
		return misaligned(file, span, token+" must start a line, on the column of its statement", "put a line end before it", Block{})
	}
	side, distance, hint := "right", b.Offset, "move it "+columns(b.Offset)+" left"
	if b.Offset < 0 {
		side, distance, hint = "left", -b.Offset, "indent it by "+count(-b.Offset)
	}
	e := misaligned(file, span, token+" must line up with its statement, but stands "+columns(distance)+" "+side+" of it", hint, b)
	offerLineUp(e, shiftTitle(-b.Offset), b)
	return e
}

// MissingBody is the error for the line at span, where a body that the token at head opens must be indented from b.
func MissingBody(file *diag.File, span, head diag.Span, b Block) *diag.Error {
	e := misaligned(file, span, "expected "+AnIndentedOne+" after "+Quote(file.Text(head))+", found "+found(file, span),
		"indent it by at least "+count(1-b.Offset), Block{})
	e.Expected = []string{AnIndentedOne}
	e.Labels = []diag.Label{{Span: head, Text: "this needs a body"}}
	offerShift(e, 1-b.Offset)
	return e
}
