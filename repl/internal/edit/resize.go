package edit

import "strings"

// At a resize most terminals wrap their lines anew, and some cut them off. A redraw that took the
// second kind for the first would go up too far, and erase earlier answers.

const askPosition = "\x1b[6n"

// isMultiplexer reports whether a terminal's name is that of tmux or screen, which both rewrap.
func isMultiplexer(term string) bool {
	return strings.HasPrefix(term, "tmux") || strings.HasPrefix(term, "screen")
}

// rewrapped returns where the cursor is in what was drawn, if that is wrapped to the present width.
func (s *screen) rewrapped() (above, column int) {
	width, _ := s.size()
	for i, used := range s.lines {
		if i == len(s.lines)-1 {
			return above + used/width, used % width
		}
		above += max((used+width-1)/width, 1)
	}
	return 0, 0
}

// rowsAbove returns how many rows above the cursor's are sure to hold what was drawn.
func (s *screen) rowsAbove() int {
	above, _ := s.rewrapped()
	if s.rewraps {
		return above
	}
	return min(above, s.above)
}

// resize asks the terminal where the cursor is now, if a redraw depends on that, and reports
// whether it did. The answer comes as a key, for locate.
func (s *screen) resize() (asked bool) {
	width, _ := s.size()
	s.column = min(s.column, width-1)
	above, _ := s.rewrapped()
	if above == s.rowsAbove() {
		return false
	}
	s.write(askPosition)
	return true
}

// locate learns from the cursor's column whether the terminal has rewrapped.
func (s *screen) locate(column int) {
	_, rewrapped := s.rewrapped()
	s.rewraps = s.rewraps || column == rewrapped && column != s.column
}
