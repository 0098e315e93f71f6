package explain

import (
	"cmp"
	"slices"

	"example.com/formula/lr/internal/cfg"
)

// A race is one or two runs that have read the same tokens since the conflict.
type race struct {
	runs   [2]run // the second has no stack if there is one
	token  cfg.Symbol
	length int
	before *race
}

// search returns the shortest sentence that starts on a way, and that is accepted after each of
// one or two actions on token. The search is A*, led by what each stack needs to end.
func (e *Explainer) search(way []int32, token cfg.Symbol, actions ...int32) []Reading {
	if e.length(way) > longestPrefix {
		return nil
	}
	var queue cfg.Queue[*race]
	seen := map[[2]*stack]bool{}
	extend := func(before *race, token cfg.Symbol, length int, ones, others []run) {
		for _, one := range ones {
			for _, other := range others {
				if key := [2]*stack{one.stack, other.stack}; !seen[key] && e.step() {
					seen[key] = true
					queue.Put(length+max(e.tokensToEnd(one.stack), e.tokensToEnd(cmp.Or(other.stack, one.stack))), &race{[2]run{one, other}, token, length, before})
				}
			}
		}
	}
	first := [2][]run{1: {{}}}
	for i, action := range actions {
		if first[i] = []run{e.do(run{stack: e.stackOf(way)}, action, token)}; action != Shift {
			first[i] = e.advance(first[i][0], token)
		}
	}
	extend(nil, token, 0, first[0], first[1])
	for queue.Len() > 0 && e.step() {
		_, r := queue.Take()
		if e.Accepts(&e.States[r.runs[0].state]) {
			return e.readings(way, r, actions)
		}
		for _, t := range slices.Backward(slices.Collect(e.Awaited(&e.States[r.runs[0].state]).All())) {
			ones, others := e.advance(r.runs[0], t), first[1]
			if len(actions) > 1 && len(ones) > 0 {
				others = e.advance(r.runs[1], t)
			}
			extend(r, t, r.length+e.Shortest[t], ones, others)
		}
	}
	return nil
}

func (e *Explainer) readings(way []int32, end *race, actions []int32) (readings []Reading) {
	var rest []cfg.Symbol
	for r := end.before; r != nil; r = r.before {
		rest = append(rest, r.token)
	}
	slices.Reverse(rest)
	prefix := e.tokensOf(way)
	for i, action := range actions {
		reading := Reading{Action: action, Sentence: slices.Concat(prefix, rest), At: len(prefix)}
		e.locate(&reading, way, end.runs[i].actions)
		readings = append(readings, reading)
	}
	return readings
}

// locate does a run's actions again, on offsets, to find the rule that its first one is about.
func (e *Explainer) locate(r *Reading, way []int32, last *action) {
	var starts []int // of the symbols on the stack
	end := 0
	for _, state := range way[1:] {
		starts, end = append(starts, end), end+len(e.AppendShortest(nil, e.States[state].Symbol))
	}
	var rules []int32
	for a := last; a != nil; a = a.before {
		rules = append(rules, a.rule)
	}
	r.Rule, r.To = 0, len(r.Sentence)
	for _, rule := range slices.Backward(rules) {
		if rule == Shift {
			starts, end = append(starts, end), end+1
			continue
		}
		base := len(starts) - len(e.Rules[rule].Right)
		starts = append(starts, end)[:base+1]
		if r.Action != Shift || base < len(way) {
			r.Rule, r.From, r.To = rule, starts[base], min(end, len(r.Sentence))
			return
		}
	}
}
