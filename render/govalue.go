package render

import (
	"strings"

	"github.com/kr/pretty"

	"example.com/formula/internal/store"
	"example.com/formula/render/internal/ast"
	"example.com/formula/tree"
)

// writeGo writes what package pretty would for the whole tree. It asks for one node at a time,
// because pretty gives up below ten levels, and passes each byte through a writer for each level.
func writeGo(out output, root tree.Node) {
	if root.Kind() == tree.None {
		out.print("nil")
	}
	const step = "    "
	margin := func(depth int) string { return "\n" + strings.Repeat(step, 2*depth) }
	for c := store.NewCursor(store.Node(root)); c.Next(); {
		if c.Index > 0 {
			out.print(",")
		} else {
			out.print(strings.ReplaceAll(goHead(tree.Node(c.Node)), "\n", margin(c.Depth())))
		}
		if c.Index < c.Len {
			out.print(margin(c.Depth() + 1))
		} else if c.Len > 0 {
			out.print(margin(c.Depth()), step, "},", margin(c.Depth()), "}")
		}
	}
	out.print("\n")
}

// goHead returns the value of n up to its first argument, or all of it if it has none.
func goHead(n tree.Node) string {
	if n.Len() == 0 {
		return pretty.Sprint(ast.Of(n, nil))
	}
	text := pretty.Sprint(ast.Of(n, []ast.Node{nil}))
	return text[:strings.LastIndex(text, "{")+1]
}
