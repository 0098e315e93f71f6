package pratt

import (
	"slices"

	"example.com/formula/internal/compiled"
	"example.com/formula/internal/phrase"
	"example.com/formula/internal/store"
)

// An order follows the items of a list through the order that their sort gives them, if any.
type order struct {
	*compiled.Order
	taken, open compiled.Places // by the last item, and to the next
}

func orderOf(hole *compiled.State) order {
	if hole.Order == nil {
		return order{}
	}
	return order{Order: hole.Order, open: hole.Order.First}
}

// orderOfItems returns the order of a stack that is the file, or fills a _block or a _body.
func (p *parser) orderOfItems(b block) order {
	o := order{Order: p.compiled.Sorts[p.sort].Order}
	if o.Order == nil {
		return o
	}
	if hole := p.holeInProgress(); b.first != ofFile && (hole == nil || hole.Hole.Item == compiled.Expression) {
		return order{}
	}
	o.open = o.First
	if p.recovery != nil && b.first == ofFile && len(p.args) > 0 { // it starts anew after an error
		o.startAnywhere()
	}
	return o
}

// admit refuses an item that may not follow those before.
func (o *order) admit(p *parser, item node) {
	if o.Order == nil || p.err != nil {
		return
	}
	class := p.tree.Class(item)
	isOf := func(sort *compiled.Sort) bool {
		known := sort.Holds(class)
		return known == compiled.Always || known == compiled.Perhaps && p.sorts.has(p, item, sort)
	}
	taken, open := o.Step(o.open, isOf)
	switch {
	case class == uint32(store.Error):
		taken, open = o.Anywhere(), o.Anywhere()
	case taken == 0 && p.refusal().due():
		found := p.called(p.tree.Node(item))
		if places, _ := o.Step(o.Anywhere(), isOf); places != 0 {
			found = o.called(places)[0]
		}
		p.fail(phrase.OutOfOrder(p.tok.File(), p.spanOf(item), found, o.called(o.taken), o.called(o.open)))
	}
	o.taken, o.open = taken, open
}

// end refuses a list that stops too early, or with a separator where none may stand.
func (o *order) end(p *parser, separated bool) {
	switch {
	case o.Order == nil || p.err != nil:
	case !o.MayEnd(o.taken) && p.refusal().due():
		p.fail(p.refusal().unexpected(o.called(o.open)))
	case separated && o.Trailing != 0 && o.open&o.Trailing == 0 && p.refusal().due():
		separator, _ := p.tokenAt(p.top().last)
		p.fail(phrase.OutOfOrder(p.tok.File(), separator, phrase.Quote(p.tok.File().Text(separator)), o.called(o.taken), nil))
	}
}

func (o *order) called(places compiled.Places) (names []string) {
	for sort := range o.Sorts(places) {
		if !slices.Contains(names, sort.Called) {
			names = append(names, sort.Called)
		}
	}
	return names
}
