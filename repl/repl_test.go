package repl

import (
	"errors"
	"fmt"
	"io"
	"os"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/formula/ops"
	"example.com/formula/pratt"
	"example.com/formula/tree"
)

func parserFor(tb testing.TB, preset string, options ...pratt.Option) *pratt.Parser {
	tb.Helper()
	table, err := ops.Load(preset)
	require.NoError(tb, err)
	return pratt.New(table, options...)
}

func sessionFor(t *testing.T, c Config) *session {
	t.Helper()
	s, err := newSession(c.withDefaults())
	require.NoError(t, err)
	return s
}

// pipe returns the answers to input, with each error cut down to its first line.
func pipe(t *testing.T, c Config, input string) string {
	t.Helper()
	if c.Parser == nil && c.Language == nil {
		c.Parser = parserFor(t, "formula")
	}
	if c.In == nil {
		c.In = strings.NewReader(input)
	}
	var out strings.Builder
	c.Out, c.Err = &out, firstLines{&out}
	require.NoError(t, Run(c))
	return out.String()
}

type firstLines struct{ to io.Writer }

// Write keeps only the place of an error that has one, so that tests do not depend on its wording.
func (f firstLines) Write(p []byte) (int, error) {
	line, _, _ := strings.Cut(string(p), "\n")
	if rest, ok := strings.CutPrefix(line, inputName+":"); ok {
		line, _, _ = strings.Cut(rest, ": ")
	}
	_, err := fmt.Fprintln(f.to, "!", line)
	return len(p), err
}

func readFile(t *testing.T, path string) string {
	t.Helper()
	text, err := os.ReadFile(path)
	require.NoError(t, err)
	return string(text)
}

func modeOf(t *testing.T, path string) os.FileMode {
	t.Helper()
	info, err := os.Stat(path)
	require.NoError(t, err)
	return info.Mode().Perm()
}

func TestGathering(t *testing.T) {
	for _, c := range []struct{ name, table, input, want string }{
		{"complete lines", "formula", "a\n- b\n", "a\n- b\n"},
		{"a first line that could go on", "formula", "do a\nb\n", "do(a)\nb\n"},
		{"nothing to answer", "formula", "\n \t\n# note\n", ""},
		{"until complete", "formula", "a +\n# note\nb\nc\n", "a + b\nc\n"},
		{"brackets", "formula", "f(1,\n2\n)\nc\n", "call(f, 1, 2)\nc\n"},
		{"a bracket in a string", "formula", "\"(\"\nb\n", "\"(\"\nb\n"},
		{"a block up to an empty line", "formula", "a =\n  b\n  c\n  \nd\n", "a = (b ¶ c)\nd\n"},
		{"a block up to its end", "formula", "a =\n  b\nc\nd\n", "(a = b) ¶ c\nd\n"},
		{"incomplete at an empty line", "formula", "a +\n\nb\n", "! 1:4\nb\n"},
		{"refused at once", "formula", "a =\n  b c\nd\n", "! 2:5\nd\n"},
		{"a block at the end", "formula", "a =\n  b", "a = b\n"},
		{"incomplete at the end", "formula", "a\n(b", "a\n! 1:3\n"},
		{"line ends", "formula", "a =\r\n\tb\r\n\tc\r\n\r\nd +\re\r", "a = (b ¶ c)\nd + e\n"},
		{"a mark and Ctrl-Z", "formula", "\ufeff:refine on\na+b\n\x1a", "a + b\n"},
		{"UTF-16", "formula", "\xff\xfea\x00+\x00\n\x00b\x00\n\x00", "a + b\n"},
		{"enclosed", "formula", ":{\na\n\n:help\n:}\n:{\nb\n\nc\n :} \n:{ d\ne", "! 3:1\nb ¶ c\nd ¶ e\n"},
		{"a continuation", "python", "a \\\n+ b\n", "a + b\n"},
		{"a long string", "python", "'''a\n:quit\n'''\nb\n", "'''a\n:quit\n'''\nb\n"},
		{"empty lines in a string", "python", "x = '''a\n\n  \nb'''\nc +\n\nd\n", "x = '''a\n\n  \nb'''\n! 1:4\nd\n"},
		{"empty lines in a field", "python", "f'''{a\n\n}'''\nb\n", "f'''{a\n\n}'''\nb\n"},
		{"empty lines in a comment", "go", "a + /* b\n\n*/ c\nd\n", "a + c\nd\n"},
		{"a string that is never closed", "python", "'''a\n\nb\n", "! 1:1\n"},
		{"a clause", "formula", "if a then b\nelse c\nd\n", "if(a, b, c)\nd\n"},
		{"clauses", "python", "if c: x\nelif d: y\nelse: z\nw\n", "((if c : x) elif d : y) else : z\nw\n"},
		{"what an entry declares is no clause", "formula", "prefix 5 ~\n~ a\n", "prefix(5, ~)\n~ a\n"},
		{"an indented clause", "formula", "if a then b\n  else c\nd\n", "if(a, b, c)\nd\n"},
		{"a clause after comments", "formula", "if a then b\r\n# note\r\nelse c\r\n# note\r\nd", "if(a, b, c)\nd\n"},
		{"a clause with a block", "formula", "if a then b\nelse\n c\n d\n\ne\n", "if(a, b, (c ¶ d))\ne\n"},
		{"a broken clause", "formula", "if a then b\nelse )\nd\n", "! 2:6\nd\n"},
		{"a clause of nothing", "formula", "a\nelse c\n", "a\n! 1:1\n"},
		{"a clause after an empty line", "formula", "if a then b\n\nelse c\n", "if(a, b)\n! 1:1\n"},
		{"operators that go on", "formula", "a\n|> b\n|> c\nd\n", "(a |> b) |> c\nd\n"},
		{"a command is no clause", "go", "a\n:q\nb\n", "a\n"},
		{"a declaration lasts", "formula", "infixr 45 ++\na ++ b ++ c\n", "infixr(45, ++)\na ++ (b ++ c)\n"},
		{"one in a block does not", "formula", "do infix 5 ?\na ? b\n", "do(infix(5, ?))\n! 1:3\n"},
		{"nor one in a refused entry", "formula", ":{\ninfix 5 ?\n)\n:}\na ? b\n", "! 2:1\n! 1:3\n"},
	} {
		t.Run(c.name, func(t *testing.T) {
			p := parserFor(t, c.table)
			assert.Equal(t, c.want, pipe(t, Config{Parser: p}, c.input))
			assert.Equal(t, c.want, pipe(t, Config{Parser: p, In: iotest.OneByteReader(strings.NewReader(c.input))}, ""))
		})
	}
}

func TestAnEntryIsAnsweredBeforeMoreIsRead(t *testing.T) {
	in, typed := io.Pipe()
	answers, out := io.Pipe()
	done, p := make(chan error), parserFor(t, "formula")
	go func() { done <- Run(Config{Parser: p, In: in, Out: out}) }()
	for _, entry := range []string{"a\r", "\n(\n" + strings.Repeat("# note\n", longEntry/4) + "a)\n"} {
		_, err := io.WriteString(typed, entry)
		require.NoError(t, err)
		answer := make([]byte, 2)
		_, err = io.ReadFull(answers, answer)
		require.NoError(t, err)
		assert.Equal(t, "a\n", string(answer))
	}
	require.NoError(t, typed.Close())
	assert.NoError(t, <-done)
}

func TestLongEntriesEndWhereShortOnesDo(t *testing.T) {
	const lines = 2000
	for _, c := range []struct{ name, first, each, rest, want string }{
		{"a block", "a =\n", "  tick\n", "b\nc\n", "2\n1\n"},
		{"a list", "[\n", "tick,\n", "]\nb\nc\n", "1\n1\n1\n"},
		{"many blocks", "", "a =\n tick\n", "\nb\n", "2000\n1\n"},
		{"before a command", "[\n", "tick,\n", "]\n:format paren\nb\n", "1\nb\n"},
		{"a block before a command", "a =\n", " tick\n", ":format paren\nb\n", "1\nb\n"},
		{"before an error", "[\n", "tick,\n", "]\n)\nb\n", "1\n! 1:1\n1\n"},
		{"clauses", "a\n", "|> tick\n", "b\nc\n", "1\n1\n1\n"},
		{"at an error", "[\n", "tick,\n", ")\nb\n", "! 2002:1\n1\n"},
	} {
		t.Run(c.name, func(t *testing.T) {
			ticks := 0
			config := Config{
				Parser: parserFor(t, "formula", pratt.Nud("tick", func(h *pratt.Handle) (tree.Node, error) {
					ticks++
					return h.Node("tick"), nil
				})),
				Eval: func(out io.Writer, t *tree.Tree) error {
					items := 0
					for range t.Root().Items() {
						items++
					}
					_, err := fmt.Fprintln(out, items)
					return err
				},
			}
			each := strings.ReplaceAll(c.each, "\n", strings.Repeat(" ", 40)+"\n")
			assert.Equal(t, c.want, pipe(t, config, c.first+strings.Repeat(each, lines)+c.rest))
			assert.Less(t, ticks, 20*lines, "a parse for each line would read each a thousand times")
		})
	}
}

func TestErrorsPointIntoTheirOwnEntry(t *testing.T) {
	var kept tree.Node
	var errs strings.Builder
	require.NoError(t, Run(Config{
		Parser: parserFor(t, "formula"), In: strings.NewReader("f =\n  oops\n\nanother + entry\n"), Err: &errs,
		Eval: func(_ io.Writer, t *tree.Tree) error {
			if kept.Kind() == tree.None {
				kept = t.Root().Arg(1)
				return nil
			}
			return kept.Errorf("unknown name")
		},
	}))
	assert.Equal(t, "<input>:2:3: unknown name\n 2 |   oops\n   |   ^^^^\n", errs.String())
}

type failingWriter struct{ err error }

func (w failingWriter) Write([]byte) (int, error) { return 0, w.err }

func TestRunFails(t *testing.T) {
	p, broken := parserFor(t, "formula"), errors.New("broken")
	assert.ErrorContains(t, Run(Config{}), "no Parser")
	assert.ErrorContains(t, Run(Config{Parser: p, Format: "xml"}), `no format "xml"`)
	assert.Error(t, Run(Config{Parser: p.With(pratt.Led("?", 0, nil))}))

	var out strings.Builder
	in := io.MultiReader(strings.NewReader("a\nb =\n c\n"), iotest.ErrReader(broken))
	assert.ErrorIs(t, Run(Config{Parser: p, In: in, Out: &out, Err: &out}), broken)
	assert.Equal(t, "a\n", out.String(), "an entry that was cut short is not answered")

	out.Reset()
	assert.ErrorIs(t, Run(Config{Parser: p, In: strings.NewReader("a\n)\n"), Out: failingWriter{broken}, Err: &out}), broken)
	assert.Empty(t, out.String())
}

func BenchmarkGathering(b *testing.B) {
	p := parserFor(b, "formula")
	for _, lines := range []int{10_000, 100_000, 1_000_000} {
		input := "a =\n" + strings.Repeat("  x + y\n", lines)
		b.Run(fmt.Sprint(lines), func(b *testing.B) {
			b.SetBytes(int64(len(input)))
			for b.Loop() {
				require.NoError(b, Run(Config{Parser: p, In: strings.NewReader(input), Out: io.Discard}))
			}
		})
	}
}
