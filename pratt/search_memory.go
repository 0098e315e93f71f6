package pratt

// This file lets the runs of a search pass over what an earlier one, or the plain parse, has found to be sound.

import (
	"slices"

	"example.com/formula/diag"
	"example.com/formula/internal/store"
	"example.com/formula/lex"
	"example.com/formula/vstack"
)

// stretchBytes is the length at which a stretch takes no more items. A trial steps over each one
// that its candidate leaves alone, and parses the others.
const stretchBytes = 1024

// A stretch is one or more sound items in a row.
type stretch struct {
	stretchKey
	node     node // 0 for several
	alone    bool // it takes no more items
	after    lex.Checkpoint
	next     int // the start of the token after it
	end      int // of the last token that it depends on
	lastItem int
	notes    notes
	repairs  int // how many of them it is known to hold under
}

type stretchKey struct {
	token lex.Token // the first
	surroundings
}

type surroundings struct {
	mark       vstack.Mark
	declaredAt int
	depth      int
	sort       uint8
	free       bool
}

// soundUntil guesses, from what a failed parse has left in args, where a top-level item ends that
// is a few before the failure. Declarations must be read again, so with those it returns 0.
func (p *parser) soundUntil(first *diag.Error) int {
	const margin = 3
	broken := p.failedAt
	if len(first.Context) > 0 {
		broken = first.Context[0].Span.Start
	}
	items := 0
	for items < len(p.args) && p.args[items] != 0 && p.spanOf(p.args[items]).End <= broken {
		items++
	}
	if items < margin || p.declared != nil {
		return 0
	}
	return p.spanOf(p.args[items-margin]).End
}

// begin makes the first run, from an offset if that leads to the failure that a plain parse has
// met, and otherwise from the start.
func (s *search) begin(offset, failedAt int) []snag {
	s.tok.Next()
	s.firstToken = s.tok.Start
	start, column := restartPoint{token: s.tok.Save(), start: s.tok.Start}, s.column()
	if offset > 0 {
		s.tok.Seek(offset)
		s.tok.Next()
		s.restart = restartPoint{token: s.tok.Save(), start: s.tok.Start}
	}
	if offset > 0 && (!s.compiled.Layout || s.tok.First && s.column() == column) {
		failures := s.parseWith(nil)
		if len(failures) > 0 && failures[0].at == failedAt && failures[0].err.Message == s.first.Message {
			s.recovery.unpatched[s.firstToken] = offset
			return failures
		}
	}
	s.restart = start
	return s.parseWith(nil)
}

// item returns what parse does, or passes over a stretch and returns a node that stands for it.
func (s *search) item(mark vstack.Mark, parse func() node) node {
	p, start := s.parser, s.tok.Start
	if p.atTopLevel() {
		s.enterTopItem()
	}
	if p.err != nil {
		return 0
	}
	s.lastItem = start
	if p.atInsertion() {
		return parse()
	}
	key := stretchKey{p.tok.Token, surroundings{mark, p.declared.lastAt(), len(p.blocks), p.sort, p.free}}
	known := s.recall(key)
	if known != nil {
		p.tok.Restore(known.after)
		p.notes, s.lastItem = known.notes, known.lastItem
		s.saved += p.tok.Start - start - rememberedCharge
		return known.node
	}
	failures, outer := s.undecided, len(s.sound)
	item := parse()
	sound := p.err == nil && s.undecided == failures
	if sound && p.declared.lastAt() == key.declaredAt && !p.atInsertion() && !s.onTrial(start, p.tok.End) {
		s.addSound(key, item, outer)
	}
	return item
}

// addSound notes the item that has just ended. The stretches from outer on are inside it.
func (s *search) addSound(key stretchKey, item node, outer int) {
	if s.tok.Start-key.token.Start < stretchBytes {
		s.sound = s.sound[:min(outer, len(s.sound))]
	}
	s.sound = append(s.sound, stretch{
		stretchKey: key, node: item, after: s.tok.Save(), next: s.tok.Start, end: s.tok.End,
		lastItem: s.lastItem, notes: s.notes, repairs: len(s.recovery.made),
	})
	n := len(s.sound)
	if n < 3 || !s.sound[n-3].leadsTo(&s.sound[n-2]) || !s.sound[n-2].leadsTo(&s.sound[n-1]) {
		return
	}
	// The item after several stays by itself, since in a list it decides what may come next.
	switch first, second := &s.sound[n-3], &s.sound[n-2]; {
	case first.alone:
	case first.next-first.token.Start >= stretchBytes:
		second.alone = true
	default:
		second.stretchKey, second.node, second.end = first.stretchKey, 0, s.tok.End
		s.sound = slices.Delete(s.sound, n-3, n-2)
	}
}

func (st *stretch) leadsTo(other *stretch) bool {
	return st.next == other.token.Start && st.surroundings == other.surroundings
}

// remember keeps the stretches of the run that has ended.
func (s *search) remember() {
	for _, st := range s.sound {
		if st.node == 0 { // an Error fits wherever they did
			st.node = s.tree.Sequence(store.Error, st.token.Start, st.next, nil)
		}
		s.remembered[st.token.Start] = &st
	}
}

// onTrial reports whether what lies between two offsets depends on the candidate.
func (s *search) onTrial(start, end int) bool {
	if s.candidate == nil {
		return false
	}
	return s.candidate.touches(start, end) || start <= s.failedFirst && s.failedFirst <= end
}

func (s *search) recall(key stretchKey) *stretch {
	known := s.remembered[key.token.Start]
	if known == nil || known.stretchKey != key || s.onTrial(key.token.Start, known.end) {
		return nil
	}
	since := s.recovery.made[known.repairs:]
	s.recovery.budget -= len(since)
	if slices.ContainsFunc(since, func(r repair) bool { return r.touches(key.token.Start, known.end) }) {
		delete(s.remembered, key.token.Start)
		return nil
	}
	known.repairs += len(since)
	return known
}

// noteUnpatched tells the next pass of the stretches that it may read without the repairs.
func (s *search) noteUnpatched() {
	r := s.recovery
	var touched []int
	for at, p := range r.patches {
		touched = append(touched, at, max(at, p.DropTo))
	}
	slices.Sort(touched)
	for start, st := range s.remembered {
		i, _ := slices.BinarySearch(touched, start)
		if i == len(touched) || touched[i] > st.end {
			r.unpatched[start] = st.next
		}
	}
}
