package pratt

import (
	"slices"
	"strings"

	"example.com/formula/diag"
	"example.com/formula/internal/phrase"
)

// reports are the errors of one pass.
type reports struct {
	errs     diag.List
	reported map[int]bool // the offsets of errors
	unclosed map[int]bool // those of the brackets that they stand for
	// An unclosed bracket swallows lines, and its error stands in one of those. This has the
	// bracket for each such error, in case that line turns out to be broken there too.
	swallowed map[int]diag.Span
	repaired  int          // how many of the repairs have been reported
	only      map[int]bool // the offsets at which errors count, if not all do
	over      bool
}

func newReports() reports {
	return reports{reported: map[int]bool{}, unclosed: map[int]bool{}, swallowed: map[int]diag.Span{}}
}

// reportsOnly keeps what only skipping would report from counting toward the limit on errors.
func (r *reports) reportsOnly(errs diag.List) {
	r.only = map[int]bool{}
	for _, err := range errs {
		r.only[err.Span.Start] = true
	}
}

// startingWith returns the errors, with that of a plain parse first. If this pass has met that
// too, it knows more of how to mend it.
func (r *reports) startingWith(first *diag.Error) diag.List {
	errs := diag.List{first}
	for _, err := range r.errs {
		switch {
		case err.Span.Start != first.Span.Start:
			errs = append(errs, err)
		case err.Message == first.Message:
			first.Hint, first.Labels, first.Fixes = err.Hint, err.Labels, err.Fixes
		}
	}
	return errs
}

// report adds the error of a parse that failed at an offset, after those that were repaired before it.
func (p *parser) report(err *diag.Error, failedAt int, bracket *unclosed) {
	p.reportRepairs(failedAt)
	if bracket != nil {
		p.recovery.unclosed[bracket.opener.Start] = true
	}
	if p.keepsRepairs && bracket == nil && !err.Incomplete { // a closer has been tried
		phrase.WithdrawClosers(err)
	}
	if !p.recovery.followUps[failedAt] {
		p.addReport(err, bracket)
	}
	p.recovery.over = p.recovery.over || p.fatal
}

func (p *parser) reportRepairs(before int) {
	r := p.recovery
	for ; r.search == nil && r.repaired < len(r.made) && r.made[r.repaired].failedAt < before; r.repaired++ {
		for _, err := range r.made[r.repaired].errs {
			p.addReport(err, nil)
		}
	}
}

// addReport adds an error unless it has been reported: lines that an unclosed bracket swallowed
// are parsed twice, and one missing token can break several items.
func (p *parser) addReport(err *diag.Error, bracket *unclosed) {
	r, at := p.recovery, err.Span.Start
	opener, wasSwallowed := r.swallowed[at]
	switch {
	case r.over || r.search != nil || r.only != nil && !r.only[at]:
		return
	case bracket != nil && r.reported[at]:
		err = phrase.Unclosed(p.tok.File(), bracket.opener)
	case r.reported[at] && wasSwallowed:
		err = phrase.Unclosed(p.tok.File(), opener)
		delete(r.swallowed, at)
	case r.reported[at]:
		return
	case bracket != nil && bracket.rewound:
		r.swallowed[at] = bracket.opener
	}
	if r.reported[err.Span.Start] { // the bracket has an error of its own
		return
	}
	// A token that a repair has put in has no text to point at.
	err.Labels = slices.DeleteFunc(err.Labels, func(l diag.Label) bool { return l.Span.Start == l.Span.End && strings.Contains(l.Text, "``") })
	r.reported[err.Span.Start], r.errs = true, append(r.errs, err)
	r.over = len(r.errs) >= p.maxErrors
}
