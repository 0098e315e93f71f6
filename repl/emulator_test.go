//go:build unix

package repl

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"example.com/formula/internal/cells"
)

// An emulator shows output as a terminal would, and keeps what has scrolled off.
type emulator struct {
	width, height int
	rows          [][]cell
	top           int // the first row on the screen
	row, column   int // column equals width while a wrap is due
	style         string
	bracketed     bool
	escapes       int
	unknown       []string // control codes that the REPL has no business sending
	unread        []byte
	answer        func(string) // to the program
}

type cell struct{ text, style string }

func (e *emulator) write(p []byte) {
	for e.unread = append(e.unread, p...); utf8.FullRune(e.unread); {
		r, size := utf8.DecodeRune(e.unread)
		switch {
		case r == '\x1b':
			if size = e.escape(); size == 0 {
				return
			}
		case r == '\r':
			e.column = 0
		case r == '\n':
			e.lineFeed()
		case r == '\b':
			e.column = max(min(e.column, e.width-1)-1, 0)
		case r == '\t':
			e.column = min(e.column/8*8+8, e.width-1)
		case r < ' ':
			e.unknown = append(e.unknown, string(r))
		default:
			e.put(r)
		}
		e.unread = e.unread[size:]
	}
}

func (e *emulator) lineFeed() {
	e.row++
	e.top = max(e.top, e.row-e.height+1)
}

func (e *emulator) line() *[]cell {
	for len(e.rows) <= e.row {
		e.rows = append(e.rows, nil)
	}
	return &e.rows[e.row]
}

func (e *emulator) put(r rune) {
	width := cells.Rune(r)
	if width == 0 {
		(*e.line())[e.column-1].text += string(r)
		return
	}
	if e.column+width > e.width {
		e.column = 0
		e.lineFeed()
	}
	line := e.line()
	for len(*line) < e.column+width {
		*line = append(*line, cell{text: " "})
	}
	(*line)[e.column+width-1] = cell{}
	(*line)[e.column] = cell{string(r), e.style}
	e.column += width
}

// escape acts on the sequence that is next, and returns its length, or 0 if it is not all there.
func (e *emulator) escape() int {
	body := e.unread[min(2, len(e.unread)):]
	end := slices.IndexFunc(body, func(b byte) bool { return b >= '@' })
	if end < 0 {
		return 0
	}
	e.escapes++
	parameter := string(body[:end])
	n, _ := strconv.Atoi(parameter)
	switch code := string(e.unread[1 : end+3]); {
	case code == "[?2004h", code == "[?2004l":
		e.bracketed = body[end] == 'h'
	case code == "[6n":
		e.answer(fmt.Sprintf("\x1b[%d;%dR", e.row-e.top+1, min(e.column+1, e.width)))
	case code == "[H":
		e.row, e.column = e.top, 0
	case code == "[2J":
		e.rows = e.rows[:e.top]
	case code == "[J", code == "[K":
		line := e.line()
		if *line = (*line)[:min(e.column, len(*line))]; code == "[J" {
			e.rows = e.rows[:e.row+1]
		}
	case body[end] == 'A':
		e.row = max(e.row-max(n, 1), e.top)
	case body[end] == 'C':
		e.column = min(e.column+max(n, 1), e.width-1)
	case body[end] == 'm':
		e.style = strings.TrimPrefix(parameter, "0")
	default:
		e.unknown = append(e.unknown, code)
	}
	return end + 3
}

// text returns the last rows, with ‸ at the cursor and no other space at their ends.
func (e *emulator) text(most int) string {
	e.line()
	var lines []string
	for row := max(len(e.rows)-most, 0); row < len(e.rows); row++ {
		var line strings.Builder
		for column := range e.width + 1 {
			if row == e.row && column == e.column {
				line.WriteString("‸")
			}
			if column < len(e.rows[row]) {
				line.WriteString(e.rows[row][column].text)
			} else {
				line.WriteByte(' ')
			}
		}
		lines = append(lines, strings.TrimRight(line.String(), " "))
	}
	return strings.Join(lines, "\n")
}

// styled returns the text that is shown in each style.
func (e *emulator) styled() map[string]string {
	styled := map[string]string{}
	for _, row := range e.rows {
		for _, c := range row {
			if c.style != "" && c.text != " " {
				styled[c.style] += c.text
			}
		}
	}
	return styled
}
