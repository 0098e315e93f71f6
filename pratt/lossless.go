package pratt

import "example.com/formula/internal/store"

// lossless is the part of a parse that keeps what the tree's records leave out.
type lossless struct {
	trail *store.Trail // nil unless it is wanted
}

// keepGroup is called when a group, which began at start, has ended around inner.
func (p *parser) keepGroup(inner node, start, end int) {
	if p.trail != nil {
		p.trail.Group(inner, start, end)
	}
}
