package pratt

import (
	"slices"
	"strings"

	"example.com/formula/lex"
	"example.com/formula/vstack"
)

// indentation is the habit of a source: its blocks stand on the columns that are offset more
// than a multiple of step.
type indentation struct {
	step, offset int32
	seen         int // how many lines are a step right of the one before

	// What has been found by reading up to an offset.
	read     int
	slipped  []int // the first tokens of lines that are on no such column, and in no bracket
	brackets int   // that are open
	line     int32 // the column of the last line that was in none
}

// slippedLines returns the last few lines up to an offset that are on no level, the nearest first.
func (s *search) slippedLines(until int) (lines []int) {
	const most = 4
	in := &s.indentation
	if in.step == 0 {
		*in = indentationOf(s.tok.Source())
	}
	s.tok.Seek(max(in.read, s.restart.start))
	for s.tok.Next(); s.tok.Start <= until && s.tok.Kind != lex.EOF; s.tok.Next() {
		e := s.entry()
		// A bracket that is never closed must not hide all the lines after it.
		if s.tok.First && (in.brackets <= 0 || s.column().Wide <= in.line && !e.Closes) {
			in.brackets, in.line = 0, s.column().Wide
			if in.levelsNear(s.column()) != nil {
				in.slipped = append(in.slipped, s.tok.Start)
			}
		}
		if e.Opens {
			in.brackets++
		} else if e.Closes {
			in.brackets--
		}
		in.read = s.tok.End
	}
	for _, line := range slices.Backward(in.slipped[max(len(in.slipped)-2*most, 0):]) {
		if len(lines) < most && line <= until && s.mayMove(line) {
			lines = append(lines, line)
		}
	}
	return lines
}

// indentationOf goes by the spaces that start lines, and takes what is most common.
func indentationOf(src string) indentation {
	const widest = 8
	var steps [widest]int
	before, least := 0, len(src)
	for line := range strings.Lines(src) {
		text := strings.TrimLeft(line, " ")
		if strings.TrimSpace(text) == "" {
			continue
		}
		spaces := len(line) - len(text)
		if step := spaces - before; 0 < step && step < widest {
			steps[step]++
		}
		before, least = spaces, min(least, spaces)
	}
	// Slips make odd steps of even ones, so an odd step needs more to speak for it.
	step := 4
	for _, other := range []int{2, 3, 5, 6} {
		if steps[other] > steps[step]+other%2*(steps[step]+mostSlips) {
			step = other
		}
	}
	return indentation{step: int32(step), offset: int32(least % step), seen: steps[step]}
}

// prefers reports whether c is a likelier column for a block than other. A level is, if more than
// one line speaks for it, or if other is odd.
func (in indentation) prefers(c, other lex.Column) bool {
	return in.levelsNear(c) == nil && (in.seen > 1 || c.Wide == 0 || other.Wide%2 == 1)
}

// levelsNear returns the one or two levels that a column is nearest to, unless it is on one.
func (in indentation) levelsNear(c lex.Column) (levels []vstack.Mark) {
	past := (c.Wide + in.step - in.offset) % in.step
	if past == 0 || c.Narrow != c.Wide {
		return nil
	}
	for _, by := range []int32{-past, in.step - past} {
		if to := c.Wide + by; to >= 0 && 2*max(by, -by) <= in.step {
			levels = append(levels, vstack.At(lex.Column{Narrow: to, Wide: to}))
		}
	}
	return levels
}
