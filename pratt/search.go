package pratt

import (
	"slices"

	"example.com/formula/diag"
	"example.com/formula/internal/store"
	"example.com/formula/lex"
)

const (
	trialReach    = 4096 // bytes past a failure, after which a trial ends with the top-level item
	trialFailures = 4    // after which it ends anyway

	// What counts against the budget beside the bytes that are parsed.
	trialCharge, rememberedCharge = 256, 8
)

// A search chooses repairs. It parses up to a failure, and then again from the top-level item
// before, once with each candidate, to see what fails after it. It remembers the items that
// parse (see search_memory.go), so a trial reads little more than the heads of the blocks around
// the failure.
type search struct {
	*parser
	first            *diag.Error
	restart, topItem restartPoint     // the last two top-level items
	failedFirst      int              // the failure that is being mended
	until            int              // the end of the trials' reach
	skipped          map[int]bool     // failures that no repair helps with
	remembered       map[int]*stretch // by their starts
	line             diag.Span        // see lineStart
	firstToken       int
	indentation      indentation
	separators       map[lex.Kind]bool
	slips            int // how many of the last repairs have moved lines alike
	run
}

// A restartPoint is the start of a top-level item.
type restartPoint struct {
	token           lex.Checkpoint
	start, declared int
}

// A run is one parse from the restart point.
type run struct {
	candidate *repair // nil if it looks for the next failure
	failures  []snag
	undecided int       // how often it has met one of those, or the failure being mended
	sound     []stretch // to be remembered when it ends
	stopped   bool
	lastItem  int // the start of the item that began last
	saved     int // bytes that it did not need to parse
}

// A snag is a failure, with what candidates are made from.
type snag struct {
	err            *diag.Error
	at, end, prev  int // its token, and the end of the one before
	item, lastItem int
	block          block
	closed         closedBlock
}

// goesOnWith reports whether s is in the same item as an earlier failure, with no other item between them.
func (s snag) goesOnWith(earlier snag) bool {
	return s.item == earlier.item && s.lastItem <= earlier.at
}

// lacksTheSame reports whether s is an earlier failure put off, as a missing clause is when the
// line that stands in its place is moved into the block before.
func (s snag) lacksTheSame(earlier snag) bool {
	expected := earlier.err.Expected
	return s.item == earlier.item && earlier.err.Code != diag.Misaligned && len(expected) > 0 && slices.Equal(s.err.Expected, expected)
}

// errStopped ends a run.
var errStopped = &diag.Error{Code: diag.UnexpectedToken, Message: "the trial of a repair has gone far enough"}

// findRepairs searches a source that a plain parse has just refused.
func (p *parser) findRepairs(first *diag.Error, name, src string) (found *repairs) {
	failedAt, soundUntil := p.failedAt, p.soundUntil(first)
	p.open(new(store.Tree), false, name, src)
	r := newRecovery(len(p.tok.Source()))
	s := &search{parser: p, first: first, until: -1, skipped: map[int]bool{}, remembered: map[int]*stretch{}}
	p.recovery, r.search, found = r, s, r.repairs
	r.budget += 16*len(p.tok.Source()) + 1<<20
	defer p.catchFullTree()
	failures := s.begin(soundUntil, failedAt)

	var mended *snag // the last failure, if its tokens were repaired
	for reports := 0; len(failures) > 0 && !p.fatal; failures = s.parseWith(nil) {
		f := failures[0]
		s.failedFirst, s.until = f.at, f.at+trialReach
		best := s.choose(f)
		followUp := mended != nil && s.followsUp(f, *mended, best)
		s.settle(f, best, followUp)
		if !followUp && s.slips <= mostSlips {
			reports++
		}
		mended = nil
		if best != nil && !best.movesLine() {
			mended = &f
		}
		if reports >= p.maxErrors || r.budget <= 0 {
			break
		}
	}
	s.noteUnpatched()
	return found
}

// followsUp reports whether f is a part of the same mistake as the failure before. Under Repair,
// each missing operand is a mistake of its own.
func (s *search) followsUp(f, before snag, best *repair) bool {
	last := &s.recovery.made[len(s.recovery.made)-1]
	if s.inLaterLine(f, before) {
		return false
	}
	if len(s.tokensBetween(last.resumes, f.at)) < 2 {
		return true
	}
	ownHole := s.keepsRepairs && best != nil && best.fillsHole() && last.fillsHole()
	return f.goesOnWith(before) && !ownHole
}

// settle makes the repair for a failure, or with nil has its item skipped.
func (s *search) settle(f snag, best *repair, followUp bool) {
	r := s.recovery
	if best == nil || !best.movesLine() {
		s.slips = 0
	}
	if best == nil {
		s.skipped[f.at], r.followUps[f.at] = true, followUp
		return
	}
	if f.err.Span.Start == s.first.Span.Start {
		f.err = s.first
	}
	best.failedAt = f.at
	if !followUp {
		best.errs = diag.List{f.err}
	}
	if best.movesLine() {
		s.reportMoves(f, best)
	} else {
		s.offerRepair(f, best)
	}
	r.apply(best)
	r.made, r.items[f.item] = append(r.made, *best), true
}

// parseWith makes a run, and returns its failures.
func (s *search) parseWith(candidate *repair) []snag {
	p, r := s.parser, s.recovery
	if candidate != nil {
		defer p.tok.Restore(p.tok.Save()) // or a line that it moves would keep that column
		defer r.undo(candidate, r.patchedUntil)
		r.apply(candidate)
	} else {
		s.topItem = s.restart // the last repair may have changed where it starts
	}
	s.run, r.unclosed = run{candidate: candidate}, map[int]bool{}
	p.args, p.soft, p.notes, p.clashes = p.args[:0], softKeywords{}, notes{}, nil
	p.declared.keep(s.restart.declared)
	p.err = nil
	p.readPatched(true)
	p.tok.Restore(s.restart.token)
	p.tok.Unread()
	p.tok.Next()
	start := p.tok.Start
	p.recoveringItems()
	r.budget -= max(p.tok.Start-start-s.saved, 0) + trialCharge
	p.readPatched(false)
	s.remember()
	return s.failures
}

// noteFailure is told of the failure, if there is one, of the item at an offset.
func (s *search) noteFailure(item int) {
	if s == nil || s.err == nil {
		return
	}
	if !s.skipped[s.failedAt] || s.failedAt == s.failedFirst {
		s.undecided++
	}
	isThis := func(f snag) bool { return f.at == s.failedAt }
	if !s.stopped && !s.skipped[s.failedAt] && !slices.ContainsFunc(s.failures, isThis) {
		f := snag{err: s.err, at: s.failedAt, end: s.tok.End, prev: s.tok.Prev(), item: item, lastItem: s.lastItem, closed: s.closed}
		if len(s.blocks) > 0 {
			f.block = s.blocks[len(s.blocks)-1]
		}
		s.failures = append(s.failures, f)
		s.stopped = s.candidate == nil || len(s.failures) == trialFailures || f.at <= max(s.failedFirst, s.candidate.resumes)
	}
	s.stopped = s.stopped || s.fatal
}

// mustSkip reports whether there is a failure to recover from, and not one that ends a search's run.
func (p *parser) mustSkip() bool {
	s := p.recovery.search
	return p.err != nil && (s == nil || !s.stopped)
}

func (s *search) enterTopItem() {
	switch start := s.tok.Start; {
	case s.candidate != nil && start > s.until:
		s.err, s.stopped = errStopped, true
		s.stopAtToken()
	case s.candidate == nil && start > s.topItem.start && !s.atInsertion():
		s.restart, s.topItem = s.topItem, restartPoint{s.tok.Save(), start, s.declared.count()}
	}
}
