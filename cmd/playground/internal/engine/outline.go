package engine

import (
	"cmp"
	"strings"

	"example.com/formula/internal/assist"
	"example.com/formula/internal/store"
	"example.com/formula/tree"
)

const (
	maxNodes = 500_000 // a browser can scroll through no more rows than about twice this
	maxParen = 5000
)

// An outline is a tree as rows, each node before its children.
type outline struct {
	Nodes []int32  `json:"nodes"` // for each: start, end, its parent's row or -1, and in Words its kind, its label and its hole's
	Words []string `json:"words"`
	Cut   bool     `json:"cut"` // there are more nodes
	Paren string   `json:"paren"`
}

func outlineOf(d *assist.Document, u units) (o outline) {
	known := map[string]int32{}
	word := func(text string) int32 {
		if _, ok := known[text]; !ok {
			known[text], o.Words = int32(len(o.Words)), append(o.Words, text)
		}
		return known[text]
	}
	type slot struct{ parent, label int32 }
	waiting := []slot{{-1, word("")}} // for the nodes that are still to come, the next last
	rows := int32(0)
	tree.Walk(d.Tree.Root(), func(n tree.Node) bool {
		if o.Cut = rows == maxNodes; o.Cut || n.Kind() == tree.None {
			return false
		}
		own := waiting[len(waiting)-1]
		waiting = waiting[:len(waiting)-1]
		for i := n.Len() - 1; i >= 0; i-- {
			waiting = append(waiting, slot{rows, word(holeLabel(n, i))})
		}
		at := u.span(n.Span())
		o.Nodes = append(o.Nodes, at.Start, at.End, own.parent, word(n.Kind().String()), word(label(n)), own.label)
		rows++
		return true
	})
	o.Paren = assist.Paren(d.Tree.Root(), maxParen)
	return o
}

func holeLabel(n tree.Node, child int) string {
	if n.Kind() != tree.Op {
		return ""
	}
	return store.Node(n).Op().Slots[child].Label
}

// label returns what a node is called. The page has a leaf's text already.
func label(n tree.Node) string {
	switch {
	case n.Kind() == tree.Chain:
		return strings.Join(n.Patterns(), ", ")
	case n.Kind() == tree.List && n.Len() == 0:
		return "none"
	}
	return cmp.Or(n.Name(), n.Pattern())
}
