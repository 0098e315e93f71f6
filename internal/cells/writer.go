package cells

import (
	"io"
	"unicode/utf8"
)

// NewWriter returns a writer that passes text on to a terminal with all that Escape spells out
// spelt out, but for tabs and line feeds.
func NewWriter(terminal io.Writer) io.Writer { return &writer{out: terminal} }

type writer struct {
	out     io.Writer
	partial string // the start of a character whose rest is still to come
}

func (w *writer) Write(p []byte) (int, error) {
	text := w.partial + string(p)
	whole := len(text)
	for i := max(whole-utf8.UTFMax+1, 0); i < whole; i++ {
		if !utf8.FullRuneInString(text[i:]) {
			whole = i
		}
	}
	w.partial = text[whole:]
	if _, err := io.WriteString(w.out, EscapeExcept(text[:whole], "\t\n")); err != nil {
		return 0, err
	}
	return len(p), nil
}
