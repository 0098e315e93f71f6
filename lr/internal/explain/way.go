package explain

import (
	"slices"

	"example.com/formula/lr/internal/cfg"
)

// A way is the states of a stack, from the first. nil is none.

// measure finds the shortest way to each state.
func (e *Explainer) measure() {
	e.distance, e.cameFrom = slices.Repeat([]int{cfg.Never}, len(e.States)), make([]int32, len(e.States))
	e.depth = make([]int, len(e.States))
	var queue cfg.Queue[int32]
	e.distance[0] = 0
	for queue.Put(0, 0); queue.Len() > 0; {
		distance, state := queue.Take()
		if distance > e.distance[state] {
			continue
		}
		for _, m := range e.States[state].Moves() {
			if further := cfg.Sum(distance, e.Shortest[m.Symbol]); further < e.distance[m.To] {
				e.distance[m.To], e.cameFrom[m.To], e.depth[m.To] = further, state, e.depth[state]+1
				queue.Put(further, m.To)
			}
		}
	}
}

func (e *Explainer) shortestWay(state int32) (way []int32) {
	for ; state != 0; state = e.cameFrom[state] {
		way = append(way, state)
	}
	way = append(way, 0)
	slices.Reverse(way)
	return way
}

func (e *Explainer) length(way []int32) (n int) {
	if way == nil {
		return cfg.Never
	}
	for _, state := range way[1:] {
		n = cfg.Sum(n, e.Shortest[e.States[state].Symbol])
	}
	return n
}

// tokensOf returns the shortest input that takes a way, or the way's own symbols if that is too long.
func (e *Explainer) tokensOf(way []int32) (symbols []cfg.Symbol) {
	isShort := e.length(way) <= longestPrefix
	for _, state := range way[1:] {
		if isShort {
			symbols = e.AppendShortest(symbols, e.States[state].Symbol)
		} else {
			symbols = append(symbols, e.States[state].Symbol)
		}
	}
	return symbols
}

// A lead is an item of a state, after whose rule the token must come.
type lead struct {
	state int32
	item  cfg.Item
}

type trace struct {
	lead
	length int
	later  *trace
	isDone bool // the item itself has the token after its next symbol
}

// wayTo returns the shortest way to a state on which token can follow the rule. It goes backwards,
// out through the rules around that one, until one of them supplies the token.
func (e *Explainer) wayTo(state, rule int32, token cfg.Symbol) []int32 {
	var queue cfg.Queue[*trace]
	put := func(t trace) {
		if e.step() && e.distance[t.state] != cfg.Never {
			queue.Put(cfg.Sum(t.length, e.distance[t.state]), &t)
		}
	}
	seen := map[lead]bool{}
	for put(trace{lead: lead{state, e.Rules[rule].Last()}}); queue.Len() > 0; {
		_, t := queue.Take()
		switch {
		case t.isDone:
			return e.wayOf(t)
		case seen[t.lead]:
		case e.Dot(t.item) > 0:
			for _, earlier := range e.before[t.state] {
				put(trace{lead{earlier, t.item - 1}, cfg.Sum(t.length, e.Shortest[e.After[t.item-1]]), t, false})
			}
		case e.RuleOf(t.item).Left != e.Accept():
			for _, item := range e.States[e.Next(t.state, e.RuleOf(t.item).Left)].Kernel {
				if supplies := e.firsts.Starts(item, token); supplies || e.Rest[item] == 0 {
					put(trace{lead{t.state, item - 1}, t.length, t, supplies})
				}
			}
		}
		seen[t.lead] = true
	}
	return nil
}

func (e *Explainer) wayOf(t *trace) []int32 {
	way := e.shortestWay(t.state)
	for ; t.later != nil; t = t.later {
		if e.Dot(t.later.item) > 0 {
			way = append(way, t.later.state)
		}
	}
	return way
}
