package ops

import (
	"cmp"
	"slices"
	"strings"

	"example.com/formula/internal/compiled"
)

// A rank is how an entry binds, once the patterns that it refers to are followed.
type rank struct {
	level   *level // nil if it could not be worked out
	assoc   Assoc
	rbp     *int
	started bool
	done    bool
}

// A level is a precedence. Those just below and above it hang from it, so that the levels
// around one number are a binary tree, in order.
type level struct {
	power        compiled.Power
	below, above *level
}

func (l *level) size() int {
	if l == nil {
		return 0
	}
	return l.below.size() + 1 + l.above.size()
}

// number gives the levels their powers, from the given step on, and returns the next step.
func (l *level) number(precedence, step int) int {
	if l == nil {
		return step
	}
	step = l.below.number(precedence, step)
	l.power = compiled.Level(precedence, step)
	return l.above.number(precedence, step+1)
}

type ranker struct {
	*draft
	index    index
	numbered map[int]*level
	path     []string
}

func (d *draft) rankAll(index index) {
	r := ranker{draft: d, index: index, numbered: map[int]*level{}}
	for i := range d.entries {
		d.entries[i].rank = rank{}
	}
	for i := range d.entries {
		r.rank(&d.entries[i])
	}
	for precedence, l := range r.numbered {
		l.number(precedence, -l.below.size())
	}
}

// relation returns which of like, above and below an entry gives, and whether that is its only
// word on precedence.
func (e *entry) relation() (key, pattern string, alone bool) {
	given := 0
	if written := e.at.of("precedence") != e.at.pattern; written || e.Precedence != 0 {
		given++
	}
	for _, r := range [][2]string{{"like", e.Like}, {"above", e.Above}, {"below", e.Below}} {
		if r[1] != "" {
			key, pattern = r[0], r[1]
			given++
		}
	}
	return key, pattern, given <= 1
}

func (r *ranker) rank(e *entry) {
	if e.rank.started {
		return
	}
	e.rank = rank{started: true, assoc: e.Assoc, rbp: e.RBP}
	r.path = append(r.path, "`"+e.plain+"`")
	defer func() { e.rank.done, r.path = true, r.path[:len(r.path)-1] }()

	if err := cmp.Or(compiled.CheckPrecedence(e.Precedence), compiled.CheckPrecedence(valueOr(e.RBP, 0))); err != nil {
		r.refuse(e.at.pattern, "pattern `%s`: %v", e.plain, err)
		return
	}
	key, pattern, alone := e.relation()
	switch other := r.index.find(pattern, e); {
	case e.at.damaged && key == "" && e.Precedence == 0:
	case !alone:
		r.refuse(e.at.of(key), "pattern `%s`: give only one of `precedence`, `like`, `above` and `below`", e.plain)
	case key == "":
		if r.numbered[e.Precedence] == nil {
			r.numbered[e.Precedence] = &level{}
		}
		e.rank.level = r.numbered[e.Precedence]
	case other == nil:
		r.refuse(e.at.of(key), "pattern `%s`: `%s` names `%s`, which is not in the table%s", e.plain, key, pattern, r.meantPattern(pattern))
	case other.rank.started && !other.rank.done:
		name := "`" + other.plain + "`"
		cycle := r.path[max(slices.Index(r.path, name), 0):]
		r.refuse(e.at.of(key), "precedences are given in a cycle: %s -> %s", strings.Join(cycle, " -> "), name)
	default:
		r.rank(other)
		e.rank.follow(key, other.rank)
	}
}

func (r *rank) follow(key string, other rank) {
	if other.level == nil {
		return
	}
	side := &other.level
	switch {
	case key == "above":
		side = &other.level.above
	case key == "below":
		side = &other.level.below
	case r.assoc == "" && r.rbp == nil:
		r.assoc, r.rbp = other.assoc, other.rbp
	}
	if *side == nil {
		*side = &level{}
	}
	r.level = *side
}
