package explain

import (
	"cmp"
	"slices"

	"example.com/formula/lr/internal/cfg"
)

// A race is one or two runs that have read the same tokens since the conflict.
type race struct {
	runs     [2]run // the second has no stack if there is one
	token    cfg.Symbol
	length   int
	before   *race
	isHinted bool // the tokens that start its shortest endings have been tried
}

// search returns a short sentence that starts on a way, and that is accepted after each of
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
					left := max(e.endingOf(one.stack).length, e.endingOf(cmp.Or(other.stack, one.stack)).length)
					queue.Put(length+left, &race{runs: [2]run{one, other}, token: token, length: length, before: before})
				}
			}
		}
	}
	first := [2][]run{1: {{}}}
	for i, action := range actions {
		first[i] = []run{e.do(run{stack: e.stackOf(way)}, action, token)}
		if action != Shift {
			first[i] = e.advance(first[i][0], token)
		}
	}
	extend(nil, token, 0, first[0], first[1])
	for queue.Len() > 0 && e.step() {
		estimate, r := queue.Take()
		one, other := e.Accepts(&e.States[r.runs[0].state]), e.Accepts(&e.States[cmp.Or(r.runs[1].stack, r.runs[0].stack).state])
		if one && other {
			return e.readings(way, r, actions)
		}
		if one || other {
			continue // a rule has the end of the input as a token
		}
		tokens := e.tokensToTry(r)
		if !r.isHinted {
			r.isHinted = true
			queue.Put(estimate+patience, r)
		}
		for _, t := range slices.Backward(tokens) {
			ones, others := e.advance(r.runs[0], t), first[1]
			if len(actions) > 1 && len(ones) > 0 {
				others = e.advance(r.runs[1], t)
			}
			extend(r, t, r.length+e.Shortest[t], ones, others)
		}
	}
	return nil
}

// patience is how much longer a sentence may be, before tokens are tried that start no shortest ending.
const patience = 2

// tokensToTry returns the first tokens of a race's shortest endings, and the next time all tokens.
// A large grammar has hundreds, and most often one of the few will do.
func (e *Explainer) tokensToTry(r *race) []cfg.Symbol {
	one := r.runs[0].stack
	if r.isHinted {
		return slices.Collect(e.Awaited(&e.States[one.state]).All())
	}
	return slices.Compact([]cfg.Symbol{e.endingOf(one).first, e.endingOf(cmp.Or(r.runs[1].stack, one)).first})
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
