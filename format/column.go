package format

import (
	"encoding/binary"
	"math/bits"
	"strings"
	"unicode/utf8"

	"example.com/formula/internal/cells"
)

// A column is a place on a line: after so many tabs, and then so many cells.
type column struct{ tabs, cells int32 }

func (c column) plus(cells int32) column { return column{c.tabs, c.cells + cells} }

// rightOf reports whether c is at least so far right of other, however wide a tab is.
func (c column) rightOf(other column, by int32) bool {
	return c.tabs >= other.tabs && c.tabs+c.cells >= other.tabs+other.cells+by
}

// step returns the column one level right of c.
func (s *style) step(c column) column {
	if s.tabs && c.cells == 0 {
		return column{tabs: c.tabs + 1}
	}
	return c.plus(s.indent)
}

// shown returns how far right a column of the result is, and read how far one of the source.
func (s *style) shown(c column) int32 { return c.tabs*s.indent + c.cells }
func (s *style) read(c column) int32  { return c.tabs*s.tabWidth + c.cells }

// measure returns the cells that the first line of text takes, as the lexer counts them, but with a tab as one.
func measure(text string) (width int32, multiline, skews bool) {
	for i := 0; i < len(text); i++ {
		switch c := text[i]; {
		case ' ' <= c && c < utf8.RuneSelf:
			width++
		case isLineEnd(c):
			return width, true, true
		case c < ' ':
			width, skews = width+1, skews || c == '\t' || c == '\f'
		default:
			end := i
			for end < len(text) && text[end] >= utf8.RuneSelf {
				end++
			}
			for _, n := range cells.Clusters(text[i:end]) {
				width += int32(n)
			}
			i = end - 1
		}
	}
	return width, false, skews
}

// plainPrefix returns how many bytes at the start of text are ASCII, and no control characters.
func plainPrefix(text string) int32 {
	const eachByte = 0x0101010101010101
	rest := text
	for ; len(rest) >= 8; rest = rest[8:] {
		word := binary.LittleEndian.Uint64([]byte(rest[:8]))
		if odd := (word | (word - ' '*eachByte)) & (utf8.RuneSelf * eachByte); odd != 0 {
			return int32(len(text) - len(rest) + bits.TrailingZeros64(odd)/8)
		}
	}
	for rest != "" && ' ' <= rest[0] && rest[0] < utf8.RuneSelf {
		rest = rest[1:]
	}
	return int32(len(text) - len(rest))
}

func lastLine(text string) string {
	i := len(text)
	for i > 0 && !isLineEnd(text[i-1]) {
		i--
	}
	return text[i:]
}

// measured is an offset of the source whose column is known.
type measured struct {
	offset int32
	column column
}

// columnAt returns the column of an offset in the source. Asking in their order takes linear time in all.
func (w *walker) columnAt(offset int32) column {
	from, c := offset, column{}
	for from >= 4 && w.src[from-4:from] == "    " {
		from -= 4
	}
	for from > 0 && w.src[from-1] == ' ' {
		from--
	}
	if from > 0 && w.src[from-1] == '\n' { // as nearly always
		w.measured = measured{offset, column{cells: offset - from}}
		return w.measured.column
	}
	from = offset
	for from > w.measured.offset && !isLineEnd(w.src[from-1]) && w.src[from-1] != '\f' {
		from--
	}
	if from == w.measured.offset && (from == 0 || !isLineEnd(w.src[from-1])) {
		c = w.measured.column
	}
	for text := w.src[from:offset]; text != ""; {
		before, after, tab := strings.Cut(text, "\t")
		width, _, _ := measure(before)
		c, text = c.plus(width), after
		if tab && c.cells == 0 {
			c.tabs++
		} else if tab {
			c = c.plus(w.tabWidth - c.cells%w.tabWidth)
		}
	}
	w.measured = measured{offset, c}
	return c
}
