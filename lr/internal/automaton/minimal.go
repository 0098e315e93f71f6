package automaton

import (
	"slices"

	"example.com/formula/lr/internal/cfg"
)

// Minimal LR(1), after Denny and Malloy's IELR(1). Merging two canonical LR(1) states matters only
// if that changes what some later state does on a token on which it has a conflict. So each
// conflict is traced back through the states that lead to it (watch.go), and the automaton is then
// built again, with two states kept apart only where a watch would come out differently.

// A variant is one of the states that an LR(0) state is split into.
type variant struct {
	core       int32
	lookaheads []cfg.Set // by kernel item; only the tokens that are watched there
	next       []int32   // the variant that each move leads to
	queued     bool
}

type splitter struct {
	*watcher
	variants []*variant
	ofCore   [][]int32
	queue    []int32
}

// split turns the LALR(1) automaton into a minimal LR(1) one.
func (a *Automaton) split() error {
	s := splitter{watcher: newWatcher(a), ofCore: make([][]int32, len(a.States))}
	if !s.traceConflicts() {
		return ErrTooLarge
	}
	s.place(0, s.noLookaheads(0))
	for ; len(s.queue) > 0; s.queue = s.queue[1:] {
		v := s.variants[s.queue[0]]
		v.queued, v.next = false, v.next[:0]
		for _, m := range a.States[v.core].Moves() {
			v.next = append(v.next, s.place(m.To, s.carry(v, m.To)))
		}
		s.work += len(v.next)
		if s.work > maxWork || a.hasTooMany(len(s.variants)) {
			return ErrTooLarge
		}
	}
	if len(s.variants) == len(a.States) {
		return nil
	}
	a.States = s.states()
	a.removeUnreachable()
	return a.findLookaheads()
}

func (s *splitter) noLookaheads(core int32) []cfg.Set {
	if len(s.watches[core]) == 0 {
		return nil
	}
	return cfg.NewSets(len(s.States[core].Kernel), len(s.Terminals))
}

// carry returns the look-aheads that v hands on to a successor.
func (s *splitter) carry(v *variant, core int32) []cfg.Set {
	lookaheads := s.noLookaheads(core)
	for _, w := range s.watches[core] {
		for _, cause := range w.causes {
			for _, k := range cause.kernel {
				s.work++
				if s.causeOf(v.core, s.States[core].Kernel[k]-1, w.Token).holds(v.lookaheads, w.Token) {
					lookaheads[k].Add(w.Token)
				}
			}
		}
	}
	return lookaheads
}

// place returns a variant of core that can take the look-aheads, after giving them to it.
func (s *splitter) place(core int32, lookaheads []cfg.Set) int32 {
	at := slices.IndexFunc(s.ofCore[core], func(i int32) bool { return s.agree(s.variants[i], lookaheads) })
	changed := at < 0
	if changed {
		at = len(s.ofCore[core])
		s.ofCore[core] = append(s.ofCore[core], int32(len(s.variants)))
		s.variants = append(s.variants, &variant{core: core, lookaheads: lookaheads})
	}
	number := s.ofCore[core][at]
	v := s.variants[number]
	for k, set := range lookaheads {
		changed = v.lookaheads[k].Join(set) || changed
	}
	if changed && !v.queued {
		v.queued, s.queue = true, append(s.queue, number)
	}
	return number
}

func (s *splitter) agree(v *variant, lookaheads []cfg.Set) bool {
	for _, w := range s.watches[v.core] {
		s.work += len(w.causes)
		one := s.outcome(w, func(i int) bool { return w.causes[i].holds(v.lookaheads, w.Token) })
		other := s.outcome(w, func(i int) bool { return w.causes[i].holds(lookaheads, w.Token) })
		if one != other && (w.strict || one != nothing && other != nothing) {
			return false
		}
	}
	return true
}

func (s *splitter) states() []State {
	states := make([]State, len(s.variants))
	for i, v := range s.variants {
		state := s.States[v.core]
		moves, shifts := state.Moves(), len(state.Shifts)
		for j := range moves {
			moves[j].To = v.next[j]
		}
		state.Shifts, state.Gotos, state.Reductions = moves[:shifts:shifts], moves[shifts:], slices.Clone(state.Reductions)
		states[i] = state
	}
	return states
}
