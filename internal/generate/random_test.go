package generate_test

import (
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"example.com/formula/internal/compiled"
	"example.com/formula/ops"
	"example.com/formula/pratt"
)

type dice struct{ *rand.Rand }

func (d dice) percent(n int) bool { return d.IntN(100) < n }

func pick[T any](d dice, among ...T) T { return among[d.IntN(len(among))] }

var (
	sortNames = []string{"expression", "node", "type", "名"}
	tokens    = strings.Fields("+ - * < <= = : ! | ? . -> ⊕ @ */ if then else do end func 且 É")
	names     = []string{"span", "Span", "type", "node", "x-y", "x_y", "arg0", "arg1", "名", "syntax", "stack", "if", "fill"}
	// T is a token, L a left operand, S a hole of a sort, and H any hole.
	outlines = []string{
		"L T S", "L T S", "L T S", "T S", "L T", "T", "L T H", "T H", "T H T H", "L T H T S", "L S",
		"( H )", "( S )", "( S )", "[ S ]", "[ H ]", "{ H }", "L ( H )", "T _read(upper) T",
	}
)

// randomTable returns a table with sorts, shapes, clauses, groups, chains, declarations and names that collide.
func randomTable(t *testing.T, seed uint64) *ops.Table {
	t.Helper()
	d := dice{rand.New(rand.NewPCG(seed, 0))}
	table, err := ops.Parse("base", pick(d, "", "[layout]\nwrap = false\n", "", "file = '_expression*[;]'\n[layout]\nenabled = false\n")+`
		[readers]
		upper = ' *[A-Z]+'
		[lexer]
		strings = [
			{ quote = '"' },
			{ quote = "'", sort = "type", interpolation = { open = "{", close = "}", format = "%", sort = "`+pick(d, sortNames...)+`" } },
		]
		[sorts]
		node.includes = ["identifier"]
		type.includes = ["number"]
		"名".includes = ["identifier"]
		[[operator]]
		pattern = ["N _node", "T _type", "M _名"]`)
	require.NoError(t, err)
	for range 20 + d.IntN(60) {
		grown, err := table.Extend(d.change(table.Spec()))
		if err == nil {
			table = grown
		}
	}
	return table
}

func (d dice) change(now ops.Spec) ops.Spec {
	name := pick(d, sortNames...)
	sort := now.Sorts[name]
	switch roll := d.IntN(100); {
	case roll < 6:
		sort.Includes = append(sort.Includes, "identifier", pick(d, append(sortNames, "string")...))
	case roll < 8:
		sort.Stack = new(false)
	case roll < 22:
		like := pick(d, now.Operators...)
		from := pick(d, like.Sort, "expression")
		narrowed := strings.ReplaceAll(compiled.Normalize(like.Pattern), "_"+pick(d, sortNames...), "_"+pick(d, sortNames...))
		shapes := map[string][]string{}
		maps.Copy(shapes, sort.Shapes)
		shapes[from] = append(shapes[from], narrowed)
		sort.Shapes = shapes
	case roll < 24 && now.File == "":
		return ops.Spec{File: name}
	case roll < 27:
		declares := ops.Declaration{Pattern: pick(d, "_ {} _", "{} _block", "_ {} _name*", "{}"), Sort: name, Precedence: 3, Assoc: pick(d, ops.Left, ops.Chain)}
		return ops.Spec{Operators: []ops.Operator{{Pattern: pick(d, "let _symbol", "let _symbol", "mix _string"), Declares: &declares}}}
	default:
		return ops.Spec{Operators: []ops.Operator{d.operator(name)}}
	}
	return ops.Spec{Sorts: map[string]ops.Sort{name: sort}}
}

func (d dice) operator(sort string) ops.Operator {
	outline := pick(d, outlines...)
	o := ops.Operator{Pattern: d.pattern(outline), Sort: sort, Precedence: pick(d, 0, 1, 3, 3, 3, 5)}
	o.Group = strings.ContainsAny(outline[:1], "([{") && d.percent(50) || d.percent(5)
	o.Assoc = pick(d, "", "", ops.Right, ops.Chain, ops.Chain)
	if d.percent(10) {
		o.Assoc, o.RBP = "", new(0)
	}
	if d.percent(30) {
		o.Name = pick(d, names...)
	}
	return o
}

func (d dice) pattern(outline string) string {
	parts := strings.Fields(outline)
	for i, part := range parts {
		switch sort := pick(d, sortNames...); part {
		case "T":
			parts[i] = pick(d, tokens...)
			continue
		case "L":
			parts[i] = pick(d, "_", "_", "_"+sort, "_identifier")
		case "S":
			parts[i] = pick(d, "_", "_"+sort)
		case "H":
			parts[i] = pick(d, "_", "_"+sort, "_block("+sort+")", "_body", "_name", "_string", "_number", "clause", "clause")
			if parts[i] == "clause" {
				parts[i] = "_( " + d.pattern(pick(d, "T S", "T H", "T", "T S _| T", "T _| T H _| S")) + " _)"
			}
			parts[i] += pick(d, "", "", "?", "*", "+(,)", "*[,]")
		default:
			continue
		}
		if d.percent(30) {
			parts[i] += ":" + pick(d, names...)
		}
	}
	return strings.Join(parts, " ")
}

// randomSources returns those of n tries that the table takes. The tries follow its patterns, but
// often not its sorts, so that the parser decides what may stand where.
func randomSources(table *ops.Table, seed uint64, n int) (sources []string) {
	w, parser := writer{dice: dice{rand.New(rand.NewPCG(seed, 1))}, table: compiled.Of(table)}, pratt.New(table)
	for range n {
		w.declared = nil
		source := w.lines(w.table.File.Hole.Sort, 0, 1+w.IntN(2))
		if _, err := parser.Parse(source); err == nil {
			sources = append(sources, source)
		}
	}
	slices.Sort(sources)
	return slices.Compact(sources)
}

type writer struct {
	dice
	table    *compiled.Table
	declared []*compiled.Operator
}

func (w *writer) lines(sort *compiled.Sort, depth, n int) (text string) {
	for range n {
		text += "\n" + strings.Repeat("    ", depth) + w.phrase(sort, depth)
	}
	return text + "\n" + strings.Repeat("    ", max(depth-1, 0))
}

func (w *writer) phrase(sort *compiled.Sort, depth int) string {
	operators := slices.Concat(w.table.Operators, w.declared, w.declared, w.declared)
	if w.percent(85) {
		operators = slices.DeleteFunc(operators, func(op *compiled.Operator) bool { return !op.Sort.Within.Has(sort) && op.Shapes == nil })
	}
	if len(operators) > 0 && !w.percent(depth*30) {
		return w.use(pick(w.dice, operators...), depth+1)
	}
	switch {
	case w.table.Interpolated != nil && w.percent(10):
		return pick(w.dice, "'", "f'") + "a{" + w.phrase(sort, depth+1) + pick(w.dice, "", "%b{1}", ":b{x}") + "}'"
	case w.table.Sorts[compiled.IdentifierSort].Within.Has(sort) && w.percent(80):
		return "x"
	}
	return pick(w.dice, "1", "1", `"s"`, "'s'")
}

func (w *writer) use(op *compiled.Operator, depth int) string {
	var words []string
	for _, part := range op.Parts {
		n := 1
		if part.Hole == compiled.List {
			n = pick(w.dice, 0, 1, 1, 2)
		}
		for i := range n {
			if i > 0 {
				words = append(words, part.Text)
			}
			words = append(words, w.part(op, part, depth))
		}
	}
	if op.Assoc == compiled.Chain && w.percent(50) {
		words = append(words, words[1:]...)
	}
	return strings.Join(words, " ")
}

func (w *writer) part(op *compiled.Operator, part compiled.Part, depth int) string {
	switch {
	case part.Hole == compiled.NoHole:
		return part.Text
	case op.Declares != nil && part.Item == compiled.String:
		return `"` + w.declare(op, w.pattern(pick(w.dice, "_ ~ H", "~ H ~", "_ ~ _"))) + `"`
	case op.Declares != nil && part.Item == compiled.Symbol:
		return w.declare(op, pick(w.dice, "~", "+"))
	case part.Item == compiled.Clause:
		return w.use(pick(w.dice, part.Choices...), depth)
	case part.Item.HasSort() && w.percent(15):
		return w.lines(part.Sort, depth, 2)
	case part.Item.HasSort():
		return w.phrase(part.Sort, depth)
	}
	return map[compiled.Hole]string{
		compiled.Name: "x", compiled.Identifier: "y", compiled.Number: "3", compiled.Read: "R", compiled.String: pick(w.dice, `"s"`, "'{1}'", "'{x}'"),
	}[part.Item]
}

// declare lets the rest of the source use what op declares for the symbol, which it returns.
func (w *writer) declare(op *compiled.Operator, symbol string) string {
	declared, err := w.table.Sorts.NewOperator(strings.ReplaceAll(op.Declares.Template, compiled.Slot, symbol), op.Declares.Sort)
	if err == nil {
		declared.Assoc = op.Declares.Assoc
		w.declared = append(w.declared, declared)
	}
	return symbol
}
