package lr

import (
	"fmt"

	"example.com/formula/diag"
	"example.com/formula/internal/phrase"
	"example.com/formula/lr/internal/cfg"
)

// A run is one deterministic parse.
type run struct {
	stack
	ahead    token
	hasAhead bool
	seen     snapshot
	trials   trials
	recovery
}

func newRun(m *machine, j *job) *run { return &run{stack: newStack(m, j, m.trees)} }

// parse is the LR loop. A token is read only when a state needs one, and by that state's reader.
func (r *run) parse() (any, error) {
	m := r.m
	for {
		state := r.top().state
		act := m.rows[state].always
		if act == refusal {
			act = m.action(state, r.lookAhead())
		}
		var err error
		act = m.settled(act)
		switch {
		case act > 0:
			err = r.shift(int32(act))
		case act == refusal:
			err = r.recover()
		case act >= m.lowest:
			err = r.reduce(int32(^act))
		case m.choice(act).kind == branch:
			err = r.branch(m.choice(act))
		default:
			return r.accept()
		}
		if err != nil {
			return r.abandon(err)
		}
	}
}

func (r *run) lookAhead() cfg.Symbol {
	if !r.hasAhead {
		// After a block that was closed for its sake, a token is still judged where it first stood.
		before, wasProvisional := r.seen, r.ahead.provisional
		r.seen = snapshot{len(r.entries), before.popped[:0]}
		r.ahead, r.hasAhead = r.next(r), true
		if wasProvisional {
			r.seen = before
		}
	}
	return r.ahead.terminal
}

func (r *run) shift(state int32) error {
	if r.trace != nil {
		r.traceStep("shift " + r.m.Names[r.ahead.terminal])
	}
	r.hasAhead, r.quiet = false, max(r.quiet-1, 0)
	return r.push(state, r.ahead)
}

func (r *run) reduce(rule int32) error {
	step := r.m.steps[rule]
	base := len(r.entries) - int(step.length)
	if r.trace != nil {
		r.traceStep("reduce " + r.m.Spell(&r.m.Rules[rule], -1))
	}
	r.seen.keep(r.entries, base)
	if err := r.fold(rule); err != nil {
		return err
	}
	r.top().state = r.m.after(r.entries[base-1].state, step.left)
	return nil
}

func (r *run) branch(c *choice) error {
	rule, err := r.m.branchFor(c, r.values[len(r.values)-1], r.in, *r.top())
	if err != nil {
		return err
	}
	return r.reduce(rule)
}

// branchFor returns the rule of a branch that is for the value.
func (m *machine) branchFor(c *choice, value any, in input, at entry) (int32, error) {
	for _, rule := range c.rules {
		if same(value, *m.production(rule).guard) {
			return rule, nil
		}
	}
	var branches []string
	for _, rule := range c.rules {
		branches = append(branches, fmt.Sprintf("%#v", *m.production(rule).guard))
	}
	return 0, phrase.NoBranch(in.file(), at.span(in), fmt.Sprintf("%#v", value), branches)
}

func (r *run) accept() (any, error) {
	if r.trace != nil {
		r.traceStep("accept")
	}
	var last *token
	if r.m.delimiting == External {
		last = &r.ahead
	}
	if e := r.m.conclude(r.job, last); e != nil {
		r.errs = append(r.errs, e)
	}
	return r.result(r.m.retrace), joined(r.errs, nil)
}

// joined returns the errors that a parse has recovered from, and the one that has ended it.
func joined(errs diag.List, last error) error {
	if e, ok := last.(*diag.Error); ok { //nolint:errorlint // one that wraps it has more to say
		errs, last = append(errs, e), nil
	}
	switch {
	case last != nil && last != errGivenUp: //nolint:errorlint // it is never wrapped
		return last
	case len(errs) == 0:
		return nil
	case len(errs) == 1:
		return errs[0]
	}
	return errs
}

func (r *run) reader() (int, any) {
	row := &r.m.rows[r.top().state]
	if row.argument == 0 {
		return int(row.reader), nil
	}
	return int(row.reader), r.values[len(r.values)-int(row.argument)]
}

func (r *run) might(t cfg.Symbol) bool {
	return r.m.action(r.seen.at(r.entries, r.seen.height()-1).state, t) != refusal
}
