package render

import (
	"strings"
	"unicode"

	"example.com/formula/internal/arena"
	"example.com/formula/internal/cells"
	"example.com/formula/internal/grammar"
	"example.com/formula/tree"
)

// writeSexp writes one S-expression on one line.
func writeSexp(out output, root tree.Node) {
	if root.Kind() == tree.None {
		out.print("()")
	}
	heads := map[*grammar.Operator]string{}
	head := func(op *grammar.Operator) string {
		if heads[op] == "" {
			heads[op] = atom(headOf(op))
		}
		return heads[op]
	}
	for c := arena.NewCursor(arena.Node(root)); c.Next(); {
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
		if out.print(" "); n.Kind() == tree.Chain && c.Node.LinkAt(c.Index) != nil {
			out.print(head(c.Node.LinkAt(c.Index)), " ")
		}
	}
	out.print("\n")
}

// headOf returns an operator's name, or the token of a plain infix or prefix, or else its
// pattern without spaces, as in if_then_.
func headOf(op *grammar.Operator) string {
	switch tokens := len(op.Parts) - len(op.Holes); {
	case op.Name != "":
		return op.Name
	case tokens == 1 && op.IsLed() && len(op.Parts) == 3 && op.Parts[1].Hole == grammar.NoHole:
		return op.Parts[1].Text
	case tokens == 1 && !op.IsLed() && len(op.Parts) <= 2:
		return op.Parts[0].Text
	}
	var head strings.Builder
	for i, part := range op.Parts {
		switch {
		case part.Hole != grammar.NoHole:
			head.WriteString("_")
		case i > 0 && op.Parts[i-1].Hole == grammar.NoHole:
			head.WriteString("-" + part.Text)
		default:
			head.WriteString(part.Text)
		}
	}
	return head.String()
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
