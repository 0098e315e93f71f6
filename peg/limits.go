package peg

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"example.com/formula/internal/depth"
	"example.com/formula/internal/phrase"
)

const (
	// Left recursion that Bind hides shows as this many calls with no input between them.
	maxStalled = 10_000

	// Once each byte has been read this many times on average, rules remember their results.
	rememberAfter = 8
	// And after this many, the parse is given up.
	maxReadings = 1000
	// What the first bytes of an input are allowed beyond that, as if they came after this many.
	headStart = 1 << 10
)

// nesting counts the rules and binds that are open. Those that start at one place are one
// level, so that the limit does not depend on how many precedence levels a grammar has.
type nesting struct{ from, levels, stalled int }

// descend runs a parser that may recurse.
func descend[T any](s *state, run func(*state) (T, bool)) (value T, ok bool) {
	outer := s.nesting
	if s.pos == outer.from {
		s.nesting.stalled++
	} else {
		s.nesting = nesting{from: s.pos, levels: outer.levels + 1}
	}
	s.effort.Calls++
	switch {
	case s.nesting.levels > depth.Max || s.nesting.stalled > maxStalled:
		s.tooDeep()
	case !s.mayGoOn():
	case s.effort.Calls%depth.PerStack == 0:
		value, ok = onNewStack(s, run)
	default:
		value, ok = run(s)
	}
	s.effort.Calls--
	s.nesting = outer
	return value, ok
}

// onNewStack calls run on a new goroutine and waits for it. How much stack a level takes is up
// to the grammar, so no limit on levels could keep one stack from overflowing.
func onNewStack[T any](s *state, run func(*state) (T, bool)) (value T, ok bool) {
	depth.OnFreshStack(func() { value, ok = run(s) })
	return value, ok
}

func (s *state) tooDeep() {
	if s.nesting.stalled <= maxStalled {
		s.abort(phrase.TooDeep(s.l.File(), s.next(s.needs&needsTokens != 0), depth.Max))
		return
	}
	var names []string
	for _, f := range slices.Backward(s.frames) {
		if f.parts < len(s.parts) {
			break
		}
		names = append(names, f.rule.name)
		if len(names) > 1 && names[0] == f.rule.name {
			slices.Reverse(names)
			s.abort(phrase.BadGrammar(s.l.File(), s.here(), leftRecursion(names)))
			return
		}
	}
	s.abort(phrase.BadGrammar(s.l.File(), s.here(), errors.New("left recursion: Bind goes on without consuming input")))
}

func leftRecursion(cycle []string) error {
	return fmt.Errorf("left recursion: `%s`", strings.Join(cycle, "` -> `"))
}

// readTo counts the input from pos up to end as read once more.
func (s *state) readTo(end int) {
	e := s.effort
	e.Read += end - s.pos
	e.Reached = max(e.Reached, s.l.Span(end, end).End)
}

// mayGoOn keeps the time of a parse linear, however its grammar backtracks. All that loops or
// recurses asks it.
func (s *state) mayGoOn() bool {
	return s.effort.Read/rememberAfter <= s.covered() || s.economize()
}

func (s *state) covered() int { return s.effort.Reached - s.effort.From + headStart }

func (s *state) economize() bool {
	if s.effort.Read/maxReadings > s.covered() {
		return s.abort(phrase.TooMuchBacktracking(s.l.File(), s.here(), maxReadings))
	}
	if s.memo == nil {
		s.memo = map[memoKey]outcome{}
	}
	return true
}
