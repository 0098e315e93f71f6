package lr

import (
	"reflect"
	"slices"

	"example.com/formula/diag"
	"example.com/formula/lr/internal/cfg"
)

// checkSlots refuses a rule that could read below the stack, or find a value of another type there.
// It also notes which values the parse itself depends on.
func (m *machine) checkSlots() diag.List {
	if !slices.ContainsFunc(m.symbols, func(s *symbol) bool { return s.payload != nil }) {
		return nil
	}
	var found complaints
	before := m.Predecessors()
	m.live = make([][]int32, len(m.States))
	for i, s := range m.States {
		for _, r := range s.Reductions {
			for _, read := range m.production(r.Rule).below {
				depth := int(m.steps[r.Rule].length) + read.depth
				if e := m.checkRead(r.Rule, read, statesBelow(before, int32(i), depth-1)); e != nil {
					found.add(e)
				} else {
					m.markLive(before, int32(i), int32(depth))
				}
			}
		}
		m.markLive(before, int32(i), m.rows[i].argument)
	}
	m.markEager()
	return found.errs
}

// checkRead is given the states that the value may have led to.
func (m *machine) checkRead(rule int32, read belowRead, holders []int32) *diag.Error {
	at := m.production(rule).at
	if len(holders) == 0 || slices.Contains(holders, m.startState) {
		e := m.g.errorAt(at, "%s could read below the stack, at depth %d", m.spell(rule, -1), read.depth)
		e.Hint = "give its nonterminal arguments wherever it is used, and do not start with it"
		return e
	}
	for _, state := range holders {
		if s := m.symbols[m.States[state].Symbol]; !holds(s.payload, read.payload) {
			return m.g.errorAt(at, "%s reads a value of type %v at depth %d, where %s can stand, whose type is %v",
				m.spell(rule, -1), read.payload, read.depth, m.quote(m.States[state].Symbol), s.payload)
		}
	}
	return nil
}

// holds reports whether a value of type have can be taken out of an interface as a want.
func holds(have, want reflect.Type) bool {
	return have == want || have != nil && want.Kind() == reflect.Interface && have.Implements(want)
}

// markLive notes that a value is still needed in a state, and so in those before it.
func (m *machine) markLive(before [][]int32, state, depth int32) {
	if depth <= 0 || slices.Contains(m.live[state], depth) {
		return
	}
	m.live[state] = append(m.live[state], depth)
	for _, earlier := range before[state] {
		m.markLive(before, earlier, depth-1)
	}
}

// markEager finds the symbols whose values must be made during the parse: those that are read
// from the stack or can be rejected, and their parts.
func (m *machine) markEager() {
	for i, depths := range m.live {
		if slices.Contains(depths, 1) {
			m.makeEager(m.States[i].Symbol)
		}
	}
	for _, r := range m.Rules {
		if p := m.productions[r.Source]; p.rejects || r.Guard {
			m.makeEager(r.Left)
		}
	}
	for t := range m.Used().All() {
		if m.symbols[t].decode != nil {
			m.makeEager(t)
		}
	}
}

func (m *machine) makeEager(s cfg.Symbol) {
	if m.eager == nil {
		m.eager = make([]bool, len(m.symbols))
	}
	if s == cfg.None || m.eager[s] {
		return
	}
	m.eager[s] = true
	for _, r := range m.RulesOf[s] {
		for _, part := range m.Rules[r].Right {
			m.makeEager(part)
		}
	}
}

func (m *machine) isEager(s cfg.Symbol) bool { return m.eager != nil && m.eager[s] }
