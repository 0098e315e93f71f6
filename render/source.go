package render

import (
	"io"

	"example.com/formula/internal/compiled"
	"example.com/formula/internal/store"
	"example.com/formula/ops"
	"example.com/formula/render/internal/unparse"
	"example.com/formula/tree"
)

// Unparse returns n as source under table, with a final line end: stacks as indented lines, and
// only the parentheses that it needs. Parsing the text gives the same tree. If the table cannot
// express n, the error is a [*diag.Error] that says why.
//
// n may come from another table; its operators are found by their patterns. The format [Source]
// is Unparse under the table that n was parsed or built with.
func Unparse(table *ops.Table, n tree.Node) (string, error) {
	return unparse.Source(compiled.Of(table), n)
}

func writeSource(w io.Writer, n tree.Node) error {
	var g *compiled.Table
	if n.Kind() != tree.None {
		g = compiled.TableOf(store.Node(n).Tree())
	}
	text, err := unparse.Source(g, n)
	if err == nil {
		_, err = io.WriteString(w, text)
	}
	return err
}
