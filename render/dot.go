package render

import (
	"strings"

	"example.com/formula/internal/store"
	"example.com/formula/tree"
)

// maxDotLabel keeps a label within what Graphviz can read and lay out.
const maxDotLabel = 1000

// writeDot writes a graph whose nodes are numbered in source order.
func writeDot(out output, root tree.Node) {
	out.print(
		"digraph tree {\n",
		"\tgraph [ordering=out, nodesep=0.2, ranksep=0.3];\n",
		"\tnode [shape=box, style=\"rounded,filled\", fontname=monospace, width=0.4, height=0.35];\n",
		"\tedge [arrowhead=none, color=\"#8c959f\"];\n",
	)
	var path []int
	for c, count := store.NewCursor(store.Node(root)), 0; c.Next(); {
		if n := tree.Node(c.Node); c.Index == 0 {
			// Graphviz reads entities in a label, as well as backslashes.
			text := strings.ReplaceAll(backslashed(clip(legalXML(label(n)), maxDotLabel)), "&", "&amp;")
			colours := paintOf(n.Kind())
			out.printf("\tn%d [label=\"%s\", fillcolor=%q, color=%q];\n", count, text, colours.fill, colours.stroke)
			if len(path) > 0 {
				out.printf("\tn%d -> n%d;\n", path[len(path)-1], count)
			}
			path, count = append(path, count), count+1
		}
		if c.Index == c.Len {
			path = path[:len(path)-1]
		}
	}
	out.print("}\n")
}
