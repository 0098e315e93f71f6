package unparse

import (
	"strings"

	"example.com/formula/internal/cells"
)

// maxIndentation bounds the spaces that start lines, which grow with the square of the depth.
const maxIndentation = 256 << 20

// write returns the text of the tokens, or false if it would have too much indentation.
func write(first *token) (string, bool) {
	column, size, indentation := 0, 1, 0
	for t := first; t != nil; t = t.next {
		if t != first {
			t.place(column)
		}
		indentation += t.padding
		if indentation > maxIndentation {
			return "", false
		}
		column, size = t.endColumn(column), size+t.padding+len(t.text)+1
	}

	var out strings.Builder
	out.Grow(size)
	for t := first; t != nil; t = t.next {
		if t.line && t != first {
			out.WriteByte('\n')
		}
		out.WriteString(strings.Repeat(" ", t.padding))
		out.WriteString(t.text)
		if !t.TightAfter {
			out.WriteByte(' ')
		}
	}
	out.WriteByte('\n')
	return out.String(), true
}

// place settles the padding of a token that comes after column, and the mark of a block that it opens.
func (t *token) place(column int) {
	switch b := t.opens; {
	case b == nil:
		if t.line {
			t.padding = t.block.indent + int(t.offset)
		}
	case b.broken:
		b.indent = b.parent.indent
		if !b.free || b.indent < maxFree {
			b.indent += int(b.step())
		}
		t.line, t.padding = true, b.indent
	case b.hole:
		b.indent = max(column, b.parent.indent+int(max(b.clears, 1)))
		t.padding = b.indent - column
	default:
		b.indent = b.parent.indent
		if t.line {
			t.padding = b.indent
		}
	}
}

// endColumn returns the column after the token and its space.
func (t *token) endColumn(column int) int {
	if t.line {
		column = 0
	}
	text := t.text
	if i := strings.LastIndexAny(text, "\n\r\f"); i >= 0 {
		column, text = -t.padding, text[i+1:]
	}
	if !t.TightAfter {
		column++
	}
	return column + t.padding + cells.Width(text)
}
