package automaton

import (
	"encoding/binary"
	"slices"

	"example.com/formula/lr/internal/cfg"
)

// A collector finds the LR(0) states.
type collector struct {
	*Automaton
	byItem   []int32 // the state whose kernel is that one item, or 0; most kernels are such
	byKernel map[string]int32
	key      []byte
	work     int

	// Of the state in hand:
	advanced [][]cfg.Item // by symbol: the kernel that a move on it leads to
	moves    cfg.Set
	unclosed []cfg.Symbol
	complete []Reduction
}

func (a *Automaton) buildStates() error {
	c := collector{
		Automaton: a, byItem: make([]int32, len(a.After)), byKernel: map[string]int32{},
		advanced: make([][]cfg.Item, len(a.Names)), moves: cfg.NewSet(len(a.Names)),
	}
	var start []cfg.Item
	for _, r := range a.RulesOf[a.Accept()] {
		start = append(start, a.Rules[r].First)
	}
	a.States = []State{{Kernel: start, Symbol: cfg.None}}
	for i := 0; i < len(a.States); i++ {
		c.expand(i)
		if c.work > maxWork || a.hasTooMany(len(a.States)) {
			return ErrTooLarge
		}
	}
	return nil
}

func (a *Automaton) hasTooMany(states int) bool { return states > MaxStates+len(a.After) }

// expand gives a state its moves and reductions.
func (c *collector) expand(state int) {
	c.unclosed, c.complete = c.unclosed[:0], nil
	for _, item := range c.States[state].Kernel {
		c.add(item)
		c.work++
	}
	for i := 0; i < len(c.unclosed); i++ {
		for _, r := range c.RulesOf[c.unclosed[i]] {
			c.add(c.Rules[r].First)
			c.work += 1 + len(c.Rules[r].Right)
		}
	}
	slices.SortFunc(c.complete, func(a, b Reduction) int { return int(a.Rule - b.Rule) })

	moves := make([]Move, 0, c.moves.Len())
	for symbol := range c.moves.All() {
		moves = append(moves, Move{symbol, c.stateOf(symbol, c.advanced[symbol])})
		c.advanced[symbol] = c.advanced[symbol][:0]
	}
	clear(c.moves)
	s, shifts := &c.States[state], len(moves)-len(c.unclosed)
	s.Shifts, s.Gotos, s.Reductions = moves[:shifts:shifts], moves[shifts:], c.complete
}

func (c *collector) add(item cfg.Item) {
	symbol := c.After[item]
	if symbol == cfg.None {
		c.complete = append(c.complete, Reduction{Rule: c.RuleAt[item]})
		return
	}
	if !c.moves.Has(symbol) && !c.IsTerminal(symbol) {
		c.unclosed = append(c.unclosed, symbol)
	}
	c.moves.Add(symbol)
	c.advanced[symbol] = append(c.advanced[symbol], item+1)
}

// stateOf returns the state with a kernel, which it makes if there is none.
func (c *collector) stateOf(symbol cfg.Symbol, kernel []cfg.Item) int32 {
	if len(kernel) == 1 {
		if c.byItem[kernel[0]] == 0 {
			c.byItem[kernel[0]] = c.newState(symbol, kernel)
		}
		return c.byItem[kernel[0]]
	}
	slices.Sort(kernel)
	c.key = c.key[:0]
	for _, item := range kernel {
		c.key = binary.LittleEndian.AppendUint32(c.key, uint32(item))
	}
	state, known := c.byKernel[string(c.key)]
	if !known {
		state = c.newState(symbol, kernel)
		c.byKernel[string(c.key)] = state
	}
	return state
}

func (c *collector) newState(symbol cfg.Symbol, kernel []cfg.Item) int32 {
	state := int32(len(c.States))
	c.States = append(c.States, State{Kernel: slices.Clone(kernel), Symbol: symbol, Core: state})
	return state
}
