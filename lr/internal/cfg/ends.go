package cfg

import (
	"iter"
	"slices"
)

// Firsts has the terminals that can come first after the dot of each item.
type Firsts struct {
	g    *Grammar
	sets []Set        // by nonterminal
	runs map[Item]Set // of the items before two or more symbols, of which the first can be empty
}

// Firsts works them out.
func (g *Grammar) Firsts() Firsts {
	f := Firsts{g, g.ends(slices.All), map[Item]Set{}}
	for i, s := range slices.Backward(g.After) {
		if s != None && g.Nullable(s) && g.After[i+1] != None {
			run := slices.Clone(f.sets[s-g.Accept()])
			f.AddRest(run, Item(i+1))
			f.runs[Item(i)] = run
		}
	}
	return f
}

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
	if s := f.g.After[i]; f.g.IsTerminal(s) {
		set.Add(s)
	} else if s != None {
		set.Join(f.beforeNonterminal(i))
	}
}

// Starts reports whether t can come first after the dot of an item.
func (f Firsts) Starts(i Item, t Symbol) bool {
	s := f.g.After[i]
	return s == t || s > f.g.Accept() && f.beforeNonterminal(i).Has(t)
}

func (f Firsts) beforeNonterminal(i Item) Set {
	if run := f.runs[i]; run != nil {
		return run
	}
	return f.sets[f.g.After[i]-f.g.Accept()]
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
