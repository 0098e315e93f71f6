package repl

import (
	"io"
	"unicode/utf8"

	"example.com/formula/internal/cells"
)

// An output is where answers go. On a terminal it spells out control characters.
type output struct {
	to       io.Writer
	terminal bool

	held    []byte // the start of a character that a write cut in two
	midLine bool
	err     error // the first; the session ends on it
}

func (o *output) Write(p []byte) (int, error) {
	if o.terminal {
		o.held = append(o.held, p...)
		o.flush(wholeRunes(o.held))
	} else if o.err == nil {
		_, o.err = o.to.Write(p)
	}
	if o.err != nil {
		return 0, o.err
	}
	return len(p), nil
}

// wholeRunes returns the length of text without an unfinished character at its end.
func wholeRunes(text []byte) int {
	for start := max(len(text)-utf8.UTFMax+1, 0); start < len(text); start++ {
		if !utf8.FullRune(text[start:]) {
			return start
		}
	}
	return len(text)
}

// flush writes the first n bytes that are held.
func (o *output) flush(n int) {
	if n > 0 && o.err == nil {
		_, o.err = io.WriteString(o.to, cells.EscapeExcept(string(o.held[:n]), "\n\t"))
		o.midLine = o.held[n-1] != '\n'
	}
	o.held = append(o.held[:0], o.held[n:]...)
}

func (o *output) println(line string) { _, _ = io.WriteString(o, line+"\n") } // o keeps the error

// endLine finishes the last line on a terminal, which the prompt would otherwise erase.
func (o *output) endLine() {
	if o.flush(len(o.held)); o.midLine {
		o.println("")
	}
}
