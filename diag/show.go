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
			s.explain(e)
			if s.out.Len() > 32<<10 {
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
	files, margin := pointersOf(e)
	for _, pointers := range files {
		if file := pointers[0].File; file != e.File {
			place := cells.Escape(file.Name()) + ":" + file.Position(pointers[0].Span.Start).String()
			s.line(margin, s.paint(blue, "-->"), " ", place)
		}
		s.sourceLines(pointers, margin)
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

// pointersOf returns what e points at, file by file and its own first, and a blank as wide as
// the numbers of those lines.
func pointersOf(e *Error) (files [][]pointer, margin string) {
	margin = " "
	add := func(label Label, glyph, style string) {
		p := pointer{label, label.File.Position(label.Span.Start).Line, glyph, style}
		margin = strings.Repeat(" ", max(len(margin), 1+len(strconv.Itoa(p.line))))
		i := slices.IndexFunc(files, func(others []pointer) bool { return others[0].File == label.File })
		if i < 0 {
			i, files = len(files), append(files, nil)
		}
		files[i] = append(files[i], p)
	}
	if e.File != nil && e.File.text != "" {
		add(Label{e.Span, e.Note, e.File}, "^", red)
	}
	for _, label := range e.Labels {
		if label.File == nil || label.File.same(e.File) {
			label.File = e.File
		}
		if label.File.shows(label.Span.Start) {
			add(label, "-", blue)
		}
	}
	for _, pointers := range files {
		slices.SortStableFunc(pointers, func(a, b pointer) int { return a.Span.Start - b.Span.Start })
	}
	return files, margin
}

func (f *File) same(other *File) bool {
	return other != nil && f.name == other.name && f.offset == other.offset && f.start == other.start && f.text == other.text
}

func (f *File) shows(offset int) bool {
	return f != nil && f.text != "" && f.Span().Start <= offset && offset <= f.Span().End
}

// sourceLines writes the lines of one file that are pointed at.
func (s *shower) sourceLines(pointers []pointer, margin string) {
	var shown snippet
	for i, p := range pointers {
		if i == 0 || p.line != pointers[i-1].line || !shown.holds(p.Span.Start) {
			shown = p.File.snippet(p.Span.Start)
			number := strconv.Itoa(p.line)
			s.line(s.paint(blue, margin[len(number):]+number+" |"), " ", shown.text)
		}
		indent, length := shown.under(p.Span)
		underline := strings.TrimSpace(strings.Repeat(p.glyph, length) + " " + cells.Escape(p.Text))
		s.line(margin, s.paint(blue, " |"), " ", strings.Repeat(" ", indent), s.paint(p.style, underline))
	}
}
