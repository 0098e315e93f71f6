package invent

import (
	"slices"
	"strings"

	"pgregory.net/rapid"

	"example.com/formula/internal/compiled"
	"example.com/formula/ops"
)

// Text draws a text from the patterns of a table that [Table] made, with spaces and line ends at
// random. It heeds neither precedence nor conflicts, so about half of such texts parse.
func Text(t *rapid.T, table *ops.Table) string {
	w := writer{t: t, table: compiled.Of(table), names: append([]string{"a", "b", "x"}, table.Spec().Lexer.SoftKeywords...), fresh: true}
	file, depth := &w.table.File.Hole, Pick(t, 1, 2, 2, 3, 3, 4)
	for i := range Pick(t, 1, 1, 2, 3) {
		if i > 0 && !w.table.Layout && file.Hole != compiled.List {
			break
		}
		if i > 0 {
			w.word(file.Text, 0)
			w.line(0)
		}
		w.phrase(file.Sort, depth, 0)
	}
	return w.String()
}

type writer struct {
	strings.Builder
	t     *rapid.T
	table *compiled.Table
	names []string
	fresh bool // the line has no token yet
}

func (w *writer) line(indent int) {
	w.WriteString("\n" + strings.Repeat(" ", indent))
	w.fresh = true
}

func (w *writer) word(text string, indent int) {
	switch {
	case w.fresh:
	case OneIn(w.t, 40):
		w.line(indent + Pick(w.t, 0, 2))
	case w.table.Lexicon.IsWord(text) && !OneIn(w.t, 8) || !OneIn(w.t, 5):
		w.WriteString(" ")
	}
	w.WriteString(text)
	w.fresh = false
}

func (w *writer) phrase(sort *compiled.Sort, depth, indent int) {
	mayBe := func(op *compiled.Operator) bool {
		return op.Sorts.Has(sort) || slices.ContainsFunc(op.Shapes, func(s *compiled.Shape) bool { return s.Sort.Within.Has(sort) })
	}
	operators := slices.DeleteFunc(slices.Clone(w.table.Operators), func(op *compiled.Operator) bool { return !mayBe(op) })
	if depth > 0 && len(operators) > 0 && !OneIn(w.t, 5) {
		op := Pick(w.t, operators...)
		if op.Index == 0 {
			op = Pick(w.t, operators...) // the first is there only to reach each sort
		}
		if len(op.Holes) == 1 && op.Parts[0].Text == "(" {
			depth++
		}
		w.parts(op, op.Aligned, depth-1, indent)
		return
	}
	leaves := slices.DeleteFunc(slices.Clone(w.table.Sorts), func(s *compiled.Sort) bool { return !s.IsLeaf() || !s.Within.Has(sort) })
	w.leaf(Pick(w.t, leaves[0], leaves[0], Pick(w.t, leaves...)), depth, indent)
}

func (w *writer) leaf(sort *compiled.Sort, depth, indent int) {
	switch {
	case sort.Index == compiled.IdentifierSort:
		w.word(Pick(w.t, w.names...), indent)
	case sort.Index == compiled.NumberSort:
		w.word(Pick(w.t, "1", "2.5"), indent)
	case OneIn(w.t, 3):
		w.word("`s{ ", indent)
		w.phrase(w.table.Forms[1].Field, depth-1, indent)
		w.WriteString(Pick(w.t, " }`", "~x} {{`", "~{a}}`"))
	case OneIn(w.t, 6):
		w.word("@E\ntext\nE", indent)
		w.line(indent + Pick(w.t, 0, 2))
	default:
		w.word(Pick(w.t, `"s"`, "\"s\nt\""), indent)
	}
}

func (w *writer) parts(op *compiled.Operator, aligned []string, depth, indent int) {
	for i := range op.Parts {
		switch part := &op.Parts[i]; {
		case part.Hole == compiled.List:
			w.list(part, aligned, depth, indent)
		case part.Hole != compiled.NoHole:
			w.item(part, aligned, depth, indent, i > 0)
		case i > 0 && op.Parts[i-1].Hole == compiled.Read:
			w.WriteString(part.Text)
		default:
			if slices.Contains(aligned, part.Text) && !w.fresh {
				w.line(indent)
			}
			w.word(part.Text, indent)
		}
	}
}

func (w *writer) list(part *compiled.Part, aligned []string, depth, indent int) {
	count, tall := Pick(w.t, 0, 1, 1, 2, 3), part.Repeats() && part.Item == compiled.Expression && OneIn(w.t, 2)
	if part.AtMost1 {
		count = min(count, 1)
	}
	if !part.MayBeEmpty() {
		count = max(count, 1)
	}
	for k := range count {
		if k > 0 && part.Text != "" {
			w.word(Pick(w.t, part.Tokens()...), indent)
		}
		if tall {
			w.line(indent + 4)
			w.phrase(part.Sort, depth, indent+4)
		} else {
			w.item(part, aligned, depth, indent, true)
		}
	}
	if count > 0 && part.Trailing && OneIn(w.t, 4) {
		w.word(part.Text, indent)
	}
	if count > 0 && tall && !OneIn(w.t, 3) {
		w.line(indent)
	}
}

func (w *writer) item(part *compiled.Part, aligned []string, depth, indent int, mayIndent bool) {
	switch isBlock := part.Item == compiled.Block || part.Item == compiled.Body; {
	case part.Item == compiled.Clause:
		w.parts(Pick(w.t, part.Choices...), aligned, depth, indent)
	case part.Item == compiled.Read:
		w.WriteString("re")
	case part.Sort.IsLeaf():
		w.leaf(part.Sort, depth, indent)
	case isBlock && OneIn(w.t, 2) || mayIndent && w.table.Wrap && OneIn(w.t, 12):
		for range Pick(w.t, 1, 2) {
			w.line(indent + 4)
			w.phrase(part.Sort, depth, indent+4)
		}
		if OneIn(w.t, 2) {
			w.line(indent + Pick(w.t, 0, 0, 2))
		}
	default:
		w.phrase(part.Sort, depth, indent)
	}
}
