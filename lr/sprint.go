package lr

import (
	"slices"

	"example.com/formula/lex"
	"example.com/formula/lr/internal/cfg"
	"example.com/formula/tree"
)

// canSprint reports whether a grammar builds trees with the lexicon alone.
func (m *machine) canSprint() bool {
	isPlain := m.trees && !m.terminals && m.eager == nil && m.delimiting == External && len(m.follow) == 0
	usesEnd := slices.Contains(m.After[m.Rules[0].Last():], cfg.End)
	return isPlain && !usesEnd && len(m.g.readers) == 1 && m.guest == nil && m.lineEnd == cfg.None && m.g.layout.style == noLayout
}

// sprint is the loop of run.parse for the common case: sound input, on which a state's own row
// tells how to read a token. At anything else it returns nil, and nothing is lost but time.
func (m *machine) sprint(name, src string) *tree.Tree {
	if !m.sprints || m.glr && m.hasSoft {
		return nil
	}
	l := lex.New(m.lexicon, name, src)
	in := &text{lexed: lexed{m: m, l: l}}
	s := newStack(m, &job{in: in}, true)
	l.Next()
	entries, state, terminal := s.entries, m.startState, m.plainTerminal(l)
	for {
		row := &m.rows[state]
		act := row.always
		if act == refusal {
			if terminal == cfg.None {
				terminal = in.guess(state)
			}
			act = m.actions[row.actions+int32(terminal)]
		}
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
			terminal = m.plainTerminal(l)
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
			s.entries = entries
			if s.fold(rule) != nil {
				return nil
			}
			entries = s.entries
		}
		n = len(entries)
		state = m.after(entries[n-2].state, m.steps[rule].left)
		entries[n-1].state = state
	}
}

// guess returns the first reading of the lexer's token that a state has an action for. If that is
// shifted in the end, it is the one that choose would have returned. It returns no terminal for a
// token that takes more than that.
func (t *text) guess(state int32) cfg.Symbol {
	might := func(terminal cfg.Symbol) bool { return t.m.action(state, terminal) != refusal }
	t.gather(nil, might)
	for _, one := range t.candidates {
		if might(one.terminal) {
			t.settle(token{start: t.l.Start, end: t.l.Start + one.length})
			if t.isInLongWord() || t.m.glr && t.m.divisible[one.terminal] {
				break
			}
			return one.terminal
		}
	}
	return t.m.noTerminal()
}
