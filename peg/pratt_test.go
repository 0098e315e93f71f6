package peg_test

import (
	"errors"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/formula/diag"
	"example.com/formula/internal/testkit/cases"
	"example.com/formula/lex"
	"example.com/formula/peg"
	"example.com/formula/pratt"
	"example.com/formula/tree"
)

func setting(tb testing.TB) text {
	tb.Helper()
	return rule("setting", seq(peg.Name(), peg.Indent(1, seq(tok(":="), expression(tb)))))
}

func TestExpressionKeepsToTheLayout(t *testing.T) {
	check(t, peg.Block(0, setting(t)),
		"a := 1 + 2 * 3 # comment\nb := f(x)", "[a := 1 + (2 * 3) b := call(f, x)]",
		"a := 1\n - 2\nb := 3", "[a := 1 - 2 b := 3]",
		"a := 1 +\n 2", "[a := 1 + 2]",
		"a := (1\n+ 2)", "[a := 1 + 2]",
		"  a :=\n    x\n    y\n  b := z", "[a := x ¶ y b := z]",
		"a := 1\n* 2", "2:1: `*` is misplaced: it could stand at column 2 or further right",
		"a := 1 +\nb := 2", "2:1: `b` is misplaced: it could stand at column 2 or further right",
		"a :=\nb := 2", "2:1: `b` is misplaced: it could stand at column 2 or further right",
		"a := )", "1:6: expected an expression, found `)`",
		"a := 1 2", "1:8: expected an operator, a name or the end of the input, found `2`",
	)
	check(t, peg.Block(0, expression(t)), " a\n -b\n  -c\n |> d", "[a ((- b) - c) |> d]")
}

func TestExpressionEndsBeforeAwaitedTokens(t *testing.T) {
	check(t, seq(tok("<"), expression(t, ">"), tok(">")), "<a + (b > c)>", "< a + (b > c) >")
	check(t, seq(expression(t, "=>"), tok("=>"), expression(t)), "a = b => c", "a = b => c", "=> c", "1:1: expected an expression, found `=>`")
	check(t, seq(expression(t), tok("@"), digits), "a+b@12", "a + b @ 12")

	juxtaposing := pratt.New(cases.Table(t, "apply.toml"))
	check(t, seq(spelled(peg.Expression(juxtaposing, "until")), tok("until"), peg.Name()), "f x until y", outcome(juxtaposing.Parse("f x"))+" until y")

	_, err := peg.Compile(peg.Expression(formula(t), "#"))
	assert.ErrorContains(t, err, "`#` starts a comment")
}

func TestSoftKeywordsOfTheTableAreNames(t *testing.T) {
	check(t, setting(t), "prefix := infix", "prefix := infix", "if := 1", "1:1: expected a name, found `if`")
	check(t, peg.Choice(setting(t), tok("prefix")), "prefix", "prefix")
	assert.Equal(t, "fn(prefix, 1)", outcome(withCombinators(t).Parse("fn prefix => 1")))
}

func TestExpressionInAChoice(t *testing.T) {
	e := expression(t)
	check(t, peg.Choice(e, tok("@")), "@", "@", ")", "1:1: expected an expression or `@`, found `)`")
	loose := seq(peg.Name(), tok("+"), tok("@"))
	check(t, peg.Choice(e, loose), "a + @", "1:5: "+placed(t, second(formula(t).Parse("a + @"))).Message)
	check(t, peg.Choice(peg.Backtrack(e), loose), "a + @", "a + @")
	// What an expression declares ends with it.
	declaring := peg.Block(0, setting(t))
	check(t, declaring, "a :=\n infixl 50 <+>\n x <+> y", "[a := infixl(50, <+>) ¶ (x <+> y)]")
	assert.Equal(t, 4, failure(t, declaring, "a :=\n infixl 50 <+>\n x\nb := x <+> y").Position().Line)
}

func second[T any](_ T, err error) error { return err }

func TestErrorInAnExpression(t *testing.T) {
	e := failure(t, setting(t), "a := 1 + (2")
	assert.Equal(t, diag.UnclosedBracket, e.Code)
	assert.Equal(t, []string{"setting: a := 1 + (2: a|:=|1 + (2", "_ + _: 1 + (2: 1", "( _ ): (2: 2"}, context(e))

	refuse := peg.Action(peg.Expression(formula(t)), func(n tree.Node) (int, error) { return 0, n.Arg(1).Errorf("not this") })
	check(t, peg.Right(tok("@"), refuse), "@\n a + b", "2:6: not this")
}

// withCombinators returns a parser that has `match`, `fn`, `?` and `~` as combinators.
func withCombinators(tb testing.TB) *pratt.Parser {
	tb.Helper()
	node := func(name string) func(*pratt.Handle, []tree.Node) tree.Node {
		return func(h *pratt.Handle, args []tree.Node) tree.Node { return h.Node(name, args...) }
	}
	arm := peg.Rule("arm", func() peg.Parser[[]tree.Node] {
		pattern := peg.Choice(peg.Leaf(tree.Number, peg.Number()), peg.Leaf(tree.Name, peg.Name()))
		return peg.Seq(pattern, peg.Indent(1, peg.Right(tok("=>"), peg.Operand(0))))
	})
	arms := peg.Seq2(peg.Left(peg.Operand(0, "with"), tok("with")), peg.Block(0, arm), func(subject tree.Node, arms [][]tree.Node) []tree.Node {
		args := []tree.Node{subject}
		for _, arm := range arms {
			args = append(args, arm...)
		}
		return args
	})
	parameter := peg.Action(peg.Leaf(tree.Name, peg.Name()), func(n tree.Node) (tree.Node, error) {
		if n.Text() == "_" {
			return n, errors.New("a parameter needs a name")
		}
		return n, nil
	})
	raw := peg.Leaf(tree.Text, peg.Read(peg.Reader{Name: "raw text", Read: lex.Until("~")}))

	match, err := peg.Nud("match", arms, node("match"))
	require.NoError(tb, err)
	fn, err := peg.Nud("fn", peg.Seq(parameter, peg.Right(tok("=>"), peg.Operand(0))), node("fn"))
	require.NoError(tb, err)
	quote, err := peg.Nud("~", peg.Seq(peg.Left(raw, peg.Literal("~"))), node("raw"))
	require.NoError(tb, err)
	conditional, err := peg.Led("?", 18, peg.Seq(peg.Left(peg.Operand(0, ":"), tok(":")), peg.Operand(17)),
		func(h *pratt.Handle, left tree.Node, args []tree.Node) tree.Node {
			return h.Node("cond", left, args[0], args[1])
		})
	require.NoError(tb, err)
	return formula(tb, match, fn, quote, conditional)
}

func TestCombinatorsAsNudsAndLeds(t *testing.T) {
	p := withCombinators(t)
	for src, want := range map[string]string{
		"match a + 1 with\n 0 => b\n n => c\n  - d\ne":        "match((a + 1), 0, b, n, (c - d)) ¶ e",
		"match a with\n 0 => match b with\n  1 => c\n 2 => d": "match(a, 0, match(b, 1, c), 2, d)",
		"x = match a with 0 => b\n                 1 => c":    "x = match(a, 0, b, 1, c)",
		"f(fn x => x + 1, 2)":                                 "call(f, fn(x, (x + 1)), 2)",
		"a or b ? c ? d : e : f ? g : h |> i":                 "cond((a or b), cond(c, d, e), cond(f, g, h)) |> i",
		"z ? fn x => x : y":                                   "cond(z, fn(x, x), y)",
		"infixl 50 <+>\nfn x => x <+> y":                      "infixl(50, <+>) ¶ fn(x, (x <+> y))",
		"~ #$~ + 1":                                           "raw( #$) + 1",
		"do   a +\nfn x => y":                                 "do((a + fn(x, y)))",
		"match a with\n0 => b":                                "2:1: `0` is misplaced: it could stand at column 2 or further right",
		"fn 1":                                                "1:4: expected a name, found `1`",
		"fn _ => 1":                                           "1:4: a parameter needs a name",
		"a ? b":                                               "1:6: expected an operator or `:`, found the end of the input",
	} {
		assert.Equal(t, want, outcome(p.Parse(src)), src)
	}
	assert.Equal(t, pratt.Incomplete, p.Status("match a with"))

	_, err := peg.Nud("x", peg.Many(peg.Return(0)), nil)
	require.ErrorContains(t, err, "is repeated")
	_, err = peg.Led("x", 1, peg.Parser[int]{}, nil)
	assert.ErrorContains(t, err, "before it is assigned")
}

func TestConstructsInProgressThroughBothKinds(t *testing.T) {
	top := rule("top", peg.Right(tok("@"), spelled(peg.Expression(withCombinators(t)))))
	for src, want := range map[string][]string{
		"@ (match a with 0 => -":       {"top", "( _ )", "match", "arm", "- _"},
		"@ (match a with 0 1":          {"top", "( _ )", "match", "arm"},
		"@ (match a with 0 => fn _ =>": {"top", "( _ )", "match", "arm", "fn"},
	} {
		var names []string
		for _, c := range failure(t, top, src).Context {
			names = append(names, c.Name)
		}
		assert.Equal(t, want, names, src)
	}
}

func TestRecoveryGoesPastABrokenBody(t *testing.T) {
	_, err := withCombinators(t).With(pratt.Recover(0)).Parse("fn 1\nok\nmatch a with\n 0 => +\nok")
	var all diag.List
	require.ErrorAs(t, err, &all)
	require.Len(t, all, 2)
	assert.Equal(t, []int{1, 5}, []int{all[0].Position().Line, all[1].Position().Line})
}

func TestBodiesInAStreamOfExpressions(t *testing.T) {
	const src = "a\r\nmatch é with\r\n 0 => ~b~\r\n c => d ? e : f\r\nfn x => x\r\nfn 1"
	var got []string
	for item, err := range withCombinators(t).Items("<input>", iotest.OneByteReader(strings.NewReader(src))) {
		got = append(got, outcome(item, err))
	}
	assert.Equal(t, []string{"a", "match(é, 0, raw(b), c, cond(d, e, f))", "fn(x, x)", "6:4: expected a name, found `1`"}, got)
}
