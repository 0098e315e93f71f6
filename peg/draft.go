package peg

import (
	"fmt"
	"slices"

	"example.com/formula/internal/store"
	"example.com/formula/tree"
)

// A Draft is a node that a [Tree] has yet to write. It belongs to no tree, so a branch that is
// given up leaves nothing behind. The zero Draft is no node, and is left out of its parent.
type Draft struct{ *draft }

type draft struct {
	kind     store.Kind
	name     string
	span     extent
	children []Draft
	grafted  store.Node // in place of the above
	groups   *group     // the outermost
}

type group struct {
	span  extent
	inner *group
}

// outerSpan returns the span with any groups around it.
func (d *draft) outerSpan() extent {
	if d.groups != nil {
		return d.groups.span
	}
	return d.span
}

// Atom gives the text of p as a Name, Number, String or Text.
func Atom[T any](kind tree.Kind, p Parser[T]) Parser[Draft] {
	if kind < tree.Name || kind > tree.Text {
		return mistake[Draft](fmt.Errorf("an Atom cannot be a %s, which is no leaf", kind))
	}
	return drafted(p, func(_ T, span extent) Draft { return Draft{&draft{kind: store.Kind(kind), span: span}} })
}

// Node gives a node that spans what p parsed, with the drafts of p for its children. It prints as
// name(children), and its pattern is name.
func Node(name string, p Parser[[]Draft]) Parser[Draft] {
	return drafted(p, func(children []Draft, span extent) Draft {
		return Draft{&draft{kind: store.Op, name: name, span: span, children: withoutZeros(children)}}
	})
}

// Join returns a node like that of [Node], which spans its children. It is for a [Fold].
func Join(name string, children ...Draft) Draft {
	children = withoutZeros(children)
	if len(children) == 0 {
		return Draft{}
	}
	span := children[0].outerSpan()
	for _, child := range children {
		span = extent{min(span.start, child.outerSpan().start), max(span.end, child.outerSpan().end)}
	}
	return Draft{&draft{kind: store.Op, name: name, span: span, children: children}}
}

// Group gives the draft of p, which now stands in a group: all else that p parsed is its brackets.
func Group(p Parser[Draft]) Parser[Draft] {
	return drafted(p, func(d Draft, span extent) Draft {
		if d.draft == nil {
			return d
		}
		grouped := *d.draft
		grouped.groups = &group{span, d.groups}
		return Draft{&grouped}
	})
}

// Graft gives the node of an [Expression] as a draft.
func Graft(p Parser[tree.Node]) Parser[Draft] {
	return drafted(p, func(n tree.Node, span extent) Draft {
		if n.Kind() == tree.None {
			return Draft{}
		}
		return Draft{&draft{grafted: store.Node(n), span: span}}
	})
}

func drafted[T any](p Parser[T], build func(T, extent) Draft) Parser[Draft] {
	return newParser(shapeOf(sequence, p.shape), func(s *state) (Draft, bool) {
		parts := len(s.parts)
		value, ok := p.run(s)
		if !ok {
			return Draft{}, false
		}
		return build(value, s.since(parts)), true
	})
}

func withoutZeros(drafts []Draft) []Draft {
	return slices.DeleteFunc(slices.Clone(drafts), func(d Draft) bool { return d.draft == nil })
}
