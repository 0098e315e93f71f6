package phrase

import (
	"fmt"

	"example.com/formula/diag"
)

// UnclosedField is the error for an interpolation that opens at span and is still open where
// its string or the input ends.
func UnclosedField(file *diag.File, span diag.Span, closer string, atEndOfInput bool) *diag.Error {
	return &diag.Error{
		File: file, Span: span, Code: diag.UnclosedString, Incomplete: atEndOfInput,
		Message:  "this " + Quote(file.Text(span)) + " in a string is never closed: expected " + Quote(closer),
		Note:     "it opens here",
		Expected: []string{Quote(closer)},
		Hint:     "end it with " + Quote(closer),
	}
}

// LoneClose is the error for the end of an interpolation, at span, where none is open.
func LoneClose(file *diag.File, span diag.Span) *diag.Error {
	text := file.Text(span)
	return &diag.Error{
		File: file, Span: span, Code: diag.BadLiteral,
		Message: "this " + Quote(text) + " in a string closes nothing",
		Hint:    "write " + Quote(text+text) + " for the character itself",
	}
}

// UnknownEscape is the error for an escape that its string may not hold.
func UnknownEscape(file *diag.File, span diag.Span, escape string) *diag.Error {
	return &diag.Error{
		File: file, Span: span, Code: diag.BadLiteral,
		Message: "the escape that starts with " + Quote(file.Text(span)) + " is unknown or incomplete",
		Hint:    "correct it, or write " + Quote(escape+escape) + " for the character " + Quote(escape),
	}
}

// EscapeTooHigh is the error for an escape whose code is out of range.
func EscapeTooHigh(file *diag.File, span diag.Span) *diag.Error {
	return &diag.Error{File: file, Span: span, Code: diag.BadLiteral, Message: "the code in the escape " + Quote(file.Text(span)) + " is too high"}
}

// NotASCII is the error for the character at span, in a string that may hold only ASCII.
func NotASCII(file *diag.File, span diag.Span) *diag.Error {
	return &diag.Error{
		File: file, Span: span, Code: diag.BadLiteral,
		Message: "this kind of string can hold only ASCII characters, and " + Quote(file.Text(span)) + " is not one",
		Hint:    "write it with escapes",
	}
}

// MalformedNumber is the error for a number, with all that touches it but may not.
func MalformedNumber(file *diag.File, span diag.Span) *diag.Error {
	return &diag.Error{
		File: file, Span: span, Code: diag.BadLiteral,
		Message: Quote(file.Text(span)) + " is a malformed number",
		Hint:    "correct it, or put a space after the number",
	}
}

// NotOneCharacter is the error for the quote of a character literal that opens none.
func NotOneCharacter(file *diag.File, span diag.Span) *diag.Error {
	return &diag.Error{
		File: file, Span: span, Code: diag.BadLiteral,
		Message: "expected one character and the end of the literal after this " + Quote(file.Text(span)),
	}
}

// LongCloser is the error for an opener whose closer would have more than the most bytes.
func LongCloser(file *diag.File, span diag.Span, most int) *diag.Error {
	return &diag.Error{
		File: file, Span: span, Code: diag.BadLiteral,
		Message: fmt.Sprintf("this delimiter is too long: its closer may have at most %d bytes", most),
	}
}

// UnclosedHeredoc is the error for a heredoc that opens at span.
func UnclosedHeredoc(file *diag.File, span diag.Span, closer string, atEndOfInput bool) *diag.Error {
	e := UnclosedString(file, span, span.End, closer, true)
	e.Hint, e.Incomplete = "end it with a line that is "+Quote(closer)+" and nothing else", atEndOfInput
	return e
}

// AfterHeredoc is the error for the text at span, which follows a heredoc's opener on its line.
func AfterHeredoc(file *diag.File, span diag.Span) *diag.Error {
	return &diag.Error{
		File: file, Span: span, Code: diag.BadLiteral,
		Message: "nothing may follow the start of a heredoc on its line",
		Hint:    "move " + Quote(file.Text(span)) + " below the heredoc's last line",
	}
}
