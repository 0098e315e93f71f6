package lr

import (
	"slices"

	"example.com/formula/lex"
	"example.com/formula/lr/internal/cfg"
	"example.com/formula/tree"
)

// sprintTable returns the terminal of each kind of token, if the grammar needs only the lexicon.
func (m *machine) sprintTable() []cfg.Symbol {
	isPlain := m.trees && !m.terminals && m.eager == nil && m.delimiting == External && len(m.follow) == 0 && !(m.glr && m.hasSoft)
	hasReaders := slices.ContainsFunc(m.patterns, func(p []matcher) bool { return len(p) > 0 })
	usesEnd := slices.Contains(m.After[m.Rules[0].Last():], cfg.End)
	if !isPlain || hasReaders || usesEnd || m.guest != nil || m.lineEnd != cfg.None || m.g.layout.style != noLayout {
		return nil
	}
	table := slices.Repeat([]cfg.Symbol{m.noTerminal()}, int(lex.FirstDefined)+len(m.Terminals))
	for kind, terminals := range m.byKind {
		table[kind] = terminals[0]
	}
	return table
}

// sprint is the loop of run.parse for the common case: sound input, in which each token is the one
// that the lexicon reads. At anything else it gives up and returns nil, and nothing has been lost but time.
func (m *machine) sprint(name, src string) *tree.Tree {
	if m.byLexKind == nil {
		return nil
	}
	l := lex.New(m.lexicon, name, src)
	s := newStack(m, &job{in: &text{lexed: lexed{m: m, l: l}}}, true)
	l.Next()
	entries, state, terminal := s.entries, m.startState, m.byLexKind[l.Kind]
	for {
		act := m.action(state, terminal)
		if act < m.lowest {
			if c := m.choice(act); c.kind == accept {
				s.entries = entries
				return s.finishTree(entries[1].ref, m.retrace)
			} else if m.glr {
				return nil
			}
			act = m.settled(act)
		}
		if act > 0 {
			state = int32(act)
			e := entry{state, int32(l.Start), int32(l.End), 0}
			if kind := m.leaves[terminal]; kind != 0 {
				e.ref = s.tree.Leaf(kind, l.Start, l.End)
			}
			entries = append(entries, e)
			l.Next()
			terminal = m.byLexKind[l.Kind]
			continue
		}
		if act == refusal {
			return nil
		}
		rule, n := int32(^act), len(entries)
		switch sh := &m.shapes[rule]; {
		case sh.kind == shapeSame:
		case sh.kind == shapeBinary && entries[n-3].start < entries[n-3].end:
			left, right := &entries[n-3], &entries[n-1]
			left.end, left.ref = right.end, s.tree.Binary(sh.op, int(left.start), int(right.end), left.ref, right.ref)
			entries = entries[:n-2]
		default:
			if s.entries = entries; s.fold(rule) != nil {
				return nil
			}
			entries = s.entries
		}
		n = len(entries)
		state = m.after(entries[n-2].state, m.steps[rule].left)
		entries[n-1].state = state
	}
}
