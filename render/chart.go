package render

import (
	"bufio"
	"cmp"
	"io"
	"maps"
	"slices"
	"strconv"
	"strings"

	"example.com/formula/internal/cells"
	"example.com/formula/internal/compiled"
	"example.com/formula/ops"
)

// maxChartColumn is the widest that one long entry can make a column.
const maxChartColumn = 40

// A chartRow has the cells of one pattern, or a line of its own.
type chartRow struct {
	cells [4]string
	line  string
}

// WriteChart writes a table as a chart by precedence, the tightest level first, with a row for
// each pattern. Each sort has precedences of its own, and so a section.
func WriteChart(w io.Writer, t *ops.Table) error {
	g, spec := compiled.Of(t), t.Spec()
	hasSorts := len(g.Sorts) > len(compiled.BuiltInSorts) || len(spec.Sorts) > 0
	out := output{bufio.NewWriter(w)}
	if lines := settings(spec); len(lines) > 0 {
		for _, line := range lines {
			out.print(cells.Escape(line), "\n")
		}
		out.print("\n")
	}

	rows, levels := []chartRow{{cells: [4]string{"precedence", "pattern", "binds", "notes"}}}, t.Levels()
	others := slices.DeleteFunc(slices.Clone(g.Sorts), func(s *compiled.Sort) bool { return s == g.File.Hole.Sort })
	for _, sort := range append(compiled.Sorts{g.File.Hole.Sort}, others...) {
		if hasSorts && !sort.IsLeaf() {
			rows = append(rows, chartRow{})
			for _, line := range describeSort(sort, spec) {
				rows = append(rows, chartRow{line: cells.Escape(line)})
			}
		}
		rows = append(rows, rowsOf(sort, g, levels)...)
	}
	writeRows(out, rows, hasSorts)
	return out.Flush()
}

func rowsOf(sort *compiled.Sort, g *compiled.Table, levels []ops.Level) (rows []chartRow) {
	for _, level := range levels {
		precedence := level.Precedence
		for _, op := range level.Operators {
			if g.Sorts.Find(op.Sort) == sort {
				ranked := g.Lookup(op.Pattern)
				if ranked.Sort != sort {
					ranked = g.Lookup("_" + sort.Name + ": " + op.Pattern)
				}
				rows = append(rows, chartRow{cells: [4]string{precedence, cells.Escape(ranked.Pattern), binding(op, ranked), cells.Escape(notes(op, g, ranked))}})
				precedence = ""
			}
		}
	}
	return rows
}

// writeRows lines up the cells. With wrap, those after a pattern that is too long go on a line below.
func writeRows(out output, rows []chartRow, wrap bool) {
	var widths [4]int
	for _, row := range rows {
		for i, cell := range row.cells {
			widths[i] = max(widths[i], min(cells.Width(cell), maxChartColumn))
		}
	}
	for _, row := range rows {
		line := row.line
		for i, cell := range row.cells {
			padding := strings.Repeat(" ", max(widths[i]-cells.Width(cell), 0)+2)
			if wrap && i == 1 && cells.Width(cell) > widths[i] {
				padding = "\n" + strings.Repeat(" ", widths[0]+2+widths[1]+2)
			}
			line += cell + padding
		}
		out.print(strings.TrimRight(line, " "), "\n")
	}
}

// A remarks is a list to which only what applies is added.
type remarks []string

func (r *remarks) add(applies bool, text string) {
	if applies {
		*r = append(*r, text)
	}
}

func quoted(texts ...string) string { return "`" + strings.Join(texts, "`, `") + "`" }

// settings returns what a table says of the file, of layout and of how tokens end.
func settings(spec ops.Spec) (lines remarks) {
	off := func(key *bool) bool { return key != nil && !*key }
	lines.add(spec.File != "", "file: "+spec.File)
	lines.add(off(spec.Layout.Enabled), "layout: off")
	lines.add(off(spec.Layout.Wrap) && !off(spec.Layout.Enabled), "layout: a line goes on only inside brackets")
	lexer := spec.Lexer
	lines.add(lexer.IgnoreCase != nil && *lexer.IgnoreCase, "keywords: in any case")
	if lexer.Word != nil && *lexer.Word != "" {
		lines = append(lines, "word: "+*lexer.Word)
	}
	if lexer.Operator != nil && *lexer.Operator != "" {
		lines = append(lines, "operator: a run of "+*lexer.Operator)
	}
	lines.add(len(lexer.Split) > 0, "split: "+quoted(lexer.Split...))
	for _, token := range slices.Sorted(maps.Keys(lexer.NotBefore)) {
		lines = append(lines, quoted(token)+" not before: "+lexer.NotBefore[token])
	}
	for _, token := range slices.Sorted(maps.Keys(lexer.NumberAfter)) {
		lines = append(lines, "number after "+quoted(token)+": "+lexer.NumberAfter[token])
	}
	return lines
}

// describeSort returns the heading of a sort's section, and what else is of the sort than its patterns.
func describeSort(sort *compiled.Sort, spec ops.Spec) remarks {
	lines, own := remarks{"sort " + sort.Name}, spec.Sorts[sort.Name]
	var included, quotes, fields []string
	for _, other := range sort.Includes {
		included = append(included, other.Name)
	}
	for _, form := range spec.Lexer.Strings {
		opener := cmp.Or(form.Match, form.Quote)
		if len(form.Prefixes) > 0 {
			opener = form.Prefixes[0] + opener
		}
		if form.Sort == sort.Name {
			quotes = append(quotes, opener)
		}
		if form.Interpolation.Sort == sort.Name {
			fields = append(fields, opener)
		}
	}
	lines.add(len(included) > 0, "  includes "+strings.Join(included, ", "))
	for _, from := range slices.Sorted(maps.Keys(own.Shapes)) {
		lines = append(lines, "  shapes of "+from+": "+quoted(own.Shapes[from]...))
	}
	lines.add(len(quotes) > 0, "  strings that open with "+strings.Join(quotes, " "))
	lines.add(len(fields) > 0, "  fills the fields of "+strings.Join(fields, " "))
	lines.add(own.Order != "", "  order "+strings.Join(strings.Fields(own.Order), " "))
	lines.add(sort.NoStack, "  no stack")
	return lines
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
	var all remarks
	first := ranked.Parts[0]
	if ranked.IsLed() {
		first = ranked.Parts[1]
	}
	kind, _ := g.Lexicon.Kind(first.Text)
	all.add(op.Name != "", "name "+op.Name)
	all.add(op.Group, "group")
	all.add(first.Hole == compiled.NoHole && g.Dispatch.IsSoft(kind), "soft")
	all.add(op.Continues, "continues")
	all.add(op.Contained, "contained")
	all.add(op.NoStack, "no stack")
	all.add(len(op.NeedsParens) > 0, "needs parens with "+quoted(op.NeedsParens...))
	all.add(len(op.Aligned) > 0, "aligned "+quoted(op.Aligned...))
	all.add(len(op.Unless) > 0, "unless "+strings.Join(op.Unless, " and "))
	var labels []string
	for _, hole := range ranked.Holes {
		labels = append(labels, cmp.Or(hole.Label, "_"))
	}
	all.add(slices.ContainsFunc(ranked.Holes, func(hole compiled.Part) bool { return hole.Label != "" }), "labels "+strings.Join(labels, " "))
	if d := op.Declares; d != nil {
		all = append(all, strings.TrimSpace("declares `"+d.Pattern+"` "+string(d.Assoc)))
		all.add(d.Sort != "", "of the sort "+d.Sort)
	}
	return strings.Join(all, ", ")
}
