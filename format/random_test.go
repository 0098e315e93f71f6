package format_test

import (
	"math/rand/v2"
	"slices"
	"strings"

	"example.com/formula/internal/compiled"
	"example.com/formula/lex"
	"example.com/formula/ops"
	"example.com/formula/pratt"
)

// A dice draws tables and sources.
type dice struct{ *rand.Rand }

func (d dice) oneIn(n int) bool { return d.IntN(n) == 0 }

func pick[T any](d dice, from ...T) T { return from[d.IntN(len(from))] }

// families are patterns that go together. In them, `_T` is a hole of some sort.
var families = [][]string{
	{"_ + _"}, {"_ - _"}, {"_ * _"}, {"_ = _"}, {"_ : _"}, {"_ -> _"}, {"_ |> _"}, {"_ , _"}, {"_ ; _", "_ ;"}, {"_ and _"}, {"_ | _"},
	{"_ < _", "_ <= _"}, {"_ >> _"}, {"_ . _"}, {"_ .. _"}, {"_ not in _"}, {"_ % _", "_ %"}, {"_ !"}, {"_ ? _ : _"}, {"_ if _ else _"},
	{"- _"}, {"-- _"}, {"not _"}, {"* _"}, {"/ _"}, {"! _"}, {"_ _"}, {"_ _string"}, {"return", "return _"}, {"yield _T?"}, {"nil"},
	{"_ . _name"}, {"_ ( _list(,) )"}, {"_ ( _T*[,] )"}, {"_ [ _ ]"}, {"_ [ _? : _? ]"}, {"_ < _T+(,) >"}, {"[ _list(,) ]"}, {"| _ |"},
	{"{ _T* }"}, {"{ _T*[,|;] }"}, {"{ _block }"}, {"[ _( _name : _T _)*[,] ]"}, {"( _ , _*[,] )"}, {"_ { _body }"},
	{"if _ then _", "if _ then _ else _"}, {"if _ { _T }", "if _ { _T } else { _T }"}, {"else _"}, {"then _"},
	{"if _ : _body _( elif _ : _body _)* _( else : _body _)?"}, {"when _ then _T* _( elif _ then _T* _)* _( else _T* _)? end"},
	{"let _block in _"}, {"let _block", "let _block in _"}, {"do _block"}, {"\\ _block"}, {"_ where _block"}, {"_ else : _"}, {"begin _T end"}, {"with _T*"},
	{"while ( _ ) _T"}, {"if ( _ ) _T _( else _T _)?"}, {"pair _ _"}, {"triple _ _ _ end"}, {"case _ of _( _ -> _T _)*"}, {"match _ with _( | _ -> _ _)+"}, {"@ _ _T"},
	{"def _identifier ( _T*(,) ) _( -> _T _)? : _body"}, {"fn ( _identifier*(,) ) _T* end"}, {"use _identifier+(.)"},
	{"var _identifier+(,) _( = _T+(,) _)?"}, {"_ : _T"}, {"_identifier := _T"}, {"while _ do _body(T)"},
	{"/ _read(regex) /"}, {"$ _read(word)"}, {"note _read(line)"}, {"quote _symbol"},
}

// parser returns one for a random table, now and then with Go functions.
func (d dice) parser() *pratt.Parser {
	table := d.table()
	if !d.oneIn(5) {
		return pratt.New(table)
	}
	// The functions take the place of these, which are there for sources to be drawn from.
	for _, pattern := range asPatterns {
		more, err := table.Extend(ops.Spec{Operators: []ops.Operator{{Pattern: pattern, Precedence: 45}}})
		if err == nil {
			table = more
		}
	}
	return pratt.New(table, functions...)
}

// table returns a table that loads, with as many of some random operators as go together.
func (d dice) table() *ops.Table {
	spec := ops.Spec{
		Lexer: ops.Lexer{
			Comments: []string{"#"}, BlockComments: []lex.BlockComment{{Open: "/*", Close: "*/"}},
			Strings: []lex.StringForm{{Quote: `"`, Multiline: true}}, Continuation: new("~"),
		},
		Layout:  ops.Layout{Enabled: new(!d.oneIn(6)), Wrap: new(!d.oneIn(4)), Refine: new(!d.oneIn(6)), Strict: new(d.oneIn(6))},
		Format:  ops.Format{Indent: new(pick(d, 1, 2, 3, 4, 4, 8)), Tabs: new(d.oneIn(4)), Align: new(d.oneIn(3)), BlankLines: new(d.IntN(3)), CommentGap: new(1 + d.IntN(2))},
		Readers: map[string]string{"regex": `[a-z #]*`, "word": `[a-z+,]+`, "line": `[^\n]*\n?`},
		Sorts:   map[string]ops.Sort{},
	}
	if !*spec.Layout.Enabled {
		spec.File = pick(d, "_", "_*", "_*[;]")
	}
	if d.oneIn(3) {
		spec.Lexer.Split = []string{">>"}
	}
	sorts := []string{"expression"}
	if d.oneIn(2) {
		sorts = append(sorts, "thing")
		spec.Sorts["thing"] = ops.Sort{Includes: []string{pick(d, "expression", "identifier")}, Stack: new(!d.oneIn(4))}
	}
	spec.Operators = []ops.Operator{{Pattern: "( _ )", Group: true, NoStack: d.oneIn(3)}}
	if d.oneIn(4) {
		spec.Operators = append(spec.Operators, ops.Operator{
			Pattern: "infix _number _symbol", Soft: true, Declares: &ops.Declaration{Pattern: "_ {} _"},
		})
	}
	table, err := ops.New(spec)
	if err != nil {
		panic(err)
	}
	for range 4 + d.IntN(14) {
		more, err := table.Extend(ops.Spec{Operators: d.operators(sorts)})
		if err == nil {
			table = more
		}
	}
	return table
}

func (d dice) operators(sorts []string) (operators []ops.Operator) {
	family, sort := pick(d, families...), pick(d, sorts...)
	fields := strings.Fields(family[len(family)-1])
	op := ops.Operator{NoStack: d.oneIn(4), Contained: d.oneIn(8), Precedence: pick(d, 0, 0, 10, 50)}
	if d.oneIn(3) {
		op.Sort = pick(d, sorts...)
	}
	if fields[0][0] == '_' {
		op.Precedence, op.Continues = 10*(1+d.IntN(6)), d.oneIn(5)
		if d.oneIn(6) {
			op.Unless = strings.Fields(pick(d, "space-before", "space-before no-space-after", "no-space-before", "space-after"))
		}
		if len(fields) == 2 && fields[1][0] != '_' && d.oneIn(2) {
			op.Unless = append(op.Unless, "operand-after")
		}
	} else {
		op.Soft = d.oneIn(6) && !strings.Contains(family[0], "_read")
	}
	if d.oneIn(4) {
		op.RBP = new(0)
	} else {
		op.Assoc = pick(d, "", "", ops.Right, ops.Chain)
	}
	for _, token := range fields {
		if slices.Contains([]string{"if", "elif", "else", "def", "@", "while", "where", "end"}, token) && d.oneIn(3) {
			op.Aligned, op.Soft = append(op.Aligned, token), op.Soft && fields[0] != "else"
		}
	}
	if d.oneIn(6) {
		op.Spacing = map[string]string{"_": pick(d, "none", "before", "after", "around", "compound")}
	}
	if d.oneIn(20) {
		op.Keep = []string{"_"}
	}
	for _, pattern := range family {
		op.Pattern = strings.NewReplacer("_T", "_"+sort, "(T)", "("+sort+")").Replace(pattern)
		operators = append(operators, op)
	}
	return operators
}

// phrase returns tokens, each with the white space before it, that might be a phrase of the table.
func (d dice) phrase(t *compiled.Table, depth, indent int) []string {
	if depth <= 0 || d.oneIn(5) {
		return []string{" ", pick(d, "a", "b", "name", "longer_name", "1", "2.5", `"s"`, "名前", "\"two\n lines\"", "\"\t\"", pick(d, "infix", "<>", "with"))}
	}
	return d.pattern(t, pick(d, t.Operators...), depth, indent)
}

func (d dice) pattern(t *compiled.Table, op *compiled.Operator, depth, indent int) (out []string) {
	for _, part := range op.Parts {
		count := 1
		if part.Hole == compiled.List {
			count = d.IntN(4)
		}
		if part.AtMost1 {
			count = min(count, 1)
		}
		for i := range count {
			if i > 0 && part.Text != "" {
				out = append(out, "", part.Text)
			}
			out = append(out, d.part(t, op, part, depth-1, indent)...)
		}
	}
	return out
}

func (d dice) part(t *compiled.Table, op *compiled.Operator, part compiled.Part, depth, indent int) (out []string) {
	switch part.Item {
	case compiled.NoHole:
		if slices.Contains(op.Aligned, part.Text) || op.Owner != nil && d.oneIn(2) {
			return []string{"\n" + strings.Repeat(" ", indent), part.Text}
		}
		return []string{" ", part.Text}
	case compiled.Clause:
		return d.pattern(t, pick(d, part.Choices...), depth+1, indent)
	case compiled.Name, compiled.Identifier:
		return []string{" ", "field"}
	case compiled.Number:
		return []string{" ", "30"}
	case compiled.String:
		return []string{" ", `"s"`}
	case compiled.Symbol:
		return []string{" ", "<>"}
	case compiled.Read:
		return []string{"", pick(d, "ab", "a #b", "")}
	default:
	}
	if !d.oneIn(4) {
		return d.phrase(t, depth, indent)
	}
	indent += 1 + d.IntN(4)
	for range 1 + d.IntN(2) {
		item := d.phrase(t, depth, indent)
		out = append(append(out, "\n"+strings.Repeat(" ", indent)), item[min(1, len(item)):]...)
	}
	return out
}

// source returns a text that p parses. It grows one by items, and then changes its gaps at random,
// keeping each change after which it still parses, whatever the tree.
func (d dice) source(p *pratt.Parser, comments bool) string {
	var parts []string
	try := func(changed []string) {
		if _, err := p.Parse(strings.Join(changed, "")); err == nil {
			parts = changed
		}
	}
	for range 6 {
		if item := d.phrase(compiled.Of(p.Table()), 1+d.IntN(4), 0); len(item) > 0 && len(parts) < 80 {
			try(slices.Concat(parts, []string{"\n"}, item[1:]))
		}
	}
	if d.oneIn(4) && len(parts) > 0 {
		at := 2 * d.IntN(len(parts)/2)
		try(slices.Concat(parts[:at], []string{" ", "<>", " ", "a"}, parts[at:]))
	}
	parts = append(parts, "")
	for range d.IntN(len(parts)) {
		changed := slices.Clone(parts)
		changed[2*d.IntN(len(parts)/2+1)] = d.gap(comments)
		try(changed)
	}
	return strings.Join(parts, "")
}

func (d dice) gap(comments bool) string {
	line := func() string { return "\n" + strings.Repeat(" ", d.IntN(pick(d, 1, 5, 12))) }
	if !comments || d.oneIn(2) {
		return pick(d, "", "", " ", "   ", "\t", line(), line(), line(), " \n\n"+line(), " ~"+line(), "\n\t")
	}
	return d.gap(d.oneIn(4)) + pick(d,
		"# note"+line(), "# note"+line(), line()+"# own"+line(), "/* c */", "/* c */ ", "/* two\n  lines */ ", "~"+line(),
		pick(d, "# fmt: off"+line(), "# fmt: on"+line(), "/* fmt: off */", "/* fmt: on */"))
}
