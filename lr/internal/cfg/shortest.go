package cfg

import "slices"

const (
	// Never is the length of a sentence that does not exist.
	Never = 1 << 29
	// The token `error` counts as this many, so that examples do without it where they can.
	errorLength = 40
)

// Sum adds two lengths. A sentence can be exponentially long, so the sum stops short of Never.
func Sum(a, b int) int {
	if a == Never || b == Never {
		return Never
	}
	return min(a+b, Never-1)
}

func (g *Grammar) length(symbols []Symbol) (n int) {
	for _, s := range symbols {
		n = Sum(n, g.Shortest[s])
	}
	return n
}

// measure finds the shortest sentences, by Knuth's form of Dijkstra's algorithm.
func (g *Grammar) measure() {
	g.Shortest, g.ShortestBy = slices.Repeat([]int{Never}, len(g.Names)), make([]int32, len(g.Names))
	for t := range g.Terminals {
		g.Shortest[t] = 1
	}
	g.Shortest[Error] = errorLength

	var ready Queue[int32]
	unknown, users := make([]int, len(g.Rules)), make([][]int32, len(g.Names))
	for i, r := range slices.Backward(g.Rules) {
		for _, s := range r.Right {
			if !g.IsTerminal(s) {
				unknown[i]++
				users[s] = append(users[s], int32(i))
			}
		}
		if unknown[i] == 0 {
			ready.Put(g.length(r.Right), int32(i))
		}
	}
	for ready.Len() > 0 {
		length, i := ready.Take()
		left := g.Rules[i].Left
		if g.Shortest[left] != Never {
			continue
		}
		g.Shortest[left], g.ShortestBy[left] = length, i
		for _, user := range users[left] {
			unknown[user]--
			if unknown[user] == 0 {
				ready.Put(g.length(g.Rules[user].Right), user)
			}
		}
	}
}

// measureAgain is measure once the rules have their final numbers and items.
func (g *Grammar) measureAgain() {
	g.measure()
	g.Rest = make([]int, len(g.After))
	for i, s := range slices.Backward(g.After) {
		if s != None {
			g.Rest[i] = Sum(g.Shortest[s], g.Rest[i+1])
		}
	}
}

// AppendShortest adds the shortest sentence of s.
func (g *Grammar) AppendShortest(sentence []Symbol, s Symbol) []Symbol {
	if g.IsTerminal(s) {
		return append(sentence, s)
	}
	if !g.Nullable(s) {
		for _, part := range g.Rules[g.ShortestBy[s]].Right {
			sentence = g.AppendShortest(sentence, part)
		}
	}
	return sentence
}
