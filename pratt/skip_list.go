package pratt

import (
	"example.com/formula/internal/compiled"
	"example.com/formula/internal/store"
	"example.com/formula/lex"
	"example.com/formula/vstack"
)

// recoveringList is list for statements, each of which may be broken by itself.
func (p *parser) recoveringList(state *compiled.State, at power, vcol vstack.Mark) node {
	base, start, order := len(p.args), p.tok.Start, orderOf(state)
	parse := func() node { return p.listItem(state, at, vcol) }
	for more := true; more; more = p.tok.Kind != lex.EOF && (p.takesNextItem(state, vcol) || p.startsBrokenItem(state)) {
		from := p.tok.Start
		item := p.recoverable(vcol, func() node { return p.listItemOrError(state, parse) })
		p.args = append(p.args, item)
		order.admit(p, item)
		if p.err != nil {
			p.reportAndGoOn(from)
			order.startAnywhere()
		}
	}
	order.end(p, false)
	if p.err != nil {
		return 0
	}
	list := p.tree.Sequence(store.List, start, max(start, p.tok.Prev()), p.args[base:])
	p.args = p.args[:base]
	return list
}

// startAnywhere lets any item come next, since recovery does not know what came before.
func (o *order) startAnywhere() {
	if o.Order != nil {
		o.taken, o.open = o.Anywhere(), o.Anywhere()
	}
}

// skipListItem reports the failure of an item that began at start, and moves to what may be the
// next: a token that the list awaits, or without separators, one that starts a line and an item.
func (p *parser) skipListItem(list *compiled.State, start int) {
	p.report(p.takeError(), p.failedAt, nil)
	if p.recovery.over {
		p.giveUp()
		return
	}
	p.tok.Unread()
	for open := 0; ; {
		p.tok.Next()
		e := p.entry()
		nextItem := list.Hole.Repeats() && p.tok.First && e.Starts && (e.Led == nil || e.Word)
		if p.tok.Kind == lex.EOF || p.tok.Start > start && open <= 0 && (nextItem || p.awaits()) {
			return
		}
		if e.Opens {
			open++
		} else if e.Closes {
			open = max(open-1, 0)
		}
	}
}

// startsBrokenItem reports whether the token can neither start a statement of a list nor follow
// the list, and so is best taken for a broken one.
func (p *parser) startsBrokenItem(list *compiled.State) bool {
	if p.err != nil || p.tok.Kind == lex.EOF || !p.recoversItems(list) || p.dispatch.MayFollow(list, p.tok.Kind) {
		return false
	}
	// A list that ends a clause is followed by what follows that.
	return list.Enclosed || len(p.awaited) > int(p.firstAwaited) && p.entry().LBP == 0 && !p.mayFollowHole()
}
