// Package diag holds places in a source, errors as data, and the way errors are shown.
package diag

import (
	"fmt"
	"strings"

	"example.com/formula/internal/cells"
)

// An Error is something wrong at a place in a source or a table file.
type Error struct {
	File    *File // nil if the error has no place, as in a table built in Go
	Span    Span
	Code    Code
	Message string // one line, without the place

	Note   string  // shown beside the caret
	Labels []Label // other places that help to explain it
	Hint   string  // what to do about it; may have several lines
	Fixes  []Fix   // where the hint is exact: ways to mend it that an editor can apply

	Expected   []string    // what could have stood there: tokens in backquotes, or descriptions
	Incomplete bool        // whether more input could mend it
	Context    []Construct // the constructs in progress, outermost first; only the innermost 32 are kept
	Cause      error       // the user's own error, if this one gives it a place
}

// A Label is a remark on a part of a source.
type Label struct {
	Span Span
	Text string
	File *File // nil for the file of its error
}

// A Fix is one way to mend an error.
type Fix struct {
	Title string
	Edits []Edit // in the error's file, in order and not overlapping
}

// An Edit replaces a part of the source. With an empty Span it inserts.
type Edit struct {
	Span Span
	Text string
}

// A Construct is a pattern or a rule that was being parsed when an error was met.
type Construct struct {
	Name   string
	Span   Span   // from its start to the last token accepted
	Parsed []Span // the parts that it had finished
}

// Position returns where the error stands, or the zero Position if it has no place.
func (e *Error) Position() Position {
	if e.File == nil {
		return Position{}
	}
	return e.File.Position(e.Span.Start)
}

// Error returns the line "FILE:LINE:COL: message". [Show] gives the whole explanation.
func (e *Error) Error() string { return e.place() + cells.Escape(e.Message) }

func (e *Error) place() string {
	if e.File == nil {
		return ""
	}
	return fmt.Sprintf("%s:%s: ", cells.Escape(e.File.Name()), e.Position())
}

// Unwrap returns the cause.
func (e *Error) Unwrap() error { return e.Cause }

// A List is several errors. With errors.As it gives its first as an [*Error].
type List []*Error

// Error returns one line for each error.
func (l List) Error() string {
	lines := make([]string, len(l))
	for i, err := range l {
		lines[i] = err.Error()
	}
	return strings.Join(lines, "\n")
}

// Unwrap returns the errors.
func (l List) Unwrap() []error {
	errs := make([]error, len(l))
	for i, err := range l {
		errs[i] = err
	}
	return errs
}
