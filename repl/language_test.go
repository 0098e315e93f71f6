package repl

import (
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/formula/lex"
	"example.com/formula/peg"
)

// settings is a language of nested keys, whose value is its text on one line.
func settings(t *testing.T) *peg.Grammar[string] {
	t.Helper()
	spaced := func(items []string) string { return "(" + strings.Join(items, " ") + ")" }
	var setting peg.Parser[string]
	setting = peg.Rule("setting", func() peg.Parser[string] {
		list := peg.Between(peg.Token("["), peg.Detach(peg.SepBy(peg.Number(), peg.Token(","))), peg.Token("]"))
		value := peg.Choice(peg.Number(), peg.Token("nothing"), peg.Map(list, spaced), peg.Map(peg.Block(1, setting), spaced))
		return peg.Seq3(peg.Name(), peg.Token(":"), value, func(key, _, value string) string { return key + "=" + value })
	})
	x, err := lex.Compile(lex.Rules{Comments: []string{"#"}})
	require.NoError(t, err)
	return peg.MustCompile(peg.Align(setting), peg.Lexicon(x))
}

func TestCombinators(t *testing.T) {
	for _, c := range []struct{ name, input, want string }{
		{"lines", "a: 1\n\n# note\nb: 2\n", "a=1\nb=2\n"},
		{"a block", "a:\n  b: 1\n  # note\n  c:\n    d: [1,\n      2]\n  e: 3\n\nf: 4\n", "a=(b=1 c=(d=(1 2)) e=3)\nf=4\n"},
		{"brackets are no block", "a: [1,\n  2]\nb: 3\n", "a=(1 2)\nb=3\n"},
		{"errors", "a b\nc:\n\nd: 1", "! 1:3\n! 1:3\nd=1\n"},
		{"enclosed", ":{\na:\n\n b: 1\n:}\n:{\n:}\n", "a=(b=1)\n"},
		{"no commands for tables", ":load python\n:format\n", "! unknown command `:load`; :help lists them\n! unknown command `:format`; :help lists them\n"},
	} {
		assert.Equal(t, c.want, pipe(t, Config{Language: NewLanguage(settings(t), nil)}, c.input), c.name)
	}
}

func TestALanguageThatGivesTreesHasFormats(t *testing.T) {
	g := peg.MustCompile(peg.Left(peg.Expression(parserFor(t, "formula"), ";"), peg.Token(";")))
	assert.Equal(t, "a + b\n(+ a b)\n", pipe(t, Config{Language: NewLanguage(g, nil)}, "a + b;\n:format sexp\na + b\n;\n"))
}

// counted is a grammar with no more than the interface asks: lines up to one that says "end".
type counted struct {
	bytes *int
	*peg.Grammar[[]string]
}

func (c counted) ParseNamed(name, src string) (int, error) {
	*c.bytes += len(src)
	names, err := c.Grammar.ParseNamed(name, src)
	return len(names), err
}

func TestALongEntryOfAnyGrammarTakesLinearTime(t *testing.T) {
	g := counted{new(int), peg.MustCompile(peg.Left(peg.Many(peg.Name()), peg.Token("end")))}
	input := strings.Repeat(strings.Repeat("a", 99)+"\n", 10_000) + "end\n"
	assert.Equal(t, "10000\n", pipe(t, Config{Language: NewLanguage(g, nil)}, input))
	assert.Less(t, *g.bytes, 50*len(input), "a parse for each line would read it 5,000 times")
}

func TestChosenAndOwnCommands(t *testing.T) {
	c := Config{Builtins: []string{":format"}, Commands: []Command{
		{Name: ":load", Arguments: "FILE", Summary: "run a file", Run: func(out io.Writer, file string) error {
			_, err := fmt.Fprintln(out, "running", file)
			return err
		}},
		{Name: ":self-test", Run: func(io.Writer, string) error { return errors.New("it failed") }},
	}}
	assert.Equal(t, "running a b\nrunning c\n! usage: :load FILE\n! it failed\n! usage: :self-test\n! unknown command `:save`; :help lists them\n",
		pipe(t, c, ":load  a b \n:lo c\n:load\n:self-test\n:self-test x\n:save x\n"))
	var listed []string
	for line := range strings.Lines(pipe(t, c, ":help\n")) {
		if strings.HasPrefix(line, ":") {
			listed = append(listed, strings.Fields(line)[0])
		}
	}
	assert.Equal(t, []string{":help", ":format", ":load", ":self-test", ":{", ":}", ":quit"}, listed)
	assert.Equal(t, "! unknown command `:format`; :help lists them\n", pipe(t, Config{Builtins: []string{}}, ":format\n"))
	assert.Equal(t, "! the table did not come from a file\n", pipe(t, Config{Builtins: []string{":reload"}}, ":reload\n"))
}

func TestOwnCompletions(t *testing.T) {
	var asked string
	names := func(before string) []string {
		asked = before
		return []string{"total", "index", "iffy", "index"}
	}
	s := sessionFor(t, Config{Parser: parserFor(t, "python"), Complete: names, Builtins: []string{}, Commands: []Command{
		{Name: ":type", Arguments: "NAME", Run: func(io.Writer, string) error { return nil }, Complete: names},
	}})
	word, candidates := s.complete(draft{true, "a +\n"}, "b.if")
	assert.Equal(t, "if", word)
	assert.ElementsMatch(t, []string{"iffy", "if "}, candidates)
	assert.Equal(t, "a +\nb.if", asked)
	for before, want := range map[string][]string{":t": {":type "}, ":type i": {"iffy", "index"}} {
		_, candidates = s.complete(draft{}, before)
		assert.Equal(t, want, candidates, before)
	}
}

func TestConfigsThatAreRefused(t *testing.T) {
	p, l := parserFor(t, "formula"), NewLanguage(settings(t), nil)
	run := func(io.Writer, string) error { return nil }
	for want, c := range map[string]Config{
		"takes no Parser":      {Parser: p, Language: l},
		"NewLanguage":          {Language: new(Language)},
		`not ":lod"`:           {Parser: p, Builtins: []string{":lod"}},
		`not ":load"`:          {Language: l, Builtins: []string{":load"}},
		`a word, not "type"`:   {Parser: p, Commands: []Command{{Name: "type", Run: run}}},
		`a word, not ":{"`:     {Parser: p, Commands: []Command{{Name: ":{", Run: run}}},
		"has no Run":           {Parser: p, Commands: []Command{{Name: ":type"}}},
		"two commands are nam": {Parser: p, Commands: []Command{{Name: ":a", Run: run}, {Name: ":a", Run: run}}},
	} {
		assert.ErrorContains(t, Run(c), want)
	}
}
