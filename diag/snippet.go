package diag

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"example.com/formula/internal/cells"
)

const (
	// A line is shown for this many characters on each side of the place, and cut beyond.
	reach    = 60
	tabCells = 4
	cut      = "..."
)

// A snippet is a source line, or part of one, as a terminal should show it.
type snippet struct {
	text  string
	start int   // the offset of the first byte shown
	cells []int // for each byte shown, and for the end, the cell that it is in
}

func (f *File) snippet(offset int) snippet {
	start, end := f.around(f.local(offset))
	var text strings.Builder
	if start > 0 && !isLineEnd(f.text[start-1]) {
		text.WriteString(cut)
	}
	s := snippet{start: f.offset + start}
	cell := text.Len()
	show := func(shown string, bytes int) {
		for range bytes {
			s.cells = append(s.cells, cell)
		}
		text.WriteString(shown)
		cell += cells.Width(shown)
	}
	for cluster := range cells.Clusters(f.text[start:end]) {
		at, shown := s.start+len(s.cells), cells.Escape(cluster)
		switch {
		case cluster == "\t":
			shown = strings.Repeat(" ", tabCells-cell%tabCells)
		case at == 0 && cluster == byteOrderMark:
			shown = ""
		}
		// An invisible character is spelt out, or the caret would point at nothing.
		before, spelt := len(cluster), ""
		if n := offset - at; 0 <= n && n < len(cluster) && shown == cluster {
			if r, size := utf8.DecodeRuneInString(cluster[n:]); unicode.Is(unicode.Cf, r) {
				before, shown, spelt = n, cluster[:n], fmt.Sprintf(`\u%04x`, r)+cluster[n+size:]
			}
		}
		show(shown, before)
		show(spelt, len(cluster)-before)
	}
	if end < len(f.text) && !isLineEnd(f.text[end]) {
		text.WriteString(cut)
	}
	s.text, s.cells = text.String(), append(s.cells, cell)
	return s
}

// around returns the part of a line to show for a place in it.
func (f *File) around(at int) (start, end int) {
	start, end = at, at
	left := 2 * reach
	forward := func(until int) {
		for ; left > until && end < len(f.text) && !isLineEnd(f.text[end]); left-- {
			_, size := utf8.DecodeRuneInString(f.text[end:])
			end += size
		}
	}
	forward(reach)
	for ; left > 0 && start > 0 && !isLineEnd(f.text[start-1]); left-- {
		_, size := utf8.DecodeLastRuneInString(f.text[:start])
		start -= size
	}
	forward(0)
	return start, end
}

func isLineEnd(c byte) bool { return c == '\n' || c == '\r' }

func (s snippet) holds(offset int) bool { return offset-s.start < len(s.cells) }

// under returns the cell at which span starts, and how many of its cells are shown.
func (s snippet) under(span Span) (indent, length int) {
	cell := func(offset int) int { return s.cells[min(max(offset-s.start, 0), len(s.cells)-1)] }
	return cell(span.Start), max(cell(span.End)-cell(span.Start), 1)
}
