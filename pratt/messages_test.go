package pratt_test

import (
	"cmp"
	"flag"
	"os"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/formula/diag"
	"example.com/formula/pratt"
)

var rewrite = flag.Bool("update", false, "rewrite the golden files")

func TestMessages(t *testing.T) {
	const path = "testdata/messages.txtar"
	archive, err := txtar.ParseFile(path)
	require.NoError(t, err)
	for i := 0; i < len(archive.Files); i += 2 {
		source, golden := archive.Files[i], &archive.Files[i+1]
		_, table, _ := strings.Cut(source.Name, " --table ")
		_, err := parser(t, cmp.Or(table, "formula")).ParseNamed("f", string(source.Data))
		var got strings.Builder
		got.WriteString(string(placed(t, err).Code) + "\n")
		require.NoError(t, diag.Show(&got, err, false))
		if *rewrite {
			golden.Data = []byte(got.String())
		}
		assert.Equal(t, string(golden.Data), got.String(), source.Name)
	}
	if *rewrite {
		require.NoError(t, os.WriteFile(path, txtar.Format(archive), 0o600))
	}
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
