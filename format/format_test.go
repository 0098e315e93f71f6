package format_test

import (
	"errors"
	"flag"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/rogpeppe/go-internal/txtar"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/formula/diag"
	"example.com/formula/format"
	"example.com/formula/ops"
	"example.com/formula/pratt"
	"example.com/formula/tree"
)

var update = flag.Bool("update", false, "rewrite the results in testdata")

func parserOf(tb testing.TB, preset string, options ...pratt.Option) *pratt.Parser {
	tb.Helper()
	table, err := ops.Load(preset)
	require.NoError(tb, err)
	return pratt.New(table, options...)
}

// Each archive starts with a table. Its files are sources, each followed by what it gives.
func TestStyle(t *testing.T) {
	paths, err := filepath.Glob("testdata/*.txtar")
	require.NoError(t, err)
	require.NotEmpty(t, paths)
	for _, path := range paths {
		archive, err := txtar.ParseFile(path)
		require.NoError(t, err)
		p := pratt.New(ops.MustParse(path, string(archive.Comment)))
		f := format.New(p)
		for i := 0; i < len(archive.Files); i += 2 {
			in, want := archive.Files[i], &archive.Files[i+1]
			t.Run(filepath.Base(path)+"/"+in.Name, func(t *testing.T) {
				got, err := f.Source(in.Name, string(in.Data))
				require.NoError(t, err)
				if *update {
					want.Data = []byte(got)
				}
				assert.Equal(t, string(want.Data), got)
				assert.NoError(t, brokenPromise(p, f, string(in.Data)))
			})
		}
		if *update {
			require.NoError(t, os.WriteFile(path, txtar.Format(archive), 0o600))
		}
	}
}

func TestEdgesOfASource(t *testing.T) {
	f := format.New(parserOf(t, "python3"))
	for src, want := range map[string]string{
		"":                             "",
		" \n\t\n":                      "",
		"a":                            "a\n",
		"\n\n  # only  ":               "# only  \n",
		"\uFEFF":                       "\uFEFF",
		"\uFEFF\n a=1":                 "\uFEFFa = 1\n",
		"if a:\r\n b  \r\n\r\n# c":     "if a:\r\n    b\r\n\r\n# c\r\n",
		"if a:\r b\r":                  "if a:\r    b\r",
		"a='''\n'''\r\nb\nc":           "a = '''\n'''\r\nb\r\nc\r\n",
		"if a:\n\tb\n\f\n\tc\n":        "if a:\n    b\n\n    c\n",
		"a=1\n\x1a":                    "a = 1\n\x1a",
		"if a:\n \\\n   b\n c=1\\\n\n": "if a:\n    \\\n    b\n    c = 1 \\\n\n",
	} {
		got, err := f.Source("", src)
		require.NoError(t, err, "%q", src)
		assert.Equal(t, want, got, "%q", src)
	}
}

// A tab in mid-line hides the column of a block that starts after it.
func TestBlocksAfterATab(t *testing.T) {
	const where = `extends = "formula"
[[lexer.strings]]
quote = '"'
multiline = true
[[operator]]
pattern = "_ where _block"
precedence = 30
assoc = "right"
[[operator]]
pattern = "_ given _block"
precedence = 10
aligned = ["given"]
`
	const kept = `extends = "formula"
[layout]
wrap = false
[[operator]]
pattern = "show _block"
keep = true
`
	for _, c := range []struct{ table, src string }{
		{where, "\"\t\" where \"\n\" where 2"},
		{where, "⟨\"\t\",b\ngiven c⟩"},
		{where, "#fmt:off\nrepeat b until\t1\n ⊕#fmt:on\n2"},
		{kept, "show\t(\nb)"},
		{strings.Replace(kept, "false", "true", 1) + "soft = true", "show\t[a\n]"},
	} {
		p := pratt.New(ops.MustParse("table", c.table), functions...)
		_, err := p.ParseNamed("", c.src)
		require.NoError(t, err, c.src)
		assert.NoError(t, brokenPromise(p, format.New(p), c.src), c.src)
	}
}

func TestSpaceAfterAnEmptyReadingKeepsItsMeaning(t *testing.T) {
	p := pratt.New(ops.MustParse("table", `
[readers]
letters = '[a-z ]*'
[[operator]]
pattern = "_ _"
precedence = 50
unless = ["space-before", "no-space-after"]
[[operator]]
pattern = "/ _read(letters) /"
`))
	got, err := format.New(p).Source("", "f  /\t/")
	require.NoError(t, err)
	assert.Equal(t, "f /\t/\n", got)
}

func TestLedAfterABodyStaysOutsideIt(t *testing.T) {
	p := pratt.New(ops.MustParse("table", `
[[operator]]
pattern = "_ ( )"
precedence = 20
continues = true
[[operator]]
pattern = "begin _* end"
[[operator]]
pattern = "def _name : _body"
precedence = 10
`))
	got, err := format.New(p, format.Width(12)).Source("", "begin def f:body\n() end")
	require.NoError(t, err)
	assert.True(t, strings.HasPrefix(got, "begin def f:"), got)
}

func TestContinuationAfterACommentSetsTheColumn(t *testing.T) {
	p := pratt.New(ops.MustParse("table", `
[layout]
wrap = false
[lexer]
comments = ["#"]
continuation = "~"
block-comments = [{ open = "/*", close = "*/" }]
[[operator]]
pattern = "( _ )"
group = true
[[operator]]
pattern = "if _ : _body"
`))
	got, err := format.New(p).Source("", " (if\ne#fmt:off\n/**/~\n:1)")
	require.NoError(t, err)
	assert.True(t, strings.HasSuffix(got, "\n/**/~\n    :1)\n"), got)
}

func TestCommentGoesByTheStartOfTheNextLine(t *testing.T) {
	p := pratt.New(ops.MustParse("table", `
[lexer]
block-comments = [{ open = "/*", close = "*/" }]
[[operator]]
pattern = "when _ then _* else _* end"
`))
	const src = "when a then\n    /* inside */\n/* c */ else b end\n"
	got, err := format.New(p).Source("", src)
	require.NoError(t, err)
	assert.Equal(t, src, got)
}

func TestUTF16StaysSo(t *testing.T) {
	encode := func(text string) (out string) {
		for _, unit := range utf16.Encode([]rune(text)) {
			out += string([]byte{byte(unit >> 8), byte(unit)})
		}
		return out
	}
	got, err := format.New(parserOf(t, "formula")).Source("", encode("\uFEFFé=\"𝄞\""))
	require.NoError(t, err)
	assert.Equal(t, encode("\uFEFFé = \"𝄞\"\n"), got)
}

func TestErrorsAreTheParsers(t *testing.T) {
	out, err := format.New(parserOf(t, "formula", pratt.Recover(0))).Source("bad", "a +\n)\nb = )\n")
	errs, _ := errors.AsType[diag.List](err)
	assert.Empty(t, out)
	assert.Len(t, errs, 2)
}

func TestResultMayPassTheParsersLimit(t *testing.T) {
	out, err := format.New(parserOf(t, "formula", pratt.MaxSize(3))).Source("", "a+b")
	require.NoError(t, err)
	assert.Equal(t, "a + b\n", out)
}

func TestAnotherTreeIsRefused(t *testing.T) {
	// No table can say that an offset has a meaning.
	here := pratt.Nud("here", func(h *pratt.Handle) (tree.Node, error) {
		return h.Node(strings.Repeat("x", h.Peek().Span.Start)), nil
	})
	out, err := format.New(parserOf(t, "formula", here)).Source("odd", "a\nb=here")
	fault, ok := errors.AsType[*diag.Error](err)
	require.True(t, ok)
	assert.Empty(t, out)
	assert.Equal(t, diag.NotPreserved, fault.Code)
	assert.Contains(t, fault.Error(), "odd:2:3: ")
	assert.Contains(t, fault.Message, "the fault is ours")
}

func TestDeepSourcesGiveResultsOfLinearSize(t *testing.T) {
	const depth = 3000
	for _, c := range []struct{ preset, open, middle, closer string }{
		{"formula", "(", "a", ")"},
		{"formula", "f(a,\n", "a", "\n)"},
		{"formula", "a =\n", "a", ""},
		{"formula", "do ", "[" + strings.Repeat("a, ", depth) + "]", ""},
		{"formula", "a + not ", "a", ""},
		{"python3", "[a,\n", "a", "]"},
		{"lua", "do\n", "", "end\n"},
	} {
		p := parserOf(t, c.preset)
		f, src := format.New(p), strings.Repeat(c.open, depth)+c.middle+strings.Repeat(c.closer, depth)
		out, err := f.Source("", src)
		require.NoError(t, err, c.open)
		assert.Less(t, len(out), 600*depth, c.open)
		again, _ := f.Source("", out)
		assert.Zero(t, strings.Compare(out, again), c.open) // too long for a diff
	}
}

func TestSettingsFromGoAndThroughTOML(t *testing.T) {
	table, err := parserOf(t, "formula").Table().Extend(ops.Spec{
		Format: ops.Format{Indent: new(2), Width: new(16), BlankLines: new(0), CommentGap: new(3), Off: new("raw"), On: new("tidy")},
		Operators: []ops.Operator{
			{Pattern: "_ ^ _", Precedence: 70, Spacing: map[string]string{"^": "none"}},
			{Pattern: "show _:what end", Keep: []string{"what"}},
		},
	})
	require.NoError(t, err)
	const src = "a = # c\n\n     f(b ^ 2,second)\nshow  x+y end\n#raw\na+b\n#tidy\na+b"
	const want = "a =   # c\n  f(b^2, second)\nshow  x+y end\n#raw\na+b\n#tidy\na + b\n"
	for _, table := range []*ops.Table{table, ops.MustParse("saved", table.TOML())} {
		got, err := format.New(pratt.New(table)).Source("", src)
		require.NoError(t, err)
		assert.Equal(t, want, got)
	}
	got, _ := format.New(pratt.New(table), format.Width(8)).Source("", "f(one, two)")
	assert.Equal(t, "f(\n  one,\n  two\n)\n", got)
}
