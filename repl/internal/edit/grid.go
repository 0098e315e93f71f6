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
	beforeCursor            string // the text of its row up to there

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
	start := 0
	for character := range cells.Clusters(text) {
		for len(spans) > 0 && spans[0].End <= start {
			spans = spans[1:]
		}
		g.atCursor = start <= cursor && cursor < start+len(character)
		switch {
		case character == "\n":
			g.endLine()
			g.put(r.Continuation, "")
			column = 0
		case character == "\t":
			column += g.put(strings.Repeat(" ", tabWidth-column%tabWidth), "")
		case len(spans) > 0 && spans[0].Start <= start:
			column += g.put(cells.Escape(character), spans[0].Style)
		default:
			column += g.put(cells.Escape(character), "")
		}
		start += len(character)
	}
	g.atCursor = len(text) == cursor
	g.endLine()
}

// put adds printable text, and returns its width.
func (g *grid) put(text, style string) (total int) {
	for character, width := range cells.Clusters(text) {
		g.makeRoom(width)
		g.setStyle(style)
		g.text.WriteString(character)
		g.open.width += width
		total += width
	}
	return total
}

// makeRoom goes on to the next row unless a character of the given width fits in this one, and
// places the cursor if it is due.
func (g *grid) makeRoom(width int) {
	if g.atCursor {
		width = max(width, 1)
	}
	if g.open.width > 0 && g.open.width+width > g.width {
		// Terminals differ on a character that only partly fits.
		padding := max(g.width-g.open.width, 0)
		g.text.WriteString(strings.Repeat(" ", padding))
		g.open.width += padding
		g.endRow()
		g.open.continues = true
	}
	if g.atCursor {
		g.setStyle("")
		g.cursorRow, g.cursorColumn, g.beforeCursor, g.atCursor = len(g.rows), g.open.width, g.text.String(), false
	}
}

func (g *grid) setStyle(style string) {
	if style == g.style {
		return
	}
	if g.style != "" {
		g.text.WriteString("\x1b[0m")
	}
	g.style = style
	if style != "" {
		g.text.WriteString("\x1b[" + style + "m")
	}
}

func (g *grid) endLine() {
	if g.atCursor {
		g.makeRoom(0)
	}
	g.endRow()
}

func (g *grid) endRow() {
	g.setStyle("")
	g.open.text = g.text.String()
	g.rows, g.open = append(g.rows, g.open), row{}
	g.text.Reset()
}
