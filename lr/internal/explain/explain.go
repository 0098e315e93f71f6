// Package explain finds inputs that show a conflict: the shortest that reaches it, a sentence for
// each of its actions, and if it can one sentence that two of them both accept.
package explain

import (
	"slices"

	"example.com/formula/lr/internal/automaton"
	"example.com/formula/lr/internal/cfg"
)

// The search is bounded by counting steps, so that its result does not depend on the machine.
const (
	allSteps        = 6_000_000 // about a second
	mostStepsForOne = 600_000
	longestPrefix   = 200 // tokens
	deepestStack    = 1000
	mostReadings    = 4
)

// Shift stands for the shift among the rules of a conflict.
const Shift = -1

// An Example shows one conflict.
type Example struct {
	IsReached bool         // false if precedence has cut its state off, or that is too far from the first to show
	Prefix    []cfg.Symbol // before the conflict's token: terminals, unless there would be too many
	Readings  []Reading    // of those actions for which a sentence was found
	Ambiguous bool         // the readings are two of one sentence
}

// A Reading is a sentence in which one action of a conflict is right.
type Reading struct {
	Action   int32 // a rule, or Shift
	Sentence []cfg.Symbol
	At       int // where the conflict's token stands in it
	// The rule that the action completes or goes on with, and the tokens that it covers.
	Rule     int32
	From, To int
}

// An Explainer explains the conflicts of one automaton.
type Explainer struct {
	*automaton.Automaton
	firsts   cfg.Firsts
	before   [][]int32
	distance []int   // of each state from the first, in tokens
	cameFrom []int32 // on that way
	depth    []int   // of the stack there
	stacks
	left, limit int // steps: for all conflicts to come, and the count at which this one must stop
	conflicts   int // that are still to come
}

// New returns an explainer that shares its steps among the given number of conflicts.
func New(a *automaton.Automaton, conflicts int) *Explainer {
	e := &Explainer{Automaton: a, firsts: a.Firsts(), before: a.Predecessors(), left: allSteps, conflicts: conflicts}
	e.measure()
	return e
}

// allow gives the next piece of work one part in so many of a conflict's steps.
func (e *Explainer) allow(parts int) {
	e.limit = e.left - min(e.left/max(e.conflicts, 1), mostStepsForOne)/parts
}

// step counts one, and reports whether the work may go on.
func (e *Explainer) step() bool {
	e.left--
	return e.left > e.limit
}

// Explain returns an example of a conflict in a state.
func (e *Explainer) Explain(state int32, c automaton.Choice) (example Example) {
	defer func() { e.conflicts-- }()
	if e.distance[state] == cfg.Never || e.depth[state] > deepestStack {
		return example
	}
	example.IsReached = true
	e.stacks = stacks{}
	actions := slices.Clone(c.Rules[:min(len(c.Rules), mostReadings)])
	var ways [][]int32
	for _, rule := range actions {
		e.allow(4)
		ways = append(ways, e.wayTo(state, rule, c.Token))
	}
	shortest := slices.MinFunc(ways, func(a, b []int32) int { return e.length(a) - e.length(b) })
	if shortest == nil {
		shortest = e.shortestWay(state)
	}
	if c.Shift {
		actions, ways = append([]int32{Shift}, actions...), append([][]int32{shortest}, ways...)
	}
	example.Prefix = e.tokensOf(shortest)
	example.Readings = e.bothWays(ways, actions, c.Token)
	if example.Readings != nil {
		example.Ambiguous = true
		return example
	}
	for i, action := range actions {
		e.allow(4)
		example.Readings = append(example.Readings, e.search(ways[i], c.Token, action)...)
	}
	return example
}

// bothWays looks for a sentence that the first action and another both accept.
func (e *Explainer) bothWays(ways [][]int32, actions []int32, token cfg.Symbol) []Reading {
	for other := 1; other < len(actions); other++ {
		for _, way := range slices.CompactFunc([][]int32{ways[other], ways[0]}, slices.Equal) {
			e.allow(2 * (len(actions) - 1))
			if readings := e.search(way, token, actions[0], actions[other]); readings != nil && e.isParsed(way, token) {
				return readings
			}
		}
	}
	return nil
}
