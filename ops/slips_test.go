package ops

import (
	"errors"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/formula/diag"
)

func TestSlipsInTOML(t *testing.T) {
	for _, c := range []struct{ text, at, message, hint string }{
		{"assoc = none", "none", "put it in quotes", `"none"`},
		{"a = 'x' # it's\nassoc = left # note", "left", "put it in quotes", `"left"`},
		{"assoc = infix", "infix", "put it in quotes", `"infix"`},
		{"name = true_or_false", "true_or_false", "put it in quotes", `"true_or_false"`},
		{"name = 3d", "3d", "put it in quotes", `"3d"`},
		{"pattern = - _", "- _", "put it in quotes", `"- _"`},
		{"pattern = _ , _\n", "_ , _", "put it in quotes", `"_ , _"`},
		{"pattern = if _ then _", "if _ then _", "put it in quotes", `"if _ then _"`},
		{`number = \d+`, `\d+`, "put it in quotes", `'\d+'`},
		{"name = λ", "λ", "put it in quotes", `"λ"`},
		{"remove = [\n  'a', # ]\n  not _,\n]", "not _", "put it in quotes", `"not _"`},
		{"strings = [{ quote = '\"', escape = x }]", "x", "put it in quotes", `"x"`},
		{"strict = True", "True", "not a value", "lower case: true"},
		{"comment = #", "#", "no value", "put it in quotes"},
		{"assoc =\nname = 'a'", "\n", "no value", "on this line"},

		{"assoc = “left”", "“", "`“`, a curly quote (U+201C)", `straight one: "`},
		{"remove = [‘a’]", "‘", "`‘`, a curly quote (U+2018)", "straight one: '"},
		{"assoc = \"left”\n", `"`, "never closed", "`”`, a curly quote"},
		{"assoc\u00a0= 'left'", "\u00a0", "no-break space (U+00A0)", "plain space"},
		{"assoc =\u00a0'left'", "\u00a0", "no-break space (U+00A0)", "plain space"},
		{"precedence = 5\u00a0", "\u00a0", "no-break space (U+00A0)", "plain space"},
		{"\u200bassoc = 'left'", "\u200b", "U+200B", "delete it"},
		{"précédence = 5", "é", "`é` (U+00E9)", "ASCII"},
		{"assoc ＝ 'left'", "＝", "`＝`, a full-width form", "ASCII"},

		{"a = '''x'''\nb = \"\"\"\n\nc = 1\n", `"""`, "never closed", `"""`},
		{"b = '''\nc = 'd'\n", "'''", "never closed", "'''"},
		{"b = \"\"\"\nnumber = '\\d'\n", `"""`, "never closed", `"""`},
		{"b = '''x\nc = '''\ny z'''", "'''", "never closed", "'''"},
		{"b = 'x\nc = 1", "'", "never closed", "'"},
		{`escape = "\"`, `"`, "never closed", "single quotes"},
		{`number = "\d+"`, `\d`, "`\\d` is not an escape", "single quotes"},
		{`number = "\é"`, `\é`, "`\\é` is not an escape", "single quotes"},
		{"remove = ['a',\n", "[", "never closed", ""},

		{"precedence = −5", "−", "minus sign (U+2212)", "plain one"},
		{"precedence = 5,", ",", "expected newline", ""},
		{"pattern = { _ }", "}", "expected '='", ""},
		{"precedence = 010", "01", "leading zeroes", ""},
		{"remove = ['a' 'b']", "'", "expected ','", ""},
		{"a = [1\nb = 2", "b", "expected ','", ""},
	} {
		_, err := Parse("t.toml", c.text)
		slip, ok := errors.AsType[*diag.Error](err)
		require.True(t, ok, c.text)
		assert.Equal(t, c.at, slip.File.Text(slip.Span), c.text)
		assert.Contains(t, slip.Message, c.message, c.text)
		assert.Contains(t, slip.Hint, c.hint, c.text)
	}
}
