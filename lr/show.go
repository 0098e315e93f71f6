package lr

import (
	"bufio"
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"

	"example.com/formula/internal/cells"
	"example.com/formula/lr/internal/automaton"
)

// WriteStates writes each state: its items, and what it does on each symbol.
func (p *Parser[T]) WriteStates(w io.Writer) error {
	m, out := p.m, bufio.NewWriter(w)
	for i := range m.States {
		s := &m.States[i]
		lines := []string{fmt.Sprint("state ", i)}
		for _, item := range m.items(s) {
			lines = append(lines, "  "+item)
		}
		for _, line := range slices.Concat(m.remarks(int32(i)), m.moves(s), m.reductions(int32(i))) {
			lines = append(lines, "    "+line)
		}
		if i > 0 {
			_ = out.WriteByte('\n') // Flush has the error
		}
		for _, line := range lines {
			_, _ = out.WriteString(cells.Escape(line) + "\n")
		}
	}
	return out.Flush()
}

// items returns the kernel of a state, and its empty rules.
func (m *machine) items(s *automaton.State) (items []string) {
	for _, item := range s.Kernel {
		items = append(items, m.Spell(m.RuleOf(item), m.Dot(item)))
	}
	for _, r := range s.Reductions {
		if rule := &m.Rules[r.Rule]; len(rule.Right) == 0 {
			items = append(items, m.Spell(rule, 0))
		}
	}
	return items
}

func (m *machine) remarks(state int32) (lines []string) {
	s, r := &m.States[state], m.rows[state]
	if r.always == refusal && r.reader > 0 {
		lines = append(lines, "read with "+m.g.readers[r.reader].describe())
	}
	for _, c := range m.Conflicts(s) {
		lines = append(lines, "conflict on "+m.Names[c.Token])
	}
	for _, settled := range s.Settled {
		verdict := [...]string{automaton.ShiftWins: "a shift", automaton.ReduceWins: "a reduction", automaton.NeitherWins: "an error"}[settled.Verdict]
		lines = append(lines, fmt.Sprintf("precedence makes %s %s", m.Names[settled.Token], verdict))
	}
	return slices.Compact(lines)
}

func (m *machine) moves(s *automaton.State) (lines []string) {
	for _, move := range s.Shifts {
		lines = append(lines, fmt.Sprintf("on %s, shift to state %d", m.Names[move.Symbol], move.To))
	}
	for _, move := range s.Gotos {
		lines = append(lines, fmt.Sprintf("after %s, go to state %d", m.Names[move.Symbol], move.To))
	}
	return lines
}

func (m *machine) reductions(state int32) (lines []string) {
	s, always := &m.States[state], m.rows[state].always
	if always < m.lowest && m.choice(always).kind == accept {
		return []string{"accept"}
	}
	for _, r := range s.Reductions {
		when := "always"
		if m.Rules[r.Rule].Guard {
			when = "on that value"
		} else if always == refusal {
			when = "on " + cmp.Or(m.words(slices.Collect(r.Lookahead.All())), "nothing")
		}
		lines = append(lines, when+", reduce "+m.Spell(&m.Rules[r.Rule], -1))
	}
	return lines
}

// WriteDOT writes the automaton as a graph for Graphviz. Gotos are dashed, and states that have a
// conflict are red.
func (p *Parser[T]) WriteDOT(w io.Writer) error {
	m, out := p.m, bufio.NewWriter(w)
	printf := func(format string, args ...any) { _, _ = fmt.Fprintf(out, format, args...) } // Flush has the error
	printf("digraph automaton {\n\tgraph [rankdir=LR];\n\tnode [shape=box, style=rounded, fontname=monospace];\n\tedge [fontname=monospace];\n")
	for i := range m.States {
		s, label, colour := &m.States[i], "", ""
		for _, line := range slices.Concat([]string{fmt.Sprint("state ", i)}, m.items(s), m.reductions(int32(i))) {
			label += inDOT(line) + `\l`
		}
		if len(m.Conflicts(s)) > 0 {
			colour = ", color=red"
		}
		printf("\ts%d [label=\"%s\"%s];\n", i, label, colour)
		for _, move := range s.Moves() {
			style := ""
			if move.Symbol > m.Accept() {
				style = ", style=dashed"
			}
			printf("\ts%d -> s%d [label=\"%s\"%s];\n", i, move.To, inDOT(m.Names[move.Symbol]), style)
		}
	}
	printf("}\n")
	return out.Flush()
}

// Graphviz reads entities in a label, as well as backslashes.
var dotEscapes = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "&", "&amp;")

// inDOT returns one line of a label, cut to what Graphviz can lay out.
func inDOT(line string) string {
	const most = 200
	if runes := []rune(line); len(runes) > most {
		line = string(runes[:most]) + "…"
	}
	return dotEscapes.Replace(cells.Escape(line))
}
