package lr

import (
	"slices"
	"strings"

	"example.com/formula/internal/store"
	"example.com/formula/lr/internal/cfg"
)

// A shape says what a rule adds to the tree. Keywords and symbols go into the pattern of its node,
// and the other symbols are its children, so `e '+' e` gives what `_ + _` does in a table.
type shape struct {
	kind  shapeKind
	op    *store.Descriptor
	parts []part
	// Of the rule of a list: its node is one more item, made of the symbols from first on.
	isItem bool
	first  int32
}

type shapeKind uint8

const (
	shapeNone   shapeKind = iota
	shapeNode             // a node of op
	shapePass             // its one part
	shapeGroup            // its one part, in parentheses
	shapeSame             // shapePass of a rule with one symbol, which is no list
	shapeBinary           // shapeNode of a rule with three symbols, whose first and last are its parts
)

// A part is one child. Its numbers count the rule's symbols, and are -1 for none.
type part struct {
	single int32      // the child itself, or the first item of the list
	list   int32      // the symbol with the list's other items
	kind   store.Kind // List or Error, or 0 for a single child
	after  int32      // how many symbols come before an empty list
}

func (m *machine) buildShapes() {
	var all []*store.Descriptor
	m.shapes = make([]shape, len(m.Rules))
	for i := range m.Rules {
		m.shapes[i] = m.shapeOf(int32(i))
		if m.shapes[i].op != nil {
			all = append(all, m.shapes[i].op)
		}
	}
	m.catalog, m.retrace = store.NewCatalog(nil, all), m.parseAgain
}

func (m *machine) shapeOf(rule int32) shape {
	p, r := m.production(rule), &m.Rules[rule]
	switch {
	case m.terminals && p.left.name != "$start":
		s := shape{kind: shapeNode, op: store.Named(p.left.name, len(r.Right))}
		for i, symbol := range r.Right {
			s.parts = append(s.parts, partOf(symbol, int32(i)))
		}
		return s
	case p.left.class == helper:
		return shape{}
	}
	s := m.patternOf(p)
	s.op.Sort = p.left.name
	hasTokens := strings.Join(s.op.Gaps, "") != "" || slices.ContainsFunc(s.op.Slots, func(slot store.Slot) bool { return slot.List })
	switch {
	case p.name != "":
		s.op.Name = p.name
	case len(s.parts) == 1 && !hasTokens:
		s.kind, s.op = shapePass, nil
	case s.op.Pattern == "( _ )" && len(r.Right) == 3 && !s.isItem && m.isJust(r.Right[1], r.Left):
		s.kind, s.op = shapeGroup, nil
	case !hasTokens && (p.left.class == nonterminal || len(s.parts) == 0):
		s.op.Name = p.left.name
	}
	return s.quicker(len(r.Right))
}

func (s shape) quicker(length int) shape {
	switch {
	case s.isItem:
	case s.kind == shapePass && length == 1 && s.parts[0].kind == 0:
		s.kind = shapeSame
	case s.kind == shapeNode && length == 3 && slices.Equal(s.parts, []part{{single: 0, list: -1}, {single: 2, list: -1}}):
		s.kind = shapeBinary
	}
	return s
}

// patternOf returns the shape of a rule as a node.
func (m *machine) patternOf(p *production) shape {
	s := shape{kind: shapeNode, op: new(store.Descriptor), isItem: p.left.class == list}
	pieces, index := p.pieces, int32(0)
	if s.isItem && len(pieces) > 0 && pieces[0].symbol == p.left {
		pieces, index, s.first = pieces[1:], 1, 1
	}
	var words []string
	gaps := make([][]string, len(pieces)+1)
	for _, piece := range pieces {
		at := int32(-1)
		if piece.symbol != nil {
			at, index = index, index+1
		}
		switch symbol, last := piece.symbol, len(s.parts)-1; {
		case piece.separator != nil:
			s.parts[last].list, s.parts[last].kind = at, store.List
			if !piece.separator.isLayout() {
				s.op.Slots[last].List, s.op.Slots[last].Separator = true, piece.separator.text
				words[len(words)-1] = "_list(" + piece.separator.text + ")"
			}
		case symbol == nil || symbol.class == list:
			s.addPart(part{single: -1, list: at, kind: store.List, after: index}, piece.label)
			words = append(words, "_")
		case symbol.class == helper || symbol.isLayout() || symbol == m.symbols[cfg.End] || p.isSeparated && at == s.first:
		case symbol.class == literal:
			gaps[len(s.parts)] = append(gaps[len(s.parts)], visible(symbol.text))
			words = append(words, visible(symbol.text))
		default:
			s.addPart(partOf(m.numbers[symbol], at), piece.label)
			words = append(words, "_")
		}
	}
	for _, gap := range gaps[:len(s.parts)+1] {
		s.op.Gaps = append(s.op.Gaps, strings.Join(gap, " "))
	}
	s.op.Pattern = strings.Join(words, " ")
	if len(words) == 0 {
		s.op.Pattern = p.left.name
	}
	return s
}

func partOf(symbol cfg.Symbol, at int32) part {
	if symbol == cfg.Error {
		return part{single: -1, list: at, kind: store.Error}
	}
	return part{single: at, list: -1}
}

func (s *shape) addPart(p part, label string) {
	s.parts = append(s.parts, p)
	s.op.Slots = append(s.op.Slots, store.Slot{Label: label})
}

// isJust reports whether outer derives inner by rules of one symbol, so that parentheses around an
// outer only group.
func (m *machine) isJust(outer, inner cfg.Symbol) bool {
	seen := map[cfg.Symbol]bool{outer: true}
	for queue := []cfg.Symbol{outer}; len(queue) > 0 && !seen[inner]; queue = queue[1:] {
		for _, r := range m.RulesOf[queue[0]] {
			if right := m.Rules[r].Right; len(right) == 1 && !seen[right[0]] && m.symbols[queue[0]].class == nonterminal {
				seen[right[0]], queue = true, append(queue, right[0])
			}
		}
	}
	return seen[inner]
}
