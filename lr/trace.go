package lr

import (
	"fmt"
	"strings"

	"example.com/formula/internal/cells"
	"example.com/formula/internal/phrase"
	"example.com/formula/lr/internal/cfg"
)

// traceStep writes what a run is about to do, with its state, its stack and its look-ahead.
func (r *run) traceStep(what string) {
	var symbols []string
	if len(r.entries) > framesShown+1 {
		symbols = []string{"..."}
	}
	for _, e := range r.entries[max(len(r.entries)-framesShown, 1):] {
		symbols = append(symbols, r.m.Names[r.m.States[e.state].Symbol])
	}
	symbols = append(symbols, "•")
	if r.hasAhead {
		symbols = append(symbols, r.m.showToken(r.in, r.ahead))
	}
	r.tracef("%5d  %-32s %s", r.top().state, strings.Join(symbols, " "), what)
}

func (m *machine) showToken(in input, t token) string {
	if t.virtual && t.terminal != m.noTerminal() || t.terminal == cfg.End {
		return m.Names[t.terminal]
	}
	return strings.Trim(phrase.Quote(in.text(t)), "`")
}

func (j *job) tracef(format string, args ...any) {
	_, _ = fmt.Fprintln(j.trace, cells.Escape(fmt.Sprintf(format, args...))) // a trace does not end a parse
}

func (g *glr) spellStates() string {
	states := []int32{g.topState()}
	for _, head := range g.heads[1:] {
		states = append(states, g.nodes[head].state)
	}
	if len(states) == 1 {
		return fmt.Sprint("state ", states[0])
	}
	return fmt.Sprint("states ", states)
}
