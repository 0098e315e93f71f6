package pratt

// Recovery takes two more passes over a source that has been refused. The first, in search.go,
// goes on from near the failure, and chooses a small repair for each one where that helps. The
// second makes the tree with those repairs, and skips each item that still fails.

import (
	"slices"

	"example.com/formula/diag"
	"example.com/formula/internal/compiled"
	"example.com/formula/internal/store"
	"example.com/formula/lex"
	"example.com/formula/vstack"
)

// A recovery is the state of a parse that goes on after a broken item.
type recovery struct {
	reports
	*repairs
	search   *search // nil in the pass that makes the tree
	patching bool    // see readPatched
	// How many more bytes may be read again. Broken items nest, so without a bound that
	// could take quadratic time.
	budget int
	read   map[int]int // where each token that a reader took ends, by the end of the token before
}

func newRecovery(sourceBytes int) *recovery {
	return &recovery{reports: newReports(), repairs: newRepairs(), budget: 16*sourceBytes + 1<<16, read: map[int]int{}}
}

// recoverFrom parses a source whose first error is known. reopen starts a parse into the caller's tree.
func (p *parser) recoverFrom(first *diag.Error, name, src string, reopen func()) diag.List {
	found := p.findRepairs(first, name, src)

	reopen()
	r := newRecovery(len(p.tok.Source()))
	p.recovery, r.repairs = r, found
	p.readPatched(len(found.made) > 0)
	p.tree.Finish(p.recoveringFile())
	p.reportRepairs(len(p.tok.Source()) + 1)
	errs := r.errs
	if !found.replacesFirst {
		errs = r.startingWith(first)
	}

	// Programs rely on the trees that skipping alone gives for such a table.
	if t := p.compiled; !p.keepsRepairs && len(found.made) > 0 && t.Layout && t.Wrap && !t.Sorted {
		reopen()
		p.recovery = newRecovery(len(p.tok.Source()))
		p.recovery.reportsOnly(errs)
		p.tree.Finish(p.recoveringFile())
	}
	p.readPatched(false)
	p.skimRest()
	return errs[:min(len(errs), p.maxErrors)]
}

func (p *parser) recoveringFile() node {
	defer p.catchFullTree()
	p.tok.Next()
	start := p.tok.Start
	p.recoveringItems()
	if len(p.args) == 0 {
		return 0
	}
	p.declared.record()
	return p.stackOf(0, start)
}

func (p *parser) recoveringItems() {
	for p.tok.Kind != lex.EOF && p.err == nil && !p.recovery.over {
		p.topItems()
		if p.tok.Kind != lex.EOF { // a line left of the first starts the stack anew
			p.refusal().leftOver(vstack.Mark{})
		}
		p.reportAndGoOn(p.tok.Start)
	}
}

// reportAndGoOn handles a failure that breaks no item, if there is one, and reads its token again.
func (p *parser) reportAndGoOn(item int) {
	p.recovery.search.noteFailure(item)
	if !p.mustSkip() {
		return
	}
	p.report(p.takeError(), p.failedAt, nil)
	p.tok.Unread()
	p.tok.Next()
}

// recovering reports whether a failure here is to be recovered from.
func (p *parser) recovering() bool { return p.recovery != nil && p.soft.probes == 0 }

// itemOrError is item. Under recovery, it gives a node of kind Error for a broken one.
func (p *parser) itemOrError(mark vstack.Mark) node {
	switch {
	case !p.recovering():
		return p.item(mark)
	case !p.compiled.Layout:
		return p.recoverable(mark, func() node { return p.listItemOrError(p.compiled.File, func() node { return p.item(mark) }) })
	}
	return p.recoverable(mark, func() node { return p.stackItemOrError(mark) })
}

// recoverable parses an item with parse, which has its own way to skip a broken one.
func (p *parser) recoverable(mark vstack.Mark, parse func() node) node {
	r, start := p.recovery, p.tok.Start
	if r.patching && !p.atInsertion() && !r.mayMeetPatch(start, p.tok.Prev()) {
		p.readPatched(false)
		defer func() { p.readPatched(!r.over) }()
	}
	if r.search != nil {
		return r.search.item(mark, parse)
	}
	item := parse()
	if !p.keepsRepairs && r.items[start] && p.err == nil && p.tree.Node(item).Kind() != store.Error {
		return p.tree.Sequence(store.Error, start, p.tok.Prev(), []node{item})
	}
	return item
}

func (p *parser) atTopLevel() bool { return len(p.blocks) == 1 && p.level() == 0 }

func (p *parser) stackItemOrError(mark vstack.Mark) node {
	base, start, from, sort := len(p.args), p.tok.Start, p.tok.Start, p.sort
	item := p.item(mark)
	for p.err != nil {
		p.recovery.search.noteFailure(start)
		if !p.mustSkip() {
			break
		}
		p.salvage(item)
		p.skipItem(mark, from, base)
		// The clauses that go on with the item may have errors of their own.
		for p.err == nil && p.startsClause(mark) {
			from = p.tok.Start
			p.setSort(p.clauseSort())
			clause := p.nud(0, mark)
			p.setSort(sort)
			p.salvage(clause)
		}
		if p.err != nil {
			item = 0
			continue
		}
		item = p.errorNode(base, start)
		if !p.tok.First || !p.entry().Continues() || mark.Place(p.column()) != vstack.On || p.awaits() {
			break
		}
		from = p.tok.Start
		item = p.restOfItem(item, start, mark)
	}
	return item
}

// recoversItems reports whether the items of a list are statements, each of which may be broken by itself.
func (p *parser) recoversItems(list *compiled.State) bool {
	return p.recovering() && list.Hole.Repeats() && list.Hole.Item == compiled.Expression &&
		(!p.compiled.Layout || list.Enclosed && list.Sort == p.compiled.File.Sort)
}

// listItemOrError is for an item that ends by its tokens, and not by its column.
func (p *parser) listItemOrError(list *compiled.State, parse func() node) node {
	base, start := len(p.args), p.tok.Start
	item := parse()
	p.recovery.search.noteFailure(start)
	if !p.mustSkip() {
		return item
	}
	p.salvage(item)
	p.skipListItem(list, start)
	return p.errorNode(base, start)
}

// errorNode takes what was salvaged from base on off args, and makes it the children of an Error.
func (p *parser) errorNode(base, start int) node {
	startOf := func(n node) int {
		start, _ := p.tree.Node(n).Bounds()
		return start
	}
	end := max(p.tok.Prev(), start)
	parts := slices.DeleteFunc(p.args[base:], func(n node) bool {
		if n == 0 {
			return true
		}
		_, partEnd := p.tree.Node(n).Bounds()
		return partEnd > end
	})
	slices.SortStableFunc(parts, func(a, b node) int { return startOf(a) - startOf(b) })
	p.args = p.args[:base]
	return p.tree.Sequence(store.Error, start, end, parts)
}
