package peg

import (
	"errors"
	"slices"

	"example.com/formula/internal/phrase"
	"example.com/formula/internal/store"
	"example.com/formula/layout"
	"example.com/formula/lex"
	"example.com/formula/tree"
)

var (
	errTreeInFunc   = errors.New("a Tree is used in the body of a Nud or Led, whose handle makes the nodes")
	errForeignDraft = errors.New("a Tree is given a node that it did not parse")
	errNameless     = errors.New("a Node or a Join has no name")
)

// Tree gives the tree whose root p drafts. It is like a table's: its nodes have places, it can be
// folded and printed, and when it is asked for its tokens it runs p again to find them. Its text is
// what p consumed, and the rest of the input if p saw that no token was left.
func Tree(p Parser[Draft]) Parser[*tree.Tree] {
	return newParser(shapeOf(sequence, p.shape), func(s *state) (*tree.Tree, bool) {
		if s.handle != nil {
			return mistake[*tree.Tree](errTreeInFunc).run(s)
		}
		start := treeStart{p, s.l.Lexicon(), s.needs, s.soft, s.layout, s.l.Save(), s.pos}
		root, ok := p.run(s)
		if !ok {
			return nil, false
		}
		end := s.pos
		if s.peeked == s.pos && s.l.Kind == lex.EOF {
			end = len(s.l.Source())
		}
		w := treeWriter{tree: new(store.Tree)}
		err := w.write(s.l, root)
		if err != nil {
			return nil, s.abort(phrase.BadGrammar(s.l.File(), s.here(), err))
		}
		w.tree.SetOrigin(start.retrace, start.pos, end)
		return (*tree.Tree)(w.tree), true
	})
}

// A treeStart is all that the parse of a tree depends on, but for its text.
type treeStart struct {
	root    Parser[Draft]
	lexicon *lex.Lexicon
	needs   needs
	soft    map[lex.Kind]bool
	layout  layout.State
	lexer   lex.Checkpoint
	pos     int
}

func (at treeStart) retrace(t *store.Tree) *store.Trail {
	s, trail := newState(at.needs), store.NewTrail(new(store.Tree))
	defer s.release()
	name, src := t.SourceToReread()
	s.l.Reset(at.lexicon, name, src)
	s.l.Observe(trail)
	s.l.Restore(at.lexer)
	s.soft, s.layout, s.pos, s.nesting.from = at.soft, at.layout, at.pos, at.pos
	s.effort.From, s.effort.Reached = at.pos, at.pos
	root, ok := at.root.run(s)
	if ok {
		w := treeWriter{tree: trail.Tree(), trail: trail}
		_ = w.write(s.l, root) // it was written before
	}
	return trail
}

// A treeWriter writes drafts into a tree, without recursion.
type treeWriter struct {
	tree    *store.Tree
	trail   *store.Trail // nil unless groups are wanted
	written []store.Ref  // the nodes whose parents are yet to come
}

var noOperators = store.NewCatalog(nil, nil)

func (w *treeWriter) write(l *lex.Lexer, root Draft) error {
	w.tree.Begin(noOperators, nil)
	w.tree.SetExcerpt(l.File())
	if root.draft == nil {
		return nil
	}
	// Backwards, this order has each draft right after its children.
	var order []Draft
	for todo := []Draft{root}; len(todo) > 0; {
		last := todo[len(todo)-1]
		order, todo = append(order, last), append(todo[:len(todo)-1], last.children...)
	}
	for _, d := range slices.Backward(order) {
		err := d.check(l)
		if err != nil {
			return err
		}
		w.add(d)
	}
	w.tree.Finish(w.written[0])
	return nil
}

func (d *draft) check(l *lex.Lexer) error {
	foreign := int(d.outerSpan().end) > len(l.Source())
	if t := d.grafted.Tree(); t != nil {
		_, text := t.Source()
		foreign = foreign || t.Built() || len(text) > len(l.Source())
	}
	switch {
	case foreign:
		return errForeignDraft
	case d.kind == store.Op && d.name == "":
		return errNameless
	}
	return nil
}

func (w *treeWriter) add(d Draft) {
	first, start, end := len(w.written)-len(d.children), int(d.span.start), int(d.span.end)
	var ref store.Ref
	switch {
	case d.grafted.Kind() != 0:
		ref = w.tree.Copy(d.grafted, w.trail)
	case d.kind == store.Op:
		ref = w.tree.Apply(w.tree.Named(d.name, len(d.children)), start, end, w.written[first:])
	default:
		ref = w.tree.Leaf(d.kind, start, end)
	}
	w.written = append(w.written[:first], ref)
	var groups []extent
	for g := d.groups; g != nil; g = g.inner {
		groups = append(groups, g.span)
	}
	for _, span := range slices.Backward(groups) {
		w.tree.SetParens(ref, true)
		if w.trail != nil {
			w.trail.Group(ref, int(span.start), int(span.end))
		}
	}
}
