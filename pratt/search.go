package pratt

import (
	"math"
	"slices"

	"example.com/formula/diag"
	"example.com/formula/lex"
	"example.com/formula/vstack"
)

const (
	trialReach    = 512 // bytes past a failure, after which a trial ends with the top-level item
	trialFailures = 3   // after which it ends anyway
	mostTrials    = 96  // for one failure

	// What counts against the budget beside the bytes that are parsed.
	trialCharge, rememberedCharge = 256, 8
)

// What a way to go on costs. The cheapest is taken.
const (
	slipCost    = 0 // moving a line by less than a level of indentation, onto one
	repairCost  = 1
	failureCost = 2 // for each later item that then fails
	skipCost    = 1 // but where a line has slipped, skipping would hide the next one that has
)

// A search chooses repairs. It parses up to a failure, and then again from the top-level item
// before, once with each candidate, to see what fails after it. It remembers the items that
// parse, so a trial reads little more than the heads of the blocks around the failure.
type search struct {
	*parser
	first            *diag.Error
	restart, topItem restartPoint // the last two top-level items
	until            int          // the end of the trials' reach
	skipped          map[int]bool // failures that no repair helps with
	remembered       map[itemKey]parsedItem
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
		s.until = f.at + trialReach
		best := s.choose(f)
		followUp := mended != nil && s.followsUp(f, *mended, best)
		s.settle(f, best, followUp)
		if !followUp {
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
	if len(s.tokensBetween(last.resumes, f.at)) < 2 {
		return true
	}
	ownHole := s.keepsRepairs && best != nil && best.fillsHole() && last.fillsHole()
	return f.goesOnWith(before) && !ownHole
}

// settle makes the repair for a failure, or with nil has its item skipped.
func (s *search) settle(f snag, best *repair, followUp bool) {
	r := s.recovery
	if best == nil {
		s.skipped[f.at], r.followUps[f.at] = true, followUp
		return
	}
	if f.err.Span.Start == s.first.Span.Start {
		f.err = s.first
	}
	best.failedAt, best.from = f.at, s.restart.start
	if !followUp {
		best.err = f.err
	}
	if best.movesLine() {
		s.explainMove(f, best)
	}
	r.apply(best)
	r.made, r.items[f.item] = append(r.made, *best), true
}

// An outcome is how well a trial went.
type outcome struct {
	cost  int
	reach int // where it first failed
}

func (o outcome) beats(other outcome) bool {
	return o.cost < other.cost || o.cost == other.cost && o.reach > other.reach
}

// choose returns the best repair for a failure, or nil if it is best to skip its item.
func (s *search) choose(f snag) (best *repair) {
	candidates, skipping := s.lineMoves(f), skipCost
	if slices.ContainsFunc(candidates, func(r repair) bool { return r.cost == slipCost }) {
		skipping += failureCost
	}
	if s.keepsRepairs || !s.compiled.Layout {
		candidates = append(candidates, s.tokenRepairs(f)...)
	}
	bestOutcome := outcome{cost: math.MaxInt}
	for i := 0; i < min(len(candidates), mostTrials) && s.recovery.budget > 0; i++ {
		c := candidates[i]
		if slices.ContainsFunc(c.patches, func(p placedPatch) bool { return s.recovery.patches[p.at] != nil }) {
			continue
		}
		failures := s.parseWith(&c)
		if len(failures) == 0 {
			return &c
		}
		if failures[0].at == c.resumes {
			candidates = append(candidates, s.longer(c, failures[0])...)
		}
		o := outcome{c.cost + costOf(failures, f), failures[0].at}
		if o.reach > max(f.at, c.resumes) && o.beats(bestOutcome) {
			best, bestOutcome = &c, o
		}
	}
	if best == nil {
		return nil
	}
	s.skipped[f.at] = true
	skip := outcome{skipping + costOf(s.parseWith(&repair{}), f), f.at}
	delete(s.skipped, f.at)
	if skip.beats(bestOutcome) {
		return nil
	}
	return best
}

// costOf counts the failures that would be reported after f.
func costOf(failures []snag, f snag) (cost int) {
	for _, later := range failures {
		if !later.goesOnWith(f) || later.err.Code == diag.Misaligned {
			cost += failureCost
		}
	}
	return cost
}

// parseWith makes a run, and returns its failures.
func (s *search) parseWith(candidate *repair) []snag {
	p, r := s.parser, s.recovery
	if candidate != nil {
		r.apply(candidate)
		defer r.undo(candidate)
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

// stopsAtFailure notes the failure of the item at an offset, and reports whether that ends the
// run. If not, the item is to be skipped.
func (s *search) stopsAtFailure(item int) bool {
	if s == nil {
		return false
	}
	isThis := func(f snag) bool { return f.at == s.failedAt }
	if !s.stopped && !s.skipped[s.failedAt] && !slices.ContainsFunc(s.failures, isThis) {
		f := snag{err: s.err, at: s.failedAt, end: s.tok.End, prev: s.tok.Prev(), item: item, lastItem: s.lastItem, closed: s.closed}
		if len(s.blocks) > 0 {
			f.block = s.blocks[len(s.blocks)-1]
		}
		s.failures = append(s.failures, f)
		s.stopped = s.candidate == nil || len(s.failures) == trialFailures
	}
	s.stopped = s.stopped || s.fatal
	return s.stopped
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
	if known, ok := s.recall(key); ok {
		p.tok.Restore(known.after)
		p.notes, s.lastItem = known.notes, known.lastItem
		s.saved += p.tok.Start - start - rememberedCharge
		return known.node
	}
	failures := len(s.failures)
	item := parse()
	sound := p.err == nil && len(s.failures) == failures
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
	failure := s.until - trialReach
	return s.candidate.touches(start, end) || start <= failure && failure <= end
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
