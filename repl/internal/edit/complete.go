package edit

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"example.com/formula/internal/cells"
)

const maxListed = 100

// tab indents at the start of a line, and elsewhere completes as far as all candidates agree.
// Readline's own completer would never let it indent.
func (e *Editor) tab() {
	b := e.buffer
	before := string(b.before())
	if isBlank(b.before()) {
		b.insert(Deeper(before)[len(before):])
		return
	}
	word, candidates := e.request.Complete(string(b.text[:b.cursor]))
	switch common := commonPrefix(candidates); {
	case len(common) > len(word):
		b.insert(common[len(word):])
	case e.Waiting(): // it is part of a paste that the terminal did not bracket
		b.insert("\t")
	case len(candidates) > 1:
		e.finish("")
		width, _ := e.screen.size()
		e.screen.write(columns(candidates, width))
	}
}

func commonPrefix(words []string) string {
	if len(words) == 0 {
		return ""
	}
	prefix := words[0]
	for _, word := range words[1:] {
		for !strings.HasPrefix(word, prefix) {
			_, size := utf8.DecodeLastRuneInString(prefix)
			prefix = prefix[:len(prefix)-size]
		}
	}
	return prefix
}

// columns lists words in lines of at most width cells.
func columns(words []string, width int) string {
	listed, widest := make([]string, min(len(words), maxListed)), 0
	for i := range listed {
		listed[i] = cells.Escape(strings.TrimSuffix(words[i], " "))
		widest = max(widest, cells.Width(listed[i]))
	}
	const gap = 2
	perLine := max(width/(widest+gap), 1)
	var out strings.Builder
	for i, word := range listed {
		out.WriteString(word)
		if (i+1)%perLine == 0 || i == len(listed)-1 {
			out.WriteByte('\n')
		} else {
			out.WriteString(strings.Repeat(" ", widest+gap-cells.Width(word)))
		}
	}
	if more := len(words) - len(listed); more > 0 {
		fmt.Fprintf(&out, "and %d more\n", more)
	}
	return out.String()
}
