package cfg

import "slices"

// Cycles returns rules by which a nonterminal derives just itself: each rule leads to the left
// side of the next, and the last to that of the first. No two cycles share a nonterminal.
func (g *Grammar) Cycles() (cycles [][]int32) {
	const unseen, finished = 0, -1
	depths := make([]int, len(g.Names)) // of the symbols on the path, from 1
	var path []int32
	reported := 0 // how much of the path is in a cycle already, or leads to one
	var visit func(s Symbol)
	visit = func(s Symbol) {
		depths[s] = len(path) + 1
		for _, r := range g.RulesOf[s] {
			path = append(path, r)
			for _, next := range g.alone(&g.Rules[r]) {
				if depths[next] == unseen {
					visit(next)
				} else if depths[next] > reported {
					cycles, reported = append(cycles, slices.Clone(path[depths[next]-1:])), len(path)
				}
			}
			path = path[:len(path)-1]
		}
		depths[s], reported = finished, min(reported, len(path))
	}
	for s := g.Accept(); int(s) < len(g.Names); s++ {
		if depths[s] == unseen {
			visit(s)
		}
	}
	return cycles
}

// alone returns the nonterminals that can be all that is left of a rule's right side.
func (g *Grammar) alone(r *Rule) []Symbol {
	solid := slices.IndexFunc(r.Right, func(s Symbol) bool { return !g.Nullable(s) })
	switch {
	case solid < 0:
		return r.Right
	case g.IsTerminal(r.Right[solid]) || g.Rest[int(r.First)+solid+1] > 0:
		return nil
	}
	return r.Right[solid : solid+1]
}
