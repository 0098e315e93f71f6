package lr

import (
	"slices"

	"example.com/formula/lr/internal/automaton"
	"example.com/formula/lr/internal/cfg"
)

type awaiting struct {
	state    int32
	terminal cfg.Symbol
}

// What may be found in place of an argument's depth.
const (
	manySlots   = -1
	notYetKnown = -2
)

// argumentDepths returns where each state has the argument of each parametric terminal that it
// awaits. For a look-ahead, that is where the value stands before the reductions that lead to the shift.
func (m *machine) argumentDepths() map[awaiting]int32 {
	depths, parametric := m.shiftedArguments()
	if len(parametric) == 0 {
		return nil
	}
	before := m.Predecessors()
	for changed := true; changed; {
		changed = false
		for i := range m.States {
			for _, r := range m.States[i].Reductions {
				for _, t := range parametric {
					changed = r.Follows.Has(t) && m.carryArgument(depths, awaiting{int32(i), t}, r, before) || changed
				}
			}
		}
	}
	return depths
}

func (m *machine) shiftedArguments() (depths map[awaiting]int32, parametric []cfg.Symbol) {
	ofItem := map[cfg.Item]int32{}
	for _, r := range m.Rules {
		for i, piece := range m.productions[r.Source].pieces {
			if piece.argument != 0 {
				ofItem[r.First+cfg.Item(i)], parametric = int32(piece.argument), append(parametric, r.Right[i])
			}
		}
	}
	slices.Sort(parametric)
	depths, parametric = map[awaiting]int32{}, slices.Compact(parametric)
	for _, t := range parametric {
		for i := range m.States {
			for _, item := range m.itemsAwaiting(int32(i), t) {
				joinDepth(depths, awaiting{int32(i), t}, ofItem[item])
			}
		}
	}
	return depths, parametric
}

func (m *machine) carryArgument(depths map[awaiting]int32, at awaiting, r automaton.Reduction, before [][]int32) (changed bool) {
	step := m.steps[r.Rule]
	for _, origin := range statesBelow(before, at.state, int(step.length)) {
		depth := depths[awaiting{m.Next(origin, step.left), at.terminal}]
		if depth == 1 {
			depth = notYetKnown
		} else if depth > 1 {
			depth += step.length - 1
		}
		changed = joinDepth(depths, at, depth) || changed
	}
	return changed
}

func joinDepth(depths map[awaiting]int32, at awaiting, depth int32) (changed bool) {
	old := depths[at]
	if depth == 0 || depth == old || old < 0 {
		return false
	}
	if old > 0 && depth > 0 {
		depth = manySlots
	}
	depths[at] = depth
	return true
}

// statesBelow returns the states that can be n places under one on the stack.
func statesBelow(before [][]int32, state int32, n int) []int32 {
	states := []int32{state}
	for ; n > 0 && len(states) > 0; n-- {
		var lower []int32
		for _, s := range states {
			lower = append(lower, before[s]...)
		}
		slices.Sort(lower)
		states = slices.Compact(lower)
	}
	return states
}
