package ops_test

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/pelletier/go-toml/v2"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/formula/diag"
	"example.com/formula/internal/testkit/cases"
	"example.com/formula/lex"
	"example.com/formula/ops"
	"example.com/formula/pratt"
)

func parse(tb testing.TB, table *ops.Table, src string) string {
	tb.Helper()
	t, err := pratt.New(table).Parse(src)
	if placed, ok := errors.AsType[*diag.Error](err); ok {
		return "error " + placed.Position().String()
	}
	require.NoError(tb, err)
	return t.String()
}

func write(t *testing.T, files map[string]string) (dir string) {
	t.Helper()
	dir = t.TempDir()
	for name, text := range files {
		path := filepath.Join(dir, name)
		require.NoError(t, os.MkdirAll(filepath.Dir(path), 0o700))
		require.NoError(t, os.WriteFile(path, []byte(text), 0o600))
	}
	return dir
}

func TestExtends(t *testing.T) {
	dir := write(t, map[string]string{
		"top.toml": `extends = "sub/middle.toml"
			remove = ["_  %  _"]
			lexer.comments = [";"]`,
		"sub/middle.toml": `extends = "base.toml"
			operator = [{ pattern = "_ * _", precedence = 5 }]`,
		"sub/base.toml": `extends = "formula"
			layout.refine = false`,
	})
	table, err := ops.Load(filepath.Join(dir, "top.toml"))
	require.NoError(t, err)
	assert.Equal(t, `(a + b) * "c"`, parse(t, table, `a + b * "c" ; note`), "a pattern and a key are replaced; other keys stay")
	assert.Equal(t, "error 1:3", parse(t, table, "a # b"))
	assert.Equal(t, "error 1:3", parse(t, table, "a % b"))
	assert.Equal(t, "a : (b ¶ c)", parse(t, table, "a:\nb\nc"))
}

func TestExtendsCycle(t *testing.T) {
	dir := write(t, map[string]string{"a.toml": "\nextends = 'sub/b.toml'", "sub/b.toml": "extends = '../a.toml'"})
	_, err := ops.Load(filepath.Join(dir, "a.toml"))
	assert.ErrorContains(t, err, "b.toml:1:11: `extends` goes in a cycle")
}

func TestAPresetWinsOverAFile(t *testing.T) {
	t.Chdir(write(t, map[string]string{"go": "not TOML"}))
	_, err := ops.Load("go")
	require.NoError(t, err)
	_, err = ops.Load("./go")
	assert.ErrorContains(t, err, "not valid TOML")
	_, err = ops.Load("none.toml")
	assert.ErrorIs(t, err, os.ErrNotExist)
}

func TestReplacingSoftKeywordsLeavesDeclaringWordsSoft(t *testing.T) {
	assert.Equal(t, "prefix = (infix x)", parse(t, cases.Table(t, "apply.toml"), "prefix = infix x"))
}

func TestTablesAsPeopleSaveThem(t *testing.T) {
	const text = "extends = 'formula'\n\n[[operator]] # é\npattern = '_ où _'\nprecedence = 55\n"
	wide := func(text string, low, high int) string {
		var out []byte
		for _, unit := range utf16.Encode([]rune(text)) {
			out = append(out, byte(unit>>low), byte(unit>>high))
		}
		return string(out)
	}
	for name, saved := range map[string]string{
		"byte order mark": "\uFEFF" + text,
		"UTF-16LE":        wide("\uFEFF"+text, 0, 8),
		"UTF-16BE, bare":  wide(text, 8, 0),
		"CRLF":            strings.ReplaceAll(text, "\n", "\r\n"),
		"CR":              strings.ReplaceAll(text, "\n", "\r"),
		"no line end":     strings.TrimSpace(text),
		"spaces":          "\n  " + strings.ReplaceAll(text, "\n", " \t\n\n  "),
		"Ctrl-Z":          text + "\x1a",
		"decomposed":      strings.ReplaceAll(text, "ù", "u\u0300"),
	} {
		table, err := ops.Parse("t", saved)
		require.NoError(t, err, name)
		assert.Regexp(t, `^a \+ \(b o\S+ c\)$`, parse(t, table, "a + b où c"), name)
	}
}

func TestRelativeLevelsNest(t *testing.T) {
	table, err := ops.New(ops.Spec{Operators: []ops.Operator{
		{Pattern: "_ e _", Above: "_ d _"},
		{Pattern: "_ b _", Precedence: 50, Assoc: ops.Right},
		{Pattern: "_ a _", Below: "_ b _"},
		{Pattern: "_ d _", Above: "_ b _"},
		{Pattern: "_ c _", Below: "_ d _"},
		{Pattern: "_ f _", Below: "_ g _"},
		{Pattern: "_ g _", Precedence: 51},
		{Pattern: "_ B _", Like: "_ b _"},
		{Pattern: "_ D _", Above: "_ B _"},
	}})
	require.NoError(t, err)
	assert.Equal(t, "0 a (1 b (2 c (3 d (4 e (5 f (6 g 7))))))", parse(t, table, "0 a 1 b 2 c 3 d 4 e 5 f 6 g 7"))
	assert.Equal(t, "((((((0 g 1) f 2) e 3) d 4) c 5) b 6) a 7", parse(t, table, "0 g 1 f 2 e 3 d 4 c 5 b 6 a 7"))
	assert.Equal(t, "0 B (1 b (2 B 3))", parse(t, table, "0 B 1 b 2 B 3"))
	assert.Equal(t, "((0 D 1) d 2) D 3", parse(t, table, "0 D 1 d 2 D 3"))
	assert.Len(t, table.Levels(), 7)
}

func TestATableNeverChanges(t *testing.T) {
	spec := ops.Spec{
		Lexer:     ops.Lexer{Strings: []lex.StringForm{{Quote: "'", Prefixes: []string{"r"}}}, TabWidth: new(4)},
		Readers:   map[string]string{"r": "a"},
		Operators: []ops.Operator{{Pattern: "_ + _", Precedence: 5, RBP: new(3), NeedsParens: []string{"_ + _"}}},
	}
	table, err := ops.New(spec)
	require.NoError(t, err)
	before := table.TOML()
	for _, s := range []ops.Spec{spec, table.Spec()} {
		s.Lexer.Strings[0].Prefixes[0], *s.Lexer.TabWidth, s.Readers["r"] = "x", 2, "b"
		*s.Operators[0].RBP, s.Operators[0].NeedsParens[0] = 9, "x"
	}
	_, err = table.Extend(ops.Spec{Remove: []string{"_ + _"}, Readers: map[string]string{"s": "b"}})
	require.NoError(t, err)
	assert.Equal(t, before, table.TOML())
}

func TestTOMLLoadsAgainAndParsesAlike(t *testing.T) {
	for _, c := range cases.All(t) {
		again, err := ops.Parse("again", c.Table.TOML())
		require.NoError(t, err, c.Name)
		assert.Equal(t, c.Want, parse(t, again, c.Input), c.Name)
	}
}

func TestGoAndFilesGetTheSameChecks(t *testing.T) {
	_, err := ops.New(ops.Spec{Operators: []ops.Operator{{Pattern: "_ + _"}, {Pattern: "( _ _ )", Group: true}}})
	assert.EqualError(t, err, "pattern `_ + _`: it takes a left operand, so its precedence must be at least 1\n"+
		"pattern `( _ _ )`: a group must have exactly one hole")
	assert.Panics(t, func() { ops.MustParse("t", "x = 1") })
}

// FuzzTable checks that a table is refused at places inside its text, or else is valid TOML, and
// writes itself back as a table that says the same.
func FuzzTable(f *testing.F) {
	for _, name := range append(ops.Presets(), "apply.toml", "relative.toml") {
		f.Add(cases.Table(f, name).TOML())
	}
	for _, r := range refusals {
		f.Add(r.text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if strings.Contains(text, "extends") || strings.Contains(strings.ToLower(text), `\u`) || strings.Contains(text, `\x`) || strings.Contains(text, "\x00") {
			t.Skip("it could name any file")
		}
		table, err := ops.Parse("t", text)
		if err != nil {
			var problems diag.List
			require.ErrorAs(t, err, &problems)
			for _, p := range problems {
				require.NotNil(t, p.File, p.Message)
				require.True(t, 0 <= p.Span.Start && p.Span.Start <= p.Span.End && p.Span.End <= p.File.Span().End, p.Message)
			}
			return
		}
		var document struct{}
		require.NoError(t, toml.Unmarshal([]byte(table.TOML()), &document))
		again, err := ops.Parse("again", table.TOML())
		require.NoError(t, err)
		require.Equal(t, table.TOML(), again.TOML())
		sample := strings.Join(table.Tokens(), " a ")
		require.Equal(t, parse(t, table, sample), parse(t, again, sample))
	})
}
