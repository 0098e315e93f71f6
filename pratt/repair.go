package pratt

import (
	"slices"

	"example.com/formula/diag"
	"example.com/formula/internal/compiled"
	"example.com/formula/internal/patch"
	"example.com/formula/internal/store"
	"example.com/formula/lex"
	"example.com/formula/vstack"
)

// A repair is a way to read the source that gets a parse past one failure.
type repair struct {
	patches []placedPatch // in the order of the source
	resumes int           // the first token after them that is read as it stands
	// These are seldom right, and if wrong, that may show only at the end of the source.
	dropsKeyword, opensBracket bool

	// Once it is chosen.
	errs     diag.List // none if it only goes on with the repair before it
	failedAt int
	shift    int // by how many columns it moves a line right
}

type placedPatch struct {
	at int
	patch.Patch
}

// touches reports whether the repair changes a token between two offsets, or at either.
func (r *repair) touches(start, end int) bool {
	return slices.ContainsFunc(r.patches, func(p placedPatch) bool { return p.at <= end && start <= max(p.at, p.DropTo) })
}

func (r *repair) movesLine() bool { return r.patches[0].Column != nil }

// fillsHole reports whether it starts by supplying an operand.
func (r *repair) fillsHole() bool {
	return len(r.patches[0].Insert) > 0 && r.patches[0].Insert[0] == uint32(holeToken)
}

// repairs are those that have been chosen for a source.
type repairs struct {
	made          []repair
	patches       map[int]*patch.Patch
	items         map[int]bool // the starts of the items that they are in
	followUps     map[int]bool // failures that are skipped without a report, since a repair has one for their item
	replacesFirst bool         // their reports stand for the error of a plain parse

	// Where no patch can be met.
	patchedUntil int         // the last offset that one touches, or -1
	unpatched    map[int]int // the ends of some runs of sound items, by their starts
	inUnpatched  diag.Span   // the last of those that has been entered
}

func newRepairs() *repairs {
	return &repairs{
		patches: map[int]*patch.Patch{}, items: map[int]bool{}, followUps: map[int]bool{},
		patchedUntil: -1, unpatched: map[int]int{},
	}
}

func (rs *repairs) apply(r *repair) {
	for i, p := range r.patches {
		rs.patches[p.at], rs.patchedUntil = &r.patches[i].Patch, max(rs.patchedUntil, p.at, p.DropTo)
	}
}

func (rs *repairs) undo(r *repair, patchedUntil int) {
	for _, p := range r.patches {
		delete(rs.patches, p.at)
	}
	rs.patchedUntil = patchedUntil
}

// mayMeetPatch reports whether the item at an offset may, given where the token before it ends.
func (rs *repairs) mayMeetPatch(item, prev int) bool {
	if prev > rs.patchedUntil || rs.inUnpatched.Start <= item && item < rs.inUnpatched.End {
		return false
	}
	end, known := rs.unpatched[item]
	rs.inUnpatched = diag.Span{Start: item, End: end}
	return !known
}

// A patcher is a parser whose lexer reads with the repairs.
type patcher struct{ p *parser }

func (r patcher) PatchAt(offset int) *patch.Patch {
	if r.p.recovery == nil { // among combinators, which judge a failure by themselves
		return nil
	}
	return r.p.recovery.patches[offset]
}

func (r patcher) Saw(start, end int, comment bool) {
	if r.p.trail != nil {
		r.p.Saw(start, end, comment)
	}
}

// readPatched turns the repairs on or off. The lexer is slower with them.
func (p *parser) readPatched(on bool) {
	p.recovery.patching = on
	switch {
	case on:
		p.tok.Observe(patcher{p})
	case p.trail != nil:
		p.tok.Observe(p)
	default:
		p.tok.Observe(nil)
	}
}

// holeToken is the kind of the token that a repair puts for an operand. Nothing takes it but a
// hole that would fail without it.
const holeToken = lex.Invalid

// missingOperand fails where an operand must start, unless a repair has left a hole for it.
func (p *parser) missingOperand(next *compiled.State, vcol vstack.Mark) node {
	if !p.atHole() {
		p.refusal().missingOperand(vcol)
		return 0
	}
	hole := p.tree.Sequence(store.Error, p.tok.Start, p.tok.End, nil)
	p.advance(next)
	return hole
}

// atInsertion reports whether the token is one that a repair has put in.
func (p *parser) atInsertion() bool { return p.tok.Start == p.tok.End && p.tok.Kind != lex.EOF }

func (p *parser) atHole() bool {
	if p.recovery == nil || p.err != nil || p.tok.Kind != holeToken {
		return false
	}
	replaced := p.recovery.patches[p.tok.Start]
	return p.atInsertion() || replaced != nil && replaced.Hole
}
