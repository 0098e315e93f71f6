// Package cfg holds a context-free grammar as numbers, with what can be known of it without an
// automaton: its useful rules, shortest sentences, first and last tokens, and cycles.
package cfg

import "slices"

// A Symbol is a terminal or a nonterminal. The terminals come first.
type Symbol int32

// The terminals of every grammar, and the lack of a symbol.
const (
	End Symbol = iota
	Error
	None Symbol = -1
)

// An Assoc says how a tie in precedence is settled.
type Assoc uint8

// The associativities.
const (
	Unsettled Assoc = iota
	Left
	Right
	NonAssoc
)

// A Precedence is a level, from 1 up. The zero Precedence is none.
type Precedence struct {
	Level int
	Assoc Assoc
}

// A Terminal is what the automaton must know of one.
type Terminal struct {
	Precedence
	Reader int // terminals with different readers cannot be awaited together; AnyReader suits all
}

// AnyReader is the Reader of a terminal that every reader can give.
const AnyReader = -1

// A Rule is one alternative of a nonterminal.
type Rule struct {
	Left   Symbol
	Right  []Symbol
	Level  int  // its precedence, or 0
	Guard  bool // it is empty, and chosen by the top value in place of a look-ahead
	Source int  // its index among the rules that New was given
	First  Item
}

// An Item is a rule with a dot in it. The next item has the dot one symbol further.
type Item int32

// A Grammar has only useful rules. Its first nonterminal is the one that accepts.
type Grammar struct {
	Names     []string // of all symbols
	Terminals []Terminal
	Rules     []Rule
	RulesOf   [][]int32 // by symbol
	After     []Symbol  // by item: what follows the dot, or None
	RuleAt    []int32   // by item

	// By symbol: the length of its shortest sentence, or Never, and the rule that gives it.
	Shortest   []int
	ShortestBy []int32
	Rest       []int // by item: the same length for all that follows the dot
}

// New returns the grammar of those rules that can be part of a sentence.
func New(names []string, terminals []Terminal, rules []Rule) *Grammar {
	g := &Grammar{Names: names, Terminals: terminals, Rules: slices.Clone(rules)}
	for i := range g.Rules {
		g.Rules[i].Source = i
	}
	g.measure()
	g.Rules = slices.DeleteFunc(g.Rules, func(r Rule) bool { return g.length(r.Right) == Never })
	g.index()
	reached := g.reachable()
	g.Rules = slices.DeleteFunc(g.Rules, func(r Rule) bool { return !reached[r.Left] })
	g.index()
	g.measureAgain()
	return g
}

// Accept returns the nonterminal whose rules end a parse.
func (g *Grammar) Accept() Symbol { return Symbol(len(g.Terminals)) }

// IsTerminal reports whether s is a terminal.
func (g *Grammar) IsTerminal(s Symbol) bool { return s != None && s < g.Accept() }

// Nullable reports whether s derives the empty sentence.
func (g *Grammar) Nullable(s Symbol) bool { return g.Shortest[s] == 0 }

// RuleOf returns the rule of an item.
func (g *Grammar) RuleOf(i Item) *Rule { return &g.Rules[g.RuleAt[i]] }

// Dot returns how many symbols stand before an item's dot.
func (g *Grammar) Dot(i Item) int { return int(i - g.RuleOf(i).First) }

// Last returns the item whose dot is at the end of the rule.
func (r *Rule) Last() Item { return r.First + Item(len(r.Right)) }

// Used returns the terminals that the rules have.
func (g *Grammar) Used() Set {
	used := NewSet(len(g.Terminals))
	for _, s := range g.After {
		if g.IsTerminal(s) {
			used.Add(s)
		}
	}
	return used
}

// Spell returns a rule as a file has it, with a dot before the symbol at dot unless that is negative.
func (g *Grammar) Spell(r *Rule, dot int) string {
	text := []byte(g.Names[r.Left] + ":")
	for i, s := range r.Right {
		if i == dot {
			text = append(text, " •"...)
		}
		text = append(append(text, ' '), g.Names[s]...)
	}
	if len(r.Right) == 0 {
		text = append(text, " %empty"...)
	}
	if dot == len(r.Right) {
		text = append(text, " •"...)
	}
	return string(text)
}

func (g *Grammar) index() {
	g.RulesOf, g.After, g.RuleAt = make([][]int32, len(g.Names)), g.After[:0], g.RuleAt[:0]
	for i := range g.Rules {
		r := &g.Rules[i]
		g.RulesOf[r.Left] = append(g.RulesOf[r.Left], int32(i))
		r.First = Item(len(g.After))
		g.After = append(append(g.After, r.Right...), None)
		for range len(r.Right) + 1 {
			g.RuleAt = append(g.RuleAt, int32(i))
		}
	}
}

func (g *Grammar) reachable() []bool {
	reached := make([]bool, len(g.Names))
	reached[g.Accept()] = true
	for queue := []Symbol{g.Accept()}; len(queue) > 0; queue = queue[1:] {
		for _, r := range g.RulesOf[queue[0]] {
			for _, s := range g.Rules[r].Right {
				if !reached[s] {
					reached[s], queue = true, append(queue, s)
				}
			}
		}
	}
	return reached
}
