package assist_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/formula/internal/assist"
	"example.com/formula/internal/testkit/cases"
	"example.com/formula/ops"
	"example.com/formula/pratt"
)

func parser(tb testing.TB, table string) assist.Parser {
	tb.Helper()
	return assist.Recovering(pratt.New(cases.Table(tb, table)))
}

// at parses a text without its ‸, and returns where that stood.
func at(t *testing.T, table, text string) (*assist.Document, int) {
	t.Helper()
	return assist.Parse(parser(t, table), "f", strings.Replace(text, "‸", "", 1)), strings.Index(text, "‸")
}

func TestHighlights(t *testing.T) {
	for _, c := range []struct{ table, text, want string }{
		{"formula", `if a then "s" else 1.5 # c`, `K(if) n(a) K(then) S("s") K(else) N(1.5) C(# c)`},
		{"formula", "prefix = (prefix)", "n(prefix) s(=) s(() n(prefix) s())"},
		{"formula", "infixl 50 cross\na cross b", "K(infixl) N(50) S(cross) n(a) K(cross) n(b)"},
		{"formula", "a b 1 not # c\n$ \"open", `n(a) n(b) N(1) K(not) C(# c) S("open)`},
		{"python", "a \\\n + '''\n'''", "n(a) s(+) S('''\n''')"},
		{"python3", `f"x{not b:>{w}}y"`, `S(f") S(x) s({) K(not) n(b) s(:) S(>) s({) n(w) s(}) s(}) S(y) S(")`},
		{"python3", "match = type\nmatch a:\n case _: pass", "n(match) s(=) n(type) K(match) n(a) s(:) K(case) n(_) s(:) K(pass)"},
		{"lua", "--[[\n]] x = [=[a]=]", "C(--[[\n]]) n(x) s(=) S([=[a]=])"},
		{"formula", "\uFEFF# only", "C(# only)"},
	} {
		d, _ := at(t, c.table, c.text)
		var got []string
		for _, h := range d.Highlights() {
			got = append(got, fmt.Sprintf("%c(%s)", "nKsNSC"[h.Class], d.File.Text(h.Span)))
		}
		assert.Equal(t, c.want, strings.Join(got, " "))
	}
}

func TestKeywords(t *testing.T) {
	for _, c := range []struct {
		table, before string
		want          []string
	}{
		{"formula", "if a th", []string{"then"}},
		{"formula", "a th", nil},
		{"formula", "if a ", []string{"and", "or", "then"}},
		{"python3", "a b\nif a:\n  b\nel", []string{"elif", "else"}},
		{"python3", "if a:\n  b\n  el", nil},
		{"python3", "class A:\n  a b\n  def f():\n    c $\n    for x i", []string{"in"}},
		{"python3", "try:\n  a\n  b\nexcept A: c\nexcept B: c\nexcept C: c\nelse: d\nf", []string{"finally", "for", "from"}},
		{"formula", "infixl 5 cross\na b\nc\nif a cross b th", []string{"then"}},
		{"lua", "do\n  a()\n  b = = 1\n  c()\n  if d th", []string{"then"}},
		{"python3", "f(\n  lambda:\n    a\n    and (b and no", []string{"not"}},
		{"python3", "for x i", []string{"in"}},
		{"lua", "while a do f() e", []string{"end"}},
		{"formula", "if a # th", nil},
		{"formula", `f("l`, nil},
		{"formula", `if "a"th`, []string{"then"}},
	} {
		_, got := assist.Keywords(parser(t, c.table), c.before)
		assert.Equal(t, c.want, got, c.before)
	}
}

func TestKeywordsFollowTheTablesWords(t *testing.T) {
	p := pratt.New(ops.MustParse("t", `lexer = { ignore-case = true, word = '[a-zA-Z][a-zA-Z-]*' }
		operator = [{ pattern = "_ is-like _", precedence = 1 }]`))
	for typed, want := range map[string]string{"is-l": "is-like", "IS-": "IS-LIKE", "Is": "Is-like"} {
		word, got := assist.Keywords(p, "a "+typed)
		assert.Equal(t, []string{typed, want}, append([]string{word}, got...))
	}
}

func TestIndentation(t *testing.T) {
	for _, c := range []struct{ table, before, rest, want string }{
		{"formula", "", "", ""},
		{"formula", "a =\n", "", "  "},
		{"formula", "a =\r\n    b\r\n\r\n", "", "    "},
		{"formula", "a =\n\tb =\n", "", "\t\t"},
		{"formula", "f(\n    a,\n", "", "    "},
		{"formula", "x =\n  f(\n", ")", "  "},
		{"formula", "f(\n  [\n", "", "    "},
		{"formula", "x = a +\n  b +\n", "", "  "},
		{"formula", "x =\n  a +\n      b\n", "", "  "},
		{"formula", "x = f(a,\n      b)\n", "", ""},
		{"formula", "a b\nx =\n", "", "  "},
		{"formula", "if a then\n  b\nelse\n", "", "  "},
		{"python", "def f(a,\n      b):\n", "", "  "},
		{"python", "def f():\n  if a:\n    b\n  else: # note\n", "", "    "},
		{"python", "if a:\n  '''\ntext'''\n", "", "  "},
		{"python3", "def f(a,\n      b):\n", "", "  "},
		{"python3", "class A:\n  def f():\n    if a:\n      b\n    elif c:\n", "", "      "},
		{"python3", "x = [\n  1,\n]\n", "", ""},
		{"python3", "class A:\n  @b\n", "", "  "},
		{"lua", "f(a,\n  b)\n", "", ""},
		{"lua", "function f()\n", "", "  "},
		{"lua", "function f()\n  if a then\n    b()\n  else\n", "", "    "},
		{"lua", "function f()\n  if a then\n    b()\n  end\n", "", "  "},
		{"lua", "function f()\n", "end", ""},
		{"python", "if a:\n  '''text\n", "", "left alone"},
	} {
		got, ok := assist.Indentation(parser(t, c.table), c.before, c.rest, "  ")
		if !ok {
			got = "left alone"
		}
		assert.Equal(t, c.want, got, c.before)
	}
}

func TestFolds(t *testing.T) {
	d, _ := at(t, "python", `# one
# two
def f(): # not a run
  # with this
  if a:
    '''
text'''
  else:
    b

x = [1,
2]
`)
	assert.Equal(t, []assist.Fold{{1, 2, true}, {3, 9, false}, {5, 7, false}, {6, 7, false}, {8, 9, false}, {11, 12, false}}, d.Folds())
}

func TestEnclosing(t *testing.T) {
	d, offset := at(t, "formula", "x = (a + bee‸ * c)\ny\n")
	var got []string
	for _, span := range d.Enclosing(offset) {
		got = append(got, d.File.Text(span))
	}
	assert.Equal(t, []string{"bee", "bee * c", "a + bee * c", "(a + bee * c)", "x = (a + bee * c)", "x = (a + bee * c)\ny", d.Text}, got)
}

func TestWhy(t *testing.T) {
	for text, want := range map[string][]string{
		"z\nx = a ‸+ b * c - d": {
			"x = ((a + (b * c)) - d)",
			"+ at 50 is above 0, so it takes a",
			"* at 60 is above 50, so it takes b",
			"- at 50 is not above 50, so b * c stays with `_ + _`",
		},
		"a b\nt = f(a, b.) ‸* d": {"t = (call(f, a, (b . <error>())) * d)", "* at 60 is above 0, so it takes f(a, b.)"},
		"f =\n  (a)\n    ‸- b": {
			"a - b",
			"`-` is right of the mark at column 2, so it continues the line before",
			"- at 50 is above 0, so it takes (a)",
		},
	} {
		d, offset := at(t, "formula", text)
		g, ok := d.Why(offset)
		require.True(t, ok, text)
		assert.Equal(t, want, append([]string{g.Item}, g.Reasons...))
	}
	for _, text := range []string{"‸a + b", "a # ‸+", "‸", "a  ‸ + b"} {
		d, offset := at(t, "formula", text)
		_, ok := d.Why(offset)
		assert.False(t, ok, text)
	}
	d, offset := at(t, "formula", "a ‸"+strings.Repeat("+ é ", 10_000))
	g, _ := d.Why(offset)
	assert.Less(t, len(g.Item), 3000)
}

func TestSplit(t *testing.T) {
	a, b := errors.New("a"), errors.New("b")
	wrapped := fmt.Errorf("while: %w", a)
	assert.Equal(t, []error{wrapped, a, b}, assist.Split(errors.Join(wrapped, fmt.Errorf("all: %w", errors.Join(a, b)))))
	assert.Empty(t, assist.Split(nil))
}

// Whatever the text, every answer lies within it and keeps its order.
func FuzzDocument(f *testing.F) {
	for _, c := range cases.All(f) {
		f.Add(c.Input, uint(len(c.Input)/2))
	}
	f.Add("\x00a\x00+\x00b", uint(3))
	parsers := []assist.Parser{parser(f, "formula"), parser(f, "python3"), parser(f, "lua")}
	f.Fuzz(func(t *testing.T, text string, place uint) {
		offset := int(place % uint(len(text)+1))
		for _, p := range parsers {
			d, end := assist.Parse(p, "f", text), 0
			for _, h := range d.Highlights() {
				require.True(t, end <= h.Start && h.Start < h.End && h.End <= len(text), "%v", h)
				end = h.End
			}
			spans := d.Enclosing(offset)
			for i, outer := range spans[1:] {
				require.True(t, outer.Start <= spans[i].Start && spans[i].End <= outer.End, "%v", spans)
			}
			for _, fold := range d.Folds() {
				require.Less(t, fold.First, fold.Last)
			}
			d.Why(offset)
			for _, decision := range d.Decisions() {
				require.NotEmpty(t, decision.String())
			}
			assist.Keywords(p, text[:offset])
			indentation, _ := assist.Indentation(p, text+"\n", "", " ")
			require.Empty(t, strings.Trim(indentation, " \t"))
		}
	})
}
