package pratt

import (
	"example.com/formula/internal/compiled"
	"example.com/formula/internal/store"
	"example.com/formula/lex"
	"example.com/formula/vstack"
)

// list parses a hole that is optional or repeats. Only a _list can be empty here.
func (p *parser) list(state *compiled.State, at power, vcol vstack.Mark) node {
	if p.recovery != nil && p.recoversItems(state) {
		return p.recoveringList(state, at, vcol)
	}
	base, start, end := len(p.args), p.tok.Start, p.tok.Start
	order := orderOf(state)
	for more := !state.Hole.Classic || p.takesItem(state, vcol); more; more = p.takesNextItem(state, vcol) {
		var item node
		if state.Way == compiled.Plain {
			item = p.expression(at, vcol)
		} else {
			item = p.listItem(state, at, vcol)
		}
		p.args, end = append(p.args, item), p.tok.Prev()
		if order.Order != nil {
			order.admit(p, item)
		}
	}
	if order.Order != nil {
		order.end(p, p.tok.Prev() > end)
	}
	if p.err != nil {
		return 0
	}
	list := p.tree.Sequence(store.List, start, end, p.args[base:])
	p.args = p.args[:base]
	return list
}

func (p *parser) listItem(state *compiled.State, at power, vcol vstack.Mark) node {
	if p.startsLine() && at == 0 && p.dispatch.SetsColumn(state, p.tok.Kind) {
		return p.lineItem()
	}
	return p.operand(state, at, vcol)
}

// takesNextItem takes the separator after an item, and reports whether another item follows.
func (p *parser) takesNextItem(state *compiled.State, vcol vstack.Mark) bool {
	switch {
	case p.err != nil || state.Hole.AtMost1:
		return false
	case state.Separator == lex.EOF:
		return p.takesItem(state, vcol)
	case !state.Separates(p.tok.Kind):
		return false
	case p.tok.First && !p.takesToken(nil, gap{could: state.After.Ends, inBrackets: state.InBrackets}, vcol):
		return false
	}
	p.take(state)
	return !state.Hole.Trailing || p.takesItem(state, vcol)
}

// takesItem decides on an item of a list that need not have another. A token of the pattern wins over it.
func (p *parser) takesItem(state *compiled.State, vcol vstack.Mark) bool {
	if state.Closer != lex.EOF && !state.Hole.AtMost1 && !p.entry().Splits {
		return p.tok.Kind != state.Closer
	}
	if next := p.clauseToken(state); next != nil {
		return p.takesClauseToken(state, next, state.After.Ends, vcol)
	}
	switch after := state.After; {
	case after.Takes(p.tok.Kind):
		return false
	case p.entry().Splits && !p.dispatch.FitsItem(state, p.tok.Kind) && p.cut(after.Takes):
		return false
	case !state.Enclosed:
		return p.dispatch.FitsItem(state, p.tok.Kind) && p.takesOptional(state, after.Ends, vcol)
	}
	// If only tokens may follow, what is none of them is best refused as an item.
	return state.Hole.Classic || state.After.After == nil && !state.Hole.AtMost1 || p.dispatch.FitsItem(state, p.tok.Kind)
}
