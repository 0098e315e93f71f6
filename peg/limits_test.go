package peg_test

import (
	"fmt"
	"runtime"
	"testing"
	"unicode"
	"unsafe"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/formula/diag"
	"example.com/formula/peg"
	"example.com/formula/pratt"
	"example.com/formula/tree"
)

func parentheses() text {
	return recursive("value", func(value text) text { return peg.Choice(peg.Name(), peg.Between(tok("("), value, tok(")"))) })
}

func TestNesting(t *testing.T) {
	if testing.Short() {
		t.Skip("takes much memory")
	}
	// Precedence levels do not count against the limit.
	layered := recursive("top", func(top text) text {
		return rule("sum", rule("product", rule("atom", peg.Choice(peg.Name(), peg.Between(tok("("), top, tok(")"))))))
	})
	var bound text
	bound = peg.Choice(peg.Name(), peg.Bind(tok("("), func(string) text { return peg.Left(bound, tok(")")) }))
	for _, p := range []text{layered, peg.Left(bound, peg.Optional(tok(")"), ""))} {
		check(t, p, rep("(", 100_000)+"a"+rep(")", 100_000), "a")
	}
	e := failure(t, peg.Choice(peg.Backtrack(parentheses()), tok("(")), rep("(", 1_000_000))
	assert.Equal(t, diag.TooDeep, e.Code)
	assert.Len(t, e.Context, 32)
}

func TestNestedBlocks(t *testing.T) {
	if testing.Short() {
		t.Skip("takes much memory")
	}
	var depth peg.Parser[int]
	depth = peg.Rule("entry", func() peg.Parser[int] {
		below := peg.Optional(peg.Block(1, depth), []int{0})
		return peg.Seq2(peg.Name(), below, func(_ string, below []int) int { return below[0] + 1 })
	})
	check(t, peg.Align(depth), rep("a ", 100_000), "100000")
	assert.Equal(t, diag.Misaligned, failure(t, peg.Align(depth), " "+rep("a ", 100_000)+"\nb").Code)
}

func nud(tb testing.TB, body peg.Parser[tree.Node]) *pratt.Parser {
	tb.Helper()
	option, err := peg.Nud("@", body, func(h *pratt.Handle, n tree.Node) tree.Node { return h.Node("at", n) })
	require.NoError(tb, err)
	return formula(tb, option)
}

func TestNestingBothWaysRound(t *testing.T) {
	if testing.Short() {
		t.Skip("takes much memory")
	}
	p := nud(t, peg.Rule("body", func() peg.Parser[tree.Node] { return peg.Operand(0) }))
	parsed, err := p.Parse(rep("@ ", 100_000) + "a")
	require.NoError(t, err)
	assert.Len(t, parsed.String(), 100_000*len("at()")+1)
	assert.Equal(t, diag.TooDeep, failure(t, peg.Optional(peg.Backtrack(peg.Expression(p)), tree.Node{}), rep("@ ", 200_000)).Code)
}

func TestPanicOfAnActionReachesTheCaller(t *testing.T) {
	deep := recursive("deep", func(deep text) text {
		return peg.Choice(peg.Right(tok("-"), deep), peg.Map(peg.Name(), func(s string) string { panic(s) }))
	})
	assert.PanicsWithValue(t, "here", func() { _, _ = peg.MustCompile(deep).Parse(rep("- ", 5000) + "here") })
}

func TestAMillionItemsOnOneLine(t *testing.T) {
	if testing.Short() {
		t.Skip("is slow under the race detector")
	}
	item := peg.Indent(0, peg.Choice(peg.Backtrack(seq(peg.Name(), tok(","), tok(","))), peg.Name()))
	items, err := peg.MustCompile(peg.SepEndBy(rule("item", item), tok(","))).Parse(rep("a,", 1_000_000))
	require.NoError(t, err)
	assert.Len(t, items, 1_000_000)
}

// twoWays reads all that is in a pair of brackets twice, unless a `!` follows them.
func twoWays(atom text) text {
	return recursive("value", func(value text) text {
		group := peg.Between(tok("("), value, tok(")"))
		return peg.Spanned(peg.Choice(peg.Backtrack(seq(group, tok("!"))), group, atom), func(s string, at diag.Span) string {
			return fmt.Sprint(len(s), at)
		})
	})
}

func TestNestedBacktrackingIsNotExponential(t *testing.T) {
	g := peg.MustCompile(twoWays(peg.Name()))
	assert.Equal(t, "11 {0 4001}", outcome(g.Parse(rep("(", 2000)+"a"+rep(")", 2000))))
	assert.Equal(t, "1:2001: expected `(` or a name, found `1`", outcome(g.Parse(rep("(", 2000)+"1")))
}

func TestRememberingChangesNoResult(t *testing.T) {
	if testing.Short() {
		t.Skip("is slow under the race detector")
	}
	// What comes first makes the rules remember, if its brackets are deep.
	p := peg.Right(peg.Left(twoWays(peg.Name()), tok(";")), twoWays(peg.Indent(1, peg.Name())))
	g := peg.MustCompile(p)
	flat, deep := rep(" ", 20)+"a"+rep(" ", 20), rep("(", 20)+"a"+rep(")", 20)
	sources := []string{"a", "\na", "1"}
	for i := 0; len(sources) < 100; i++ {
		for _, closer := range []string{")", ")!", ""} {
			sources = append(sources, "("+sources[i]+closer)
		}
	}
	for _, src := range sources {
		assert.Equal(t, outcome(g.Parse(flat+";"+src)), outcome(g.Parse(deep+";"+src)), src)
	}
}

func TestBacktrackingThatCannotBeLinearIsAnError(t *testing.T) {
	a := peg.Literal("a")
	quadratic := peg.Many(peg.Choice(peg.Backtrack(peg.Right(peg.Chars("a letter", unicode.IsLetter), peg.Literal("!"))), a))
	check(t, peg.Text(quadratic), rep("a", 100), rep("a", 100))
	assert.Equal(t, diag.TooCostly, failure(t, quadratic, rep("a", 10_000)).Code)
}

func TestRereadingWithoutBacktrackIsBoundedToo(t *testing.T) {
	spaces := peg.Many(peg.Right(peg.Optional(tok("a"), ""), peg.Literal(" ")))
	assert.Equal(t, diag.TooCostly, failure(t, spaces, rep(" ", 10_000)).Code)
}

func TestOneHugeTokenIsNotTooCostly(t *testing.T) {
	n := peg.Name()
	p := peg.Many(peg.Choice(peg.Backtrack(seq(n, n)), n, peg.String()))
	items, err := peg.MustCompile(p).Parse(`a "` + rep("x", 2<<20) + `"`)
	require.NoError(t, err)
	assert.Len(t, items, 2)
}

func TestBacktrackingAcrossNudsIsBounded(t *testing.T) {
	if testing.Short() {
		t.Skip("is slow under the race detector")
	}
	operand := peg.Operand(0)
	p := nud(t, peg.Choice(peg.Backtrack(peg.Left(operand, tok(";"))), operand))
	assert.Equal(t, "at(at(a))", outcome(p.Parse("@ @ a")))
	assert.Equal(t, diag.TooCostly, placed(t, second(p.Parse(rep("@ ", 100)+"a"))).Code)
}

func TestMaxSize(t *testing.T) {
	g := peg.MustCompile(peg.Name(), peg.MaxSize(3))
	assert.Equal(t, "abc", outcome(g.Parse("abc")))
	assert.Equal(t, diag.TooLarge, placed(t, second(g.Parse("abcd"))).Code)
	_, _, err := g.Front().Parse("f", "a bc")
	assert.Equal(t, diag.TooLarge, placed(t, err).Code)
	items, err := pushAll(g.Push("f"), "abcd", func() int { return 4 })
	assert.Equal(t, "[abcd]", outcome(items, err))

	huge := make([]byte, pratt.DefaultMaxSize+1) // never touched, so it takes no memory
	_, err = peg.MustCompile(peg.Name()).Parse(unsafe.String(&huge[0], len(huge)))
	assert.ErrorContains(t, err, "the limit is 256 MiB")
}

func TestNoAllocationPerTokenOrFailedBranch(t *testing.T) {
	count := func(p text) peg.Parser[int] {
		return peg.Fold(peg.Return(0), peg.Align(rule("item", p)), func(n int, _ string) int { return n + 1 })
	}
	tokens := peg.Choice(peg.Number(), peg.Backtrack(peg.Left(parentheses(), tok("="))), peg.Label("a value", parentheses()))
	characters := peg.Left(peg.Choice(digits, peg.Literal("(b)"), peg.Literal("((a))")), peg.LineEnd())
	for _, p := range []text{tokens, characters} {
		g, src := peg.MustCompile(count(p)), rep("((a))\n12\n", 5000)
		// A parse whose state is not from the pool allocates a few times.
		assert.Less(t, testing.AllocsPerRun(5, func() { assert.Equal(t, "10000", outcome(g.Parse(src))) }), 50.0)
	}
}

func TestOneByteAtATimeCopiesLittle(t *testing.T) {
	const items = 20_000
	g, src := peg.MustCompile(peg.Between(tok("["), peg.Many(peg.Name()), tok("]"))), "["+rep("a ", items)+"]"
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	got, err := pushAll(g.Push("f"), src, func() int { return 1 })
	runtime.ReadMemStats(&after)
	require.NoError(t, err)
	assert.Len(t, got[0], items)
	assert.Less(t, after.TotalAlloc-before.TotalAlloc, uint64(200*len(src)))
}
