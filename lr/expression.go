package lr

import (
	"errors"
	"reflect"

	"example.com/formula/internal/nest"
	"example.com/formula/internal/store"
	"example.com/formula/layout"
	"example.com/formula/lex"
	"example.com/formula/lr/internal/cfg"
	"example.com/formula/pratt"
	"example.com/formula/tree"
)

const expressionName = "_expr"

// Expression returns the terminal for one expression of p's table, whose lexicon becomes the
// grammar's. It is tried where the next token is no other terminal that can stand there, and it
// ends before any keyword or symbol that can follow it there, even an operator.
//
// A grammar has one such terminal at most.
func (g *Grammar) Expression(p *pratt.Parser) Terminal[tree.Node] {
	at := caller(1)
	if p == nil || g.table != nil && g.table != p {
		g.refuse(at, "a grammar takes its expressions from one table")
	}
	g.table = p
	s, _ := g.share(sharedKey{name: expressionName},
		symbol{name: expressionName, at: at, class: expression, reader: g.Lexicon(), payload: reflect.TypeFor[tree.Node]()})
	return Terminal[tree.Node]{g, s}
}

// readExpression parses one from the lexer's token on, and reports whether one starts there.
func (t *text) readExpression(c context) (token, bool) {
	m, first := t.m, t.l.Save()
	around := nest.Surroundings{Layout: t.block()}
	for _, follower := range m.afterExpression {
		if c.acceptsBoth(m.expression, follower) {
			around.Awaited = append(around.Awaited, m.symbols[follower].text)
		}
	}
	t.l.Unread()
	parsed, err := m.guest.ParseWithin(t.l, around)
	switch {
	case errors.Is(err, nest.ErrNoExpression) || errors.Is(err, nest.ErrMisplaced):
		t.l.Restore(first)
		return token{}, false
	case err != nil:
		return t.fail(err), true
	}
	return token{terminal: m.expression, start: parsed.First.Start, end: t.l.End, node: parsed.Node}, true
}

// block returns the layout in which a line goes on with an expression only if it is indented.
func (t *text) block() layout.State {
	margin, ok := lex.Column{Wide: int32(t.margin)}, t.m.lineEnd != cfg.None
	if t.layout != nil {
		margin, ok = t.layout.Margin()
	}
	if !ok {
		return layout.State{}
	}
	return layout.State{}.Align().Consume(int(margin.Wide))
}

// followersOfExpression returns the keywords and symbols that can come after an expression anywhere.
func (m *machine) followersOfExpression() (followers []cfg.Symbol) {
	all := cfg.NewSet(len(m.Terminals))
	for i := range m.States {
		if s := &m.States[i]; s.Symbol == m.expression && s.Symbol != cfg.None {
			all.Join(m.Awaited(s))
		}
	}
	for t := range all.All() {
		if _, ok := m.lexicon.Kind(m.symbols[t].text); ok && m.Terminals[t].Reader == 0 {
			followers = append(followers, t)
		}
	}
	return followers
}

// adopt copies an expression, which has a tree of its own, into the one that is being built.
func (s *stack) adopt(root tree.Node) store.Ref {
	base := len(s.items)
	for c := store.NewCursor(store.Node(root)); c.Next(); {
		if c.Index < c.Len {
			continue
		}
		first := len(s.items) - c.Len
		ref := s.copyNode(c.Node, s.items[first:])
		s.tree.SetParens(ref, c.Node.InParens())
		if s.trail != nil {
			offset := s.in.span(0, 0).Start
			for _, group := range tree.Node(c.Node).Groups() {
				s.trail.Group(ref, group.Start-offset, group.End-offset)
			}
		}
		s.items = append(s.items[:first], ref)
	}
	ref := s.items[base]
	s.items = s.items[:base]
	return ref
}

func (s *stack) copyNode(n store.Node, args []store.Ref) store.Ref {
	start, end := n.Bounds()
	switch kind := n.Kind(); kind {
	case store.Op:
		return s.tree.Apply(s.own(n.Op()), start, end, args)
	case store.Chain:
		used := len(n.Op().Slots)
		ref := s.tree.Apply(s.own(n.Op()), start, end, args[:used])
		for used < len(args) {
			link := n.LinkAt(used)
			ref = s.tree.Link(ref, s.own(link), end, args[used:][:len(link.Slots)-1])
			used += len(link.Slots) - 1
		}
		return ref
	case store.List, store.Stack, store.Error:
		return s.tree.Sequence(kind, start, end, args)
	default:
		return s.tree.Leaf(kind, start, end)
	}
}

// own returns a table's operator with an index that holds in the tree that is being built.
func (s *stack) own(op *store.Descriptor) *store.Descriptor {
	if s.adopted == nil {
		s.adopted = map[*store.Descriptor]*store.Descriptor{}
	}
	if s.adopted[op] == nil {
		s.adopted[op] = new(*op)
		s.tree.SetCatalog(s.tree.Catalog().With(s.adopted[op]))
	}
	return s.adopted[op]
}
