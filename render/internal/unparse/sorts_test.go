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

func parserOf(t *testing.T, toml string) *pratt.Parser {
	t.Helper()
	table, err := ops.Parse("table.toml", toml)
	require.NoError(t, err)
	return pratt.New(table)
}

func printed(t *testing.T, table *ops.Table, n tree.Node) string {
	t.Helper()
	text, err := render.Unparse(table, n)
	require.NoError(t, err)
	return strings.TrimSuffix(text, "\n")
}

const typed = `
file = "statement"
lexer.split = [">>"]
sorts.statement.includes = ["expression"]
sorts.type.includes = ["identifier"]
sorts.target = { includes = ["identifier"], shapes.expression = ["[ _*[,] ]", "( _ )"] }
operator = [
  { sort = "statement", pattern = ["_target = _expression", "_identifier : _type", "return _expression?"], precedence = 1 },
  { sort = ["type", "expression"], pattern = "( _ )", group = true },
  { sort = "type", pattern = "typeof _expression end", group = true },
  { sort = "type", pattern = "_ * _", precedence = 10 },
  { sort = "type", pattern = "_ -> _", precedence = 20 },
  { sort = "type", pattern = "_ < _+(,) >", precedence = 90 },
  { pattern = "{ _statement }", group = true },
  { pattern = ["_ + _", "_ >> _"], precedence = 50 },
  { pattern = "_ * _", precedence = 60 },
  { pattern = "[ _*[,] ]" },
]`

func TestSorts(t *testing.T) {
	check(t, parserOf(t, typed),
		"p: (a * b) -> c", "x = (a * b) + c => x = a * b + c", "p: typeof a * b end", "[(a), [b]] = 1 => [a, [b]] = 1",
		"x = { return } + 1", "p: typeof { return a } end", "p: List<List<T>>", "return\nx",
	)
}

func TestBuiltTreesWithSorts(t *testing.T) {
	table := parserOf(t, typed).Table()
	b := tree.NewBuilder(table)
	a := b.Leaf(tree.Name, "a")
	for want, n := range map[string]tree.Node{
		"a: (a * a) -> a":     b.Op("_identifier : _type", a, b.Op("_ -> _", b.Op("_type: _ * _", a, a), a)),
		"a: typeof a * a end": b.Op("_identifier : _type", a, b.Op("_ * _", a, a)),
		"a + { a = a }":       b.Op("_ + _", a, b.Op("_target = _expression", a, a)),
		"a -> a":              b.Op("_ -> _", a, a),
	} {
		assert.Equal(t, want, printed(t, table, n))
	}
	_, err := render.Unparse(table, b.Op("_target = _expression", b.Op("_ + _", a, a), a))
	assert.ErrorContains(t, err, "`_ + _` is not of the sort `target`, and the table has no group that would make it so")
}

func TestClauses(t *testing.T) {
	check(t, parserOf(t, `operator = [
	  { pattern = "( _ )", group = true },
	  { pattern = ["if _ then _ _( elif _ then _ _)* _( else _ _)?", "use _identifier+(.) _( as _identifier _)?", "all _* end", "- _", "return _?"] },
	  { pattern = "_ - _", precedence = 50 },
	  { pattern = "_ , _*[,]", precedence = 5 },
	]`),
		"if a then b elif c then d else e", "if a then (if b then c) elif d then e", "if a then b elif c then (if d then e) else f",
		"(if a then b else c) - d", "use a.b as c", "all a (-b) end", "all (return) a end", "(a, b), c", "a,", "(return) - a",
	)
}

func TestLinesPartItemsWhereNoGroupCan(t *testing.T) {
	check(t, parserOf(t, `operator = [{ pattern = ["all _* end", "- _"] }, { pattern = "_ - _", precedence = 50 }]`),
		"all a b end", "all\n    a\n    -b\nend",
	)
	check(t, parserOf(t, `operator = [{ pattern = "_ , _*[,]", precedence = 5 }]`), "a, b,, c")
}

func TestAlignedStatementsInAList(t *testing.T) {
	for _, wrap := range []string{"true", "false"} {
		check(t, parserOf(t, "layout.wrap = "+wrap+`
		operator = [{ pattern = "do _* end" }, { pattern = "if _ : _body _( else : _body _)?", aligned = ["if", "else"] }]`),
			"do\n    a\n    if b:\n        c\n    else:\n        d\n    if e:\n        f\nend",
		)
	}
}

func TestSpacingThatDecides(t *testing.T) {
	check(t, parserOf(t, `operator = [
	  { pattern = "( _ )", group = true },
	  { pattern = "_ - _", precedence = 50, unless = ["space-before", "no-space-after"] },
	  { pattern = ["_ / _", "_ % _"], precedence = 60 },
	  { pattern = "_ _", precedence = 70 },
	  { pattern = "- _", precedence = 80 },
	  { pattern = "_ %", precedence = 90, unless = "operand-after" },
	  { pattern = "_ ( _*(,) )", precedence = 90, unless = "space-before" },
	  { pattern = "_ ! _", precedence = 95, unless = "space-after" },
	]`),
		"move x -y", "x - y", "x - -y", "80 / 40%", "80 / 40 % 3", "(40%) - 3", "f(a)", "f (a - b)", "a!b => a !b",
	)
}

func TestTokensOfRealLanguages(t *testing.T) {
	check(t, extended(t, "formula", ops.Spec{Lexer: ops.Lexer{IgnoreCase: new(true), Word: new(`[a-zA-Z][\w-]*'*`), Operator: new(`[-+*/<>=]`)}}),
		"IF A THEN max-age ELSE x' => if A then max-age else x'", "a.IF", "a * -b", "-(+a) => - +a", "a - b",
	)
	check(t, parserOf(t, `
	lexer.number-after = { "." = '[0-9]+' }
	lexer.strings = [{ match = '<<([A-Z]+)', close = "$1", heredoc = true, multiline = true }]
	operator = [{ pattern = ["_ . _number", "_ ( _*(,) )"], precedence = 90 }]`),
		"pair.1.0", "f(<<END\ntext\nEND\n  , a)", "<<A\nx\nA\nb",
	)
}

func TestBraces(t *testing.T) {
	check(t, parserOf(t, `
	file = "_rule*"
	layout.enabled = false
	operator = [
	  { sort = "rule", pattern = "_identifier { _declaration*[;] }", precedence = 1 },
	  { sort = "rule", pattern = "type _identifier _( < _identifier+(,) > _)? = _expression" },
	  { sort = "declaration", pattern = "_identifier : _expression+", precedence = 1 },
	  { pattern = ["{ _*(,) }", "_ { _ }"], precedence = 9 },
	]`), "a {\n    b: 1 2;\n    c: {1, 2};\n}\ntype A<T> = f { x }")
}

func TestPython3(t *testing.T) {
	check(t, pratt.New(cases.Table(t, "python3")),
		"if a: b\nelif c:\n  if d: e\nelse: f; g => if a:\n    b\nelif c:\n    if d:\n        e\nelse:\n    f; g",
		"@a\n@b(c)\nasync def f(a, /, b: int = 1, *c, d=2, **e) -> int:\n    return", "try:\n    a\nexcept* E as e:\n    b\nfinally:\n    c",
		"match a, b:\n    case [1, *r] | P(x=1) if g:\n        pass", "match(x)\nmatch[x]: int\ntype = 1\ntype X[T] = int",
		"x = (a,\n  b) => x = (a, b)", "a[i:j, ::2]", "from ..a.b import (c, d as e)", "[x for x in y if a if b]",
		`print(f"{a = } {b!r:>{ w }}" 'x')`, "f'''{\n a # why\n}'''", "f'''a\r\n{b}''' => f'''a\n{b}'''",
	)
}

func TestLua(t *testing.T) {
	check(t, pratt.New(cases.Table(t, "lua")),
		"local function f(a, ...) if a then return #a elseif b then else g() end end => "+
			"local function f(a, ...)\n    if a then\n        return #a\n    elseif b then\n    else\n        g()\n    end\nend",
		"a = b; (f)() => a = b;\n(f)()", "f(function() end, {1; 2}, {}) => f(function() end, { 1, 2 }, {})", "repeat\n    x = 1 .. 2\nuntil - -x",
		"print [==[\n]]]==]", "function a.b:c()\nend",
	)
}

// These tables keep their parentheses as nodes.
func TestRewritingAddsParentheses(t *testing.T) {
	for preset, sources := range map[string]map[string]string{
		"python3": {
			"y = -x * x.real":                   "y = -(a or b) * (a or b).real",
			"if x: f(x)":                        "if a or b:\n    f(a or b)",
			`f"{ y = } {x = } { {x} } {y:{x}}"`: `f"{ y = } {a or b=} { {a or b} } {y:{a or b}}"`,
		},
		"lua": {"x.y = x .. 1": "(a or b).y = (a or b) .. 1"},
	} {
		table := cases.Table(t, preset)
		for source, want := range sources {
			parsed, err := pratt.New(table).Parse(source)
			require.NoError(t, err)
			b := tree.NewBuilder(table)
			replace := func(n tree.Node, _ []tree.Node) (tree.Node, error) {
				if n.Text() == "x" {
					n = b.At(n, b.Op("_ or _", b.Leaf(tree.Name, "a"), b.Leaf(tree.Name, "b")))
				}
				return n, b.Err()
			}
			rewritten, err := tree.Fold(parsed.Root(), tree.Rules[tree.Node]{Kinds: map[tree.Kind]tree.Rule[tree.Node]{tree.Name: replace}, Default: b.Rebuild})
			require.NoError(t, err)
			assert.Equal(t, want, printed(t, table, rewritten))
		}
	}
}

func TestBuiltStringsAndClauses(t *testing.T) {
	python := cases.Table(t, "python3")
	b := tree.NewBuilder(python)
	a, text := b.Leaf(tree.Name, "a"), func(s string) tree.Node { return b.Leaf(tree.Text, s) }
	lambda := b.Op("lambda _parameter*[,] : _", b.List(), a)
	for want, n := range map[string]tree.Node{
		`t'''x{a:>{a}}'''`: b.Op("_interpolated", text("t'''"), b.List(text("x"), b.Op("_formatted", a, b.List(text(">"), a)))),
		`f"{(lambda: a)}"`: b.Op("_interpolated", text(`f"`), b.List(lambda)),
		"raise a from a":   b.Op("raise _expression _( from _expression _)?", a, b.List(b.Op("from _expression", a))),
	} {
		assert.Equal(t, want, printed(t, python, n))
	}
	for why, n := range map[string]tree.Node{
		"`\"` opens no string whose fields are parsed":                b.Op("_interpolated", text(`"`), b.List(a)),
		"the clause `from _expression` can stand only in its pattern": b.Op("- _", b.Op("from _expression", a)),
		"cannot take this name":                                       b.Op("raise _expression _( from _expression _)?", a, b.List(a)),
		"a positional argument cannot follow a keyword argument":      b.Op("_ ( _argument*[,] )", a, b.List(b.Op("_identifier = _expression", a, a), a)),
	} {
		_, err := render.Unparse(python, n)
		var refusal *diag.Error
		require.ErrorAs(t, err, &refusal, why)
		assert.Contains(t, refusal.Message+refusal.Hint, why)
	}
	require.NoError(t, b.Err())
}

func TestPartsOfATree(t *testing.T) {
	lua := cases.Table(t, "lua")
	parsed, err := pratt.New(lua).Parse("f(1 + 2, {k = v})")
	require.NoError(t, err)
	arguments := parsed.Root().Field("arguments")
	assert.Equal(t, "1 + 2", printed(t, lua, arguments.Arg(0)))
	assert.Equal(t, "k = v", printed(t, lua, arguments.Arg(1).Arg(0).Arg(0)))
}

func TestDeepAndLongWithSorts(t *testing.T) {
	n, r := 20_000, strings.Repeat
	if testing.Short() {
		n = 2_000
	}
	for preset, sources := range map[string][]string{
		"python3": {
			r("[", n) + "a" + r("]", n) + " = 1", r(`f"{`, n) + "a" + r(`}"`, n), `f"` + r("{a:", n) + r("}", n) + `"`,
			"a" + r(".b", n) + " = 1", r("lambda: ", n) + "a", "if a:\n    b" + r("\nelif a:\n    b", n), r("match(x)\n", n) + "a",
		},
		"lua": {nestedBlocks(n), "x = " + r("{ ", n) + "{}" + r(" }", n), r("f()\n", n) + "f()", "x = " + r("a .. ", n) + "a"},
	} {
		p := pratt.New(cases.Table(t, preset))
		for _, src := range sources {
			parsed, err := p.Parse(src)
			require.NoError(t, err, src[:20])
			for _, root := range []tree.Node{parsed.Root(), rebuilt(t, p.Table(), parsed.Root())} {
				assert.Zero(t, strings.Compare(src, printed(t, p.Table(), root)), src[:20])
			}
		}
	}
}

// nestedBlocks returns n blocks of Lua, each in the one before. The indentation stops at 40 levels.
func nestedBlocks(n int) string {
	lines := make([]string, 2*n)
	for i := range n {
		margin := strings.Repeat("    ", min(i, 40))
		lines[i], lines[2*n-1-i] = margin+"do", margin+"end"
	}
	return strings.Join(lines, "\n")
}
