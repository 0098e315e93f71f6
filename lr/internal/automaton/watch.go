package automaton

import (
	"encoding/binary"
	"slices"

	"example.com/formula/lr/internal/cfg"
)

// A watch is a conflict of a later state, as it depends on the look-aheads of an earlier one.
type watch struct {
	Choice
	causes []cause // one for each rule
	strict bool    // the token must not be awaited in vain, because it would be read wrongly
}

// A cause says when a token is in a look-ahead: always, or if it is in that of one of some kernel items.
type cause struct {
	always bool
	kernel []int32
}

func (c cause) holds(lookaheads []cfg.Set, token cfg.Symbol) bool {
	return c.always || lookaheads != nil && slices.ContainsFunc(c.kernel, func(k int32) bool { return lookaheads[k].Has(token) })
}

type watcher struct {
	*Automaton
	firsts  cfg.Firsts
	watches [][]watch // by state
	known   map[string]bool
	pending []stateWatch
	flows   [][]cfg.Set // by state, once asked for
	work    int
}

type stateWatch struct {
	state int32
	watch
}

func newWatcher(a *Automaton) *watcher {
	n := len(a.States)
	return &watcher{Automaton: a, firsts: a.Firsts(), watches: make([][]watch, n), known: map[string]bool{}, flows: make([][]cfg.Set, n)}
}

// traceConflicts gives the states their watches, and reports whether that was within the limit.
func (w *watcher) traceConflicts() bool {
	for i := range w.States {
		s := &w.States[i]
		for _, c := range w.Conflicts(s) {
			w.start(int32(i), watch{Choice: c})
		}
		if len(s.Shifts) > 0 || !w.LooksAhead(s) {
			continue
		}
		awaited := w.Awaited(s)
		if _, other := w.Clash(awaited); other != cfg.None {
			for token := range awaited.All() {
				w.start(int32(i), watch{Choice: s.On(token), strict: true})
			}
		}
	}
	before := w.Predecessors()
	for ; len(w.pending) > 0 && w.work <= maxWork; w.pending = w.pending[1:] {
		later := w.pending[0]
		for _, state := range before[later.state] {
			w.add(state, w.stepBack(state, later))
		}
	}
	return w.work <= maxWork
}

func (w *watcher) start(state int32, first watch) {
	for _, r := range first.Rules {
		first.causes = append(first.causes, w.causeOf(state, w.Rules[r].Last(), first.Token))
	}
	w.add(state, first)
}

// stepBack returns a watch as it stands in a state that leads to its own.
func (w *watcher) stepBack(state int32, later stateWatch) watch {
	earlier := later.watch
	earlier.causes = make([]cause, len(later.causes))
	for i, c := range later.causes {
		joined := cause{always: c.always}
		for _, k := range c.kernel {
			one := w.causeOf(state, w.States[later.state].Kernel[k]-1, later.Token)
			joined = cause{joined.always || one.always, append(joined.kernel, one.kernel...)}
		}
		w.work += 8 + len(joined.kernel)
		if joined.always {
			joined.kernel = nil
		}
		slices.Sort(joined.kernel)
		earlier.causes[i] = cause{joined.always, slices.Compact(joined.kernel)}
	}
	return earlier
}

func (w *watcher) add(state int32, added watch) {
	if w.isDecided(added) {
		return
	}
	if key := added.key(state); !w.known[key] {
		w.known[key] = true
		w.watches[state] = append(w.watches[state], added)
		w.pending = append(w.pending, stateWatch{state, added})
		w.work += 32
	}
}

func (w watch) key(state int32) string {
	key := binary.AppendUvarint(binary.AppendUvarint(nil, uint64(state)), uint64(w.Token))
	key = append(key, flag(w.Shift), flag(w.strict))
	for i, c := range w.causes {
		key = binary.AppendUvarint(binary.AppendUvarint(append(key, flag(c.always)), uint64(w.Rules[i])), uint64(len(c.kernel)))
		for _, k := range c.kernel {
			key = binary.AppendUvarint(key, uint64(k))
		}
	}
	return string(key)
}

func flag(on bool) byte {
	if on {
		return 1
	}
	return 0
}

// isDecided reports whether a watch comes out the same whatever the look-aheads are.
func (w *watcher) isDecided(x watch) bool {
	certain := w.outcome(x, func(i int) bool { return x.causes[i].always })
	for extra, c := range x.causes {
		if len(c.kernel) > 0 && w.outcome(x, func(i int) bool { return x.causes[i].always || i == extra }) != certain {
			return false
		}
	}
	return true
}

// The outcomes that are no rule.
const (
	nothing = -1 - iota
	shifts
	refuses
)

// outcome returns what the parser does at a conflict in which only the present rules take part.
func (w *watcher) outcome(x watch, present func(i int) bool) int32 {
	first, shift := int32(nothing), x.Shift
	for i, rule := range x.Rules {
		if !present(i) {
			continue
		}
		verdict := Undecided
		if shift {
			verdict = w.judge(x.Token, rule)
		}
		if verdict == NeitherWins {
			return refuses
		}
		if verdict != ShiftWins && first == nothing {
			first = rule
		}
		shift = shift && verdict != ReduceWins
	}
	if shift {
		return shifts
	}
	return first
}

// causeOf says when token is in the look-ahead of an item of a state.
func (w *watcher) causeOf(state int32, item cfg.Item, token cfg.Symbol) (c cause) {
	s := &w.States[state]
	if k, inKernel := slices.BinarySearch(s.Kernel, item); inKernel {
		return cause{kernel: []int32{int32(k)}}
	}
	flow := w.flow(state)[find(s.Gotos, w.RuleOf(item).Left)]
	if flow.Has(token) {
		return cause{always: true}
	}
	for k := range flow[w.kernelBit()/64:].All() {
		c.kernel = append(c.kernel, int32(k))
	}
	return c
}

// kernelBit is where the kernel items start in a flow.
func (w *watcher) kernelBit() int { return (len(w.Terminals) + 63) &^ 63 }

// flow returns, for each goto of a state, the terminals that follow it by the state's own items,
// and the kernel items whose look-aheads follow it too.
func (w *watcher) flow(state int32) []cfg.Set {
	if w.flows[state] != nil {
		return w.flows[state]
	}
	s := &w.States[state]
	sets, includes := cfg.NewSets(len(s.Gotos), w.kernelBit()+len(s.Kernel)), make([][]int32, len(s.Gotos))
	// opens returns the goto that an item waits for, if the item's own look-ahead can follow that.
	opens := func(item cfg.Item) (inner int, ok bool) {
		if w.After[item] < w.Accept() {
			return 0, false
		}
		inner = find(s.Gotos, w.After[item])
		w.firsts.AddRest(sets[inner], item+1)
		return inner, w.Rest[item+1] == 0
	}
	for k, item := range s.Kernel {
		if inner, ok := opens(item); ok {
			sets[inner].Add(cfg.Symbol(w.kernelBit() + k))
		}
	}
	for outer, m := range s.Gotos {
		for _, r := range w.RulesOf[m.Symbol] {
			if inner, ok := opens(w.Rules[r].First); ok {
				includes[inner] = append(includes[inner], int32(outer))
			}
		}
	}
	cfg.Close(sets, includes)
	w.flows[state] = sets
	return sets
}
