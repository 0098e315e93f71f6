package pratt_test

import (
	"io"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/formula/internal/testkit/cases"
	"example.com/formula/ops"
	"example.com/formula/pratt"
)

func TestExplain(t *testing.T) {
	golden(t, "testdata/explain.txtar", func(p *pratt.Parser, name, src string) string {
		var got strings.Builder
		p = p.With(pratt.Refine(!strings.Contains(name, "--no-refine")))
		if err := p.Explain(&got, "f", src, strings.Contains(name, "--steps")); err != nil {
			got.WriteString(err.Error() + "\n")
		}
		return got.String()
	})
}

func TestExplainAgreesWithParse(t *testing.T) {
	for _, c := range cases.All(t) {
		p := pratt.New(c.Table)
		var got strings.Builder
		err := p.Explain(&got, "f", c.Input, true)
		if _, want := p.ParseNamed("f", c.Input); want != nil {
			assert.EqualError(t, err, want.Error(), c.Name)
			assert.Contains(t, got.String(), "─\nno tree: the parse stops at "+strings.TrimPrefix(c.Want, "error ")+"\n", c.Name)
			continue
		}
		require.NoError(t, err, c.Name)
		assert.Contains(t, got.String(), "─\n"+c.Want+"\n", c.Name)
	}
}

func TestExplainShowsASourceAsItWasMeant(t *testing.T) {
	explain := func(src string) string {
		var got strings.Builder
		require.NoError(t, parser(t, "formula").Explain(&got, "f", src, true))
		return got.String()
	}
	want := explain("x =\n        a\n        b\n")
	for _, src := range []string{"\uFEFFx =\r\n        a\r\n        b\r\n", "x =  \r\ta\r\tb"} {
		assert.Equal(t, want, explain(src))
	}
	assert.NotContains(t, explain("\"\x1b[2J\" + a # \x1b\n\"\x1b\""), "\x1b")

	// One long line does not widen the others, and a step quotes little of its operand.
	const n = 2000
	long := strings.Repeat("a + ", n) + strings.Repeat("a\n", n)
	assert.Less(t, len(explain(long)), 400*n)
}

// Explain takes none of the shortcuts, and must still compare the same columns.
func TestExplainFailsWhereParseDoes(t *testing.T) {
	p := pratt.New(ops.MustParse("t", `operator = [
		{ pattern = ["_ ^ _", "_ ^ _ ; _"], precedence = 1, assoc = "right" },
		{ pattern = "_ + _", precedence = 1 },
		{ pattern = "end _block" }]`))
	const src = "\tend a ^ b + c\n\t\td"
	_, err := p.Parse(src)
	require.ErrorContains(t, err, "1:12: parentheses are needed")
	assert.EqualError(t, p.Explain(io.Discard, "<input>", src, false), err.Error())
}
