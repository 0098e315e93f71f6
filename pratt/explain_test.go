package pratt_test

import (
	"cmp"
	"os"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/formula/internal/cases"
	"example.com/formula/pratt"
)

func TestExplain(t *testing.T) {
	const path = "testdata/explain.txtar"
	archive, err := txtar.ParseFile(path)
	require.NoError(t, err)
	for i := 0; i < len(archive.Files); i += 2 {
		source, golden := archive.Files[i], &archive.Files[i+1]
		_, table, _ := strings.Cut(source.Name, " --table ")
		p := parser(t, cmp.Or(table, "formula"), pratt.Refine(!strings.Contains(source.Name, "--no-refine")))
		var got strings.Builder
		if err := p.Explain(&got, "f", string(source.Data), strings.Contains(source.Name, "--steps")); err != nil {
			got.WriteString(err.Error() + "\n")
		}
		if *rewrite {
			golden.Data = []byte(got.String())
		}
		assert.Equal(t, string(golden.Data), got.String(), source.Name)
	}
	if *rewrite {
		require.NoError(t, os.WriteFile(path, txtar.Format(archive), 0o600))
	}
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
