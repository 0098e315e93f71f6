package pratt_test

import (
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/formula/diag"
	"example.com/formula/internal/testkit/cases"
	"example.com/formula/ops"
	"example.com/formula/pratt"
	"example.com/formula/tree"
)

var rep = strings.Repeat

func parser(tb testing.TB, table string, options ...pratt.Option) *pratt.Parser {
	tb.Helper()
	return pratt.New(cases.Table(tb, table), options...)
}

func placed(tb testing.TB, err error) *diag.Error {
	tb.Helper()
	var e *diag.Error
	require.ErrorAs(tb, err, &e)
	return e
}

// useWhole prints, walks and folds a tree, and returns how many nodes it has.
func useWhole(t *testing.T, parsed *tree.Tree) int {
	t.Helper()
	root, walked := parsed.Root(), 0
	require.NoError(t, root.WriteParen(io.Discard))
	require.NoError(t, root.WriteJSON(io.Discard))
	tree.Walk(root, func(tree.Node) bool { walked++; return true })
	folded, err := tree.Fold(root, tree.Rules[int]{Default: func(_ tree.Node, args []int) (int, error) {
		sum := 1
		for _, n := range args {
			sum += n
		}
		return sum, nil
	}})
	require.NoError(t, err)
	require.Equal(t, walked, folded)
	return walked
}

var nestings = []struct {
	name, open, close string
	nodes             int // in each level
}{
	{"parentheses", "(", ")", 0},
	{"lists", "[", "]", 2},
	{"calls", "f(", ")", 3},
	{"prefix operators", "- ", "", 1},
	{"right-associative operators", "a ^ ", "", 2},
	{"assignments", "a = ", "", 2},
	{"else if", "if a then b else ", "", 3},
	{"dangling ifs", "if a then ", "", 2},
	{"blocks", "do ", "", 1},
	{"operators in brackets", "a + b * (", ")", 4},
}

func TestDeepNesting(t *testing.T) {
	const levels = 100_000
	p := parser(t, "formula")
	for _, n := range nestings {
		t.Run(n.name, func(t *testing.T) {
			parsed, err := p.Parse(rep(n.open, levels) + "x" + rep(n.close, levels))
			require.NoError(t, err)
			assert.Equal(t, n.nodes*levels+1, useWhole(t, parsed))
		})
	}
}

func TestNestingBeyondTheLimitIsOneError(t *testing.T) {
	if testing.Short() {
		t.Skip("each case grows the stack to its limit")
	}
	p := parser(t, "formula", pratt.Recover(0))
	for _, n := range nestings {
		t.Run(n.name, func(t *testing.T) {
			_, err := p.Parse(rep(n.open, 1_000_000))
			assert.Equal(t, diag.TooDeep, placed(t, err).Code)
			assert.Len(t, err, 1)
		})
	}
}

// These levels take the most Go stack: a look ahead, its remembered stack, and recovery in each.
func TestTheHeaviestNestingOverflowsNoStack(t *testing.T) {
	if testing.Short() {
		t.Skip("it takes a gigabyte")
	}
	table := ops.MustParse("t", `lexer.soft-keywords = ["m"]
		operator = [{ pattern = "m _block :" }, { pattern = "_ _block", precedence = 5 }]`)
	_, err := pratt.New(table, pratt.Recover(0)).Parse(rep("m ", 300_000) + "a $")
	assert.Equal(t, "1:600003", positions(err))
}

func TestAPanicComesUpThroughDeepStacks(t *testing.T) {
	p := parser(t, "formula", pratt.Nud("@", func(*pratt.Handle) (tree.Node, error) { panic("mine") }))
	assert.PanicsWithValue(t, "mine", func() { _, _ = p.Parse(rep("do ", 40_000) + "@") })
}

func TestLongIsNotDeep(t *testing.T) {
	n := 1_000_000
	if testing.Short() {
		n = 50_000
	}
	p := parser(t, "formula")
	for name, c := range map[string]struct {
		src   string
		nodes int
	}{
		"stack":      {rep("a\n", n), n + 1},
		"left chain": {rep("a + ", n) + "a", 2*n + 1},
		"comparison": {rep("a < ", n) + "a", n + 2},
		"list":       {"[" + rep("a,", n) + "]", n + 2},
		"postfix":    {"a" + rep("!", n), n + 1},
		"pipeline":   {"a" + rep("\n|> f", n), 2*n + 1},
	} {
		t.Run(name, func(t *testing.T) {
			parsed, err := p.Parse(c.src)
			require.NoError(t, err)
			assert.Equal(t, c.nodes, useWhole(t, parsed))
		})
	}
}

func TestMaxSize(t *testing.T) {
	p := parser(t, "formula", pratt.MaxSize(5))
	assert.Equal(t, "a + b", outcome(p, "a + b"))
	_, err := p.Parse("a + bc")
	assert.Equal(t, diag.TooLarge, placed(t, err).Code)

	items := 0
	for _, err := range p.Items("", strings.NewReader("a + b + c\nd")) {
		require.NoError(t, err, "streams are exempt")
		items++
	}
	assert.Equal(t, 2, items)
}

// hardShapes are inputs on which a simpler parser would take quadratic or exponential time.
var hardShapes = []struct {
	name, table string
	source      func(n int) string
	errors      func(n int) int
}{
	{"soft keywords in brackets", "apply.toml", func(n int) string { return rep("unless (\n", n) + "a" + rep(")", n) }, nil},
	{"soft keywords in blocks", "apply.toml", func(n int) string { return rep("unless do ", n) + "a" }, nil},
	{"soft keywords down the margin", "apply.toml", func(n int) string { return rep("unless a\n", n) }, nil},
	{"soft keywords around an error", "apply.toml", func(n int) string { return rep("unless do ", n) + "$" }, func(int) int { return 1 }},
	{"blocks on one line", "formula", func(n int) string { return rep("(do a) + ", n) + "a" }, nil},
	{"errors on one line", "formula", func(n int) string { return rep("(do $) + ", n) + "a" }, func(n int) int { return n }},
	{"an error on each line", "formula", func(n int) string { return rep("a $\n", n) }, func(n int) int { return n }},
	{"errors in a deep block", "formula", func(n int) string { return rep("(", n) + rep("\n$", n) + rep(")", n) }, func(n int) int { return n }},
	{"unclosed brackets", "formula", func(n int) string { return rep("a = (\n", n) }, func(int) int { return -1 }},
	{"unclosed calls", "python", func(n int) string { return rep("f(a,\n", n) }, func(int) int { return -1 }},
	{"broken clauses", "python", func(n int) string { return "if a: b\n" + rep("elif $: b\n", n) }, func(n int) int { return n }},
	{"readers before quotes", "relative.toml", func(n int) string { return rep(`/"/ + `, n) + "a" }, nil},
	{"declarations", "formula", declarations, nil},
	{"declarations with one beginning", "formula", func(n int) string {
		return numbered(n, "mixfix 0 \"on _ k%d\"\non a k%[1]d\n")
	}, nil},
	{"declarations in blocks", "formula", func(n int) string { return numbered(n, "f =\n  infixl 5 o%d\n  a o%[1]d b\n") }, nil},
}

func declarations(n int) string { return numbered(n, "infixl 55 op%d\na op%[1]d b\n") }

func numbered(n int, format string) string {
	var src strings.Builder
	for i := range n {
		fmt.Fprintf(&src, format, i)
	}
	return src.String()
}

func TestHardShapes(t *testing.T) {
	const n = 5000
	for _, shape := range hardShapes {
		t.Run(shape.name, func(t *testing.T) {
			_, err := parser(t, shape.table, pratt.Recover(0)).Parse(shape.source(n))
			errs, _ := errors.AsType[diag.List](err)
			switch {
			case shape.errors == nil:
				require.NoError(t, err)
			case shape.errors(n) < 0:
				assert.NotEmpty(t, errs)
			default:
				assert.Len(t, errs, shape.errors(n))
			}
		})
	}
}

// BenchmarkHardShapes shows that time is linear: MB/s stays the same for ten times the input.
func BenchmarkHardShapes(b *testing.B) {
	for _, shape := range hardShapes {
		for _, n := range []int{10_000, 100_000} {
			p, src := parser(b, shape.table, pratt.Recover(0)), shape.source(n)
			b.Run(fmt.Sprint(shape.name, "/", n), func(b *testing.B) {
				b.SetBytes(int64(len(src)))
				b.ReportAllocs()
				for b.Loop() {
					_, _ = p.Parse(src) // TestHardShapes checks the result
				}
			})
		}
	}
}

func BenchmarkTenThousandDeclarations(b *testing.B) {
	p, src := parser(b, "formula"), declarations(10_000)
	for b.Loop() {
		_, err := p.Parse(src)
		require.NoError(b, err)
	}
}
