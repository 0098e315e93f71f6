package pratt_test

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/formula/diag"
	"example.com/formula/ops"
	"example.com/formula/pratt"
)

func positions(err error) string {
	list, _ := errors.AsType[diag.List](err)
	var all []string
	for _, e := range list {
		all = append(all, e.Position().String())
	}
	return strings.Join(all, " ")
}

var brokenSources = []struct{ name, table, src, want string }{
	{"items at every depth", "formula", "a $\nf =\n  b c\n  g =\n    )\n    d\n  e\n* h", "1:3 3:5 5:5 8:1"},
	{"one report for an item", "formula", "a $ b $ c\n  + $\nd", "1:3"},
	{"the body of a broken head", "python", "def f(a $):\n    b\n    c d\ne", "1:9 3:7"},
	{"a head with something after it", "python", "if a:)\n    if b:\n        c\n    d $", "1:6 4:7"},
	{"a head with a broken item after it", "python", "if a: 1 2\n    if b:\n        c\n    d", "1:9"},
	{"a missing opener at the end of a line", "python", "x = f\n  a,\n  b,\n  c)\nd $", "2:3 5:3"},
	{"a missing colon", "python", "if a\n    b\n    c d\nelse:\n    e f", "2:5 3:7 5:7"},
	{"each clause", "python", "if $:\n  a\nelif $:\n  b\nelse:\n  $", "1:4 3:6 6:3"},
	{"an else that belongs to a broken if", "formula", "if $ then\n  a\nelse\n  b c\nd", "1:4 4:5"},
	{"braces", "formula", "if a $ {\n  b\n}\nc $", "1:6 4:3"},
	{"items in brackets", "formula", "f(\n  a $\n  b\n  c $, d)\ne $", "2:5 4:5 5:3"},
	{"lines that go on after the error", "python", "f(a $,\n  b,\nc)\nd $", "1:5 4:3"},
	{"a missing opener", "python", "f a,\n  b,\n  c)\nd $", "1:3 4:3"},
	{"an unclosed bracket", "python", "x = f(a\ny = 1\nz = $\nw", "2:1 3:5"},
	{"an unclosed bracket that swallows a broken line", "python", "x = f(a,\ny = $\nz", "2:5 1:6"},
	{"an unclosed bracket and a stray closer", "python", "f(a\nb\nc)", "2:1 3:2"},
	{"two unclosed brackets", "python", "f(a,\ng(b\nc", "3:1 2:2"},
	{"an unclosed bracket in a head", "python", "def f(a:\n  b\n  c $\nd $", "3:3 3:5 4:3"},
	{"an unclosed bracket that stacks", "formula", "x = (\na\nb $\nc", "3:3 4:2"},
	{"an unclosed string", "python", "if f('a):\n  b $\nc('d)\ne", "1:6 2:5 3:3"},
	{"a line too far left", "python", "if a:\n    b\n  c\n    d\n    e $", "3:3 5:7"},
	{"two lines too far left", "python", "if a:\n    b\n  c\n    d\n  e\n    f", "3:3 5:3"},
	{"a dedent to no block in a broken item", "python", "if a $:\n    b\n  c", "1:6 3:3"},
	{"a line that lost all its indentation", "python", "if a:\n  if b:\n    c\nd\n    e\n  f", "5:5"},
	{"a line too far right", "python", "a\n  b\nc $", "2:3 3:3"},
	{"a line with other white space", "python", "if a:\n\tb\n        c\n\td\n\te\nf $", "3:9 6:3"},
	{"lines left of the first", "formula", "  a\nb\nc $", "2:1 3:3"},
	{"declarations hold after an error", "formula", "infixl 5 <+>\na $\nb <+> c\ninfixl 0 <->\nd", "2:3 4:10"},
	{"a clash before a later error", "formula", "1..2..(3 $)\n4 5", "1:5 2:3"},
	{"two lines shifted alike", "python", "a\n b\n c\nd", "2:2 3:2"},
	{"many lines shifted alike", "python", "a\n b\n c\n d\n e\n f\ng $", "2:2 7:3"},
	{"the first line of a block", "python", "if a:\n     b\n    c\n    d\nif e:\n   f\n    g\n    h", "3:5 6:4"},
	{"the first line of the file", "python3", " a\nb\nc\n d", "2:1 4:2"},
	{"a shifted head", "python3", "class A:\n    a\n   def f():\n        b\n     def g():\n        c\n    d", "3:4 5:6"},
	{"a shifted clause", "python3", "def f():\n    if a:\n        b\n   else:\n        c\n    d $", "4:4 6:7"},
	{"a shifted line after a broken one", "python3", "a $\n b\nc", "1:3 2:2"},
	{"the cases of a broken match", "python3", "match a $:\n  case [*b] as c: d\n  case 1:\n    e $\nf", "1:7 4:7"},
	{"the cases of a misspelt match", "python3", "matc a:\n  case [*b] as c: d\nf $", "1:6 3:3"},
	{"the body of a broken case", "python3", "match a:\n  case $:\n    return b\n    c $\n  case 2: d", "2:8 4:7"},
	{"the clauses of a broken if", "python3", "if $:\n  a\nelif $:\n  b\nelif c: d\nelse:\n  e $\nf", "1:4 3:6 7:5"},
	{"the handlers of a broken try", "python3", "try $:\n  a\nexcept* B as c:\n  d\nexcept $: e\nfinally:\n  f", "1:5 5:8"},
	{"decorators", "python3", "@a $\n@b\ndef f($):\n  c $\nd", "1:4 3:7 4:5"},
	{"a table without its opener", "python3", "a =\n  'b': 1,\n  'c': 2,\n}\nd $", "1:4 5:3"},
	{"fields", "python3", "a = f'{b +} {c}'\nd = f'{e}' $\nf'{g h}'", "1:11 2:12 3:6"},
	{"orders", "python3", "f(a=1, b)\ndef g(c=1, d): e $\nh $", "1:8 2:12 3:3"},
	{"statements in nested lists", "lua", "function f()\n a = )\n if b then c( else d = = 1 end\n e()\nend\ng $", "2:6 3:15 3:24 6:3"},
	{"a head without layout", "lua", "if a $ b then\n c = \nelse\n d $\nend\nwhile e f() end", "1:6 3:1 4:4 6:9"},
	{"a stray bracket without layout", "lua", "local ( a = 1\nf(b,) c)\nd $", "1:7 2:5 3:3"},
	{"a string that hides a closer", "lua", "if f('a) then\n b()\nend\nc $", "1:6 4:3"},
	{"a statement after return", "lua", "function f()\n return 1\n local a\nend\nb $", "3:2 5:3"},
	{"a missing end after a statement out of order", "lua", "do do return; a()", "1:15 1:18"},
	{"a keyword after a missing operand", "lua", "t = do'x'}\nf()", "1:5 2:4"},
	{"a last statement out of order", "lua", "do\n a()\n b()\n c()\n return\n repeat d() until e", "6:2 6:20"},
	{"after a soft keyword", "python", "match a:\n  case $: b\n  case 1: c $", "2:8 3:13"},
}

func TestRecovery(t *testing.T) {
	for _, c := range brokenSources {
		t.Run(c.name, func(t *testing.T) {
			_, err := parser(t, c.table, pratt.Recover(0)).Parse(c.src)
			assert.Equal(t, c.want, positions(err))
		})
	}
}

func TestPartialTree(t *testing.T) {
	parsed, err := parser(t, "python", pratt.Recover(0)).Parse("a\nif b $:\n  c\n  d +\nelse:\n  e\nf")
	require.Error(t, err)
	assert.Equal(t, "a ¶ ((<error>(b, (c ¶ <error>(d))) else : e) ¶ f)", parsed.String())
}

func TestRecoveryStopsAtItsLimit(t *testing.T) {
	parsed, err := parser(t, "formula", pratt.Recover(2)).Parse("a\n$\nf =\n  $\n  $\n$")
	assert.Equal(t, "2:1 4:3", positions(err))
	assert.Equal(t, "a", parsed.Root().Arg(0).Text())
}

func TestRepair(t *testing.T) {
	for _, c := range []struct{ table, src, tree, errors string }{
		{"formula", "total = f(a, b.) * d", "total = (call(f, a, (b . <error>())) * d)", "1:16"},
		{"formula", "a = [b +, c * ]", "a = list((b + <error>()), (c * <error>()))", "1:9 1:15"},
		{"formula", "a = ((b +", "a = (b + <error>())", "1:10"},
		{"formula", "a\n* b", "a ¶ (<error>() * b)", "2:1"},
		{"formula", "f(a, $, b)", "call(f, a, <error>(), b)", "1:6"},
		{"formula", "a = b $ + c", "a = (b + c)", "1:7"},
		{"python", "a = f(b\nc = 1", "(a = call(f, b)) ¶ (c = 1)", "2:1"},
		{"python", "if a:\n    b\n   c\n    d", "if a : (b ¶ (c ¶ d))", "3:4"},
		{"python3", "a = f(b,\nc = 1\nd += 2", "(a = call(f, b)) ¶ ((c = 1) ¶ (d += 2))", "3:1"},
		{"python3", " a\n b\nc\nd", "a ¶ (b ¶ (c ¶ d))", "1:2 2:2"},
		{"python3", "a = b +\nc", "(a = (b + <error>())) ¶ c", "1:8"},
		{"python3", "while a\n  b", "while(a, b)", "1:8"},
		{"python3", "def f():\nb", "def(f, <error>()) ¶ b", "2:1"},
		{"python3", "a $ $ $ $ $ b\nc", "<error>(a) ¶ c", "1:3"},
		{"formula", "x = f(a]", "x = call(f, a)", "1:8"},
		{"python3", "x = g(1, [a, b), 2)", "x = call(g, 1, list(a, b), 2)", "1:15"},
		{"python3", "try:\n  a\nx = 1\ny", "<error>(a) ¶ ((x = 1) ¶ y)", "3:1"},
		{"python3", "try:\n  a\nx", "<error>(a) ¶ x", "3:1"},
		{"lua", "do f(a, end", "do(call(f, a, <error>()))", "1:9"},
		{"lua", "do do f()", "do(do(call(f)))", "1:10"},
	} {
		t.Run(c.src, func(t *testing.T) {
			parsed, err := parser(t, c.table, pratt.Repair(0)).Parse(c.src)
			assert.Equal(t, c.tree, parsed.String())
			assert.Equal(t, c.errors, positions(err))
			assert.Equal(t, c.src, syntaxOf(t, parsed).joined(t))
		})
	}
}

func TestAMissingClauseCostsOneReport(t *testing.T) {
	for src, want := range map[string]string{
		"try:\n  a\nx = 1\ny = 2\nz = 3": "3:1",
		"try:\n  a\nx":                   "3:1",
		"def f():\n  try:\n    a\n  x = 1\n  y = 2\ndef g(): pass": "4:3",
		"try:\n  a\nb\nexcept E:\n  c":                             "3:1",
	} {
		for _, option := range []pratt.Option{pratt.Recover(0), pratt.Repair(0)} {
			_, err := parser(t, "python3", option).Parse(src)
			assert.Equal(t, want, positions(err), "%q", src)
		}
	}
}

func TestRecoverMarksTheItemsThatItRepairs(t *testing.T) {
	for _, c := range []struct{ table, src, want string }{
		{"formula", "total = f(a, b.) * d", "<error>(total, f, a, b)"},
		{"python", "a\n b\nc", "<error>(a, b) ¶ c"},
		{"lua", "do a = ; b() end", "do(<error>((a = <error>())), ;, call(b))"},
	} {
		parsed, _ := parser(t, c.table, pratt.Recover(0)).Parse(c.src)
		assert.Equal(t, c.want, parsed.String())
	}
}

func TestTheLineAtFaultIsNamedAndItsFixMendsIt(t *testing.T) {
	src := "if a:\n     b\n    c\n    d\nif e:\n   f\n    g\n"
	for _, table := range []string{"python", "python3"} {
		_, err := parser(t, table, pratt.Recover(0)).Parse(src)
		errs, _ := errors.AsType[diag.List](err)
		require.Len(t, errs, 2)
		assert.Contains(t, errs[0].Hint, "line 2, the first line of its block, is the one out of line")
		assert.Contains(t, errs[1].Message, "the first line of its block, which is out of line")
		mended := src
		for _, e := range slices.Backward(errs) {
			edit := e.Fixes[0].Edits[0]
			mended = mended[:edit.Span.Start] + edit.Text + mended[edit.Span.End:]
		}
		assert.Equal(t, "if a:\n    b\n    c\n    d\nif e:\n    f\n    g\n", mended)
	}
}

func TestSkippingKeepsAReadersTokenWhole(t *testing.T) {
	table := ops.MustParse("t", `lexer.comments = ["#"]
		readers.colour = '#[0-9a-f]+'
		operator = [{ pattern = "rgb _read(colour)" }, { pattern = "( _ )" }, { pattern = "_ : _block", precedence = 1 }]`)
	_, err := pratt.New(table, pratt.Recover(0)).Parse("(rgb#fff) $ :\n  a $\nb")
	assert.Equal(t, "1:11 2:5", positions(err))
}

// Trials for these soon use up their budget, and the parse must still get to the end.
func TestRecoveryOfNothingButErrors(t *testing.T) {
	const n = 300
	for _, c := range []struct{ table, head, piece string }{
		{"formula", "", "a + * "}, {"formula", "f(", "a., "}, {"formula", "", "(a\n"},
		{"python", "class A:\n", "    a\n     b\n"}, {"python3", "class A:\n", "    a = f(b.\n"},
		{"python3", "if $: a\n", "elif $: b\n"}, {"python3", "", "$ "}, {"python3", "a =\n", "  'b': 1,\n"},
		{"lua", "do ", "a = = 1 "}, {"lua", "", "if a $ then "}, {"lua", "", "end "}, {"lua", "", "f(function() "},
	} {
		for _, option := range []pratt.Option{pratt.Recover(0), pratt.Repair(0)} {
			t.Run(c.piece, func(t *testing.T) {
				src := c.head + strings.Repeat(c.piece, n)
				parsed, err := parser(t, c.table, option).Parse(src)
				require.Error(t, err)
				assert.Greater(t, parsed.Root().Span().End, len(src)/2)
			})
		}
	}
}

func TestRepairOpensNoBracketThatNothingCloses(t *testing.T) {
	_, err := parser(t, "formula", pratt.Repair(0)).Parse("steps = 1..5..10\n\nshow(total, steps")
	var errs diag.List
	require.ErrorAs(t, err, &errs)
	require.Len(t, errs, 2)
	assert.Equal(t, []diag.Code{diag.NeedsParens, diag.UnclosedBracket}, []diag.Code{errs[0].Code, errs[1].Code})
}

func TestTheFixClosesABracketWhereItsItemEnds(t *testing.T) {
	for _, c := range []struct {
		table, want string // with the text that is missing between ‹ and ›
		byRecover   bool
	}{
		{"python3", "def f():\n    t.end(‹)›\n    t.lt(5)\n    x = 1", true},
		{"python3", "def f():\n    if a:\n        b(‹)›\n        c()\n    d()", true},
		{"python", "a\nb = [c,‹]› # note\nd = 1\ne = 2", true},
		{"python3", "a = f(b‹)›\nif c:\n    d", false},
		{"python3", "a = f([b‹])›\nc = 1", false},
		{"lua", "function f(a, b‹)›\n  local c\nend", true},
	} {
		before, rest, _ := strings.Cut(c.want, "‹")
		missing, after, _ := strings.Cut(rest, "›")
		options := []pratt.Option{pratt.Repair(0)}
		if c.byRecover {
			options = append(options, pratt.Recover(0))
		}
		for _, option := range options {
			_, err := parser(t, c.table, option).Parse(before + after)
			e := placed(t, err)
			require.Len(t, e.Fixes, 1, c.want)
			assert.Equal(t, []diag.Edit{{Span: diag.Span{Start: len(before), End: len(before)}, Text: missing}}, e.Fixes[0].Edits, c.want)
			assert.Contains(t, e.Hint, "close the ")
		}
	}
}

func TestNoCloserIsOfferedWhereItWouldNotHelp(t *testing.T) {
	for _, src := range []string{"a = [\n  b\n  c,\n]", "a = [\n  b\n)\nc"} {
		_, err := parser(t, "python3", pratt.Repair(0)).Parse(src)
		assert.Empty(t, placed(t, err).Fixes, src)
	}
}

// Whatever the step of indentation, and by however much it is out.
func TestAFirstLineOutOfLineCostsOneReport(t *testing.T) {
	for _, c := range []struct{ table, head, tail string }{
		{"formula", "f =", ""}, {"formula", "f = (", ")"}, {"python", "if f:", "g"}, {"python3", "if f:", ""},
	} {
		for rest := 1; rest <= 8; rest++ {
			for first := max(rest-2, 1); first <= rest+4; first++ {
				if first == rest || first%2 == 0 && rest%2 == 1 { // more likely, the rest have slipped
					continue
				}
				line := func(spaces int, text string) string { return strings.Repeat(" ", spaces) + text + "\n" }
				src := c.head + "\n" + line(first, "a") + line(rest, "b") + line(rest, "c") + line(rest, "d") + c.tail
				for _, option := range []pratt.Option{pratt.Recover(0), pratt.Repair(0)} {
					_, err := parser(t, c.table, option).Parse(src)
					assert.Len(t, strings.Fields(positions(err)), 1, "%s %q", c.table, src)
					assert.Contains(t, placed(t, err).Hint, "line 2, the first line of its block", "%s %q", c.table, src)
				}
			}
		}
	}
}

// The search passes over sound items, many at a time, both before the failures and between them.
func TestErrorsFarApart(t *testing.T) {
	for _, c := range []struct{ table, head, sound, broken, tail string }{
		{"python3", "", "a = (b)\n", "c = d.\n", ""},
		{"python3", "class A:\n", " def f(): a\n", " c = d.\n", ""},
		{"formula", "", "(a)\n", "[c +]\n", ""},
		{"lua", "do\n", "a()\n", "c = (d.)\n", "end"},
	} {
		src := c.head + strings.Repeat(strings.Repeat(c.sound, 700)+c.broken, 3) + c.sound + c.tail
		parsed, err := parser(t, c.table, pratt.Repair(0)).Parse(src)
		assert.Len(t, strings.Fields(positions(err)), 3)
		assert.Equal(t, 3, strings.Count(parsed.String(), "<error>())"), c.table)
	}
}
