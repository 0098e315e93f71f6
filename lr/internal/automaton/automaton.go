// Package automaton builds the LR automaton of a grammar, with a file for each stage: the LR(0)
// states, the splitting that makes them LR(1), the look-aheads, and the conflicts.
package automaton

import (
	"errors"
	"slices"

	"example.com/formula/lr/internal/cfg"
)

// A Method says how look-aheads are found.
type Method uint8

// The methods, from the weakest.
const (
	LR0 Method = iota
	SLR
	LALR
	LR1
)

// The limits, which a grammar whose automaton explodes reaches within a second or two.
const (
	// MaxStates is how many more states there may be than the grammar has items.
	MaxStates = 100_000
	maxWork   = 40_000_000 // symbols of the rules in all closures; PostgreSQL's SQL has a twentieth
	maxBits   = 1 << 31    // of look-ahead sets
)

// ErrTooLarge is the error for an automaton beyond the limits.
var ErrTooLarge = errors.New("the automaton is too large")

// An Automaton is states, of which the first is the start.
type Automaton struct {
	*cfg.Grammar
	States []State
}

// A State is a set of items, and what to do in it.
type State struct {
	Kernel     []cfg.Item
	Symbol     cfg.Symbol   // on which it is entered
	Core       int32        // the LR(0) state that has its kernel, whatever the method
	Shifts     []Move       // by symbol
	Gotos      []Move       // by symbol
	Reductions []Reduction  // by rule
	Refused    []cfg.Symbol // the terminals that %nonassoc has made errors
	Settled    []Settlement
}

// A Move leads to another state.
type Move struct {
	Symbol cfg.Symbol
	To     int32
}

// A Reduction is a rule that is complete in a state.
type Reduction struct {
	Rule      int32
	Lookahead cfg.Set // on which it is taken
	Follows   cfg.Set // what can follow it: fewer than Lookahead under LR0 and SLR
}

// Build returns the automaton of g, with the conflicts settled that precedence settles. The states
// that this cuts off are removed, unless keepAll.
func Build(g *cfg.Grammar, method Method, keepAll bool) (*Automaton, error) {
	a := &Automaton{Grammar: g}
	if err := a.buildStates(); err != nil {
		return nil, err
	}
	if err := a.findLookaheads(); err != nil {
		return nil, err
	}
	switch method {
	case LR0:
		all := g.Used()
		a.widenLookaheads(func(cfg.Symbol) cfg.Set { return all })
	case SLR:
		follows := g.Follows()
		a.widenLookaheads(func(s cfg.Symbol) cfg.Set { return follows[s-g.Accept()] })
	case LALR:
	case LR1:
		if err := a.split(); err != nil {
			return nil, err
		}
	}
	a.settleAll()
	if !keepAll {
		a.removeUnreachable()
	}
	return a, nil
}

// Moves returns the shifts, and then the gotos.
func (s *State) Moves() []Move { return slices.Concat(s.Shifts, s.Gotos) }

// Next returns the state that a move on symbol leads to, or -1.
func (a *Automaton) Next(state int32, symbol cfg.Symbol) int32 {
	moves := a.States[state].Gotos
	if symbol < a.Accept() {
		moves = a.States[state].Shifts
	}
	if i := find(moves, symbol); i >= 0 {
		return moves[i].To
	}
	return -1
}

func find(moves []Move, symbol cfg.Symbol) int {
	low, high := 0, len(moves)
	for low < high {
		if middle := (low + high) / 2; moves[middle].Symbol < symbol {
			low = middle + 1
		} else {
			high = middle
		}
	}
	if low == len(moves) || moves[low].Symbol != symbol {
		return -1
	}
	return low
}

// Predecessors returns, for each state, those that have a move to it.
func (a *Automaton) Predecessors() [][]int32 {
	before := make([][]int32, len(a.States))
	for i := range a.States {
		for _, m := range a.States[i].Moves() {
			before[m.To] = append(before[m.To], int32(i))
		}
	}
	return before
}

// Accepts reports whether to enter a state is to end the parse.
func (a *Automaton) Accepts(s *State) bool {
	return len(s.Reductions) > 0 && a.Rules[s.Reductions[0].Rule].Left == a.Accept()
}

// Branches reports whether a state chooses by the top value.
func (a *Automaton) Branches(s *State) bool {
	return slices.ContainsFunc(s.Reductions, func(r Reduction) bool { return a.Rules[r.Rule].Guard })
}

// LooksAhead reports whether the next token could change what a state does.
func (a *Automaton) LooksAhead(s *State) bool {
	switch {
	case a.Accepts(s) || a.Branches(s):
		return false
	case len(s.Shifts)+len(s.Refused) > 0 || len(s.Reductions) == 0:
		return true
	}
	return slices.ContainsFunc(s.Reductions, func(r Reduction) bool { return !slices.Equal(r.Lookahead, s.Reductions[0].Lookahead) })
}

// Awaited returns the terminals that can come next in a state.
func (a *Automaton) Awaited(s *State) cfg.Set {
	set := cfg.NewSet(len(a.Terminals))
	for _, m := range s.Shifts {
		set.Add(m.Symbol)
	}
	for _, r := range s.Reductions {
		set.Join(r.Follows)
	}
	return set
}

// Clash returns two terminals of the set whose readers differ. If all agree, other is None, and
// so is one if none has a reader.
func (a *Automaton) Clash(set cfg.Set) (one, other cfg.Symbol) {
	one = cfg.None
	for t := range set.All() {
		switch reader := a.Terminals[t].Reader; {
		case reader == cfg.AnyReader:
		case one == cfg.None:
			one = t
		case reader != a.Terminals[one].Reader:
			return one, t
		}
	}
	return one, cfg.None
}

func (a *Automaton) removeUnreachable() {
	reached := make([]bool, len(a.States))
	reached[0] = true
	for queue := []int32{0}; len(queue) > 0; queue = queue[1:] {
		for _, moves := range [][]Move{a.States[queue[0]].Shifts, a.States[queue[0]].Gotos} {
			for _, m := range moves {
				if !reached[m.To] {
					reached[m.To], queue = true, append(queue, m.To)
				}
			}
		}
	}
	numbers, kept := make([]int32, len(a.States)), a.States[:0]
	for i, s := range a.States {
		if reached[i] {
			numbers[i], kept = int32(len(kept)), append(kept, s)
		}
	}
	a.States = kept
	for _, s := range kept {
		for _, moves := range [][]Move{s.Shifts, s.Gotos} {
			for i := range moves {
				moves[i].To = numbers[moves[i].To]
			}
		}
	}
}
