package lr

import "example.com/formula/lr/internal/cfg"

// A snapshot is the stack as it was when the look-ahead was read. LALR may reduce on a token that
// turns out to be wrong, and an error should tell what could have stood there before that.
type snapshot struct {
	shared int     // how many entries are as they were
	popped []entry // the others, from the top down
}

// keep is called before the stack is cut to a height.
func (s *snapshot) keep(entries []entry, height int) {
	for ; s.shared > height; s.shared-- {
		s.popped = append(s.popped, entries[s.shared-1])
	}
}

func (s *snapshot) height() int { return s.shared + len(s.popped) }

func (s *snapshot) at(entries []entry, i int) entry {
	if i < s.shared {
		return entries[i]
	}
	return s.popped[s.height()-1-i]
}

// trials are the parses that a run tries without doing them, to know exactly what it accepts.
type trials struct {
	states []int32 // above the part of the real stack that is left
	// A right-recursive list would be gone through for each of its items, so long trials are remembered.
	known  map[trialPoint]bool
	passed []trialPoint
}

// A trialPoint is a trial that has one state of its own, on top of a real entry.
type trialPoint struct {
	height   int
	below    entry
	state    int32
	terminal cfg.Symbol
}

func (r *run) accepts(t cfg.Symbol) bool                 { return r.shifts(t) }
func (r *run) acceptsBoth(first, second cfg.Symbol) bool { return r.shifts(first, second) }

func (r *run) shifts(terminals ...cfg.Symbol) bool {
	t := &r.trials
	t.states, t.passed = t.states[:0], t.passed[:0]
	ok := r.try(terminals)
	for _, point := range t.passed {
		if t.known == nil {
			t.known = map[trialPoint]bool{}
		}
		t.known[point] = ok
	}
	return ok
}

func (r *run) try(terminals []cfg.Symbol) bool {
	const short = 16
	m, t, height := r.m, &r.trials, r.seen.height()
	state := r.seen.at(r.entries, height-1).state
	for steps := 0; len(terminals) > 0; steps++ {
		act := m.settled(m.action(state, terminals[0]))
		switch {
		case act > 0:
			state, terminals = int32(act), terminals[1:]
			t.states = append(t.states, state)
			continue
		case act == refusal:
			return false
		case act < m.lowest:
			return m.choice(act).kind == branch || terminals[0] == cfg.End
		case steps > len(m.States)*(2+r.seen.height()-height):
			return true // it reduces for ever, which the parse itself will report
		}
		step := m.steps[^act]
		own := min(int(step.length), len(t.states))
		t.states, height = t.states[:len(t.states)-own], height-int(step.length)+own
		if len(t.states) > 0 {
			state = m.after(t.states[len(t.states)-1], step.left)
		} else {
			state = m.after(r.seen.at(r.entries, height-1).state, step.left)
		}
		t.states = append(t.states, state)
		if steps < short || len(t.states) > 1 || len(terminals) > 1 {
			continue
		}
		point := trialPoint{height, r.seen.at(r.entries, height-1), state, terminals[0]}
		if ok, known := t.known[point]; known {
			return ok
		}
		t.passed = append(t.passed, point)
	}
	return true
}
