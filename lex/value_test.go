package lex_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/formula/diag"
	"example.com/formula/lex"
)

func TestUnquote(t *testing.T) {
	x, err := lex.Compile(lex.Rules{
		Strings: []lex.StringForm{
			{Quote: `"`, Escape: `\`, Multiline: true},
			{Quote: `"`, Prefixes: []string{"r"}},
			{Quote: `"`, Prefixes: []string{"b"}, Escape: `\`, Escapes: "bytes"},
			{Quote: `"`, Prefixes: []string{"f"}, Escape: `\`, Interpolation: lex.Interpolation{Open: "{", Close: "}", Doubled: true}},
			{Quote: "'", Escape: "'"},
			{Match: `\[(=*)\[\n?`, Close: "]$1]", Multiline: true},
			{Match: `<<([A-Z]+)`, Close: "$1", Heredoc: true},
			{Match: `<<~([A-Z]+)`, Close: "$1", Heredoc: true, Indented: true},
		},
		Escapes: map[string][]lex.Escape{"bytes": {
			{Match: `[0-9]{1,3}`, Base: 10, Byte: true}, {Match: `u\{[[:xdigit:]]+\}`, Base: 16, Max: 1<<31 - 1},
			{Match: `z\s*`}, {Match: "[.+]", Means: `\$0`},
		}},
	})
	require.NoError(t, err)
	for literal, want := range map[string]string{
		`"a\nb\t\\\"\q"`:                     "a\nb\t\\\"q",
		`"\101\0\xe9\u00e9\u{e9}\U0001F600"`: "A\x00ééé😀",
		`"\ud83d\ude00\ud83d\n"`:             "😀\xed\xa0\xbd\n",
		"\"a\r\nb\\\r\nc\"":                  "a\nbc",
		`r"a\n"`:                             `a\n`,
		"b\"\\255\\0659\\z \n \\.\"":         "\xffA9\\.",
		`b"\u{7FFFFFFF}\u{110000}"`:          "\xfd\xbf\xbf\xbf\xbf\xbf\xf4\x90\x80\x80",
		`f"{{\}}\n"`:                         "{\\}\n",
		`'it''s'`:                            "it's",
		"[=[\na]]]=]":                        "a]]",
		"<<A \r\n b\r\nA":                    " b\n",
		"<<A\nA":                             "",
		"<<~A\n   b\n\n  c\n A":              " b\n\nc\n",
	} {
		got, err := x.Unquote(literal)
		require.NoError(t, err, literal)
		assert.Equal(t, want, got, literal)
	}
	for literal, want := range map[string]string{
		"": "not a string", "a": "not a string", `"a`: "never closed", `"a"b`: "more than", `f"{a}"`: "interpolations",
		`b"\n"`: "unknown", `b"\256"`: "too high", `"\U00110000"`: "too high",
	} {
		_, err := x.Unquote(literal)
		assert.ErrorContains(t, err, want, literal)
	}
	assert.Equal(t, "anb", x.Contents(`"a\nb"`))
	assert.Equal(t, []int{2, 5, -1}, []int{x.Form(`b""`), x.Form("[[]]"), x.Form("b")})
	_, err = x.Unescape(-1, "")
	assert.Error(t, err)
}

func TestNumeral(t *testing.T) {
	spell := func(x *lex.Lexicon, literal string) string {
		n, err := x.Numeral(literal)
		if err != nil {
			return "refused"
		}
		return fmt.Sprint(n.Int, " ", n.Float, " ", n.Suffix)
	}
	for literal, want := range map[string]string{
		"1_000": "1000 1000 ", "017": "17 17 ", "0xF_f": "255 255 ", "0B11": "3 3 ", "-0o17": "-15 -15 ", "1'000u8": "1000 1000 u8",
		"18446744073709551617": "18446744073709551617 1.8446744073709552e+19 ",
		"1.5e-3j":              "<nil> 0.0015 j", ".5": "<nil> 0.5 ", "1.": "<nil> 1 ", "2em": "2 2 em", "50%": "50 50 %",
		"0x1.8p1": "<nil> 3 ", "-0x.8": "<nil> -0.5 ", "1e999999999999": "<nil> +Inf ",
		"": "refused", "0x": "refused", "0b12": "refused", "0b1.1": "refused", "1,5": "refused", "1.2.3": "refused", "px": "refused",
	} {
		assert.Equal(t, want, spell(lexicon(t), literal), literal)
	}
	x, err := lex.Compile(lex.Rules{NumberBases: map[string]int{"0": 8, "0x": 16, "$": 16}})
	require.NoError(t, err)
	for literal, want := range map[string]string{
		"017": "15 15 ", "0": "0 0 ", "017.5": "<nil> 17.5 ", "01e1": "<nil> 10 ", "0x10": "16 16 ", "$ff": "255 255 ", "08": "refused",
	} {
		assert.Equal(t, want, spell(x, literal), literal)
	}
}

func TestARegexpReadsOnlyText(t *testing.T) {
	read := func(expr, src string) *lex.Lexer {
		reader, err := lex.Regexp(expr)
		require.NoError(t, err)
		l := lex.New(lexicon(t), "", src)
		l.Read(reader)
		return l
	}
	assert.Equal(t, "a\uFFFD", read(`.*`, "a\uFFFD\xffb").Text())
	err := read(`<.*>`, "<a\xff>").Err()
	require.NotNil(t, err)
	assert.Equal(t, diag.BadEncoding, err.Code)
	assert.Equal(t, diag.Span{Start: 2, End: 3}, err.Span)

	l := lex.New(lexicon(t), "", "a\xff")
	l.Read(lex.Bytes(2))
	assert.Equal(t, "a\xff", l.Text())
}
