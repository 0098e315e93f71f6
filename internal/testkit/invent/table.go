// Package invent makes up tables that use sorts, clauses and all the kinds of layout, and texts
// in their languages, for property tests.
package invent

import (
	"slices"
	"strings"

	"pgregory.net/rapid"

	"example.com/formula/internal/compiled"
	"example.com/formula/lex"
	"example.com/formula/ops"
)

// OneIn is true once in so many draws. Unlike rapid's own numbers, it does not favour the edges.
func OneIn(t *rapid.T, n int) bool {
	return rapid.Uint32().Draw(t, "chance")*2654435761>>16%uint32(n) == uint32(n-1)
}

// Pick draws one of some values, each as likely as another.
func Pick[T any](t *rapid.T, from ...T) T {
	return from[rapid.Uint32().Draw(t, "pick")*2654435761>>16%uint32(len(from))]
}

// families are patterns that go together. A, B and C stand for tokens, which families often
// share, and X and Y for sorts.
var families = [][]string{
	{"_ A _"}, {"_ A _"}, {"_ A _", "_ B _"}, {"_X A _Y"}, {"_X A _Y"}, {"_identifier A _Y"}, {"A _"}, {"A _X"}, {"_ A"}, {"_X A"}, {"A"},
	{"_ _"}, {"_X _Y"}, {"_ _string"}, {"_ A _identifier"}, {"A _X _Y"}, {"A _X B _Y"}, {"A _X B"}, {"A _", "A _ B _"},
	{"A _X?"}, {"A _X? B"}, {"A _X? _Y"}, {"A _identifier? B _"}, {"A _X* B"}, {"A _X+"}, {"A _X*"}, {"A _identifier+(B)"}, {"A _X+(,)"}, {"_X , _X*[,]"}, {"_X _Y+"},
	{"_ ( _X*[,] )"}, {"[ _X*(,|;) ]"}, {"{ _X* }"}, {"{ _X*[;] }"}, {"_ < _X+(,) >"}, {"[ _X ]", "[ _X , _Y*[,] ]"}, {"( )"},
	{"A _X _( B _Y _)?"}, {"A _X _( B _Y _)* C"}, {"A _( B _ _| C _X _)+"}, {"_ A _( _identifier B _X _)+(,)"}, {"A _( B _)? _X"}, {"A _( B _X _( C _Y _)? _)*"},
	{"A _X : _body"}, {"A _X : _body(Y) _( B _X : _body(Y) _)* _( C : _body(Y) _)?"}, {"A _X : _body _Y?"}, {"_ A _body(X)"}, {"A _body B"},
	{"A _block(X)"}, {"{ _block(X)? }"}, {"A _block _( B _block _)?"}, {"A _read(letters) A"},
}

var vocabulary = []string{"+", "-", "--", "*", "<", ">", ">>", ">=", "!", ".", "|", ":", "=", "%", "if", "do", "of", "in", "to", "as", "end", "let"}

var sortNames = []string{"expression", "expression", "red", "blue"}

// Table draws a table. It tries more families than it keeps, since many conflict.
func Table(t *rapid.T) *ops.Table {
	table, err := ops.New(frame(t))
	if err != nil {
		t.Fatal(err)
	}
	for range rapid.IntRange(4, 14).Draw(t, "families") {
		spec := ops.Spec{Operators: family(t)}
		if OneIn(t, 5) {
			spec = narrowing(t, table)
		}
		if more, err := table.Extend(spec); err == nil {
			table = more
		}
	}
	return table
}

// frame draws the sorts, tokens and layout of a table, with patterns that lead to each sort.
func frame(t *rapid.T) ops.Spec {
	spec := ops.Spec{
		File:    Pick(t, sortNames...),
		Lexer:   lexer(t),
		Layout:  ops.Layout{Refine: new(!OneIn(t, 8)), Strict: new(OneIn(t, 8)), Wrap: new(!OneIn(t, 3)), Enabled: new(!OneIn(t, 3))},
		Readers: map[string]string{"letters": "[a-z]*"},
		Sorts: map[string]ops.Sort{
			"red":  {Includes: Pick(t, []string{"expression"}, []string{"identifier"}, []string{"blue"}, []string{"expression", "blue"})},
			"blue": {Includes: Pick(t, []string{"expression"}, []string{"identifier"}, []string{"number"}, []string{"identifier", "string"}), Stack: new(!OneIn(t, 4))},
		},
		Operators: []ops.Operator{{Pattern: "all _expression _( and _red _)? _( or _blue _)? done", Sort: ""}},
	}
	spec.Operators[0].Sort = spec.File
	if !*spec.Layout.Enabled {
		spec.File = "_" + spec.File + Pick(t, "", "*", "*", "*[;]", "+(;)")
	}
	for _, sort := range sortNames[1:] {
		if !OneIn(t, 4) {
			spec.Operators = append(spec.Operators, ops.Operator{Pattern: Pick(t, "( _ )", "( _ )", "( _ )", "begin _"+Pick(t, sortNames...)+" close"), Sort: sort, Group: !OneIn(t, 8)})
		}
	}
	if _, err := ops.New(spec); err != nil {
		spec.Operators = spec.Operators[:1] // the groups of two sorts could not be told apart
	}
	return spec
}

func lexer(t *rapid.T) ops.Lexer {
	l := ops.Lexer{Comments: []string{"//"}, IgnoreCase: new(OneIn(t, 4)), Strings: []lex.StringForm{
		{Quote: `"`, Multiline: true},
		{Quote: "`", Interpolation: lex.Interpolation{Open: "{", Close: "}", Doubled: true, Format: "~", Sort: Pick(t, sortNames...)}},
		{Match: `@([A-Z]+)`, Close: "$1", Heredoc: true, Multiline: true},
	}}
	if OneIn(t, 4) {
		l.SoftKeywords = []string{Pick(t, "if", "do", "of"), Pick(t, "in", "to", "as")}
	}
	if OneIn(t, 6) {
		l.Operator = new(`[-+*<>=!|%]`)
	}
	if OneIn(t, 6) {
		l.Word = new(`[a-zA-Z][\w-]*`)
	}
	return l
}

func family(t *rapid.T) (family []ops.Operator) {
	a, b, c := Pick(t, vocabulary...), Pick(t, vocabulary...), Pick(t, vocabulary...)
	fill := strings.NewReplacer("A", a, "B", b, "C", c, "X", Pick(t, sortNames...), "Y", Pick(t, sortNames...))
	patterns := Pick(t, families...)
	op := ops.Operator{Sort: Pick(t, sortNames...), Precedence: Pick(t, 0, 0, 1, 2, 3), Contained: OneIn(t, 10), NoStack: OneIn(t, 10)}
	isLed := strings.HasPrefix(patterns[0], "_")
	if isLed {
		op.Precedence, op.Continues = Pick(t, 1, 2, 3, 4), OneIn(t, 8)
	}
	if isLed && OneIn(t, 4) {
		op.Unless = Pick(t, []string{"space-before"}, []string{"space-before", "no-space-after"}, []string{"no-space-before"})
	}
	if isPostfix := isLed && strings.HasSuffix(patterns[0], "A"); isPostfix && OneIn(t, 3) {
		op.Unless = []string{"operand-after"}
	}
	if hasBody := strings.Contains(patterns[0], "_body"); hasBody && OneIn(t, 2) || OneIn(t, 16) {
		op.Aligned = slices.DeleteFunc([]string{a, b, c}, func(token string) bool {
			return !slices.Contains(strings.Fields(fill.Replace(patterns[0])), token) || OneIn(t, 6)
		})
	}
	if OneIn(t, 6) {
		op.RBP = new(Pick(t, 0, 0, 2, 4))
	} else {
		op.Assoc = Pick(t, ops.Left, ops.Left, ops.Right, ops.None, ops.Chain)
	}
	for _, pattern := range patterns {
		op.Pattern = fill.Replace(pattern)
		family = append(family, op)
	}
	return family
}

// narrowing draws a shape, an order or a symbol that splits.
func narrowing(t *rapid.T, table *ops.Table) ops.Spec {
	name, op := Pick(t, "red", "blue"), Pick(t, compiled.Of(table).Operators...)
	switch {
	case OneIn(t, 3):
		return ops.Spec{Lexer: ops.Lexer{Split: []string{Pick(t, ">>", ">=", "--")}}}
	case OneIn(t, 6):
		return ops.Spec{Sorts: map[string]ops.Sort{name: {Order: "_identifier* _" + name + "?"}}}
	}
	var shape []string
	for _, part := range op.Parts {
		if part.Item != compiled.Expression {
			shape = append(shape, part.Spelling)
			continue
		}
		count := strings.TrimPrefix(part.Spelling, "_"+part.SortName)
		shape = append(shape, "_"+Pick(t, name, name, part.Sort.Name)+count)
	}
	return ops.Spec{Sorts: map[string]ops.Sort{name: {Shapes: map[string][]string{op.Sort.Name: {strings.Join(shape, " ")}}}}}
}
