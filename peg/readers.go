package peg

import (
	"fmt"
	"slices"
	"strings"
)

// maxPrefixes bounds how many common beginnings of one choice's branches are compared. Where
// rules recurse there is no end to them. The shortest come first.
const maxPrefixes = 1000

// checkReaders refuses a choice with branches that can take the same terminals, or none yet, and
// then need different readers. Under a Backtrack, the author has asked for one to be tried after another.
func (o *outline) checkReaders() error {
	readers := map[string]bool{}
	for _, sh := range o.shapes {
		if sh.kind == terminal {
			readers[sh.reader] = true
		}
	}
	committed := shapeSet{}
	committed.addOutsideBacktrack(o.root)
	for _, sh := range o.shapes {
		if sh.kind == choice && len(readers) > 1 && committed[sh] {
			if err := (agendas{}).checkChoice(sh); err != nil {
				return inRule(o.ruleOf[sh], err)
			}
		}
	}
	return nil
}

func (set shapeSet) addOutsideBacktrack(sh *shape) {
	if set[sh] || sh.kind == backtrack {
		return
	}
	set[sh] = true
	for _, child := range sh.children() {
		set.addOutsideBacktrack(child)
	}
}

// An agenda is what a branch still has to parse. Equal ones are one pointer.
type agenda struct {
	first *shape
	rest  *agenda
}

type agendas map[agenda]*agenda

func (all agendas) push(first *shape, rest *agenda) *agenda {
	a := agenda{first, rest}
	if all[a] == nil {
		all[a] = &a
	}
	return all[a]
}

// A thread is one way in which a branch may go on.
type thread struct {
	branch int
	*agenda
}

// A prefix is some terminals, and the threads that have taken them.
type prefix struct {
	names   []string
	threads []thread
}

func (all agendas) checkChoice(sh *shape) error {
	queue := []prefix{{}}
	for i, part := range sh.parts {
		queue[0].threads = append(queue[0].threads, thread{i, all.push(part, nil)})
	}
	for i := 0; i < min(len(queue), maxPrefixes); i++ {
		threads := all.atTerminals(queue[i].threads)
		if err := readerConflict(threads, queue[i].names); err != nil {
			return err
		}
		queue = append(queue, shared(threads, queue[i].names)...)
	}
	return nil
}

// atTerminals returns the threads that the given ones become when each is at its next terminal,
// in the order of their branches. It leaves out the branches that come to a Backtrack.
func (all agendas) atTerminals(threads []thread) (ready []thread) {
	seen, backtracks := map[thread]bool{}, map[int]bool{}
	var advance func(branch int, a *agenda)
	advance = func(branch int, a *agenda) {
		if a == nil || seen[thread{branch, a}] {
			return
		}
		seen[thread{branch, a}] = true
		if a.first.kind == terminal {
			ready = append(ready, thread{branch, a})
		}
		backtracks[branch] = backtracks[branch] || a.first.kind == backtrack
		for _, next := range all.unfold(a) {
			advance(branch, next)
		}
	}
	for _, t := range threads {
		advance(t.branch, t.agenda)
	}
	return slices.DeleteFunc(ready, func(t thread) bool { return backtracks[t.branch] })
}

// unfold returns what a may become without consuming input.
func (all agendas) unfold(a *agenda) (next []*agenda) {
	switch sh := a.first; sh.kind {
	case unknown:
	case terminal:
		if sh.empty {
			next = append(next, a.rest)
		}
	case choice, branch:
		for _, part := range sh.parts {
			next = append(next, all.push(part, a.rest))
		}
	case repetition:
		next = append(next, all.push(sh.parts[0], a), a.rest)
	case lookAhead:
		next = append(next, a.rest)
	default:
		rest := a.rest
		for _, part := range slices.Backward(sh.children()) {
			rest = all.push(part, rest)
		}
		next = append(next, rest)
	}
	return next
}

// shared returns the prefixes, one terminal longer than names, that several branches have.
func shared(threads []thread, names []string) (longer []prefix) {
	index := map[[2]string]int{}
	for _, t := range threads {
		key := [2]string{t.first.reader, t.first.name}
		if _, ok := index[key]; !ok {
			index[key], longer = len(longer), append(longer, prefix{names: names})
			if t.first.name != "" {
				longer[index[key]].names = append(slices.Clip(names), t.first.name)
			}
		}
		p := &longer[index[key]]
		p.threads = append(p.threads, thread{t.branch, t.rest})
	}
	return slices.DeleteFunc(longer, func(p prefix) bool { return p.threads[0].branch == p.threads[len(p.threads)-1].branch })
}

func readerConflict(threads []thread, after []string) error {
	readers := map[int][]string{}
	for _, t := range threads {
		if of := readers[t.branch]; !slices.Contains(of, t.first.reader) {
			readers[t.branch] = slices.Sorted(slices.Values(append(of, t.first.reader)))
		}
	}
	for _, t := range threads {
		if first := threads[0].branch; !slices.Equal(readers[first], readers[t.branch]) {
			where := "at its start"
			if len(after) > 0 {
				where = "after " + strings.Join(after, " ")
			}
			return fmt.Errorf("a choice needs different readers %s: %s for branch %d, but %s for branch %d; "+
				"to try one and then the other, put the first under Backtrack", where,
				strings.Join(readers[first], " or "), first+1, strings.Join(readers[t.branch], " or "), t.branch+1)
		}
	}
	return nil
}
