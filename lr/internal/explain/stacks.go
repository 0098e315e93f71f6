package explain

import (
	"slices"

	"example.com/formula/lr/internal/cfg"
)

// A stack is a list of states. Equal stacks are one pointer.
type stack struct {
	cell
	ending *ending // once known
}

// An ending is a shortest way to finish a sentence: how many tokens it has, and the first.
type ending struct {
	length int
	first  cfg.Symbol
}

func (a ending) then(b ending) ending {
	if a.length > 0 {
		b.first = a.first
	}
	return ending{cfg.Sum(a.length, b.length), b.first}
}

type cell struct {
	state int32
	below *stack
}

type stacks struct{ all map[cell]*stack }

func (s *stacks) push(below *stack, state int32) *stack {
	c := cell{state, below}
	if s.all == nil {
		s.all = map[cell]*stack{}
	}
	if s.all[c] == nil {
		s.all[c] = &stack{cell: c}
	}
	return s.all[c]
}

func (s *stacks) stackOf(way []int32) (top *stack) {
	for _, state := range way {
		top = s.push(top, state)
	}
	return top
}

// replace pops n symbols, and pushes a nonterminal.
func (e *Explainer) replace(s *stack, n int, left cfg.Symbol) *stack {
	for range n {
		s = s.below
	}
	return e.push(s, e.Next(s.state, left))
}

// A run is a stack, with the actions that have led to it, the last first.
type run struct {
	*stack
	actions *action
}

type action struct {
	rule   int32 // or Shift
	before *action
}

func (e *Explainer) do(r run, rule int32, token cfg.Symbol) run {
	if rule == Shift {
		return run{e.push(r.stack, e.Next(r.state, token)), &action{rule, r.actions}}
	}
	return run{e.replace(r.stack, len(e.Rules[rule].Right), e.Rules[rule].Left), &action{rule, r.actions}}
}

// closure returns r, and the runs that reductions on a token lead to from it.
func (e *Explainer) closure(r run, token cfg.Symbol) []run {
	const most = 100 // a grammar with hidden left recursion has no end of them
	runs := []run{r}
	for i := 0; i < len(runs) && i < most; i++ {
		s := &e.States[runs[i].state]
		for _, reduction := range s.Reductions {
			if !reduction.Lookahead.Has(token) || slices.Contains(s.Refused, token) || !e.step() {
				continue
			}
			next := e.do(runs[i], reduction.Rule, token)
			if !slices.ContainsFunc(runs, func(known run) bool { return known.stack == next.stack }) {
				runs = append(runs, next)
			}
		}
	}
	return runs
}

// advance returns the runs that have taken a token.
func (e *Explainer) advance(r run, token cfg.Symbol) (shifted []run) {
	for _, reduced := range e.closure(r, token) {
		if e.Next(reduced.state, token) >= 0 {
			shifted = append(shifted, e.do(reduced, Shift, token))
		}
	}
	return shifted
}

// isParsed reports whether the shortest input of a way does take it. Precedence may forbid that.
func (e *Explainer) isParsed(way []int32, token cfg.Symbol) bool {
	e.allow(1)
	runs := []run{{stack: e.stackOf(way[:1])}}
	for _, t := range e.tokensOf(way) {
		var next []run
		seen := map[*stack]bool{}
		for _, r := range runs {
			for _, shifted := range e.advance(r, t) {
				if !seen[shifted.stack] && e.step() {
					seen[shifted.stack], next = true, append(next, shifted)
				}
			}
		}
		runs = next
	}
	goal := e.stackOf(way)
	return slices.ContainsFunc(runs, func(r run) bool {
		return slices.ContainsFunc(e.closure(r, token), func(r run) bool { return r.stack == goal })
	})
}

// endingOf returns a shortest ending of a stack, if precedence forbade nothing.
func (e *Explainer) endingOf(s *stack) ending {
	if s.ending != nil {
		return *s.ending
	}
	// Rules with one symbol on the stack only change its top, and may do so in a circle.
	type top struct {
		state int32
		spent ending
	}
	var queue cfg.Queue[top]
	best, seen := ending{length: cfg.Never}, map[int32]bool{}
	for queue.Put(0, top{state: s.state}); queue.Len() > 0; {
		_, t := queue.Take()
		if t.spent.length >= best.length || seen[t.state] {
			continue
		}
		seen[t.state] = true
		for _, item := range e.States[t.state].Kernel {
			e.step()
			left, way := e.RuleOf(item).Left, t.spent.then(e.restOf(item))
			switch {
			case way.length >= best.length:
				continue
			case left == e.Accept():
			case e.Dot(item) == 1:
				queue.Put(way.length, top{e.Next(s.below.state, left), way})
				continue
			default:
				way = way.then(e.endingOf(e.replace(s, e.Dot(item), left)))
			}
			if way.length < best.length {
				best = way
			}
		}
	}
	s.ending = &best
	return best
}

// restOf returns the shortest ending of an item's own rule.
func (e *Explainer) restOf(item cfg.Item) ending {
	rest := ending{length: e.Rest[item]}
	for rest.length > 0 && !e.IsTerminal(e.After[item]) {
		if s := e.After[item]; e.Nullable(s) {
			item++
		} else {
			item = e.Rules[e.ShortestBy[s]].First
		}
	}
	rest.first = e.After[item]
	return rest
}
