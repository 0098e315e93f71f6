package automaton

import (
	"slices"

	"example.com/formula/lr/internal/cfg"
)

// findLookaheads gives each reduction the terminals that can follow it on any way into its state.
// On the LR(0) states that is LALR(1). The method is DeRemer and Pennello's.
func (a *Automaton) findLookaheads() error {
	// The gotos are numbered in the order of their states.
	firstGoto, reductions := make([]int32, len(a.States)+1), 0
	for i, s := range a.States {
		firstGoto[i+1] = firstGoto[i] + int32(len(s.Gotos))
		reductions += len(s.Reductions)
	}
	gotos := int(firstGoto[len(a.States)])
	if int64(gotos+reductions+len(a.States))*int64(len(a.Terminals)) > maxBits {
		return ErrTooLarge
	}

	follows, includes := cfg.NewSets(gotos, len(a.Terminals)), make([][]int32, gotos)
	shifted := a.firstShifted()
	var ends []int32 // for each goto and each of its rules, the state in which that is complete
	for i, s := range a.States {
		for j, m := range s.Gotos {
			outer := firstGoto[i] + int32(j)
			copy(follows[outer], shifted[m.To])
			for _, r := range a.RulesOf[m.Symbol] {
				state := int32(i)
				for item := a.Rules[r].First; a.After[item] != cfg.None; item++ {
					symbol := a.After[item]
					if a.Rest[item+1] == 0 && !a.IsTerminal(symbol) {
						inner := firstGoto[state] + int32(find(a.States[state].Gotos, symbol))
						includes[inner] = append(includes[inner], outer)
					}
					state = a.Next(state, symbol)
				}
				ends = append(ends, state)
			}
		}
	}
	cfg.Close(follows, includes)

	sets := cfg.NewSets(reductions, len(a.Terminals))
	for _, s := range a.States {
		for i := range s.Reductions {
			s.Reductions[i].Lookahead, s.Reductions[i].Follows, sets = sets[0], sets[0], sets[1:]
		}
	}
	for i, s := range a.States {
		for j, m := range s.Gotos {
			for _, r := range a.RulesOf[m.Symbol] {
				a.States[ends[0]].reduction(r).Lookahead.Join(follows[int(firstGoto[i])+j])
				ends = ends[1:]
			}
		}
	}
	return nil
}

// firstShifted returns, for each state, the terminals that it shifts, if need be after empty rules.
func (a *Automaton) firstShifted() []cfg.Set {
	sets, includes := cfg.NewSets(len(a.States), len(a.Terminals)), make([][]int32, len(a.States))
	for i, s := range a.States {
		for _, m := range s.Shifts {
			sets[i].Add(m.Symbol)
		}
		for _, m := range s.Gotos {
			if a.Nullable(m.Symbol) {
				includes[i] = append(includes[i], m.To)
			}
		}
	}
	cfg.Close(sets, includes)
	return sets
}

func (s *State) reduction(rule int32) *Reduction {
	i, _ := slices.BinarySearchFunc(s.Reductions, rule, func(r Reduction, rule int32) int { return int(r.Rule - rule) })
	return &s.Reductions[i]
}

// widenLookaheads makes the look-ahead of each reduction depend on its left side alone.
func (a *Automaton) widenLookaheads(of func(left cfg.Symbol) cfg.Set) {
	for _, s := range a.States {
		for i, r := range s.Reductions {
			if left := a.Rules[r.Rule].Left; left != a.Accept() {
				s.Reductions[i].Lookahead = slices.Clone(of(left))
			}
		}
	}
}
