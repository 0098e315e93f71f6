package model

import (
	"math/rand/v2"
	"slices"
	"strings"

	"example.com/formula/lex"
	"example.com/formula/ops"
)

// dice make the random choices.
type dice struct{ *rand.Rand }

func newDice(seed uint64) dice { return dice{rand.New(rand.NewPCG(seed, 1))} }

func (d dice) percent(n int) bool { return d.IntN(100) < n }

func pick[T any](d dice, among ...T) T { return among[d.IntN(len(among))] }

func some[T any](d dice, percent int, among ...T) []T {
	return slices.DeleteFunc(slices.Clone(among), func(T) bool { return !d.percent(percent) })
}

var (
	symbols  = strings.Fields("+ - * / < <= = == : ! | || ? . .. -> % ⊕ ＋ ; @")
	keywords = strings.Fields("if then else do in not of end as let 且")
	brackets = [][2]string{{"(", ")"}, {"[", "]"}, {"{", "}"}, {"|", "|"}, {"do", "end"}}
)

// In a shape, T stands for any token, W for a word, H for any hole, and O and C for a pair of
// brackets. Shapes on one line share their beginning, and most of their keys.
var shapes = [][]string{
	{"_ T _"}, {"_ T _"}, {"_ T _"}, {"_ T _"}, {"_ T _"}, {"_ T _"},
	{"T _"}, {"T _"}, {"_ T"}, {"T"}, {"_ T H"}, {"W H"}, {"W _block"}, {"_ T _block"},
	{"_ T _ T _"}, {"_ T T _"}, {"W _ T _"}, {"W H T H"}, {"W H T _ T H"}, {"W H H"}, {"T T"},
	{"O _ C"}, {"O H C"}, {"O _list(,) C"}, {"_ O _list(,) C"}, {"_ O _ C"}, {"W _list(;) T _"},
	{"_ _"}, {"_ _"}, {"_ _string"}, {"T _read(upper) T"}, {"_ T _read(digits)"},
	{"_ T", "_"}, {"W", "H"}, {"W _ W _", "W _"}, {"W _ O _ C", "W _"}, {"_ T _", "T _"}, {"W _", "T H"},
	{"W _block", "W _block"}, {"_ T", "T", "_"}, {"W", "T _"},
}

func (d dice) spec() ops.Spec {
	spec := ops.Spec{Lexer: d.lexer(), Readers: map[string]string{"upper": `[A-Z #]*`, "digits": `[0-9]+`}}
	spec.Layout = ops.Layout{Refine: pick(d, nil, nil, new(true), new(false)), Strict: pick(d, nil, nil, new(false), new(true))}
	spec.Operators = []ops.Operator{{Pattern: "_ ^ _", Precedence: 1 + d.IntN(5)}}
	if d.percent(80) {
		spec.Operators = append(spec.Operators, ops.Operator{Pattern: "( _ )", Group: true, NoStack: d.percent(20)})
	}
	if d.percent(60) {
		spec.Operators = append(spec.Operators, ops.Operator{Pattern: "_ = _", Precedence: pick(d, 1, 2), RBP: new(0)})
	}
	if d.percent(20) {
		spec.Operators = append(spec.Operators, declarers...)
	}
	careless, relative := d.percent(10), d.percent(25)
	for range 2 + d.IntN(12) {
		grown := spec
		grown.Operators = slices.Concat(spec.Operators, d.family(spec.Operators, relative))
		if _, err := newTable(grown); err == nil || careless && d.percent(30) {
			spec = grown
		}
	}
	if careless && d.percent(50) {
		spec.Operators = append(spec.Operators, pick(d, faults...))
	}
	if d.percent(40) {
		for _, word := range some(d, 40, keywords...) {
			if slices.ContainsFunc(spec.Operators, func(o ops.Operator) bool { return slices.Contains(strings.Fields(o.Pattern), word) }) {
				spec.Lexer.SoftKeywords = append(spec.Lexer.SoftKeywords, word)
			}
		}
	}
	return spec
}

var declarers = []ops.Operator{
	{Pattern: "infixl _number _symbol", Name: "infixl", Soft: true, Declares: &ops.Declaration{Pattern: "_ {} _", Assoc: ops.Left}},
	{Pattern: "infixr _number _symbol", Name: "infixr", Soft: true, Declares: &ops.Declaration{Pattern: "_ {} _", Assoc: ops.Right}},
	{Pattern: "prefix _number _symbol", Name: "prefix", Soft: true, Declares: &ops.Declaration{Pattern: "{} _"}},
	{Pattern: "mixfix _number _string", Name: "mixfix", Soft: true, Declares: &ops.Declaration{Pattern: "{}"}},
}

// faults are wrong in every table, or in many.
var faults = []ops.Operator{
	{Pattern: "_ ~ _"}, {Pattern: "_"}, {Pattern: "_name ~"}, {Pattern: "~ _nam"}, {Pattern: "~ _list(,)"},
	{Pattern: "~ _list(,) _"}, {Pattern: "~ _read(none)"}, {Pattern: "a+ _"}, {Pattern: "+a _"}, {Pattern: "#! _"},
	{Pattern: "1 _"}, {Pattern: `"+ _`}, {Pattern: "--> _"}, {Pattern: "~ _ ~ _", Group: true}, {Pattern: "~", Group: true},
	{Pattern: "~ _", Assoc: ops.Right, RBP: new(1)}, {Pattern: "~ _", Like: "~ _"}, {Pattern: "~ _", Above: "_ ~"},
	{Pattern: "~ _", NeedsParens: []string{"_ ~"}},
}

func (d dice) lexer() ops.Lexer {
	return ops.Lexer{
		Comments: some(d, 50, "#", "--", "//"),
		BlockComments: some(d, 30,
			lex.BlockComment{Open: "/*", Close: "*/"}, lex.BlockComment{Open: "{-", Close: "-}", Nested: true},
			lex.BlockComment{Open: "#[", Close: "]#", Nested: true}),
		Strings: append(some(d, 40,
			lex.StringForm{Quote: `"""`, Escape: `\`, Multiline: true, Prefixes: []string{"r"}},
			lex.StringForm{Quote: "'", Prefixes: []string{"b", "br"}}, lex.StringForm{Quote: "`", Multiline: true}),
			lex.StringForm{Quote: `"`, Escape: `\`, Prefixes: some(d, 30, "r", "f")}),
		Number:       pick(d, nil, nil, nil, nil, new(`[0-9]+`), new(`[0-9]+\.?[0-9]*|\.[0-9]+`)),
		Continuation: pick(d, nil, nil, nil, new(`\`), new("...")),
		TabWidth:     pick(d, nil, nil, nil, new(2), new(4), new(8)),
	}
}

// family returns operators of one shape, to stand beside others.
func (d dice) family(others []ops.Operator, relative bool) (family []ops.Operator) {
	pair, pattern := pick(d, brackets...), ""
	o := d.keys(others, relative)
	for _, shape := range pick(d, shapes...) {
		for part := range strings.FieldsSeq(shape) {
			pattern = strings.TrimSpace(pattern + " " + d.part(part, pair))
		}
		if d.percent(10) {
			o.Assoc, o.RBP = d.binding()
		}
		o.Pattern = pattern
		parsed := newOperator(o)
		if parsed.isLed() && o.Precedence == 0 && o.Like+o.Above+o.Below == "" {
			o.Precedence = 1 + d.IntN(4)
		}
		entry := o
		entry.Continues = o.Continues && parsed.isLed()
		if entry.Group = strings.Count(" "+pattern, " _") == 1 && !strings.Contains(pattern, listHole) && d.percent(5); entry.Group {
			entry.Name = ""
		}
		family = append(family, entry)
	}
	return family
}

func (d dice) part(shape string, pair [2]string) string {
	switch shape {
	case "T":
		return pick(d, pick(d, symbols, symbols, keywords)...)
	case "W":
		return pick(d, keywords...)
	case "H":
		return pick(d, exprHole, exprHole, exprHole, blockHole, blockHole, nameHole, stringHole, numberHole)
	case "O":
		return pair[0]
	case "C":
		return pair[1]
	}
	return shape
}

func (d dice) keys(others []ops.Operator, relative bool) ops.Operator {
	o := ops.Operator{NoStack: d.percent(20), Continues: d.percent(15), Contained: d.percent(15), Name: pick(d, "", "", "", "op")}
	o.Assoc, o.RBP = d.binding()
	if relative && len(others) > 0 && d.percent(25) {
		o.NeedsParens = []string{pick(d, others...).Pattern}
	}
	if relative && len(others) > 0 && d.percent(40) {
		*pick(d, &o.Like, &o.Above, &o.Below) = pick(d, others...).Pattern
	} else {
		o.Precedence = pick(d, 0, 0, 0, 1, 2, 3, 3, 4, 5)
	}
	return o
}

func (d dice) binding() (ops.Assoc, *int) {
	if d.percent(15) {
		return "", new(pick(d, 0, 0, 0, 1, 2, 3, 5))
	}
	return pick(d, "", "", "", ops.Left, ops.Right, ops.Right, ops.None, ops.Chain, ops.Chain), nil
}
