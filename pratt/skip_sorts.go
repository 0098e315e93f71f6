package pratt

// This file says in which sorts the parts of a broken item are parsed.

import (
	"slices"

	"example.com/formula/internal/compiled"
	"example.com/formula/lex"
	"example.com/formula/vstack"
)

// bodySort returns the sort of a block that starts at the token, under a line that starts with head.
func (p *parser) bodySort(head lex.Kind) uint8 {
	if !p.compiled.Sorted {
		return p.sort
	}
	var bodies []uint8 // the sorts of all blocks
	for _, op := range p.compiled.Operators {
		for member := range op.Family() {
			for _, part := range member.Parts {
				if part.Item != compiled.Body && part.Item != compiled.Block || part.Sort == nil {
					continue
				}
				if kind, _ := p.tok.KindOf(op.Parts[0].Text); kind == head && op.Parts[0].Hole == compiled.NoHole {
					return part.Sort.Index
				}
				bodies = append(bodies, part.Sort.Index)
			}
		}
	}
	// The head is too broken to tell, so the block's first token must.
	bodies = slices.Insert(bodies, 0, p.compiled.File.Sort)
	hasPattern := func(sort uint8) bool { return p.dispatch[sort][p.tok.Kind].Nud != nil }
	return bodies[max(slices.IndexFunc(bodies, hasPattern), 0)]
}

// startsClause reports whether the token is on the mark, and starts an aligned pattern that is no
// item, such as an `else` of a sort of its own.
func (p *parser) startsClause(mark vstack.Mark) bool {
	e := p.entry()
	return p.compiled.Sorted && p.tok.First && !e.Starts && e.Led == nil && mark.Place(p.column()) == vstack.On &&
		!p.awaits() && p.clauseSort() != p.sort
}

// clauseSort returns the sort that has the most aligned patterns that start with the token.
func (p *parser) clauseSort() uint8 {
	best, most := p.sort, 0
	for sort, entries := range p.dispatch {
		if entries == nil || entries[p.tok.Kind].Nud == nil || !entries[p.tok.Kind].Nud.Aligned {
			continue
		}
		if patterns := len(slices.Collect(entries[p.tok.Kind].Nud.Operators())); patterns > most {
			best, most = uint8(sort), patterns
		}
	}
	return best
}
