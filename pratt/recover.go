package pratt

import (
	"slices"

	"example.com/formula/diag"
	"example.com/formula/internal/phrase"
	"example.com/formula/internal/store"
	"example.com/formula/lex"
	"example.com/formula/vstack"
)

// A recovery is the errors of a parse that goes on after a broken item.
type recovery struct {
	errs     diag.List
	reported map[int]bool // the offsets of errors
	unclosed map[int]bool // those of the brackets that they stand for
	// An unclosed bracket swallows lines, and its error stands in one of those. This has the
	// bracket for each such error, in case that line turns out to be broken there too.
	swallowed map[int]diag.Span
	// How many more bytes may be read again. Broken items nest, so without a bound that
	// could take quadratic time.
	budget int
	loose  looseBlock
	sound  map[vstack.Mark]bool // the marks of the stacks so far that were not loose
	over   bool
}

// A looseBlock is a stack that only an error opened, at a line that may itself be out of line.
type looseBlock struct {
	depth     int  // in parser.blocks, from 1
	disproved bool // a later line did not agree with it
}

func newRecovery(sourceBytes int) *recovery {
	return &recovery{
		reported: map[int]bool{}, unclosed: map[int]bool{}, swallowed: map[int]diag.Span{},
		sound:  map[vstack.Mark]bool{},
		budget: 16*sourceBytes + 1<<16,
	}
}

// fileWithRecovery parses a source whose first error is known.
func (p *parser) fileWithRecovery(first *diag.Error) diag.List {
	r := newRecovery(len(p.tok.Source()))
	p.recovery = r
	p.tree.Finish(p.recoveringFile())
	rest := slices.DeleteFunc(r.errs, func(err *diag.Error) bool { return err.Span.Start == first.Span.Start })
	errs := append(diag.List{first}, rest...)
	return errs[:min(len(errs), p.maxErrors)]
}

func (p *parser) recoveringFile() node {
	defer p.catchFullTree()
	p.tok.Next()
	start := p.tok.Start
	for p.tok.Kind != lex.EOF {
		p.topItems()
		if p.err != nil { // in the order of the items
			p.report(p.takeError(), nil)
			p.tok.Seek(p.failedAt)
			p.tok.Next()
			continue
		}
		// A line left of the first starts the stack anew.
		if next := p.tok.Save(); p.tok.Kind != lex.EOF {
			p.refusal().leftOver(vstack.Mark{})
			p.report(p.takeError(), nil)
			p.tok.Restore(next)
		}
		if p.recovery.over {
			break
		}
	}
	if len(p.args) == 0 {
		return 0
	}
	p.declared.record()
	return p.stackOf(0, start)
}

// itemOrError is item. Under recovery, it gives a node of kind Error for a broken one.
func (p *parser) itemOrError(mark vstack.Mark) node {
	if p.recovery == nil || p.soft.probes > 0 {
		return p.item(mark)
	}
	return p.recoveringItem(mark)
}

func (p *parser) recoveringItem(mark vstack.Mark) node {
	r, first := p.recovery, p.blocks[len(p.blocks)-1].laterItem == 0
	loose := r.loose.depth == len(p.blocks)
	if first && !loose {
		r.sound[mark] = true
	} else if loose && r.loose.disproved {
		first = p.reportDedent()
	}
	base, start, from := len(p.args), p.tok.Start, p.tok.Start
	item := p.item(mark)
	for p.err != nil {
		err := p.takeError()
		// Where an error opened the block, its first line may be the one that is out of line.
		echo := loose && (err.Code == diag.TabsAndSpaces || first && err.Code == diag.Misaligned)
		r.loose.disproved = r.loose.disproved || echo
		p.salvage(item)
		p.skipItem(mark, from, base, func(bracket *unclosed) {
			if !echo {
				p.report(err, bracket)
			}
		})
		item = p.errorNode(base, start)
		// A clause that continues the item may have an error of its own.
		if !p.tok.First || !p.entry().Continues() || mark.Place(p.column()) != vstack.On || p.awaits() {
			break
		}
		from = p.tok.Start
		item = p.restOfItem(item, start, mark)
	}
	return item
}

// reportDedent reports the token if it has closed a block, and stands on a column where no
// sound block ever stood. It says whether it did.
func (p *parser) reportDedent() bool {
	if !p.isToken(p.closed.by) || p.tok.Start == p.failedAt || p.recovery.sound[vstack.At(p.column())] {
		return false
	}
	p.report(phrase.LeftOfBlock(p.tok.File(), p.span(), p.refusal().describeBlock(p.closed.block), nil), nil)
	return true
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

// report adds the error of a broken item, unless it has been reported: lines that an unclosed
// bracket swallowed are parsed twice, and one missing token can break several items.
func (p *parser) report(err *diag.Error, bracket *unclosed) {
	r, at := p.recovery, err.Span.Start
	opener, wasSwallowed := r.swallowed[at]
	switch {
	case r.over:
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
	if r.reported[at] = true; bracket != nil {
		r.unclosed[bracket.opener.Start] = true
	}
	r.errs = append(r.errs, err)
	r.over = p.fatal || len(r.errs) >= p.maxErrors
}
