package lr

import (
	"slices"

	"example.com/formula/diag"
	"example.com/formula/lr/internal/cfg"
)

// A complaints list has one error for each fault, however many states show it.
type complaints struct {
	errs diag.List
	seen map[complaint]bool
}

type complaint struct {
	at      diag.Span
	message string
}

func (c *complaints) add(e *diag.Error) {
	if c.seen == nil {
		c.seen = map[complaint]bool{}
	}
	if key := (complaint{e.Span, e.Message}); !c.seen[key] {
		c.seen[key], c.errs = true, append(c.errs, e)
	}
}

// chooseReaders gives each state the one reader that suits all of its shifts and look-aheads.
func (m *machine) chooseReaders() diag.List {
	var found complaints
	depths := m.argumentDepths()
	if len(m.g.readers) == 1 && depths == nil {
		return nil
	}
	for i := range m.States {
		if m.rows[i].always != refusal {
			continue
		}
		state, awaited := int32(i), m.Awaited(&m.States[i])
		one, other := m.Clash(awaited)
		if other != cfg.None {
			found.add(m.inconsistent(state, one, other, "%s needs %s, and %s needs %s",
				m.quoteBare(one), m.symbols[one].reader.describe(), m.quoteBare(other), m.symbols[other].reader.describe()))
			continue
		}
		m.rows[i].reader = cfg.AnyReader
		if one != cfg.None {
			m.rows[i].reader = int32(m.Terminals[one].Reader)
		}
		if e := m.chooseArgument(state, awaited, depths); e != nil {
			found.add(e)
		}
	}
	return found.errs
}

func (m *machine) quoteBare(t cfg.Symbol) string { return "`" + m.symbols[t].name + "`" }

func (m *machine) chooseArgument(state int32, awaited cfg.Set, depths map[awaiting]int32) *diag.Error {
	r, first := &m.rows[state], cfg.None
	for t := range awaited.All() {
		switch depth := depths[awaiting{state, t}]; {
		case depth == 0:
		case depth == notYetKnown:
			return m.inconsistent(state, t, t, "the argument of %s is not known until a rule has been chosen, which takes a look at that token", m.quoteBare(t))
		case depth == manySlots:
			return m.inconsistent(state, t, t, "%s has its argument in different slots", m.quoteBare(t))
		case first != cfg.None && depth != r.argument:
			return m.inconsistent(state, first, t, "%s and %s have their arguments in different slots", m.quoteBare(first), m.quoteBare(t))
		default:
			r.argument, first = depth, t
		}
	}
	return nil
}

func (m *machine) inconsistent(state int32, one, other cfg.Symbol, format string, args ...any) *diag.Error {
	items := slices.Compact(append(m.itemsAwaiting(state, one), m.itemsAwaiting(state, other)...))
	e := m.g.errorAt(m.placeOf(items[0]), "the readers are inconsistent: "+format, args...)
	for _, item := range items {
		pointTo(e, m.placeOf(item), m.spellItem(item))
	}
	addHint(e, "the input is read once, so all that can come next must be read in one way")
	return e
}

func (m *machine) placeOf(item cfg.Item) place { return m.production(m.RuleAt[item]).at }

func (m *machine) spellItem(item cfg.Item) string { return m.spell(m.RuleAt[item], m.Dot(item)) }

// itemsAwaiting returns the items of a state that shift t, or are reduced before it.
func (m *machine) itemsAwaiting(state int32, t cfg.Symbol) (items []cfg.Item) {
	if next := m.Next(state, t); next >= 0 {
		for _, item := range m.States[next].Kernel {
			items = append(items, item-1)
		}
	}
	for _, r := range m.States[state].Reductions {
		if r.Follows.Has(t) {
			items = append(items, m.Rules[r.Rule].Last())
		}
	}
	return items
}

// checkBranches refuses a state that branches on the top value, but could also do something that
// only the next token can decide.
func (m *machine) checkBranches() diag.List {
	var found complaints
	for i := range m.States {
		s := &m.States[i]
		if !m.Branches(s) {
			continue
		}
		var test, other cfg.Item = -1, -1
		for _, r := range s.Reductions {
			if rule := &m.Rules[r.Rule]; rule.Guard {
				test = m.States[m.Next(int32(i), rule.Left)].Kernel[0] - 1
			} else {
				other = rule.Last()
			}
		}
		what := "a reduction, which would need a look-ahead"
		if len(s.Shifts) > 0 {
			what, other = "a shift", m.States[s.Shifts[0].To].Kernel[0]-1
		}
		if other >= 0 {
			e := m.g.errorAt(m.placeOf(test), "a state that branches on the top value cannot also have %s", what)
			pointTo(e, m.placeOf(test), m.spellItem(test))
			pointTo(e, m.placeOf(other), m.spellItem(other))
			found.add(e)
		}
	}
	return found.errs
}
