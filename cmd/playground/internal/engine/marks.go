package engine

import (
	"example.com/formula/internal/assist"
	"example.com/formula/internal/store"
	"example.com/formula/pratt"
)

// marks is the layout of a source.
type marks struct {
	Guides []int32 `json:"guides"` // for each mark: where its block starts and ends, and its column
	Items  []int32 `json:"items"`  // for each item of a block: its start, and its guide
	Joins  []int32 `json:"joins"`  // the start of each token that goes on with the line before
}

func marksOf(d *assist.Document, u units) (m marks) {
	ends := itemEnds(d.Syntax())
	guides := map[int]int{} // by their block
	for _, decision := range d.Decisions() {
		start := decision.Token.Start
		switch decision.Kind {
		case pratt.OpensBlock, pratt.Stacks:
			guide, known := guides[decision.Block]
			if !known {
				guide, guides[decision.Block] = len(m.Guides)/3, len(m.Guides)/3
				m.Guides = append(m.Guides, u.at(start), 0, int32(decision.Column))
			}
			m.Guides[3*guide+1] = u.at(max(int(ends[int32(start)]), decision.Token.End))
			m.Items = append(m.Items, u.at(start), int32(guide))
		case pratt.Continues, pratt.Unfinished, pratt.AppliesToItem, pratt.TakesPart, pratt.MarkWithheld:
			m.Joins = append(m.Joins, u.at(start))
		default:
		}
	}
	return m
}

// itemEnds returns, for each offset at which an item could start, where that item would end.
func itemEnds(s *store.Syntax) map[int32]int32 {
	ends := map[int32]int32{}
	if s == nil {
		return ends
	}
	for i, b := range s.Branches {
		kind := s.Node(int32(i)).Kind()
		if i > 0 && (b.Group || kind != store.Stack && kind != store.List) {
			ends[b.Start] = max(ends[b.Start], b.End)
		}
	}
	return ends
}

// maxReasons is more than one line of anybody's source has.
const maxReasons = 50

type explanation struct {
	Reasons []reason `json:"reasons"`
}

type reason struct {
	span
	Kind  pratt.DecisionKind `json:"kind"`
	Text  string             `json:"text"`
	Block int32              `json:"block"` // where the block of the mark that decided starts, or -1
}

// explain returns the decisions about the tokens that start between two offsets.
func (e *Engine) explain(start, end int) explanation {
	reasons := []reason{}
	for _, decision := range e.document.Decisions() {
		at := e.units.span(decision.Token)
		if start <= int(at.Start) && int(at.Start) < end && len(reasons) < maxReasons {
			r := reason{at, decision.Kind, decision.String(), -1}
			if decision.Block >= 0 {
				r.Block = e.units.at(decision.Block)
			}
			reasons = append(reasons, r)
		}
	}
	return explanation{reasons}
}
