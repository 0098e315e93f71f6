package pratt

import (
	"math"
	"slices"
	"strings"

	"example.com/formula/diag"
	"example.com/formula/internal/phrase"
)

// mostTrials is how many candidates of each kind are tried for one failure.
const mostTrials = 48

// An outcome is how well a trial went.
type outcome struct {
	lines int // after that of the failure, that fail too
	items int // after that of the failure, that fail too
	reach int // where it fails again in the same statement, or cleared

	lacksOperand bool // there
}

const cleared = math.MaxInt

func (o outcome) beats(other outcome) bool {
	return o.lines < other.lines || o.lines == other.lines && o.reach > other.reach
}

// A contest has the best of the repairs that have been tried for a failure. Of equals, the first wins.
type contest struct {
	failure snag
	best    *repair
	outcome
}

func (c *contest) isWon() bool { return c.best != nil && c.outcome == outcome{reach: cleared} }

// choose returns the best repair for a failure, or nil if it is best to skip its item.
func (s *search) choose(f snag) *repair {
	c := contest{failure: f}
	if s.compiled.Layout {
		// A line that has slipped off its level is the cause if it can be, however many others have.
		s.try(&c, s.ontoLevels(f))
		if c.best != nil {
			return s.orFirstLine(c)
		}
		s.try(&c, s.ontoMarks(f))
	}
	if !c.isWon() && (s.keepsRepairs || !s.compiled.Layout) {
		s.try(&c, s.insertions(f))
		if !s.foundHoles(&c) {
			s.try(&c, s.omissions(f))
		}
	}
	// Without layout, skipping cannot tell where a statement with blocks ends.
	if c.best == nil || c.items == 0 || !s.compiled.Layout {
		return c.best
	}
	s.skipped[f.at] = true
	skipping := s.outcomeOf(s.parseWith(&repair{}), f)
	delete(s.skipped, f.at)
	if skipping.items < c.items {
		return nil
	}
	return c.best
}

// orFirstLine returns the move onto a level that has won c, unless that leaves errors, and moving
// the block's first line leaves fewer: the block may stand on no level.
func (s *search) orFirstLine(c contest) *repair {
	if c.isWon() {
		return c.best
	}
	other, own := contest{failure: c.failure}, s.lineStart(c.failure.at)
	s.try(&other, slices.DeleteFunc(s.ontoMarks(c.failure), func(r repair) bool {
		line := r.patches[0].at
		return line == own || s.indentation.prefers(s.tok.ColumnAt(line), s.tok.ColumnAt(own))
	}))
	if other.best != nil && other.lines < c.lines && other.reach == cleared {
		return other.best
	}
	return c.best
}

// foundHoles reports whether an operand is missing at a failure, and another a little further on.
// Leaving out tokens might get further, but only by hiding the second.
func (s *search) foundHoles(c *contest) bool {
	return c.best != nil && c.best.fillsHole() && c.lacksOperand && len(s.tokensBetween(c.failure.at, c.reach)) >= 2
}

// try lets each candidate compete, and each that it leads to, until one leaves nothing to mend.
func (s *search) try(c *contest, candidates []repair) {
	for i := 0; i < min(len(candidates), mostTrials) && !c.isWon() && s.recovery.budget > 0; i++ {
		r := candidates[i]
		if slices.ContainsFunc(r.patches, func(p placedPatch) bool { return !s.mayPatch(p.at) }) {
			continue
		}
		failures := s.parseWith(&r)
		if len(failures) > 0 && failures[0].at <= max(c.failure.at, r.resumes) {
			candidates = append(candidates, s.longer(r, failures[0])...)
			continue
		}
		if r.movesLine() && len(failures) > 0 && failures[0].lacksTheSame(c.failure) {
			continue
		}
		o := s.outcomeOf(failures, c.failure)
		if r.dropsKeyword {
			o.lines += trialFailures + 1 // so that it is the last resort
		}
		if (o.reach == cleared || s.mayBePartial(&r)) && (c.best == nil || o.beats(c.outcome)) {
			c.best, c.outcome = &r, o
		}
	}
}

// mayBePartial reports whether a repair is worth making though its statement fails again. Any
// other is likely to be wrong, and with layout, skipping the statement is safer.
func (s *search) mayBePartial(r *repair) bool {
	return r.movesLine() || r.fillsHole() || !s.compiled.Layout && !r.opensBracket
}

// mayPatch reports whether a token has no patch yet, and is in a run's reach. A run takes its
// first token as it stands, unless that is the source's.
func (s *search) mayPatch(token int) bool {
	atSourceStart := s.restart.start == s.firstToken
	return s.recovery.patches[token] == nil && (token > s.restart.start || token == s.restart.start && atSourceStart)
}

// outcomeOf judges a trial for f by the failures that came after it.
func (s *search) outcomeOf(failures []snag, f snag) outcome {
	o := outcome{reach: cleared}
	for _, later := range failures {
		cutShort := len(failures) == trialFailures // so there may be any number more
		if !later.goesOnWith(f) || later.err.Code == diag.Misaligned || cutShort {
			o.items++
		}
		if s.lineStart(later.at) > f.at || cutShort {
			o.lines++
		}
	}
	if len(failures) > 0 && !s.inLaterLine(failures[0], f) {
		expected := failures[0].err.Expected
		o.reach = failures[0].at
		o.lacksOperand = len(expected) > 0 && !strings.HasPrefix(expected[0], "`") && !slices.Contains(expected, phrase.AnOperator) &&
			failures[0].err.Code != diag.WrongSort
	}
	return o
}

// inLaterLine reports whether f is in an item that starts a line after an earlier failure.
func (s *search) inLaterLine(f, earlier snag) bool {
	return f.lastItem >= earlier.at && s.lineStart(f.lastItem) >= earlier.at
}
