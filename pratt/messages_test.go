package pratt_test

import (
	"cmp"
	"flag"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/formula/diag"
	"example.com/formula/pratt"
)

var rewrite = flag.Bool("update", false, "rewrite the golden files")

// golden checks an archive in which each source is followed by its result. A source's name may
// end with --table and a table.
func golden(t *testing.T, path string, result func(p *pratt.Parser, name, src string) string) {
	t.Helper()
	archive, err := txtar.ParseFile(path)
	require.NoError(t, err)
	for pair := range slices.Chunk(archive.Files, 2) {
		name, table, _ := strings.Cut(pair[0].Name, " --table ")
		got := result(parser(t, cmp.Or(table, "formula")), name, string(pair[0].Data))
		if *rewrite {
			pair[1].Data = []byte(got)
		}
		assert.Equal(t, string(pair[1].Data), got, name)
	}
	if *rewrite {
		require.NoError(t, os.WriteFile(path, txtar.Format(archive), 0o600))
	}
}

func TestMessages(t *testing.T) {
	golden(t, "testdata/messages.txtar", func(p *pratt.Parser, _, src string) string {
		_, err := p.ParseNamed("f", src)
		var got strings.Builder
		got.WriteString(string(placed(t, err).Code) + "\n")
		require.NoError(t, diag.Show(&got, err, false))
		return got.String()
	})
}

func TestAnErrorIsData(t *testing.T) {
	const src = "x = f(1, a + (2"
	_, err := parser(t, "formula").Parse(src)
	e := placed(t, err)
	assert.Equal(t, diag.UnclosedBracket, e.Code)
	assert.Equal(t, diag.Span{Start: len(src), End: len(src)}, e.Span)
	assert.Equal(t, []string{"`)`", "an operator"}, e.Expected)
	assert.True(t, e.Incomplete)

	var context []string
	for _, c := range e.Context {
		line := c.Name + " | " + e.File.Text(c.Span)
		for _, part := range c.Parsed {
			line += " | " + e.File.Text(part)
		}
		context = append(context, line)
	}
	assert.Equal(t, []string{
		"_ = _ | x = f(1, a + (2 | x",
		"_ ( _list(,) ) | f(1, a + (2 | f | 1",
		"_ + _ | a + (2 | a",
		"( _ ) | (2 | 2",
	}, context)
}

func TestStatus(t *testing.T) {
	p := parser(t, "python")
	for src, want := range map[string]pratt.Status{
		"":                      pratt.Complete,
		"a + b":                 pratt.Complete,
		"a +\n  b":              pratt.Complete,
		"if a:\n  b\nc":         pratt.Complete,
		"f(\n  a\n)":            pratt.Complete,
		"a # \\":                pratt.Complete,
		"if a:\n  b":            pratt.InBlock,
		"if a:\n  b\nelse:\n c": pratt.InBlock,
		"a +":                   pratt.Incomplete,
		"if a:":                 pratt.Incomplete,
		"f(')'":                 pratt.Incomplete,
		"'''a\n":                pratt.Incomplete,
		"a \\":                  pratt.Incomplete,
		"a \\\n":                pratt.Incomplete,
		"'a\n":                  pratt.Refused,
		"'a":                    pratt.Refused,
		"(a b":                  pratt.Refused,
	} {
		assert.Equal(t, want, p.Status(src), "%q", src)
	}
}
