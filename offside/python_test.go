package offside_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/formula/lex"
	"example.com/formula/offside"
)

func TestPython(t *testing.T) {
	for _, c := range []struct{ name, src, want string }{
		{"no input", "", ""},
		{"only comments", "\n  # c\n\n", ""},
		{"lines", "a\nb\r\nc\rd", "a NEWLINE b NEWLINE c NEWLINE d NEWLINE"},
		{"a dedent for each level", "a\n b\n   c\nd\n", "a NEWLINE INDENT b NEWLINE INDENT c NEWLINE DEDENT DEDENT d NEWLINE"},
		{"blocks close at the end", "a\n b\n  c", "a NEWLINE INDENT b NEWLINE INDENT c NEWLINE DEDENT DEDENT"},
		{"an indented first line", "  a\nb", "INDENT a NEWLINE DEDENT b NEWLINE"},
		{"blank and comment lines", "a\n  b\n\n# c\n      \n   # d\n  e", "a NEWLINE INDENT b NEWLINE e NEWLINE DEDENT"},
		{"brackets", "a\n  (b\n[\n     c]\n ) d\n  e", "a NEWLINE INDENT ( b [ c ] ) d NEWLINE e NEWLINE DEDENT"},
		{"a string over lines", "a \"\n  \" b\nc", "a \"\n  \" b NEWLINE c NEWLINE"},
		{"a continuation", "a \\\n  b\nc", "a b NEWLINE c NEWLINE"},
		{"a comment does not continue", "a # \\\nb", "a NEWLINE b NEWLINE"},
		{"a line is as deep as its continuation", "a\n  \\\nb\n  c", "a NEWLINE INDENT b NEWLINE c NEWLINE DEDENT"},
		{"a form feed starts again", "a\n  b\n \f  c\n\fd", "a NEWLINE INDENT b NEWLINE c NEWLINE DEDENT d NEWLINE"},
		{"tabs", "a\n\tb\n\t\tc\n\td", "a NEWLINE INDENT b NEWLINE INDENT c NEWLINE DEDENT d NEWLINE DEDENT"},
		{"a byte order mark", "\uFEFFa\nb", "a NEWLINE b NEWLINE"},

		{"a dedent to no level", "a\n    b\n  c", "a NEWLINE INDENT b NEWLINE 3:3 misaligned"},
		{"tabs against spaces", "a\n\tb\n        c", "a NEWLINE INDENT b NEWLINE 3:9 tabs-and-spaces"},
		{"an unclosed bracket", "a (b\n\n", "a ( b 1:5 unclosed-bracket"},
		{"the wrong closer", "(a]", "( a 1:3 unexpected-token"},
		{"a stray closer", "a)", "a 1:2 unexpected-token"},
		{"a continuation at the end", "a \\\n", "a 2:1 unexpected-end"},
		{"no token", "a\n  ?", "a NEWLINE 2:3 unknown-character"},
	} {
		t.Run(c.name, func(t *testing.T) { assert.Equal(t, c.want, spell(style(python).of(t, c.src))) })
	}
}

// The places and texts are those of Python 3.11's tokenize module, with columns from 1.
func TestPythonLooksPastAContinuationOnTheMargin(t *testing.T) {
	plain := spell(style(python).of(t, "a\n  b\n  c"))
	for _, src := range []string{"a\n  b\n\\\n  c", "a\n  b\n\\\n  \\\n      c"} {
		assert.Equal(t, plain, spell(style(python).of(t, src)), "%q", src)
	}
}

func TestPythonPlaces(t *testing.T) {
	const start = `1:2 "\n", 2:1 " ", `
	for src, want := range map[string]string{
		"a\n b # c\r\n\nd\n":  start + `2:7 "\r\n", 4:1 "", 4:2 "\n"`,
		"a\n b\n  c\n d\n":    start + `2:3 "\n", 3:1 "  ", 3:4 "\n", 4:2 "", 4:3 "\n", 5:1 ""`,
		"a\n b # c":           start + `2:7 "", 3:1 ""`,
		"a\n b\n# c":          start + `2:3 "\n", 4:1 ""`,
		"a\n b\n   ":          start + `2:3 "\n", 3:1 ""`,
		"a\n b\n\n\n":         start + `2:3 "\n", 5:1 ""`,
		"a\n \\\n   b\n\\\nc": start + `3:5 "\n", 4:1 "", 5:2 ""`,
		"a \\\n\nb\n":         `2:1 "\n", 3:2 "\n"`,
		"\uFEFF é\n":          `1:1 " ", 1:3 "\n", 2:1 ""`,
	} {
		s := style(python).of(t, src)
		tokens, err := drain(s)
		require.NoError(t, err)
		var places []string
		for _, token := range tokens {
			if _, ok := offside.Virtual(token.Kind); ok {
				places = append(places, fmt.Sprintf("%s %q", s.Position(token), s.Text(token)))
			}
		}
		assert.Equal(t, want, strings.Join(places, ", "), "%q", src)
	}
}

func TestPythonWithATabWidth(t *testing.T) {
	s := python(t, lex.New(lexicon(t, 4), "test", "a\n\tb\n    c"))
	assert.Equal(t, "a NEWLINE INDENT b NEWLINE c NEWLINE DEDENT", spell(s))
}

func TestPythonBracketsAreTheUsersChoice(t *testing.T) {
	s, err := offside.NewPython(lex.New(lexicon(t, 0), "test", "begin a\nif b\nend end (\n)"),
		offside.Brackets{Open: "begin", Close: "end"}, offside.Brackets{Open: "if", Close: "end"})
	require.NoError(t, err)
	assert.Equal(t, "begin a if b end end ( NEWLINE ) NEWLINE", spell(s))

	for want, refused := range map[string][]offside.Brackets{
		"starts a comment":    {{Open: "#(", Close: ")"}},
		"both open and close": {{Open: "|", Close: "|"}},
		"clash with others":   {{Open: "[", Close: "]"}, {Open: "]", Close: ")"}},
	} {
		_, err := offside.NewPython(lex.New(lexicon(t, 0), "test", ""), refused...)
		assert.ErrorContains(t, err, want)
	}
}
