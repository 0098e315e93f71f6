package engine

import (
	"cmp"
	"strings"

	"example.com/formula/internal/assist"
	"example.com/formula/tree"
)

const (
	maxNodes = 500_000 // a browser can scroll through no more rows than about twice this
	maxParen = 5000
)

// An outline is a tree as rows, each node before its children.
type outline struct {
	Nodes []int32  `json:"nodes"` // for each: start, end, its parent's row or -1, and its kind and label in Words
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
	var parents []int32 // for each child that is still to come, the last first
	rows := int32(0)
	tree.Walk(d.Tree.Root(), func(n tree.Node) bool {
		if o.Cut = rows == maxNodes; o.Cut || n.Kind() == tree.None {
			return false
		}
		parent := int32(-1)
		if last := len(parents) - 1; last >= 0 {
			parent, parents = parents[last], parents[:last]
		}
		for range n.Len() {
			parents = append(parents, rows)
		}
		at := u.span(n.Span())
		o.Nodes = append(o.Nodes, at.Start, at.End, parent, word(n.Kind().String()), word(label(n)))
		rows++
		return true
	})
	o.Paren = assist.Paren(d.Tree.Root(), maxParen)
	return o
}

// label returns what a node is called. The page has a leaf's text already.
func label(n tree.Node) string {
	if n.Kind() == tree.Chain {
		return strings.ReplaceAll(strings.Join(n.Patterns(), ""), "__", "_")
	}
	return cmp.Or(n.Name(), n.Pattern())
}
