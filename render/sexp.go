package render

import (
	"strings"
	"unicode"

	"example.com/formula/internal/cells"
	"example.com/formula/internal/store"
	"example.com/formula/tree"
)

// writeSexp writes one S-expression on one line.
func writeSexp(out output, root tree.Node) {
	if root.Kind() == tree.None {
		out.print("()")
	}
	heads := map[*store.Descriptor]string{}
	head := func(op *store.Descriptor) string {
		if heads[op] == "" {
			heads[op] = atom(headOf(op))
		}
		return heads[op]
	}
	for c := store.NewCursor(store.Node(root)); c.Next(); {
		n := tree.Node(c.Node)
		switch kind := n.Kind(); {
		case kind == tree.Name || kind == tree.Number:
			out.print(atom(n.Text()))
			continue
		case kind == tree.String || kind == tree.Text:
			out.print(quote(n.Text()))
			continue
		case c.Index > 0:
		case kind == tree.Op:
			out.print("(", head(c.Node.Op()))
		default:
			out.print("(", kind.String())
		}
		if c.Index == c.Len {
			out.print(")")
			continue
		}
		out.print(" ")
		if n.Kind() == tree.Chain && c.Node.LinkAt(c.Index) != nil {
			out.print(head(c.Node.LinkAt(c.Index)), " ")
		}
	}
	out.print("\n")
}

// headOf returns an operator's name, or the token of a plain infix or prefix, or else its
// pattern without spaces, as in if_then_.
func headOf(op *store.Descriptor) string {
	if op.Name != "" {
		return op.Name
	}
	head := strings.Join(op.Gaps, "_")
	token := strings.Join(op.Gaps, "")
	if token != "" && !strings.Contains(token, " ") && (head == "_"+token+"_" || head == token+"_") {
		return token
	}
	return strings.ReplaceAll(head, " ", "-")
}

// atom returns text bare, unless a Lisp reader would take some of it for syntax.
func atom(text string) string {
	special := func(r rune) bool {
		return strings.ContainsRune("()[]{}\"'`,;#|\\\uFFFD", r) || unicode.IsSpace(r) || !unicode.IsGraphic(r)
	}
	if strings.Trim(text, ".") == "" || strings.ContainsFunc(text, special) {
		return quote(text)
	}
	return text
}

func quote(text string) string { return `"` + cells.Escape(backslashed(text)) + `"` }

func backslashed(text string) string {
	return strings.ReplaceAll(strings.ReplaceAll(text, `\`, `\\`), `"`, `\"`)
}
