package phrase

import "example.com/formula/diag"

// NotPreserved is the error for a source whose formatted text would be read otherwise, from span on.
func NotPreserved(file *diag.File, span diag.Span) *diag.Error {
	return &diag.Error{
		File: file, Span: span, Code: diag.NotPreserved,
		Message: "formatting would change how this is read, so the source is left as it is; the fault is ours, not yours",
		Hint:    "please report it as a bug, with the table; until then, turn the formatter off around this place",
	}
}
