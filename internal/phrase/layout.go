package phrase

import (
	"fmt"
	"slices"
	"strings"

	"example.com/formula/diag"
)

// A Block is a stack, as an error about a token near it speaks of it.
type Block struct {
	First  diag.Span // its first token; empty for the file itself
	Offset int       // how many columns right of it the token stands; negative if left
}

func (b Block) name(file *diag.File) string {
	if b.First.Start == b.First.End {
		return "the lines above it"
	}
	return fmt.Sprintf("the block that %s opened on line %d", Quote(file.Text(b.First)), lineOf(file, b.First))
}

func (b Block) label(text string) []diag.Label {
	if b.First.Start == b.First.End {
		return nil
	}
	return []diag.Label{{Span: b.First, Text: text}}
}

func misaligned(file *diag.File, span diag.Span, message, hint string, b Block) *diag.Error {
	return &diag.Error{
		File: file, Span: span, Code: diag.Misaligned, Message: message, Hint: hint,
		Labels: b.label("the block starts on this column"),
	}
}

// LeftOfBlock is the error for a token that starts a line left of the block closed and can do
// nothing there. around is the block that it is still inside, if there is one.
func LeftOfBlock(file *diag.File, span diag.Span, closed Block, around *Block) *diag.Error {
	message := fmt.Sprintf("%s is %s left of %s", found(file, span), columns(-closed.Offset), closed.name(file))
	hint := "indent it by " + count(-closed.Offset) + " to line it up"
	if around != nil {
		message += ", and lines up with no block that is open"
		hint += ", or move it " + columns(around.Offset) + " left to end the block"
	}
	e := misaligned(file, span, message, hint, closed)
	offerLineUp(e, shiftTitle(-closed.Offset), closed)
	if around != nil {
		offerLineUp(e, shiftTitle(-around.Offset), *around)
	}
	return e
}

// RightOfBlock is the error for a token that could start an item of b, but stands right of it.
func RightOfBlock(file *diag.File, span diag.Span, b Block) *diag.Error {
	message := fmt.Sprintf("%s is indented %s more than %s, but cannot continue the line before",
		found(file, span), columns(b.Offset), b.name(file))
	hint := "move it " + columns(b.Offset) + " left to start a new item, or end the line before with an operator"
	e := misaligned(file, span, message, hint, b)
	offerLineUp(e, shiftTitle(-b.Offset), b)
	return e
}

// NotIndented is the error for an operand that starts a line and must be right of b, but is not.
func NotIndented(file *diag.File, span diag.Span, b Block) *diag.Error {
	message := found(file, span) + " continues the line before, so it must be indented more than " + b.name(file)
	e := misaligned(file, span, message, "indent it by at least "+count(1-b.Offset), b)
	offerShift(e, 1-b.Offset)
	return e
}

// Offside is the error for a token of an embedded expression that the layout around it does not
// admit. It could stand from column lower on, and if upper is not negative, up to that.
func Offside(file *diag.File, span diag.Span, column, lower, upper int) *diag.Error {
	where := fmt.Sprintf("at column %d or further right", lower+1)
	if upper == lower {
		where = fmt.Sprintf("at column %d", lower+1)
	} else if upper >= 0 {
		where = fmt.Sprintf("between columns %d and %d", lower+1, upper+1)
	}
	by := lower - column
	if column > lower {
		by = upper - column
	}
	e := misaligned(file, span, found(file, span)+" is misplaced: it could stand "+where, strings.ToLower(shiftTitle(by)), Block{})
	offerShift(e, by)
	return e
}

// OperatorOnMark is the error for a led that starts a line on the column of b.
func OperatorOnMark(file *diag.File, span diag.Span, b Block) *diag.Error {
	operator := found(file, span)
	e := &diag.Error{
		File: file, Span: span, Code: diag.OperatorOnMark, Expected: []string{AnExpression},
		Message: operator + " lines up with " + b.name(file) + ", so it would start a new item, but it needs an operand on its left",
		Labels:  b.label("items start on this column"),
		Hint:    "indent it to continue the line before, or move " + operator + " to the end of that line",
	}
	offerShift(e, 2)
	return e
}

// TabsAndSpaces is the error for a token whose place beside b depends on the width of a tab.
func TabsAndSpaces(file *diag.File, span diag.Span, b Block) *diag.Error {
	e := &diag.Error{
		File: file, Span: span, Code: diag.TabsAndSpaces,
		Message: "tabs and spaces are mixed: whether " + found(file, span) + " lines up with " + b.name(file) + " depends on the width of a tab",
		Labels:  b.label("the block starts here"),
		Hint:    "indent both lines with the same characters",
	}
	if b.Offset == 0 {
		offerLineUp(e, "Indent it with the same characters as its block", b)
	}
	return e
}

// A Slip is a line that is out of line with those that it belongs with.
type Slip struct {
	Token      diag.Span // its first
	By         int       // how many columns further right it would fit; negative for left
	OpensBlock bool
}

// OutOfLine is the error for a Slip that only a later line has shown.
func OutOfLine(file *diag.File, s Slip) *diag.Error {
	distance := columns(s.By) + " left of"
	if s.By < 0 {
		distance = columns(-s.By) + " right of"
	}
	message := found(file, s.Token) + " is out of line: it stands " + distance + " the lines that it belongs with"
	if s.OpensBlock {
		message = found(file, s.Token) + " starts the first line of its block, which is out of line: it stands " + distance + " the rest"
	}
	e := misaligned(file, s.Token, message, strings.ToLower(shiftTitle(s.By)), Block{})
	offerShift(e, s.By)
	return e
}

// CausedBy tells e that an earlier line is the one at fault.
func CausedBy(e *diag.Error, s Slip) {
	cause, line := OutOfLine(e.File, s), fmt.Sprint("line ", lineOf(e.File, s.Token))
	e.Hint = line + " is the one out of line with the rest: " + cause.Hint
	if s.OpensBlock {
		e.Hint = line + ", the first line of its block, is the one out of line with the rest: " + cause.Hint
	}
	e.Labels = slices.DeleteFunc(e.Labels, func(l diag.Label) bool { return l.Span == s.Token })
	e.Labels = append(e.Labels, diag.Label{Span: s.Token, Text: "this is out of line"})
	for i := range cause.Fixes {
		cause.Fixes[i].Title = strings.Replace(cause.Fixes[i].Title, " it ", " "+line+" ", 1)
	}
	e.Fixes = append(cause.Fixes, e.Fixes...)
}
