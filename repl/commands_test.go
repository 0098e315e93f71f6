package repl

import (
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/formula/ops"
	"example.com/formula/pratt"
	"example.com/formula/tree"
)

func TestCommands(t *testing.T) {
	const opUsage = "usage: :op PATTERN PRECEDENCE [ASSOC]\n"
	for _, c := range []struct{ name, input, want string }{
		{"quit", "a\n:quit\nb\n", "a\n"},
		{"the start of a name", " :q\nb\n", ""},
		{"misspelt", ":tabel\n", "! unknown command `:tabel`; did you mean :table?\n"},
		{"ambiguous", ":re\n", "! unknown command `:re`; did you mean :reload or :refine?\n"},
		{"unknown", ":zzz\n", "! unknown command `:zzz`; :help lists them\n"},
		{"no name", ": a\n:\n", "! 1:1\n! 1:1\n"},
		{"wrong arguments", ":quit now\n:load\n:refine x\n", "! usage: :quit\n! usage: :load TABLE\n! usage: :refine on|off\n"},
		{"a stray end", ":}\n", "! there is no :{ for this :} to end\n"},
		{"after a block", "a =\n  b\n:op _ ? 80\na?\n", "a = b\na ?\n"},
		{"after an incomplete entry", "a +\n:quit\nb\n", "! 1:4\n"},
		{"where the entry can take it", "(a\n:quit\n)\n", "a : quit\n"},
		{"a language that starts with colons", ":load python\n:x\n:q\n :quit\n:quit\na\n", ": x\n: q\n: quit\n"},
		{"format", ":format json\n:format\n", "the format is json; the choices are paren, json, go, tree, sexp, dot, svg, source, syntax\n"},
		{"refine", ":refine off\na:\nb\nc\n\n:refine on\na:\nb\nc\n", "a : (b ¶ c)\na : b\nc\n"},
		{"a bare pattern", ":op _ <> _ 55 right\na <> b <> c\n", "a <> (b <> c)\n"},
		{"a quoted pattern", ":op \"_ \\ _\" 65\n:op 'unless _ do _' 0\nunless a * b \\ c do d\n", "unless (a * (b \\ c)) do d\n"},
		{"a pattern with the name of an assoc", ":op _ left 80\na left\n", "a left\n"},
		{"replacing an operator", ":op _ + _ 65\na + b * c\n", "(a + b) * c\n"},
		{"no precedence", ":op _ ? _\n:op 5\n:op _ ? _ left\n", strings.Repeat("! "+opUsage, 3)},
		{"a wrong assoc", ":op _ ? _ 5 lft\n", "! ASSOC is left, right, none or chain, not `lft`; " + opUsage},
		{"nothing to reload", ":reload\n", "! the table did not come from a file; :save FILE makes one\n"},
		{"nothing to explain", ":explain\n", "! there is no entry to explain yet; usage: :explain [--steps] [TEXT]\n"},
	} {
		t.Run(c.name, func(t *testing.T) { assert.Equal(t, c.want, pipe(t, Config{}, c.input)) })
	}
}

func TestARefusedCommandChangesNothing(t *testing.T) {
	for _, command := range []string{":op _ + _ 0", ":op _ + _ 99999999999", ":op _ + _nothing 5", `:op "" 5`, ":load nowhere", ":format xml"} {
		assert.Regexp(t, `^! .*\na \+ \(b \* c\)\n$`, pipe(t, Config{}, command+"\na + b * c\n"), command)
	}
}

func TestTableShowsWhatWasAdded(t *testing.T) {
	assert.NotContains(t, pipe(t, Config{}, ":table\n"), "<+>")
	chart := pipe(t, Config{}, "infixl 55 <+>\n:op _ ?? 85\n:table\n")
	assert.Contains(t, chart, "_ <+> _")
	assert.Contains(t, chart, "_ ??")
}

func TestFormatSwitchesBetweenValuesAndTrees(t *testing.T) {
	c := Config{Eval: func(out io.Writer, _ *tree.Tree) error {
		_, err := io.WriteString(out, "a value\n")
		return err
	}}
	assert.Equal(t, "a value\n1 + 2\na value\n", pipe(t, c, "1+2\n:format paren\n1+2\n:format value\n1+2\n"))
	assert.Contains(t, pipe(t, c, ":format json\nx\n"), `"kind":"name"`)
	assert.Contains(t, pipe(t, c, ":format\n"), "the format is value; the choices are value, paren, json")
	assert.Contains(t, pipe(t, Config{}, ":format value\n"), "! there is no format")
}

func TestExplain(t *testing.T) {
	explained := func(text string, steps bool) string {
		var out strings.Builder
		_ = parserFor(t, "formula").Explain(&out, inputName, text, steps)
		return out.String()
	}
	const block = "a =\n  b + c * d\n  e\n"
	assert.Equal(t, explained(block, false), pipe(t, Config{}, ":explain "+block))
	assert.Equal(t, explained(block, true), pipe(t, Config{}, ":explain --steps "+block))
	assert.Equal(t, "a = ((b + (c * d)) ¶ e)\n"+explained(block, true), pipe(t, Config{}, block+":explain --steps\n"))
	assert.Equal(t, "! 1:3\n"+explained("a b\n", false)+"! 1:3\n", pipe(t, Config{}, "a b\n:explain\n"))
}

// meanwhile is a reader that does something between two parts of the input.
type meanwhile func()

func (f meanwhile) Read([]byte) (int, error) {
	f()
	return 0, io.EOF
}

func writeFile(t *testing.T, path, text string) {
	t.Helper()
	require.NoError(t, os.WriteFile(path, []byte(text), 0o600))
}

func TestReload(t *testing.T) {
	t.Chdir(t.TempDir())
	const table = "extends = 'formula'\n[[operator]]\npattern = '_ ? _'\nprecedence = "
	writeFile(t, "my table.toml", table+"5")
	lines := strings.Split(pipe(t, Config{In: io.MultiReader(
		strings.NewReader(":load 'my table.toml'\n:op _ @ _ 5\na ? b + c\n"),
		meanwhile(func() { writeFile(t, "my table.toml", table+"'high'") }),
		strings.NewReader(":reload\na ? b @ c\n"),
		meanwhile(func() { writeFile(t, "my table.toml", table+"99") }),
		strings.NewReader(":reload\na ? b + c\n"),
	)}, ""), "\n")
	assert.Contains(t, lines[1], "! my table.toml:4:")
	assert.Equal(t, []string{
		"a ? (b + c)", lines[1], "! the table stays as it was", "(a ? b) @ c",
		"reloaded my table.toml, which does not have `_ @ _`", "(a ? b) + c", "",
	}, lines)
}

func TestATableThatTheParsersFunctionsDoNotFitIsRefused(t *testing.T) {
	nud := pratt.Nud("'", func(h *pratt.Handle) (tree.Node, error) { return h.Node("quote"), nil })
	assert.Regexp(t, `^! .*\nquote\(\)\n$`, pipe(t, Config{Parser: parserFor(t, "formula", nud)}, ":load python\n'\n"))
}

func filesIn(t *testing.T, folder string) (names []string) {
	t.Helper()
	entries, err := os.ReadDir(folder)
	require.NoError(t, err)
	for _, entry := range entries {
		names = append(names, entry.Name())
	}
	return names
}

func TestSave(t *testing.T) {
	t.Chdir(t.TempDir())
	assert.Equal(t, "saved ./go\ninfix(5, ?)\nsaved ./go\nreloaded ./go\n(a @ b) ? c\n",
		pipe(t, Config{Table: "formula"}, ":op _ @ _ 6\n:save go\ninfix 5 ?\n:save go\n:reload\na @ b ? c\n"))
	assert.Equal(t, []string{"go"}, filesIn(t, "."), "its own file needs no backup")
}

func TestSaveKeepsWhatAFileHeld(t *testing.T) {
	t.Chdir(t.TempDir())
	writeFile(t, "t.toml", "# my notes\nbroken = ")
	writeFile(t, "t.toml.bak", "older")
	require.NoError(t, os.Symlink("t.toml", "link"))
	assert.Equal(t, "saved link; what it held is now in t.toml.bak2\n", pipe(t, Config{}, ":save link\n"))
	assert.Equal(t, []string{"link", "t.toml", "t.toml.bak", "t.toml.bak2"}, filesIn(t, "."))
	assert.Equal(t, "older", readFile(t, "t.toml.bak"))
	assert.Equal(t, "# my notes\nbroken = ", readFile(t, "t.toml.bak2"))
	assert.Equal(t, parserFor(t, "formula").Table().TOML(), readFile(t, "t.toml"))
	assert.Equal(t, modeOf(t, "t.toml.bak"), modeOf(t, "t.toml"))
}

func TestSaveRefuses(t *testing.T) {
	t.Chdir(t.TempDir())
	writeFile(t, "main.go", "package main")
	require.NoError(t, os.WriteFile("locked.toml", nil, 0o400))
	for path, why := range map[string]string{
		"main.go":     "it exists, and is not a table",
		"locked.toml": "it is read-only",
		".":           "is a folder, not a file",
		"no/t.toml":   "no such file or directory",
	} {
		assert.Equal(t, "! cannot save to "+path+": "+why+"\n", pipe(t, Config{}, ":save "+path+"\n"))
	}
	assert.Equal(t, []string{"locked.toml", "main.go"}, filesIn(t, "."))
	assert.Equal(t, "package main", readFile(t, "main.go"))
}

func TestCompletion(t *testing.T) {
	folder := t.TempDir()
	t.Chdir(folder)
	t.Setenv("HOME", filepath.Join(folder, "good"))
	require.NoError(t, os.Mkdir("good", 0o700))
	writeFile(t, "good/t.toml", "")
	writeFile(t, ".hidden", "")
	s := sessionFor(t, Config{Parser: parserFor(t, "formula")})
	for before, want := range map[string][]string{
		":h":            {":help"},
		":o":            {":op "},
		":load ":        append(ops.Presets(), "good/"),
		":load go":      {"go", "good/"},
		":load ~/":      {"t.toml"},
		":save .":       {".hidden"},
		":format s":     {"sexp", "svg", "source", "syntax"},
		":refine o":     {"on", "off"},
		":op _ ? _ 5 r": {"right"},
		":op _ r":       nil,
		":explain --":   {"--steps "},
		":explain a o":  {"or "},
		"f(infixl":      {"infixl "},
		"éif":           nil,
	} {
		_, candidates := s.complete(draft{}, before)
		assert.Equal(t, want, candidates, before)
	}
	_, candidates := s.complete(draft{started: true}, ":t")
	assert.Equal(t, []string{"then "}, candidates)
}

func TestTheManualAgreesWithHelp(t *testing.T) {
	manual := readFile(t, "../docs/repl.md")
	assert.Contains(t, manual, "```repl\n>> :help\n"+pipe(t, Config{}, ":help\n")+"```\n")
}

func TestSaveRefusesATableThatWouldNotLoad(t *testing.T) {
	t.Chdir(t.TempDir())
	const old = "extends = 'formula'\n"
	writeFile(t, "mine.toml", old)
	long := ops.Operator{Pattern: "_ ? _", Precedence: 5, Name: strings.Repeat("a", 1<<20)}
	table, err := parserFor(t, "formula").Table().Extend(ops.Spec{Operators: []ops.Operator{long}})
	require.NoError(t, err)
	got := pipe(t, Config{Parser: pratt.New(table)}, ":save mine.toml\n")
	assert.Contains(t, got, "! cannot save to mine.toml, because the table could not be loaded again")
	assert.Equal(t, old, readFile(t, "mine.toml"))
	assert.NoFileExists(t, "mine.toml.bak")
}
