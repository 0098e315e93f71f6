package ops_test

import (
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/formula/lex"
	"example.com/formula/ops"
)

// lexers are [lexer] sections, with their tokens, and sources with what they are read as: each
// token after a letter for its kind, and an error as its code and the text that it points at.
var lexers = []struct {
	keys, tokens string
	samples      map[string]string
}{
	{`ignore-case = true`, "and NOT où οδός select", map[string]string{
		"and AND aNd AnD not Not andy": "and AND aNd AnD not Not w:andy",
		"OÙ Ou\u0300 ΟΔΌΣ ſelect":      "OÙ Ou\u0300 ΟΔΌΣ w:ſelect",
	}},
	{`word = '[$@]?[A-Za-z_]\w*(?:-[a-z]+)*\??|\$'`, "- ? ${ no-store $if", map[string]string{
		"max-age - a-1 $a ok? ? no-store $if no": "w:max-age - w:a - n:1 w:$a w:ok? ? no-store $if w:no",
		"$ ${a é":                                "w:$ ${ w:a unknown-character@é",
	}},
	{`word = '[a-z]+'`, "if", map[string]string{"if a1 aB": "if w:a n:1 w:a unknown-character@B"}},
	{`word = '[_\p{XID_Start}]\p{XID_Continue}*'`, "if", map[string]string{
		"if _a1 ℘·é Ⅷ a‿b": "if w:_a1 w:℘·é w:Ⅷ w:a‿b",
		"·a a² ͺ":          "unknown-character@· w:a w:a unknown-character@² unknown-character@ͺ",
	}},
	{``, "+", map[string]string{
		"می\u200cخواهم + क्\u200dष ന്\u200d a\u200cb": "w:می\u200cخواهم + w:क्\u200dष w:ന്\u200d w:a\u200cb",
		"a\u200d \u200cb": "w:a unknown-character@\u200d unknown-character@\u200c w:b",
	}},
	{`comments = ["--"]
		first-line-comment = "#"
		block-comments = [{ match = '--\[(=*)\[', close = "]$1]" }]
		not-before = { _number = '[\w.]' }
		strings = [{ match = '\[(=*)\[', close = "]$1]", multiline = true }, { quote = '"', escape = '\', escapes = "lua" }]
		escapes.lua = { n = "\n", 'z\s*' = "", '[0-9]{1,3}' = { base = 10, byte = true }, 'x[[:xdigit:]]{2}' = { base = 16 } }`,
		"[ ] = # - ..", map[string]string{
			"a[ [==[ ]] ]=]\n]==] ] [=a":         "w:a [ s:[==[ ]] ]=]\n]==] ] [ = w:a",
			"a --[=[ ]]\n]=] - b --[= c\nd":      "w:a - w:b w:d",
			"a --[=[ ]]":                         "w:a unclosed-comment@--[=[",
			"[=[ ]]":                             "unclosed-string@[=[",
			"[" + strings.Repeat("=", 600) + "[": "bad-literal@[" + strings.Repeat("=", 600) + "[",
			"#!/bin/lua\n#a":                     "# w:a",
			"\uFEFF# a\nb":                       "w:b",
			" #a":                                "# w:a",
			"3x 1..2 1 ..2":                      "bad-literal@3x bad-literal@1..2 n:1 .. n:2",
			`"\q" "\300" "\xZ" "\255\x41"`:       `bad-literal@\q bad-literal@\300 bad-literal@\x s:"\255\x41"`,
			"\"a\\z\n  b\" c":                    "s:\"a\\z\n  b\" w:c",
		}},
	{`word = "'?[a-z_]\\w*"
		strings = [
		  { match = 'b?r(#*)"', close = '"$1', multiline = true },
		  { match = 'R"(\w*)\(', close = ')$1"' },
		  { match = '(\$\w*\$)', close = "$1" },
		  { quote = "'", escape = '\', character = true, prefixes = ["b"] },
		  { quote = '"', prefixes = ["b"], ascii = true },
		  { quote = "«", close = "»" },
		]`, "& < >", map[string]string{
		`r##"a"#"## r"\" br"a" bar"b" r`: `s:r##"a"#"## s:r"\" s:br"a" w:bar s:"b" w:r`,
		`R"x(a)")x" $a$ $$ $b$ $a$ «a"»`: `s:R"x(a)")x" s:$a$ $$ $b$ $a$ s:«a"»`,
		`&'a <'a> 'a' '\'' 'é' b'c'`:     `& w:'a < w:'a > s:'a' s:'\'' s:'é' s:b'c'`,
		`'' b"é"`:                        `bad-literal@' bad-literal@' bad-literal@é`,
	}},
	{`word = "[a-z][\\w']*"
		operator = '[-+<>|=*/\p{Sm}]'
		comments = ["--"]
		block-comments = [{ open = "/*", close = "*/" }]
		strings = [{ quote = "'", escape = '\', character = true }]`, "--> |-- - + ( |] '", map[string]string{
		"x' x'' f'a' 'a' 'x":              "w:x' w:x'' w:f'a' s:'a' ' w:x",
		"a --> b |-- c --- d\n(-e -- f":   "w:a --> w:b |-- w:c ( - w:e",
		"a +- b --| c +/* d */ e |] +∘ f": "w:a unknown-character@+- w:b unknown-character@--| w:c + w:e |] unknown-character@+∘ w:f",
	}},
	{`number = '[0-9]+(?:\.[0-9]+)?|\.[0-9]+'
		not-before = { "?." = '[0-9]' }
		number-after = { "." = '[0-9]+' }`, ". .. ? ?. : )", map[string]string{
		"pair.1.0 ).0.1 1.5 .5 1..2.5": "w:pair . n:1 . n:0 ) . n:0 . n:1 n:1.5 n:.5 n:1 .. n:2.5",
		"ok?.25:1 a?.b":                "w:ok ? n:.25 : n:1 w:a ?. w:b",
	}},
	{`strings = [
		  { match = '<<([A-Z]+)', close = "$1", heredoc = true, interpolation = { open = "#{", close = "}" } },
		  { match = '<<~([A-Z]+)', close = "$1", heredoc = true, indented = true },
		]`, "<< ( , )", map[string]string{
		"<<A \r\n A\r\nAB\r\nA\r\nb << c": "s:<<A \r\n A\r\nAB\r\nA w:b << w:c",
		"<<~A\n  A \t":                    "s:<<~A\n  A",
		"<<A\n#{\nA\n}\nA":                "s:<<A\n#{\nA\n}\nA",
		"f(<<A, x)\nA\ny":                 "w:f ( bad-literal@, x) w:y",
		"<<A\nA b":                        "unclosed-string@<<A",
	}},
	{`strings = [{ quote = '"', prefixes = ["r"] }, { quote = '"', escape = '\' }]`, "+", map[string]string{
		`"\"" r"\"`: `s:"\"" s:r"\"`,
	}},
}

// lexicons returns that of the table, and that of the table saved and loaded again.
func lexicons(tb testing.TB, keys, tokens string) (first, saved *lex.Lexicon) {
	tb.Helper()
	table, err := ops.Parse("first.toml", "[lexer]\n"+keys)
	require.NoError(tb, err)
	again, err := ops.Parse("saved.toml", table.TOML())
	require.NoError(tb, err)
	require.Equal(tb, table.Spec().Lexer, again.Spec().Lexer)
	texts := strings.Fields(tokens)
	first, err = table.Lexicon().With(texts...)
	require.NoError(tb, err)
	saved, err = again.Lexicon().With(texts...)
	require.NoError(tb, err)
	return first, saved
}

func spellTokens(l *lex.Lexer) string {
	letters := map[lex.Kind]string{lex.Name: "w:", lex.Number: "n:", lex.String: "s:"}
	var all []string
	for l.Next(); l.Kind != lex.EOF; l.Next() {
		if err := l.Err(); err != nil {
			all = append(all, string(err.Code)+"@"+l.File().Text(err.Span))
		} else {
			all = append(all, letters[l.Kind]+l.Text())
		}
	}
	return strings.Join(all, " ")
}

func TestLexerKeys(t *testing.T) {
	for _, c := range lexers {
		x, _ := lexicons(t, c.keys, c.tokens)
		for src, want := range c.samples {
			assert.Equal(t, want, spellTokens(lex.New(x, "", src)), "%q", src)
		}
	}
}

type idleObserver struct{}

func (idleObserver) Saw(int, int, bool) {}

// FuzzLexerKeys compares the quick paths with the scan that an observer forces, and with a stream.
func FuzzLexerKeys(f *testing.F) {
	var all [][2]*lex.Lexicon
	for i, c := range lexers {
		first, saved := lexicons(f, c.keys, c.tokens)
		all = append(all, [2]*lex.Lexicon{first, saved})
		for src := range c.samples {
			f.Add(uint8(i), src)
		}
	}
	f.Fuzz(func(t *testing.T, which uint8, src string) {
		x := all[int(which)%len(all)]
		want := spellTokens(lex.New(x[0], "", src))
		observed := lex.New(x[1], "", src)
		observed.Observe(idleObserver{})
		require.Equal(t, want, spellTokens(observed))
		require.Equal(t, want, spellTokens(lex.NewStream(x[1], "", iotest.OneByteReader(strings.NewReader(src)))))
		if _, err := x[0].Unquote(observed.Source()); err == nil {
			require.True(t, strings.HasPrefix(want, "s:"), "what has a value is a string, not %q", want)
		}
		_, _ = x[0].Numeral(src) // it must not panic
	})
}

func TestLexerKeysThatCouldNeverWork(t *testing.T) {
	for keys, want := range map[string]string{
		`word = '[a-z]*'`:                        "matches the empty text",
		`word = '[^ ]+'`:                         "can match a line end",
		`word = '('`:                             "`word`: error parsing regexp",
		`operator = '\W'`:                        "can match a line end",
		"word = '[a-z]+'\nsoft-keywords = ['A']": "is not a word",
		"word = '[a-z]+'\n[[operator]]\npattern = 'IF _'":                           "the word expression does not match it",
		`not-before = { if = 'x' }`:                                                 "`if` is not a symbol",
		`not-before = { "" = 'x' }`:                                                 "must not be empty",
		`not-before = { "+" = 1 }`:                                                  "must be a string",
		`number-after = { "." = 'x*' }`:                                             "matches the empty text",
		`number-bases = { 0z = 1 }`:                                                 "from 2 to 36",
		`block-comments = [{ match = 'a', close = "$1" }]`:                          "no such group",
		`block-comments = [{ match = 'a', close = "b", nested = true }]`:            "cannot have",
		`strings = [{ match = 'a' }]`:                                               "`close` cannot be",
		`strings = [{ match = 'a', close = "b", quote = "'" }]`:                     "cannot have",
		"comments = ['#']\nstrings = [{ match = '#(=*)', close = '$1#' }]":          "starts a comment",
		`strings = [{ quote = "'", heredoc = true }]`:                               "needs `match`",
		`strings = [{ match = '<<(A)\n', close = "$1", heredoc = true }]`:           "leave out the line end",
		`strings = [{ quote = "'", indented = true }]`:                              "only a heredoc",
		`strings = [{ quote = "'", multiline = ['"'] }]`:                            "not a `quote` of this form",
		`strings = [{ quote = "'" }, { quote = "'", sort = "a" }]`:                  "could never be read",
		`strings = [{ quote = "'", escape = '\', escapes = "a" }]`:                  "no escapes are listed",
		"escapes.a.n = ''\nstrings = [{ quote = '|', escapes = 'a' }]":              "need an `escape`",
		`escapes.a.'(' = ""`:                                                        "the escape `(` of `a`",
		`escapes.a.x = { byte = true }`:                                             "needs a `base`",
		`escapes.a.x = {}`:                                                          "needs a `base`",
		`strings = [{ quote = "'", interpolation = {} }]`:                           "needs `open` and `close`",
		`strings = [{ quote = "'", interpolation = { open = "{" } }]`:               "`close` cannot be",
		`strings = [{ quote = "'", interpolation = { open = "'{", close = "}" } }]`: "it ends the string",
	} {
		_, err := ops.Parse("t.toml", "[lexer]\n"+keys)
		assert.ErrorContains(t, err, want, keys)
	}
}
