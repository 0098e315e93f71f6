package pratt_test

import (
	"fmt"
	"runtime/debug"
	"slices"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/formula/tree"
)

func TestTreesStayValidAfterLaterParses(t *testing.T) {
	p := parser(t, "formula")
	var trees []*tree.Tree
	var want []string
	for _, n := range []int{1, 10, 200, 10_000, 1} {
		parsed, err := p.Parse(numbered(n, "a%d + (b < c < d)\n"))
		require.NoError(t, err)
		trees, want = append(trees, parsed), append(want, parsed.String())
	}
	assert.Equal(t, want, texts(trees))
}

func TestParseIntoGivesWhatParseDoes(t *testing.T) {
	p, reused := parser(t, "formula"), new(tree.Tree)
	for _, n := range []int{30_000, 1, 5000, 0, 40_000, 3} {
		src := numbered(n, "f(a%d, b)\n")
		require.NoError(t, p.ParseInto(reused, "f", src))
		require.Equal(t, outcome(p, src), reused.String())
	}
	require.Error(t, p.ParseInto(reused, "f", "a +"))
	assert.Zero(t, reused.Root())
}

func TestAllocations(t *testing.T) {
	if info, _ := debug.ReadBuildInfo(); slices.Contains(info.Settings, debug.BuildSetting{Key: "-race", Value: "true"}) {
		t.Skip("the race detector empties pools at random")
	}
	const short = `f(a.b, "c")[1] + 2.5*x <= y && !z`
	goParser, python, reused := parser(t, "go"), parser(t, "python"), new(tree.Tree)
	long, block := rep(short+" || ", 5000)+"a", rep("if a < b < c:\n    x = f(y, 'z')\nelse:\n    return\n", 20_000)
	for name, c := range map[string]struct {
		parse func() error
		most  float64
	}{
		"Parse":            {func() error { _, err := goParser.Parse(short); return err }, 2},
		"ParseInto":        {func() error { return goParser.ParseInto(reused, "f", short) }, 0},
		"ParseInto, long":  {func() error { return goParser.ParseInto(reused, "f", long) }, 0},
		"ParseInto, block": {func() error { return python.ParseInto(reused, "f", block) }, 0},
	} {
		require.NoError(t, c.parse())
		assert.LessOrEqual(t, testing.AllocsPerRun(10, func() { _ = c.parse() }), c.most, name)
	}
}

func TestAParseChangesTheParserForNoOther(t *testing.T) {
	p := parser(t, "formula")
	var all sync.WaitGroup
	for n := range 8 {
		all.Go(func() {
			for range 50 {
				src := fmt.Sprintf("infixl %d <%s>\ninfixr 65 -\na <%[2]s> b - c", n+1, rep("+", n))
				assert.Contains(t, outcome(p, src), fmt.Sprintf("(a <%s> (b - c))", rep("+", n)))
				assert.Equal(t, "error 1:4", outcome(p, "a <> b"))
				assert.Equal(t, "(a - b) - c", outcome(p, "a - b - c"))
			}
		})
	}
	all.Wait()
}

func TestAfterKeepsTopLevelDeclarations(t *testing.T) {
	p := parser(t, "formula")
	parsed, err := p.Parse("infixl 1 ++\ninfixr 45 ++\nf =\n  prefix 80 ~\n  ~a")
	require.NoError(t, err)
	next, err := p.After(parsed)
	require.NoError(t, err)
	assert.Equal(t, "(a ++ (b ++ c)) < d", outcome(next, "a ++ b ++ c < d"))
	assert.Equal(t, "error 1:1", outcome(next, "~a"))
	assert.Equal(t, "(a + (+ b)) + (+ c)", outcome(p, "(a ++ b) + (+c)"))
}
