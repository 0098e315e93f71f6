package pratt

import (
	"slices"

	"example.com/formula/diag"
	"example.com/formula/lex"
	"example.com/formula/vstack"
)

const (
	trialReach    = 4096 // bytes past a failure, after which a trial ends with the top-level item
	trialFailures = 4    // after which it ends anyway

	// What counts against the budget beside the bytes that are parsed.
	trialCharge, rememberedCharge = 256, 8
)

// A search chooses repairs. It parses up to a failure, and then again from the top-level item
// before, once with each candidate, to see what fails after it. It remembers the items that
// parse, so a trial reads little more than the heads of the blocks around the failure.
type search struct {
	*parser
	first            *diag.Error
	restart, topItem restartPoint // the last two top-level items
	failedFirst      int          // the failure that is being mended
	until            int          // the end of the trials' reach
	skipped          map[int]bool // failures that no repair helps with
	remembered       map[itemKey]parsedItem
	line             diag.Span // see lineStart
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
	undecided int // how often it has met one of those, or the failure being mended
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

type itemKey struct {
	token      lex.Token
	mark       vstack.Mark
	sort       uint8
	free       bool
	declaredAt int
}

type parsedItem struct {
	node     node
	after    lex.Checkpoint
	end      int // of the token after it
	lastItem int
	notes    notes
	repairs  int // how many of them it is known to hold under
}

// errStopped ends a run.
var errStopped = &diag.Error{Code: diag.UnexpectedToken, Message: "the trial of a repair has gone far enough"}

func (p *parser) findRepairs(first *diag.Error) (found *repairs) {
	r := newRecovery(len(p.tok.Source()))
	s := &search{parser: p, first: first, until: -1, skipped: map[int]bool{}, remembered: map[itemKey]parsedItem{}}
	p.recovery, r.search, found = r, s, r.repairs
	r.budget += 16*len(p.tok.Source()) + 1<<20
	defer p.catchFullTree()
	p.tok.Next()
	s.topItem = restartPoint{token: p.tok.Save(), start: p.tok.Start}
	s.restart, s.firstToken = s.topItem, p.tok.Start

	var mended *snag // the last failure, if its tokens were repaired
	for reports := 0; reports < p.maxErrors && r.budget > 0; {
		failures := s.parseWith(nil)
		if len(failures) == 0 || p.fatal {
			break
		}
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
	}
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
	best.failedAt, best.from = f.at, s.restart.start
	if !followUp {
		best.errs = diag.List{f.err}
	}
	if best.movesLine() {
		s.reportMoves(f, best)
	}
	r.apply(best)
	r.made, r.items[f.item] = append(r.made, *best), true
}

// parseWith makes a run, and returns its failures.
func (s *search) parseWith(candidate *repair) []snag {
	p, r := s.parser, s.recovery
	if candidate != nil {
		r.apply(candidate)
		defer r.undo(candidate)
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

// item returns what parse does, without calling it if an earlier run has.
func (s *search) item(mark vstack.Mark, parse func() node) node {
	p, start := s.parser, s.tok.Start
	if p.atTopLevel() {
		s.enterTopItem()
	}
	if p.err != nil {
		return 0
	}
	s.lastItem = start
	if s.candidate == nil && start > s.until || p.atInsertion() {
		return parse()
	}
	key := itemKey{p.tok.Token, mark, p.sort, p.free, p.declared.lastAt()}
	known, ok := s.recall(key)
	if ok {
		p.tok.Restore(known.after)
		p.notes, s.lastItem = known.notes, known.lastItem
		s.saved += p.tok.Start - start - rememberedCharge
		return known.node
	}
	failures := s.undecided
	item := parse()
	sound := p.err == nil && s.undecided == failures
	if sound && p.declared.lastAt() == key.declaredAt && !p.atInsertion() && !s.onTrial(start, p.tok.End) {
		s.remembered[key] = parsedItem{item, p.tok.Save(), p.tok.End, s.lastItem, p.notes, len(s.recovery.made)}
	}
	return item
}

func (s *search) enterTopItem() {
	switch start := s.tok.Start; {
	case s.candidate != nil && start > s.until:
		s.err, s.stopped = errStopped, true
		s.stopAtToken()
	case s.candidate == nil && start > s.topItem.start && !s.atInsertion():
		s.restart, s.topItem = s.topItem, restartPoint{s.tok.Save(), start, s.declared.count()}
		s.readPatched(start <= s.until)
	}
}

// onTrial reports whether what lies between two offsets depends on the candidate.
func (s *search) onTrial(start, end int) bool {
	if s.candidate == nil {
		return false
	}
	return s.candidate.touches(start, end) || start <= s.failedFirst && s.failedFirst <= end
}

func (s *search) recall(key itemKey) (parsedItem, bool) {
	known, ok := s.remembered[key]
	if !ok || s.onTrial(key.token.Start, known.end) {
		return known, false
	}
	if made := s.recovery.made; known.repairs < len(made) {
		s.recovery.budget -= len(made) - known.repairs
		if slices.ContainsFunc(made[known.repairs:], func(r repair) bool { return r.touches(key.token.Start, known.end) }) {
			delete(s.remembered, key)
			return known, false
		}
		known.repairs = len(made)
		s.remembered[key] = known
	}
	return known, true
}
