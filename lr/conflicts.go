package lr

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"example.com/formula/diag"
	"example.com/formula/internal/phrase"
	"example.com/formula/lr/internal/automaton"
	"example.com/formula/lr/internal/cfg"
	"example.com/formula/lr/internal/explain"
)

// A clash is the conflicts of one state that differ only in their token.
type clash struct {
	automaton.Choice
	state  int32
	tokens []cfg.Symbol
	cure   Method // the weakest that does not have it, or ""
}

// Conflicts explains each conflict that precedence does not settle, at its rules. Those of one
// state that differ only in their token are explained together. The search for examples is
// bounded, and takes about a second at most.
func (p *Parser[T]) Conflicts() (explained diag.List) {
	m := p.m
	clashes := m.clashes()
	if len(clashes) == 0 {
		return nil
	}
	explainer := explain.New(m.Automaton, len(clashes))
	for _, c := range clashes {
		explained = append(explained, m.explain(c, explainer.Explain(c.state, c.Choice)))
	}
	return inOrder(explained)
}

func (m *machine) clashes() (clashes []clash) {
	if m.summary.ShiftReduce+m.summary.ReduceReduce == 0 {
		return nil
	}
	cureOf := m.cures()
	for i := range m.States {
		first := len(clashes)
		for _, c := range m.Conflicts(&m.States[i]) {
			cure := cureOf(m.States[i].Core, c.Token)
			at := slices.IndexFunc(clashes[first:], func(known clash) bool {
				return known.Shift == c.Shift && slices.Equal(known.Rules, c.Rules) && known.cure == cure
			})
			if at < 0 {
				at, clashes = len(clashes)-first, append(clashes, clash{Choice: c, state: int32(i), cure: cure})
			}
			clashes[first+at].tokens = append(clashes[first+at].tokens, c.Token)
		}
	}
	return clashes
}

// cures builds the automata of the stronger methods, to tell which has no conflict on a token in
// the states of a core.
func (m *machine) cures() func(core int32, token cfg.Symbol) Method {
	stronger := Methods()[slices.Index(Methods(), m.method)+1:]
	left := map[Method]map[awaiting]bool{}
	for _, method := range stronger {
		stage, _ := method.stage() // it is one of Methods
		a, err := automaton.Build(m.Grammar, stage, true)
		if err != nil {
			continue
		}
		left[method] = map[awaiting]bool{}
		for i := range a.States {
			for _, c := range a.Conflicts(&a.States[i]) {
				left[method][awaiting{a.States[i].Core, c.Token}] = true
			}
		}
	}
	return func(core int32, token cfg.Symbol) Method {
		for _, method := range stronger {
			if left[method] != nil && !left[method][awaiting{core, token}] {
				return method
			}
		}
		return ""
	}
}

func (m *machine) explain(c clash, example explain.Example) *diag.Error {
	kind := "reduce/reduce"
	if c.Shift {
		kind = "shift/reduce"
	}
	if c.Shift && len(c.Rules) > 1 {
		kind += " and reduce/reduce"
	}
	e := m.g.errorAt(m.production(c.Rules[0]).at, "%s conflict on %s, in state %d", kind, m.list(c.tokens), c.state)
	e.Code = diag.Conflict
	m.pointToActions(e, c)
	if example.IsReached {
		addHint(e, "a shortest input that reaches it:  "+strings.TrimSpace(m.words(example.Prefix)+" • "+m.Names[c.Token]))
	}
	if example.Ambiguous {
		addHint(e, "the grammar is ambiguous: this input has two trees:  "+cmp.Or(m.words(example.Readings[0].Sentence), "%empty"))
	}
	for _, r := range example.Readings {
		addHint(e, m.spellReading(r))
	}
	for _, r := range m.States[c.state].Reductions {
		if slices.Contains(c.Rules, r.Rule) && !r.Follows.Has(c.Token) {
			addHint(e, fmt.Sprintf("  reduce:  in no sentence, since %s cannot follow %s here", m.quote(c.Token), m.spell(r.Rule, -1)))
		}
	}
	switch {
	case c.cure != "":
		addHint(e, fmt.Sprintf("the method %s would remove this conflict: use --method %[1]s, or %%define lr.type %s", c.cure, strings.Replace(string(c.cure), "lr1", "ielr", 1)))
	case c.Shift:
		m.advisePrecedence(e, c, example.Ambiguous)
	}
	if c.cure == "" && !example.Ambiguous && len(example.Readings) > 1 {
		addHint(e, "no input with two trees was found: a later token may tell these apart, as it can under GLR")
	}
	return e
}

func (m *machine) pointToActions(e *diag.Error, c clash) {
	const mostShown = 12
	for _, rule := range c.Rules {
		pointTo(e, m.production(rule).at, "reduce: "+m.spell(rule, len(m.Rules[rule].Right)))
	}
	var shifted []cfg.Item
	for _, t := range c.tokens {
		if c.Shift {
			shifted = append(shifted, m.States[m.Next(c.state, t)].Kernel...)
		}
	}
	for _, item := range shifted[:min(len(shifted), mostShown)] {
		pointTo(e, m.placeOf(item), "shift: "+m.spellItem(item-1))
	}
}

func (m *machine) advisePrecedence(e *diag.Error, c clash, isAmbiguous bool) {
	rule := &m.Rules[c.Rules[0]]
	lacking := slices.DeleteFunc(slices.Clone(c.tokens), func(t cfg.Symbol) bool { return m.Terminals[t].Level != 0 })
	if rule.Level == 0 && len(lacking) == len(c.tokens) && !isAmbiguous {
		return // precedence would only lose sentences
	}
	if rule.Level != 0 && len(lacking) < len(c.tokens) {
		addHint(e, "the rule and the token tie under %precedence: %left, %right or %nonassoc would settle that")
	}
	terminals := slices.DeleteFunc(slices.Clone(rule.Right), func(s cfg.Symbol) bool { return !m.IsTerminal(s) })
	switch p := m.production(c.Rules[0]); {
	case rule.Level != 0:
	case len(terminals) == 0 || p.prec != "" || p.noPrec:
		addHint(e, "the rule has no precedence: give it that of a token, with %prec")
	case !slices.Contains(lacking, terminals[len(terminals)-1]):
		lacking = append(lacking, terminals[len(terminals)-1])
	}
	if len(lacking) == 1 {
		addHint(e, m.list(lacking)+" has no precedence: give it one with %left, %right or %nonassoc")
	} else if len(lacking) > 1 {
		addHint(e, m.list(lacking)+" have no precedence: give them one with %left, %right or %nonassoc")
	}
}

// list returns symbols as "a, b and c".
func (m *machine) list(symbols []cfg.Symbol) string {
	var names []string
	for _, s := range symbols {
		names = append(names, phrase.Quote(m.Names[s]))
	}
	last := len(names) - 1
	return strings.TrimPrefix(strings.Join(names[:last], ", ")+" and "+names[last], " and ")
}

func (m *machine) words(symbols []cfg.Symbol) string { return strings.Join(m.namesOf(symbols), " ") }

func (m *machine) namesOf(symbols []cfg.Symbol) (names []string) {
	for _, s := range symbols {
		names = append(names, m.Names[s])
	}
	return names
}

// spellReading returns a sentence with brackets around the rule that an action is about.
func (m *machine) spellReading(r explain.Reading) string {
	words := m.namesOf(r.Sentence)
	inside := strings.Join(append([]string{m.Names[m.Rules[r.Rule].Left] + ":"}, words[r.From:r.To]...), " ")
	action := "  reduce:  "
	if r.Action == explain.Shift {
		action = "  shift:   "
	}
	return action + strings.Join(slices.Replace(words, r.From, r.To, "["+inside+"]"), " ")
}
