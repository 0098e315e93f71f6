package cfg

import (
	"iter"
	"slices"
)

// Firsts has, for each symbol, the terminals that its sentences can start with.
type Firsts struct {
	g    *Grammar
	sets []Set // by nonterminal
}

// Firsts works them out.
func (g *Grammar) Firsts() Firsts { return Firsts{g, g.ends(slices.All)} }

// Last returns the terminals that a sentence of the nonterminal s can end with.
func (g *Grammar) Last(s Symbol) Set { return g.ends(slices.Backward)[s-g.Accept()] }

func (g *Grammar) ends(order func([]Symbol) iter.Seq2[int, Symbol]) []Set {
	n := len(g.Names) - len(g.Terminals)
	sets, includes := NewSets(n, len(g.Terminals)), make([][]int32, n)
	for _, r := range g.Rules {
		left := r.Left - g.Accept()
		for _, s := range order(r.Right) {
			if g.IsTerminal(s) {
				sets[left].Add(s)
			} else {
				includes[left] = append(includes[left], int32(s-g.Accept()))
			}
			if !g.Nullable(s) {
				break
			}
		}
	}
	Close(sets, includes)
	return sets
}

// AddRest adds to set the terminals that can come first after the dot of an item.
func (f Firsts) AddRest(set Set, i Item) {
	for ; f.g.After[i] != None; i++ {
		s := f.g.After[i]
		if f.g.IsTerminal(s) {
			set.Add(s)
		} else {
			set.Join(f.sets[s-f.g.Accept()])
		}
		if !f.g.Nullable(s) {
			return
		}
	}
}

// Starts reports whether t can come first after the dot of an item.
func (f Firsts) Starts(i Item, t Symbol) bool {
	for ; f.g.After[i] != None; i++ {
		s := f.g.After[i]
		if s == t || !f.g.IsTerminal(s) && f.sets[s-f.g.Accept()].Has(t) {
			return true
		}
		if !f.g.Nullable(s) {
			break
		}
	}
	return false
}

// Follows returns, by nonterminal from Accept on, the terminals that can follow it anywhere.
func (g *Grammar) Follows() []Set {
	n, firsts := len(g.Names)-len(g.Terminals), g.Firsts()
	sets, includes := NewSets(n, len(g.Terminals)), make([][]int32, n)
	for i, s := range g.After {
		if s < g.Accept() {
			continue
		}
		firsts.AddRest(sets[s-g.Accept()], Item(i+1))
		if g.Rest[i+1] == 0 {
			includes[s-g.Accept()] = append(includes[s-g.Accept()], int32(g.RuleOf(Item(i)).Left-g.Accept()))
		}
	}
	Close(sets, includes)
	return sets
}
