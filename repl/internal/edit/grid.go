package edit

import (
	"strings"

	"example.com/formula/internal/cells"
)

const tabWidth = 8

// A row is one line of a terminal.
type row struct {
	text      string // with its colours, which end with it
	width     int
	continues bool // the terminal wraps to it from the row before
}

// A grid lays text out in rows as a terminal would.
type grid struct {
	width                   int
	rows                    []row
	cursorRow, cursorColumn int

	open     row
	text     strings.Builder // of the open row
	style    string          // in force at the end of text
	atCursor bool            // the next character is under the cursor
}

// lay adds text under the request's prompts. The cursor is an offset into it, or -1.
func (g *grid) lay(r Request, text string, cursor int) {
	var spans []Span
	if r.Paint != nil {
		spans = r.Paint(text)
	}
	g.put(r.Prompt, "")
	column := 0 // from the prompt, where the parser counts tab stops from
	for i, char := range text {
		for len(spans) > 0 && spans[0].End <= i {
			spans = spans[1:]
		}
		g.atCursor = i == cursor
		switch {
		case char == '\n':
			g.endLine()
			g.put(r.Continuation, "")
			column = 0
		case char == '\t':
			column += g.put(strings.Repeat(" ", tabWidth-column%tabWidth), "")
		case len(spans) > 0 && spans[0].Start <= i:
			column += g.put(cells.Escape(string(char)), spans[0].Style)
		default:
			column += g.put(cells.Escape(string(char)), "")
		}
	}
	g.atCursor = len(text) == cursor
	g.endLine()
}

// put adds printable text, and returns its width.
func (g *grid) put(text, style string) (total int) {
	for _, char := range text {
		width := cells.Rune(char)
		g.makeRoom(width)
		g.setStyle(style)
		g.text.WriteRune(char)
		g.open.width += width
		total += width
	}
	return total
}

// makeRoom goes on to the next row unless a character of the given width fits in this one, and
// places the cursor if it is due.
func (g *grid) makeRoom(width int) {
	if g.open.width > 0 && g.open.width+width > g.width {
		if g.open.width < g.width { // terminals differ on a wide character in the last cell
			g.text.WriteByte(' ')
			g.open.width++
		}
		g.endRow()
		g.open.continues = true
	}
	if g.atCursor {
		g.cursorRow, g.cursorColumn, g.atCursor = len(g.rows), min(g.open.width, g.width-1), false
	}
}

func (g *grid) setStyle(style string) {
	if style == g.style {
		return
	}
	if g.style != "" {
		g.text.WriteString("\x1b[0m")
	}
	if g.style = style; style != "" {
		g.text.WriteString("\x1b[" + style + "m")
	}
}

func (g *grid) endLine() {
	if g.atCursor {
		g.makeRoom(1)
	}
	g.endRow()
}

func (g *grid) endRow() {
	g.setStyle("")
	g.open.text = g.text.String()
	g.rows, g.open = append(g.rows, g.open), row{}
	g.text.Reset()
}
