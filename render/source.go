package render

import (
	"io"

	"example.com/formula/internal/arena"
	"example.com/formula/internal/grammar"
	"example.com/formula/internal/unparse"
	"example.com/formula/ops"
	"example.com/formula/tree"
)

// Unparse returns n as source under table, with a final line end: stacks as indented lines, and
// only the parentheses that it needs. Parsing the text gives the same tree. If the table cannot
// express n, the error is a [*diag.Error] that says why.
//
// n may come from another table; its operators are found by their patterns. The format [Source]
// is Unparse under the table that n was parsed or built with.
func Unparse(table *ops.Table, n tree.Node) (string, error) {
	return unparse.Source((*grammar.Table)(table).Grammar(), n)
}

func writeSource(w io.Writer, n tree.Node) error {
	var g *grammar.Grammar
	if n.Kind() != tree.None {
		g = arena.Node(n).Tree().Operators().Grammar
	}
	text, err := unparse.Source(g, n)
	if err == nil {
		_, err = io.WriteString(w, text)
	}
	return err
}
