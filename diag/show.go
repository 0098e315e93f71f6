package diag

import (
	"bytes"
	"errors"
	"io"
	"slices"
	"strconv"
	"strings"

	"example.com/formula/internal/cells"
)

// Show writes err as people should see it. Each [Error] in it gets its first line, the source
// lines with carets and labels, and its hint; any other error gets one line. With color, it
// uses ANSI escapes.
func Show(w io.Writer, err error, color bool) error {
	s := shower{color: color}
	var list List
	var one *Error
	switch {
	case errors.As(err, &list):
		for _, e := range list {
			if s.explain(e); s.out.Len() > 32<<10 {
				if _, failure := s.out.WriteTo(w); failure != nil {
					return failure
				}
			}
		}
	case errors.As(err, &one):
		s.explain(one)
	case err != nil:
		s.line(cells.Escape(err.Error()))
	}
	_, failure := s.out.WriteTo(w)
	return failure
}

const (
	bold = "1"
	red  = "1;31"
	blue = "1;34"
)

type shower struct {
	out   bytes.Buffer
	color bool
}

func (s *shower) line(parts ...string) {
	s.out.WriteString(strings.TrimRight(strings.Join(parts, ""), " "))
	s.out.WriteByte('\n')
}

func (s *shower) paint(style, text string) string {
	if !s.color || text == "" {
		return text
	}
	return "\x1b[" + style + "m" + text + "\x1b[0m"
}

// Every line but the first starts with a space, so that tools can tell where an error begins.
func (s *shower) explain(e *Error) {
	s.line(s.paint(bold, e.place()), s.paint(red, cells.Escape(e.Message)))
	margin := " "
	if e.File != nil && e.File.text != "" {
		margin = s.sourceLines(e)
	}
	lead := s.paint(blue, " = hint:")
	for line := range strings.Lines(e.Hint) {
		s.line(margin, lead, " ", cells.Escape(strings.TrimSuffix(line, "\n")))
		lead = "        "
	}
}

type pointer struct {
	Label
	line         int
	glyph, style string
}

// sourceLines writes the lines that e points at, and returns a blank as wide as their numbers.
func (s *shower) sourceLines(e *Error) string {
	pointers := []pointer{{Label{e.Span, e.Note}, e.Position().Line, "^", red}}
	for _, label := range e.Labels {
		if held := e.File.Span(); held.Start <= label.Span.Start && label.Span.Start <= held.End {
			pointers = append(pointers, pointer{label, e.File.Position(label.Span.Start).Line, "-", blue})
		}
	}
	slices.SortStableFunc(pointers, func(a, b pointer) int { return a.Span.Start - b.Span.Start })

	margin := strings.Repeat(" ", 1+len(strconv.Itoa(pointers[len(pointers)-1].line)))
	var shown snippet
	for i, p := range pointers {
		if i == 0 || p.line != pointers[i-1].line || !shown.holds(p.Span.Start) {
			shown = e.File.snippet(p.Span.Start)
			number := strconv.Itoa(p.line)
			s.line(s.paint(blue, margin[len(number):]+number+" |"), " ", shown.text)
		}
		indent, length := shown.under(p.Span)
		underline := strings.TrimSpace(strings.Repeat(p.glyph, length) + " " + cells.Escape(p.Text))
		s.line(margin, s.paint(blue, " |"), " ", strings.Repeat(" ", indent), s.paint(p.style, underline))
	}
	return margin
}
