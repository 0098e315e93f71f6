package phrase

import "example.com/formula/diag"

// ClosesNothing is the error for the closing bracket at span, when none is open.
func ClosesNothing(file *diag.File, span diag.Span) *diag.Error {
	return &diag.Error{
		File: file, Span: span, Code: diag.UnexpectedToken,
		Message: "no bracket is open for " + found(file, span) + " to close",
		Hint:    "remove it, or add the bracket that it belongs to",
	}
}

// ClosesImplicit is the error for the closing brace at span, inside a block that layout opened.
func ClosesImplicit(file *diag.File, span diag.Span, b Block) *diag.Error {
	return &diag.Error{
		File: file, Span: span, Code: diag.UnexpectedToken,
		Message: found(file, span) + " cannot close " + b.name(file) + ", which has no braces",
		Labels:  b.label("the block starts here"),
		Hint:    "put braces around that block too, or move " + found(file, span) + " to a new line, left of it",
	}
}

// ContinuesNothing is the error for the end of the input at span, right after a continuation.
func ContinuesNothing(file *diag.File, span diag.Span) *diag.Error {
	return Unexpected(file, span, []string{"the rest of the continued line"})
}
