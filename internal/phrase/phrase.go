// Package phrase words the errors in a source. Lexers and parsers say what happened; what a
// person reads about it is decided here.
package phrase

import (
	"fmt"
	"strings"

	"example.com/formula/diag"
)

// What may be expected, other than a token.
const (
	AnExpression = "an expression"
	AnOperator   = "an operator"
	AName        = "a name"
	AString      = "a string"
	ANumber      = "a number"
	ASymbol      = "a symbol or a word"
	ALineEnd     = "the end of the line"
	TheEnd       = "the end of the input"
)

// Quote returns text in backquotes, cut short if it is long or has several lines.
func Quote(text string) string { return "`" + shorten(text, 40) + "`" }

func shorten(text string, most int) string {
	count := 0
	for i, r := range text {
		if count++; count > most || r == '\n' || r == '\r' {
			return text[:i] + "..."
		}
	}
	return text
}

// OneOf joins alternatives as "a, b or c", and counts those beyond the first few.
func OneOf(choices []string) string {
	const most = 6
	switch n := len(choices); {
	case n == 0:
		return "something else"
	case n == 1:
		return choices[0]
	case n > most:
		return fmt.Sprintf("%s or one of %d others", strings.Join(choices[:most-1], ", "), n-most+1)
	default:
		return strings.Join(choices[:n-1], ", ") + " or " + choices[n-1]
	}
}

// found names the token at span, where an empty span is the end of the input.
func found(file *diag.File, span diag.Span) string {
	if span.Start == span.End {
		return TheEnd
	}
	return Quote(file.Text(span))
}

func lineOf(file *diag.File, span diag.Span) int { return file.Position(span.Start).Line }

func count(n int) string {
	if words := []string{"one", "two", "three", "four"}; 1 <= n && n <= len(words) {
		return words[n-1]
	}
	return fmt.Sprint(n)
}

func columns(n int) string {
	if n == 1 {
		return "one column"
	}
	return count(n) + " columns"
}

// Rejected gives a place to an error of the user's own code.
func Rejected(file *diag.File, span diag.Span, cause error) *diag.Error {
	return &diag.Error{File: file, Span: span, Code: diag.Rejected, Message: cause.Error(), Cause: cause}
}

// TooDeep is the error for nesting beyond limit.
func TooDeep(file *diag.File, span diag.Span, limit int) *diag.Error {
	return &diag.Error{
		File: file, Span: span, Code: diag.TooDeep,
		Message: fmt.Sprintf("this is nested too deeply: more than %d constructs are open here", limit),
		Hint:    "name some of the inner parts, and use the names in their place",
	}
}

// TooLarge is the error for a source over limit bytes.
func TooLarge(name string, limit int) *diag.Error {
	size := fmt.Sprintf("%d bytes", limit)
	if limit >= 1<<20 && limit%(1<<20) == 0 {
		size = fmt.Sprintf("%d MiB", limit>>20)
	}
	return &diag.Error{File: diag.NewFile(name, ""), Code: diag.TooLarge, Message: "the input is too large: the limit is " + size}
}
