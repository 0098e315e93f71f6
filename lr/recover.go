package lr

import (
	"errors"
	"slices"

	"example.com/formula/diag"
	"example.com/formula/internal/store"
	"example.com/formula/lr/internal/cfg"
)

// errGivenUp ends a parse whose errors have all been noted.
var errGivenUp = errors.New("no rule recovers from the error")

// quietTokens is how many tokens must be shifted after an error before another is reported.
const quietTokens = 3

type recovery struct {
	errs  diag.List
	quiet int
}

// note reports a token that cannot stand where it does, unless that follows from an earlier error.
// It says whether the token is to be skipped, which is so if nothing has been shifted since then.
func (r *recovery) note(t token, explain func() *diag.Error) (skip bool, err error) {
	switch {
	case t.fatal:
		return false, t.err
	case r.quiet == 0:
		r.errs = append(r.errs, explain())
	case r.quiet == quietTokens && t.terminal == cfg.End:
		return false, errGivenUp
	}
	skip, r.quiet = r.quiet == quietTokens, quietTokens
	return skip, nil
}

// recover does what yacc does at an error: it pops the stack until a state can shift `error`, and
// then skips tokens until one fits.
func (r *run) recover() error {
	m := r.m
	if act := m.byDefault(r.top().state, r.ahead.terminal); act != refusal {
		return r.reduce(int32(^act))
	}
	if r.trace != nil {
		r.traceStep("error")
	}
	skip, err := r.note(r.ahead, func() *diag.Error { return m.unexpected(r.in, r.ahead, r, r.projection()) })
	if err != nil {
		return err
	}
	height := len(r.entries)
	for height > 0 && m.errorShift(r.entries[height-1].state) == 0 {
		height--
	}
	if height == 0 {
		return errGivenUp
	}
	broken := r.gather(height)
	if skip && !r.ahead.virtual {
		broken = cover(broken, []entry{broken, {start: int32(r.ahead.start), end: int32(r.ahead.end)}}).with(broken.ref)
	}
	broken.state, r.hasAhead = m.errorShift(r.top().state), !skip
	r.entries = append(r.entries, broken)
	if r.values != nil {
		r.values = append(r.values[:height], nil)
	}
	r.seen = snapshot{shared: len(r.entries)}
	return nil
}

func (e entry) with(ref store.Ref) entry {
	e.ref = ref
	return e
}

// errorShift returns the state that `error` leads to, or 0.
func (m *machine) errorShift(state int32) int32 {
	return max(int32(m.settled(m.action(state, cfg.Error))), 0)
}

// gather pops the entries from height up, and returns one whose items are the nodes that they had.
func (r *run) gather(height int) entry {
	popped := r.entries[height:]
	whole := cover(r.entries[height-1], popped)
	r.entries = r.entries[:height]
	if r.tree == nil {
		return whole
	}
	// The items of lists are there already, and the other nodes go between them.
	at := len(r.items)
	var nodes []store.Ref
	for i, e := range slices.Backward(popped) {
		symbol := r.m.States[e.state].Symbol
		switch isList := r.m.symbols[symbol].class == list && !r.m.terminals || symbol == cfg.Error; {
		case isList && i == 0:
			whole.ref = e.ref
		case isList:
			for range e.ref {
				at--
				nodes = append(nodes, r.items[at])
			}
		case e.ref != 0:
			nodes = append(nodes, e.ref)
		}
	}
	slices.Reverse(nodes)
	r.items = append(r.items[:at], nodes...)
	return whole.with(whole.ref + store.Ref(len(nodes)))
}

// abandon ends a parse that has failed. Its tree is an Error, with what had been understood.
func (r *run) abandon(err error) (any, error) {
	if r.tree == nil {
		return nil, joined(r.errs, err)
	}
	all := r.gather(1)
	return r.finishTree(r.tree.Sequence(store.Error, int(all.start), int(all.end), r.items), r.m.retrace), joined(r.errs, err)
}

// projection returns the top of the stack, as it was when the look-ahead was read.
func (r *run) projection() (s Stack) {
	for i := max(r.seen.height()-maxFrames, 1); i < r.seen.height(); i++ {
		s = append(s, r.m.frame(r.in, r.seen.at(r.entries, i)))
	}
	return s
}
