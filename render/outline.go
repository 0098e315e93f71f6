package render

import (
	"example.com/formula/internal/store"
	"example.com/formula/tree"
)

// writeOutline draws a line for each node, joined to its parent by box characters.
func writeOutline(out output, root tree.Node) {
	if root.Kind() == tree.None {
		out.print("\n")
	}
	var margin []byte
	var ends []int // of the margin before each open node added to it
	for c := store.NewCursor(store.Node(root)); c.Next(); {
		if c.Index == 0 {
			branch, below := "├── ", "│   "
			if parent, i := c.Parent(); c.Depth() == 0 {
				branch, below = "", ""
			} else if i == parent.Len()-1 {
				branch, below = "└── ", "    "
			}
			out.print(string(margin), branch, label(tree.Node(c.Node)), "\n")
			ends, margin = append(ends, len(margin)), append(margin, below...)
		}
		if c.Index == c.Len {
			ends, margin = ends[:len(ends)-1], margin[:ends[len(ends)-1]]
		}
	}
}
