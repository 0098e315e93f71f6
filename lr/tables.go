package lr

import (
	"slices"

	"example.com/formula/lr/internal/automaton"
	"example.com/formula/lr/internal/cfg"
)

// maxCells bounds the tables to 256 MiB.
const maxCells = 1 << 26

// An action is what a state does. A positive one shifts to that state, and a negative one reduces
// by the rule ^action. Below all of those are the choices.
type action int32

const refusal action = 0

type tables struct {
	rows    []row    // by state
	actions []action // by row, and then by terminal; one more column is for text that is none
	gotos   []int32
	choices []choice
	steps   []step // by rule
	// lowest is the last action that is a reduction.
	lowest   action
	hasForks bool
	recovers bool // whether a rule has `error`
}

// A row is one state, as a parse needs it.
type row struct {
	always  action // if it needs no look-ahead
	actions int32  // where its cells start
	gotos   int32  // the same, less its first nonterminal

	reader   int32 // of the next token
	argument int32 // how far down the stack the reader's argument is, from 1; or 0
}

// A step is one rule, as a parse needs it.
type step struct {
	left   cfg.Symbol
	length int32
}

// A choice is what is not one shift or one reduction.
type choice struct {
	kind  choiceKind
	shift int32 // 0 for none
	rules []int32
}

type choiceKind uint8

const (
	fork   choiceKind = iota // a conflict
	branch                   // by the top value
	accept
)

// asYacc returns the action that settles a fork: the shift, or else the first rule.
func (c *choice) asYacc() action {
	if c.shift != 0 {
		return action(c.shift)
	}
	return ^action(c.rules[0])
}

func (t *tables) choice(a action) *choice { return &t.choices[t.lowest-1-a] }

// noTerminal is the column of a token that is no terminal.
func (m *machine) noTerminal() cfg.Symbol { return m.Accept() }

func (t *tables) action(state int32, terminal cfg.Symbol) action {
	r := &t.rows[state]
	if r.always != refusal {
		return r.always
	}
	return t.actions[r.actions+int32(terminal)]
}

func (t *tables) after(state int32, left cfg.Symbol) int32 {
	return t.gotos[t.rows[state].gotos+int32(left)]
}

// buildTables reports whether the tables fit.
func (m *machine) buildTables() bool {
	m.rows, m.lowest = make([]row, len(m.States)), -action(len(m.Rules))
	for _, r := range m.Rules {
		m.steps = append(m.steps, step{r.Left, int32(len(r.Right))})
	}
	m.recovers = m.Used().Has(cfg.Error)
	actions, gotos := 0, 0
	for i := range m.States {
		s, r := &m.States[i], &m.rows[i]
		r.always = m.always(s)
		if r.always == refusal {
			r.actions, actions = int32(actions), actions+len(m.Terminals)+1
		}
		if len(s.Gotos) > 0 {
			first := int(s.Gotos[0].Symbol)
			r.gotos, gotos = int32(gotos-first), gotos+int(s.Gotos[len(s.Gotos)-1].Symbol)-first+1
		}
		if actions+gotos > maxCells {
			return false
		}
	}
	m.actions, m.gotos = make([]action, actions), make([]int32, gotos)
	for i, r := range m.rows {
		for _, move := range m.States[i].Gotos {
			m.gotos[r.gotos+int32(move.Symbol)] = move.To
		}
		if r.always == refusal {
			m.fillRow(int32(i), m.actions[r.actions:])
		}
	}
	return true
}

// always returns the action of a state that needs no look-ahead, or else refusal.
func (m *machine) always(s *automaton.State) action {
	if m.Accepts(s) || m.delimiting != External && m.endsSentence(s) {
		return m.addChoice(choice{kind: accept})
	}
	if m.LooksAhead(s) {
		return refusal
	}
	var c choice
	for _, r := range s.Reductions {
		c.rules = append(c.rules, r.Rule)
	}
	if m.Branches(s) {
		c.kind = branch
	} else if len(c.rules) == 1 {
		return c.asYacc()
	}
	return m.addChoice(c)
}

// endsSentence reports whether a state has the item `$accept: start • $end`.
func (m *machine) endsSentence(s *automaton.State) bool {
	return m.RuleOf(s.Kernel[0]).Left == m.Accept() && m.After[s.Kernel[0]] == cfg.End
}

func (m *machine) addChoice(c choice) action {
	m.choices, m.hasForks = append(m.choices, c), m.hasForks || c.kind == fork
	return m.lowest - action(len(m.choices))
}

func (m *machine) fillRow(state int32, cells []action) {
	s := &m.States[state]
	for _, r := range s.Reductions {
		for t := range r.Lookahead.All() {
			cells[t] = ^action(r.Rule)
		}
	}
	for _, move := range s.Shifts {
		cells[move.Symbol] = action(move.To)
	}
	for _, c := range m.Conflicts(s) {
		cells[c.Token] = m.addChoice(choice{shift: max(m.Next(state, c.Token), 0), rules: c.Rules})
	}
	for _, t := range s.Refused {
		cells[t] = refusal
	}
}

// byDefault returns the reduction that yacc makes on a token that a state has no action for: its
// most common one. It decides which rule with `error` recovers.
func (m *machine) byDefault(state int32, token cfg.Symbol) action {
	s, best, most := &m.States[state], refusal, 0
	if !m.recovers || m.Next(state, cfg.Error) >= 0 || slices.Contains(s.Refused, token) {
		return refusal
	}
	for _, r := range s.Reductions {
		count := 0
		for t := range r.Lookahead.All() {
			if m.settled(m.action(state, t)) == ^action(r.Rule) {
				count++
			}
		}
		if count > most {
			best, most = ^action(r.Rule), count
		}
	}
	return best
}

// settled returns an action with a fork settled as in yacc.
func (t *tables) settled(a action) action {
	if a < t.lowest && t.choice(a).kind == fork {
		return t.choice(a).asYacc()
	}
	return a
}
