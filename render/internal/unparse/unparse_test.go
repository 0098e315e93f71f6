package unparse_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/formula/diag"
	"example.com/formula/internal/testkit/cases"
	"example.com/formula/ops"
	"example.com/formula/pratt"
	"example.com/formula/render"
	"example.com/formula/tree"
)

// extended returns a parser for a preset with some patterns taken out and others added.
func extended(t *testing.T, preset string, spec ops.Spec) *pratt.Parser {
	t.Helper()
	table, err := cases.Table(t, preset).Extend(spec)
	require.NoError(t, err)
	return pratt.New(table)
}

// check requires that each source prints as itself, or as what follows " => " in it.
func check(t *testing.T, p *pratt.Parser, sources ...string) {
	t.Helper()
	for _, source := range sources {
		input, want, differs := strings.Cut(source, " => ")
		if !differs {
			want = input
		}
		parsed, err := p.Parse(input)
		require.NoError(t, err, input)
		assert.Equal(t, want+"\n", requireExact(t, p, parsed.Root()))
	}
}

func TestDefaultTable(t *testing.T) {
	check(t, pratt.New(cases.Table(t, "formula")),
		"", "f(a, b)", "a.b", "-x", "- -x", "a[i]", "x = 1", "n!", "[]", "[1, 2]", "a < b <= c", "1 .. 5", "a.if",
		"if x { a } else { b }", "let x = 1 in x", "do a", "a |> f |> g", "x: y",
		"((a)) + (b * c) => a + b * c", "a - (b - c)", "(a ^ b) ^ c", "(a < b) < c", "(a .. b) .. c",
		"a * (not b) + c", "a * (not b) => a * not b", "(-a) * b", "a / (-b) * c => a / -b * c", "a * -(b * c)",
		"if a then (if b then c) else d", "(x = 1) + 2",
		"x =\n    a\n    b\nc", "a * (\n    b\n    c\n)", "(\n    a\n    b\n)\nc", "a\n-b", "f(\n    a\n    b,\n    c\n)",
		"if x {\n    a\n    b\n}", "if x then\n    a\n    b\nelse y", "let\n    a\n    b\nin c",
		"if a then\n    if b then\n        c\n        d\nelse e",
		"(x = a) |> f => x = a\n|> f", "x =\n    a\n    b\n  + c", "(x ->\n    a\n    b)(y)",
		"do x =\n    a\n    b => do\n    x =\n        a\n        b",
	)
}

func TestDeclarations(t *testing.T) {
	check(t, pratt.New(cases.Table(t, "formula")),
		"infixl 55 <+>\n(a + b) <+> c * d", "prefix 80 --\n--a\n- -a", "infixr 65 -\na * b - c - d",
		"x =\n    infixr 65 -\n    (a - b) - c\na - b - c", "x =\n    infixr 65 -\na - b - c",
		"x =\n    infix 40 divides\n    a divides b\ndivides = 1", "prefix = 1\ninfix(x)", "(\n    infix 40 divides\n)\ndivides",
		"mixfix 0 \"unless _ then _\"\n(unless a then b) + c", "infixr 0x3c +\n(a + b) + c",
		"postfix 80 ?\ninfixl 50 ?-\na? - b ?- c", "postfix 80 ?\ninfixl 50 ??\na? ?",
	)
}

func TestGoSpacing(t *testing.T) {
	check(t, pratt.New(cases.Table(t, "go")),
		"a[i:j]", "a[:]", "a[:j:k]", "a[i + 1:]", "*p.x", "(*p).x", "**p", "!!ok", "<-ch", "a < -b", "a / *p", "a & ^b", "- -a", "f(&a)", "1 .x",
	)
}

func TestPythonSpacing(t *testing.T) {
	check(t, pratt.New(cases.Table(t, "python")),
		"if x: y => if x:\n    y", "if a:\n    b\nelif c:\n    d\nelse:\n    e", "try:\n    a\nexcept E as e:\n    b\nfinally:\n    c",
		"async def f(a, b=1, *c, **d) -> int:\n    return", "@cache\nclass A(B):\n    x: int = 1",
		"f(lambda x: x, key=1)", "a[i:j], a[::2], a[:, 1]", "{k: v for k, v in d}", "from . import a", "from ..a import b",
		"f((a, b))", "x = [-1, not a]", "a is not b", "a is (not b)", "a not in b",
		"match x:\n    case 1:\n        a", "match(x)", "match = match.group(1)", "(match)[x]: int", "match[x] = 1\n(match)(x): y\nmatch(x)",
	)
}

func TestSharedTokens(t *testing.T) {
	check(t, pratt.New(cases.Table(t, "apply.toml")),
		"f x (g y)", "f (-x)", "|a + b|", "|(a | b)|", "a ? b : c", "(a%) - b", "a % -b", "unless a then b", "x =\n    unless a then b",
	)
	check(t, pratt.New(cases.Table(t, "leading.toml")), "a\n(-b)", "f((x =\n    a\n    b)) => f(x=(\n    a\n    b\n))")
	check(t, pratt.New(cases.Table(t, "relative.toml")), "a + (b & c)", "(a + b) & c", "x / / a$#\"/ / y", "// + 1")
}

func TestTokensStayApart(t *testing.T) {
	check(t, extended(t, "formula", ops.Spec{
		Lexer:     ops.Lexer{Comments: []string{"-+"}, Continuation: new("?")},
		Operators: []ops.Operator{{Pattern: "_ ?", Precedence: 80}, {Pattern: "_ !!", Precedence: 80}, {Pattern: ". _", Precedence: 95}, {Pattern: "..."}},
	}), "- +a", "+-a", "a! !", "a!!!", ". . .a", "a? \nb")
}

func TestLayoutStandsInForAGroup(t *testing.T) {
	check(t, extended(t, "formula", ops.Spec{Remove: []string{"( _ )"}}),
		"a + b * c", "x =\n    a\n  + c", "if a then\n    if b then c\nelse d", "y =\n    x = a\n    |> f",
	)
}

func TestOtherGroups(t *testing.T) {
	for pattern, sources := range map[string][]string{
		"begin _ end": {"begin a + b end * c"},
		"$ _":         {"a * $b + c"},
	} {
		check(t, extended(t, "formula", ops.Spec{Remove: []string{"( _ )"}, Operators: []ops.Operator{{Pattern: pattern, Group: true}}}), sources...)
	}
	check(t, extended(t, "formula", ops.Spec{Operators: []ops.Operator{{Pattern: "` _name `", Group: true}, {Pattern: "<< _list(,) >>", Group: true}}}),
		"`if` + 1", "x = <<a, b>>",
	)
}

func TestSoftKeywordKeepsItsBlockOnItsLine(t *testing.T) {
	check(t, extended(t, "formula", ops.Spec{Lexer: ops.Lexer{SoftKeywords: []string{"do"}}}), "do a\n   b\nc", "(do) + 1 => do + 1")
}

func TestReaderOfTheRestOfALine(t *testing.T) {
	check(t, extended(t, "formula", ops.Spec{Readers: map[string]string{"line": `[^\n]*`}, Operators: []ops.Operator{{Pattern: "$ _read(line)"}}}),
		"$ ls -l\nb", "f($ ls\n  )", "$ ls\n  + 1",
	)
}

func TestAnotherTablesPrecedence(t *testing.T) {
	parsed, err := pratt.New(cases.Table(t, "formula")).Parse("a ^ b * c")
	require.NoError(t, err)
	text, err := render.Unparse(cases.Table(t, "go"), parsed.Root())
	require.NoError(t, err)
	assert.Equal(t, "(a ^ b) * c\n", text)
}

func TestRefusals(t *testing.T) {
	formula := cases.Table(t, "formula")
	b := tree.NewBuilder(formula)
	a := b.Leaf(tree.Name, "a")
	sum := b.Op("_ + _", a, a)
	slashes := extended(t, "relative.toml", ops.Spec{Lexer: ops.Lexer{Comments: []string{"//"}}}).Table()
	broken, _ := pratt.New(formula, pratt.Recover(0)).Parse("a\nb + * c")
	for _, c := range []struct {
		table *ops.Table
		node  tree.Node
		why   string
	}{
		{formula, b.Leaf(tree.Name, "if"), "`if` would not be read as a name"},
		{formula, b.Leaf(tree.Name, "a b"), "`a b` would not be read as a name"},
		{formula, b.Leaf(tree.Name, ""), "`` would not be read as a name"},
		{formula, b.Leaf(tree.Number, "-1"), "`-1` would not be read as a number"},
		{formula, b.Leaf(tree.String, `"a`), "`\"a` would not be read as a string"},
		{formula, b.Leaf(tree.Text, "a"), "text can stand only in a `_read` or `_symbol` hole"},
		{formula, b.Op("- _", b.List(a)), "a list can stand only in a `_list` hole"},
		{formula, b.Op("_ . _name", a, sum), "the `_name` of `_ . _name` cannot take this op"},
		{formula, b.Op("infixl _number _symbol", b.Leaf(tree.Number, "0"), b.Leaf(tree.Text, "<+>")), "its text would be read as another tree"},
		{slashes, tree.NewBuilder(slashes).Op("/ _read(regex) /", b.Leaf(tree.Text, "")), "its text would be read as another tree"},
		{formula, broken.Root(), "it is an item that could not be parsed"},
		{cases.Table(t, "go"), b.Op("_ !", a), "the table has no pattern `_ !` here"},
		{cases.Table(t, "go"), b.Chain([]string{"_ < _", "_ < _"}, a, a, a), "its operators do not make a chain in this table"},
		{cases.Table(t, "go"), b.Op("- _", b.Stack(a, a)), "no stack can start here, and the table has no group that could hold one"},
		{extended(t, "formula", ops.Spec{Remove: []string{"( _ )"}}).Table(), b.Op("_ * _", a, sum), "`_ + _` needs parentheses here, and the table has none that would do"},
	} {
		text, err := render.Unparse(c.table, c.node)
		var refusal *diag.Error
		require.ErrorAs(t, err, &refusal, c.why)
		assert.Equal(t, "this tree cannot be printed as source: "+c.why, refusal.Message)
		assert.Empty(t, text)
	}
	require.NoError(t, b.Err())
}

func TestDeepAndLong(t *testing.T) {
	n := 100_000
	if testing.Short() {
		n = 2_000
	}
	p, r := pratt.New(cases.Table(t, "formula")), strings.Repeat
	for _, src := range []string{
		r("[", n) + r("]", n), r("a - (", n) + "a - a" + r(")", n), r("do ", n) + "a", r("a + ", n) + "a", r("a < ", n) + "a", "[" + r("a, ", n) + "a]",
		r("a\n", n) + "a", r("infixl 5 <+>\na <+> b\n", n/10) + "a",
	} {
		parsed, err := p.Parse(src)
		require.NoError(t, err)
		text, err := render.Unparse(p.Table(), parsed.Root())
		require.NoError(t, err, src[:20])
		assert.Zero(t, strings.Compare(src+"\n", text), src[:20])
	}
}

func TestBeyondTheLimits(t *testing.T) {
	if testing.Short() {
		t.Skip("builds large trees")
	}
	table := cases.Table(t, "formula")
	b := tree.NewBuilder(table)
	a := b.Leaf(tree.Name, "a")
	deep, indented := a, a
	for range 330_000 {
		deep = b.Op("- _", deep)
	}
	for range 20_000 {
		indented = b.Op("do _block", b.Stack(a, indented))
	}
	for code, n := range map[diag.Code]tree.Node{diag.TooDeep: deep, diag.TooLarge: indented} {
		_, err := render.Unparse(table, n)
		var refusal *diag.Error
		require.ErrorAs(t, err, &refusal)
		assert.Equal(t, code, refusal.Code)
	}
}

func BenchmarkStatements(b *testing.B) {
	p := pratt.New(cases.Table(b, "formula"))
	src := strings.Repeat("f = x ->\n    y = (x + 1) * g(x, 2).z\n    if y < 0 then -y else y\n", 2000)
	parsed, err := p.Parse(src)
	require.NoError(b, err)
	b.SetBytes(int64(len(src)))
	for b.Loop() {
		_, err := render.Unparse(p.Table(), parsed.Root())
		require.NoError(b, err)
	}
}
