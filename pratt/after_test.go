package pratt_test

import (
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/formula/peg"
	"example.com/formula/pratt"
	"example.com/formula/render"
)

func after(t *testing.T, p *pratt.Parser, src string) *pratt.Parser {
	t.Helper()
	parsed, err := p.Parse(src)
	require.NoError(t, err)
	next, err := p.After(parsed)
	require.NoError(t, err)
	return next
}

func TestParsersAfterOneAnotherDoNotShareDeclarations(t *testing.T) {
	first := after(t, parser(t, "formula"), "infixl 55 <+>")
	left, right := after(t, first, "infixl 45 ++"), after(t, first, "infixr 65 ++\nprefix 80 ~")
	kept, err := left.Parse("infixl 5 ?\na ++ b ? c")
	require.NoError(t, err)
	var parses sync.WaitGroup
	for range 4 {
		parses.Go(func() {
			for range 50 {
				assert.Equal(t, "((a <+> b) ++ c) ++ d", outcome(left, "a <+> b ++ c ++ d"))
				assert.Equal(t, "a <+> (b ++ (c ++ (~ d)))", outcome(right, "a <+> b ++ c ++ ~d"))
				assert.Equal(t, "error 1:1", outcome(left, "~d"))
				assert.Equal(t, "a + (+ b)", outcome(first, "a ++ b"))
				assert.Equal(t, "infixl(5, !!) ¶ (a !! b)", outcome(first, "infixl 5 !!\na !! b"))
				assert.Equal(t, "error 1:3", outcome(left, "a ? b"))
			}
		})
	}
	parses.Wait()
	assert.Equal(t, "infixl(5, ?) ¶ ((a ++ b) ? c)", kept.String())
}

func TestAParserAfterAnotherHasItsOperatorsEverywhere(t *testing.T) {
	p := after(t, after(t, parser(t, "formula"), "infixl 55 <+>"), "infixr 45 joins")
	assert.Subset(t, p.Table().Tokens(), []string{"<+>", "joins"})
	assert.Contains(t, p.Next("a "), "joins")
	assert.Equal(t, "a <+> b", outcome(p.With(pratt.Refine(false)), "a <+> b"))

	parsed, err := p.Parse("(a joins b) <+> c")
	require.NoError(t, err)
	var out strings.Builder
	require.NoError(t, render.Write(&out, render.Source, parsed))
	assert.Equal(t, "(a joins b) <+> c\n", out.String())
	for item, err := range p.Items("", strings.NewReader("a <+> b")) {
		require.NoError(t, err)
		assert.Equal(t, "a <+> b", item.String())
	}

	grammar, err := peg.Compile(peg.Expression(p))
	require.NoError(t, err)
	embedded, err := grammar.Parse("a joins b")
	require.NoError(t, err)
	assert.Equal(t, "a joins b", embedded.String())
}

func TestRedeclaringAnOperatorOfTheTableLasts(t *testing.T) {
	p := after(t, after(t, parser(t, "formula"), "infixl 55 <+>"), "infixl 70 +")
	assert.Equal(t, "(a * (b + c)) <+> d", outcome(p, "a * b + c <+> d"))
}
