package explain

import (
	"bufio"
	"io"
	"iter"
	"strconv"
	"strings"

	"example.com/formula/diag"
	"example.com/formula/internal/cells"
	"example.com/formula/tree"
)

const (
	maxMargin = 72 // a longer line has its marks right after it
	marginGap = 4
	minRule   = 24
	tabStop   = 8
)

// A Parse is a source with the decisions that were made about it.
type Parse struct {
	File   *diag.File
	Events []Event     // in the order of their tokens
	Root   tree.Node   // the zero Node if the parse failed or found no tokens
	Err    *diag.Error // nil unless it failed
}

// Write writes the source with its marks, a rule, the tree, and the decisions in words. Those
// about precedence are written only with steps.
func (p Parse) Write(w io.Writer, steps bool) error {
	out := bufio.NewWriter(w) // it keeps its first error for Flush
	line := func(text string) { _, _ = out.WriteString(text + "\n") }

	margin, widest := marginGap, 0
	for text := range p.lines() {
		margin = max(margin, min(cells.Width(text), maxMargin)+marginGap)
	}
	for text, marks := range p.lines() {
		if marks != "" {
			text += strings.Repeat(" ", max(margin-cells.Width(text), marginGap)) + marks
		}
		line(text)
		widest = max(widest, min(cells.Width(text), maxMargin+marginGap+len("{¶ 00}")))
	}
	line(strings.Repeat("─", max(widest, minRule)))
	if p.Err != nil {
		line("no tree: the parse stops at " + p.Err.Position().String())
	} else {
		_ = p.Root.WriteParen(cells.NewWriter(out))
		line("")
	}

	gap := "\n"
	for e := range p.Decisions() {
		if !e.OpensFile() && (steps || !e.Kind.ByPrecedence()) {
			line(gap + "line " + p.line(e.Token.Start) + ": " + p.Words(*e))
			gap = ""
		}
	}
	return out.Flush()
}

// Decisions yields the events, but for those that repeat the one before.
func (p Parse) Decisions() iter.Seq[*Event] {
	return func(yield func(*Event) bool) {
		for i := range p.Events {
			e := &p.Events[i]
			repeats := e.Kind == Unfinished && i > 0 && p.Events[i-1].takes(e.Token)
			if !repeats && !yield(e) {
				return
			}
		}
	}
}

// lines yields each line as it is shown, up to the one on which the parse stopped, and the
// marks of the items that start on it.
func (p Parse) lines() iter.Seq2[string, string] {
	return func(yield func(string, string) bool) {
		src, events := p.File.Text(p.File.Span()), p.Events
		stop := len(src)
		if p.Err != nil {
			stop = p.Err.Span.Start
			if len(events) > 0 {
				stop = max(stop, events[len(events)-1].Token.Start)
			}
		}
		for start := len(src) - len(strings.TrimPrefix(src, "\uFEFF")); start < len(src) && start <= stop; {
			end := len(src)
			if i := strings.IndexAny(src[start:], "\r\n"); i >= 0 {
				end = start + i
			}
			var marks []string
			for ; len(events) > 0 && events[0].Token.Start < end; events = events[1:] {
				if e := events[0]; e.Kind == Marked || e.Kind == Stacked {
					marks = append(marks, "{¶ "+strconv.Itoa(e.Column)+"}")
				}
			}
			if !yield(shown(src[start:end]), strings.Join(marks, " ")) {
				return
			}
			start = end + 1
			if strings.HasPrefix(src[end:], "\r\n") {
				start++
			}
		}
	}
}

// shown returns a line with spaces for its tabs, and nothing that a terminal would act on.
func shown(line string) string {
	var out strings.Builder
	column := 0
	for piece := range strings.SplitSeq(line, "\t") {
		piece = cells.Escape(piece)
		column += cells.Width(piece)
		spaces := tabStop - column%tabStop
		out.WriteString(piece + strings.Repeat(" ", spaces))
		column += spaces
	}
	return strings.TrimRight(out.String(), " ")
}
