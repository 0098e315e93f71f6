package render

import (
	"cmp"
	"strings"

	"example.com/formula/internal/cells"
	"example.com/formula/tree"
)

// label returns what a drawing calls a node: one line that is safe on a terminal.
func label(n tree.Node) string {
	switch n.Kind() {
	case tree.Op:
		return cells.Escape(cmp.Or(n.Name(), n.Pattern()))
	case tree.Chain:
		var joined strings.Builder
		joined.WriteString("_")
		for _, pattern := range n.Patterns() {
			joined.WriteString(pattern[len("_"):])
		}
		return cells.Escape(joined.String())
	case tree.Stack:
		return "¶"
	case tree.List, tree.Error:
		return "(" + n.Kind().String() + ")"
	case tree.Text:
		return "‹" + cells.Escape(n.Text()) + "›"
	default:
		return cells.Escape(n.Text())
	}
}

// clip returns text, cut to at most the given number of characters.
func clip(text string, most int) string {
	count, end := 0, 0
	for i := range text {
		count++
		if count == most {
			end = i
		} else if count > most {
			return text[:end] + "…"
		}
	}
	return text
}

// A paint is how a kind of node is coloured in a picture.
type paint struct{ fill, stroke string }

func paintOf(kind tree.Kind) paint {
	switch kind {
	case tree.Op, tree.Chain:
		return paint{"#ddf4ff", "#54aeff"}
	case tree.Stack:
		return paint{"#fff8c5", "#d4a72c"}
	case tree.Number, tree.String, tree.Text:
		return paint{"#dafbe1", "#4ac26b"}
	case tree.Error:
		return paint{"#ffebe9", "#ff8182"}
	case tree.List:
		return paint{"#eaeef2", "#afb8c1"}
	default:
		return paint{"#ffffff", "#8c959f"}
	}
}
