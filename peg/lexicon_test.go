package peg_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/formula/internal/testkit/cases"
	"example.com/formula/ops"
	"example.com/formula/peg"
	"example.com/formula/pratt"
)

func TestAnExpressionComparesColumnsAsCombinatorsDo(t *testing.T) {
	expressions, err := peg.Compile(peg.Block(0, peg.Expression(pratt.New(cases.Table(t, "formula")))))
	require.NoError(t, err)
	for src, want := range map[string]string{
		"\ta\n        b":         "a",
		"        a\n\tb":         "a",
		"\ta\n         + c\n\tb": "a + c",
		"a =\n\tc\n        d\nb": "a = (c ¶ d)",
	} {
		items, err := expressions.Parse(src)
		require.NoError(t, err, "%q", src)
		require.Len(t, items, 2)
		assert.Equal(t, want, items[0].String())
	}
}

func TestATokenIsReadInAnyCaseIfTheLexiconSaysSo(t *testing.T) {
	table, err := ops.New(ops.Spec{Lexer: ops.Lexer{IgnoreCase: new(true)}})
	require.NoError(t, err)
	query, err := peg.Compile(peg.Right(peg.Token("where"), peg.Expression(pratt.New(table))))
	require.NoError(t, err)
	condition, err := query.Parse("WHERE a")
	require.NoError(t, err)
	assert.Equal(t, "a", condition.String())
}
