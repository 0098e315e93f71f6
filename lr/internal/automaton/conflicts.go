package automaton

import (
	"slices"

	"example.com/formula/lr/internal/cfg"
)

// A Choice is all that a state could do on one terminal.
type Choice struct {
	Token cfg.Symbol
	Shift bool
	Rules []int32 // to reduce by, in order
}

// A Verdict is what precedence says of a shift and a reduction.
type Verdict uint8

// The verdicts.
const (
	Undecided Verdict = iota
	ShiftWins
	ReduceWins
	NeitherWins
)

// A Settlement is a conflict that precedence has settled.
type Settlement struct {
	Token   cfg.Symbol
	Rule    int32
	Verdict Verdict
}

func (a *Automaton) judge(token cfg.Symbol, rule int32) Verdict {
	t, level := a.Terminals[token], a.Rules[rule].Level
	switch {
	case t.Level == 0 || level == 0:
		return Undecided
	case t.Level > level:
		return ShiftWins
	case t.Level < level:
		return ReduceWins
	}
	return [...]Verdict{cfg.Unsettled: Undecided, cfg.Left: ReduceWins, cfg.Right: ShiftWins, cfg.NonAssoc: NeitherWins}[t.Assoc]
}

// settle sets each rule against the shift in turn, as yacc does, until the shift has lost.
func (a *Automaton) settle(c Choice) (settled []Settlement) {
	for _, rule := range c.Rules {
		verdict := a.judge(c.Token, rule)
		if !c.Shift || verdict == Undecided {
			continue
		}
		settled = append(settled, Settlement{c.Token, rule, verdict})
		c.Shift = verdict == ShiftWins
	}
	return settled
}

func (a *Automaton) settleAll() {
	for i := range a.States {
		s := &a.States[i]
		for _, c := range a.Conflicts(s) {
			s.Settled = append(s.Settled, a.settle(c)...)
		}
		for _, settled := range s.Settled {
			if settled.Verdict != ShiftWins {
				at := find(s.Shifts, settled.Token)
				s.Shifts = slices.Delete(s.Shifts, at, at+1)
			}
			if settled.Verdict != ReduceWins {
				r := s.reduction(settled.Rule)
				r.Follows = slices.Clone(r.Follows) // it may be the look-ahead's own set
				r.Lookahead.Remove(settled.Token)
			}
			if settled.Verdict == NeitherWins {
				s.Refused = append(s.Refused, settled.Token)
			}
		}
	}
}

// Conflicts returns the choices of a state that have more than one action.
func (a *Automaton) Conflicts(s *State) (conflicts []Choice) {
	if len(s.Reductions) == 0 || len(s.Reductions)+len(s.Shifts) == 1 || a.Branches(s) {
		return nil
	}
	seen, contested := cfg.NewSet(len(a.Terminals)), cfg.NewSet(len(a.Terminals))
	for _, m := range s.Shifts {
		seen.Add(m.Symbol)
	}
	for _, r := range s.Reductions {
		contested.JoinCommon(seen, r.Lookahead)
		seen.Join(r.Lookahead)
	}
	for token := range contested.All() {
		conflicts = append(conflicts, s.On(token))
	}
	return conflicts
}

// On returns what a state could do on a terminal.
func (s *State) On(token cfg.Symbol) Choice {
	c := Choice{Token: token, Shift: find(s.Shifts, token) >= 0}
	for _, r := range s.Reductions {
		if r.Lookahead.Has(token) {
			c.Rules = append(c.Rules, r.Rule)
		}
	}
	return c
}

// CountConflicts counts, for each state and token, one shift/reduce conflict at most, and one
// reduce/reduce conflict less than there are reductions.
func (a *Automaton) CountConflicts() (shiftReduce, reduceReduce int) {
	for i := range a.States {
		for _, c := range a.Conflicts(&a.States[i]) {
			if c.Shift {
				shiftReduce++
			}
			reduceReduce += len(c.Rules) - 1
		}
	}
	return shiftReduce, reduceReduce
}
