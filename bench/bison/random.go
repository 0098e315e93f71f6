package main

import (
	"fmt"
	"math/rand/v2"
	"strings"
)

// A grammar has capitals for nonterminals, small letters for terminals, ! for `error`, and @ for an
// action in mid-rule. It starts with A.
type grammar struct {
	*rand.Rand
	terminals, nonterminals string
	levels                  []string
	all                     []rule
}

type rule struct {
	left        byte
	right, prec string
}

func randomGrammar(r *rand.Rand) grammar {
	g := grammar{Rand: r, terminals: "abcdef"[:2+r.IntN(5)], nonterminals: "ABCDEFG"[:1+r.IntN(7)]}
	for _, i := range r.Perm(len(g.terminals))[:r.IntN(2)*r.IntN(len(g.terminals)+1)] {
		if len(g.levels) == 0 || r.IntN(3) > 0 {
			g.levels = append(g.levels, []string{"%left", "%right", "%nonassoc", "%precedence"}[r.IntN(4)])
		}
		g.levels[len(g.levels)-1] += fmt.Sprintf(" '%c'", g.terminals[i])
	}
	symbols := strings.Repeat(g.terminals, 12/len(g.terminals)) + strings.Repeat(g.nonterminals, 9/len(g.nonterminals)) + []string{"", "@", "!", "!!@"}[r.IntN(4)]
	for _, left := range []byte(g.nonterminals) {
		for range 1 + r.IntN(4) {
			next := rule{left: left}
			for range []int{0, 1, 1, 2, 2, 2, 3, 3, 3, 4, 5}[r.IntN(11)] {
				next.right += g.pick(symbols)
			}
			if r.IntN(8) == 0 {
				next.prec = g.pick(g.terminals)
			}
			g.all = append(g.all, next)
		}
	}
	return g
}

func (g grammar) pick(from string) string { return string(from[g.IntN(len(from))]) }

func (g grammar) file() string { return prologue + g.rules(true) + epilogue }

func (g grammar) rules(withActions bool) string {
	text := "%token '" + strings.Join(strings.Split(g.terminals, ""), "' '") + "'\n" + strings.Join(g.levels, "\n") + "\n%%\n"
	for _, r := range g.all {
		text += fmt.Sprintf("%c:", r.left)
		format, values := "", ""
		for i, s := range r.right {
			switch {
			case s == '!':
				text, format = text+" error", format+"E"
				continue
			case s == '@':
				text, format = text+" { }", format+"@"
				continue
			case s >= 'a':
				text += fmt.Sprintf(" '%c'", s)
			default:
				text += fmt.Sprintf(" %c", s)
			}
			format, values = format+"%s", fmt.Sprintf("%s, $%d", values, i+1)
		}
		if r.prec != "" {
			text += " %prec '" + r.prec + "'"
		}
		action := ""
		if withActions {
			action = fmt.Sprintf(`SPELL(result = $$, "%c(%s)"%s)`, r.left, format, values)
		}
		text += " { " + action + " }\n"
	}
	return text
}

// input returns something like a sentence, or a sentence with a few tokens changed.
func (g grammar) input() string {
	text := g.derive('A', 1+g.IntN(5))
	text = text[:min(len(text), 30)]
	for range g.IntN(2) * g.IntN(4) {
		at := g.IntN(len(text) + 1)
		text = text[:at] + g.pick(g.terminals)[:g.IntN(2)] + text[min(at+g.IntN(2), len(text)):]
	}
	return text
}

func (g grammar) derive(symbol byte, depth int) (text string) {
	var choices []rule
	for _, r := range g.all {
		if r.left == symbol && (depth > 0 || !strings.ContainsAny(r.right, g.nonterminals)) {
			choices = append(choices, r)
		}
	}
	switch {
	case symbol >= 'a':
		return string(symbol)
	case symbol == '!':
		return g.pick(g.terminals)
	case choices == nil:
		return ""
	}
	for _, s := range []byte(choices[g.IntN(len(choices))].right) {
		text += g.derive(s, depth-1)
	}
	return text
}
