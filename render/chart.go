package render

import (
	"bufio"
	"cmp"
	"io"
	"strconv"
	"strings"

	"example.com/formula/internal/cells"
	"example.com/formula/internal/compiled"
	"example.com/formula/ops"
)

// maxChartColumn is the widest that one long entry can make a column.
const maxChartColumn = 40

// WriteChart writes a table as a chart by precedence, the tightest level first, with a row for
// each pattern.
func WriteChart(w io.Writer, t *ops.Table) error {
	g := compiled.Of(t)
	rows := [][4]string{{"precedence", "pattern", "binds", "notes"}}
	for _, level := range t.Levels() {
		precedence := level.Precedence
		for _, op := range level.Operators {
			ranked := g.Lookup(op.Pattern)
			rows = append(rows, [4]string{precedence, cells.Escape(ranked.Pattern), binding(op, ranked), cells.Escape(notes(op, g, ranked))})
			precedence = ""
		}
	}
	var widths [4]int
	for _, row := range rows {
		for i, cell := range row {
			widths[i] = max(widths[i], min(cells.Width(cell), maxChartColumn))
		}
	}
	out := output{bufio.NewWriter(w)}
	for _, row := range rows {
		line := ""
		for i, cell := range row {
			line += cell + strings.Repeat(" ", max(widths[i]-cells.Width(cell), 0)+2)
		}
		out.print(strings.TrimRight(line, " "), "\n")
	}
	return out.Flush()
}

// binding says how an operator holds its operands.
func binding(op ops.Operator, ranked *compiled.Operator) string {
	var shape string
	switch led, open := ranked.IsLed(), ranked.EndsOpen(); {
	case ranked.Assoc != compiled.Exempt:
		return string(cmp.Or(op.Assoc, ops.Left))
	case led && open:
		shape = "infix"
	case led:
		return "postfix"
	case open:
		shape = "prefix"
	default:
		return "closed"
	}
	if op.RBP != nil {
		return shape + ", rbp " + strconv.Itoa(*op.RBP)
	}
	if op.Assoc == ops.Right {
		return shape + ", right"
	}
	return shape
}

func notes(op ops.Operator, g *compiled.Table, ranked *compiled.Operator) string {
	var all []string
	note := func(applies bool, text string) {
		if applies {
			all = append(all, text)
		}
	}
	first := ranked.Parts[0]
	if ranked.IsLed() {
		first = ranked.Parts[1]
	}
	kind, _ := g.Lexicon.Kind(first.Text)
	note(op.Name != "", "name "+op.Name)
	note(op.Group, "group")
	note(first.Hole == compiled.NoHole && g.Dispatch.IsSoft(kind), "soft")
	note(op.Continues, "continues")
	note(op.Contained, "contained")
	note(op.NoStack, "no stack")
	note(len(op.NeedsParens) > 0, "needs parens with `"+strings.Join(op.NeedsParens, "`, `")+"`")
	if d := op.Declares; d != nil {
		all = append(all, strings.TrimSpace("declares `"+d.Pattern+"` "+string(d.Assoc)))
	}
	return strings.Join(all, ", ")
}
