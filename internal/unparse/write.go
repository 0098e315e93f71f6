package unparse

import (
	"strings"

	"example.com/formula/internal/cells"
)

// maxIndentation bounds the spaces that start lines, which grow with the square of the depth.
const maxIndentation = 256 << 20

// A writer lays tokens out.
type writer struct {
	out         strings.Builder
	indentation int // written so far
	measured    int // how much of out column accounts for
	column      int
}

// write returns the text of the tokens, or false if it has too much indentation.
func write(first *token) (string, bool) {
	var w writer
	for t := first; t != nil; t = t.next {
		if t != first {
			w.place(t)
		}
		if w.indentation > maxIndentation {
			return "", false
		}
		w.out.WriteString(t.text)
		if !t.tightAfter {
			w.out.WriteByte(' ')
		}
	}
	w.out.WriteByte('\n')
	return w.out.String(), true
}

// place goes to where t starts, and settles the column of a block that it opens.
func (w *writer) place(t *token) {
	switch b := t.opens; {
	case b == nil:
		if t.line {
			w.newLine(t.block.indent + int(t.offset))
		}
	case b.broken:
		b.indent = b.parent.indent + int(b.step())
		w.newLine(b.indent)
	case b.hole:
		column := w.here()
		b.indent = max(column, b.parent.indent+int(max(b.clears, 1)))
		w.spaces(b.indent - column)
	default:
		b.indent = b.parent.indent
	}
}

func (w *writer) newLine(indent int) {
	w.out.WriteByte('\n')
	w.spaces(indent)
}

func (w *writer) spaces(n int) {
	w.indentation += n
	w.out.WriteString(strings.Repeat(" ", n))
}

// here returns the column that the next token would start on.
func (w *writer) here() int {
	text := w.out.String()[w.measured:]
	if i := strings.LastIndexAny(text, "\n\r\f"); i >= 0 {
		w.column, text = 0, text[i+1:]
	}
	w.column, w.measured = w.column+cells.Width(text), w.out.Len()
	return w.column
}
