package edit

import (
	"fmt"
	"io"
	"strings"
)

// A screen draws the text being edited, from the start of the terminal's current line down.
type screen struct {
	out  io.Writer
	size func() (width, height int)

	// What was drawn up to the cursor: the cells of each line, the rows above the cursor's, and
	// the cursor's column.
	lines         []int
	above, column int

	rewraps bool // the terminal is known to wrap its lines anew when it is resized
}

// write ignores errors: a terminal that is gone ends the next read.
func (s *screen) write(text string) { _, _ = io.WriteString(s.out, text) }

// erase returns the codes that remove what was drawn.
func (s *screen) erase() string {
	// Not from the first column: in the top row, tmux would copy the screen to its scrollback.
	codes := "\r" + up(s.rowsAbove()) + "\x1b[C\x1b[J\r\x1b[K"
	s.lines, s.above = nil, 0
	return codes
}

func (s *screen) clear() {
	s.lines, s.above = nil, 0
	s.write("\x1b[H\x1b[2J")
}

func up(n int) string {
	if n == 0 {
		return ""
	}
	return fmt.Sprintf("\x1b[%dA", n)
}

// draw shows as much of the text around the cursor as fits, and a footer if there is one.
func (s *screen) draw(r Request, text []rune, cursor int, footer string) {
	width, height := s.size()
	from, to := window(text, cursor, width, height)
	if from > 0 {
		r.Prompt = r.Continuation
	}
	if to-from < len(text) {
		r.Paint = nil
	}
	g := grid{width: width}
	g.lay(r, string(text[from:to]), len(string(text[from:cursor])))

	if footer != "" {
		height = max(height-1, 1)
	}
	top := max(min(g.cursorRow-height/2, len(g.rows)-height), 0)
	rows := g.rows[top:min(top+height, len(g.rows))]
	if footer != "" {
		f := grid{width: width}
		f.lay(Request{}, footer, -1)
		rows = append(rows, row{text: f.rows[0].text, width: f.rows[0].width})
	}

	codes, at := s.erase()+join(rows), g.cursorRow-top
	if last := len(rows) - 1; at != last || g.cursorColumn != rows[last].width {
		// Terminals differ on the width of some characters, so this writes them and does not count.
		codes += "\r" + up(last-at) + g.beforeCursor
	}
	s.write(codes)

	rows[at].width, s.above, s.column = g.cursorColumn, at, g.cursorColumn
	for i, r := range rows[:at+1] {
		if i == 0 || !r.continues {
			s.lines = append(s.lines, 0)
		}
		s.lines[len(s.lines)-1] += r.width
	}
}

// window returns a part of text that fills the screen wherever in it the cursor is shown, so
// that drawing takes no longer for a long text.
func window(text []rune, cursor, width, height int) (from, to int) {
	full := width * height
	// In a long line it starts at a multiple of the width, so that the rows stay as they are.
	first, last := max(cursor-full, 0)/width*width, min(cursor+full, len(text))
	from, to = cursor, cursor
	for lines := 0; from > first; from-- {
		if text[from-1] == '\n' {
			lines++
			if lines > height {
				break
			}
		}
	}
	for lines := 0; to < last && lines <= height; to++ {
		if text[to] == '\n' {
			lines++
		}
	}
	return from, to
}

// finish shows the whole text and a note after it, and goes to the line below.
func (s *screen) finish(r Request, text, note string) {
	width, _ := s.size()
	g := grid{width: width}
	g.lay(r, text+note, -1)
	s.write(s.erase() + join(g.rows) + "\n")
}

func join(rows []row) string {
	var out strings.Builder
	for i, r := range rows {
		switch {
		case i == 0:
		case !r.continues:
			out.WriteByte('\n')
		case r.width == 0:
			out.WriteString(" \b") // a terminal wraps only when it gets another character
		}
		out.WriteString(r.text)
	}
	return out.String()
}
