package peg_test

import (
	"errors"
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/formula/diag"
	"example.com/formula/lex"
	"example.com/formula/peg"
)

func TestReadersMayDifferUnderBacktrack(t *testing.T) {
	plain := peg.Read(reader(t, "plain text", `[^\n]+`))
	for _, p := range []text{
		peg.Choice(peg.Backtrack(peg.String()), plain),
		peg.Choice(peg.String(), peg.Backtrack(plain)),
		peg.Choice(peg.Backtrack(peg.String()), peg.Backtrack(plain)),
		peg.Choice(rule("quoted", peg.Label("a quote", peg.Backtrack(peg.String()))), plain),
		peg.Backtrack(rule("value", peg.Choice(peg.String(), plain))),
	} {
		check(t, p, `"a b"`, `"a b"`, `it's 5" $`, `it's 5" $`, `"open`, `"open`)
		assert.Len(t, failure(t, p, "").Expected, 2)
	}

	date, number := peg.Read(reader(t, "a date", `\d+-\d+`)), peg.Read(reader(t, "digits", `\d+`))
	check(t, peg.Choice(peg.Backtrack(seq(date, peg.Literal("!"))), seq(number, peg.Literal("-"), number)), "1-2!", "1-2 !", "1-2", "1 - 2")

	unmarked := peg.Choice(peg.String(), plain)
	for _, p := range []text{unmarked, peg.Choice(peg.Backtrack(date), peg.String(), plain), seq(peg.Backtrack(unmarked), unmarked)} {
		_, err := peg.Compile(p)
		assert.ErrorContains(t, err, "different readers")
		assert.ErrorContains(t, err, "Backtrack")
	}
}

func TestEndOfLine(t *testing.T) {
	x, err := lex.Compile(lex.Rules{Comments: []string{"#"}, BlockComments: []lex.BlockComment{{Open: "/*", Close: "*/"}}, Continuation: `\`})
	require.NoError(t, err)
	line := peg.Left(seq(peg.Name(), peg.Optional(seq(tok("="), peg.Name()), "")), peg.EndOfLine())
	g := peg.MustCompile(peg.Many(peg.Text(line)), peg.Lexicon(x))
	for src, want := range map[string]string{
		"a\nb\r\nc\rd":          "[a b c d]",
		"a \t# note\n\n b # x":  "[a b]",
		"a /* x */ # y\nb":      "[a b]",
		"a /* x\n y */ b":       "[a b]",
		"a b":                   "1:3: expected `=` or the end of the line, found `b`",
		"a = b /* x */ c":       "1:15: expected the end of the line, found `c`",
		"a = b \\\nc":           "2:1: expected the end of the line, found `c`",
		"\ufeffa = b\u00a0\n c": "[a = b c]",
	} {
		assert.Equal(t, want, outcome(g.Parse(src)), src)
	}

	// What follows need not be a token of the lexicon, and a line's start is not its end.
	rest := peg.Read(reader(t, "the rest", `(?s).+`))
	check(t, peg.Right(peg.Name(), peg.Right(peg.EndOfLine(), rest)), "a \n$", " \n$")
	check(t, peg.Right(peg.EndOfLine(), peg.Name()), "a", "1:1: expected the end of the line, found `a`", " \na", "a")
}

func TestALineOfAStreamIsGivenAtItsEnd(t *testing.T) {
	pusher := peg.MustCompile(peg.Left(peg.Name(), peg.EndOfLine())).Push("lines")
	items, _, err := pusher.Put([]byte("a \n"))
	require.NoError(t, err)
	assert.Equal(t, []string{"a"}, items)
	_, err = pusher.Close()
	assert.NoError(t, err)
}

func TestAnActionPlacesItsError(t *testing.T) {
	spans := peg.Many1(peg.Spanned(peg.Name(), func(_ string, at diag.Span) diag.Span { return at }))
	rejecting := func(reject func([]diag.Span) error) peg.Parser[int] {
		return peg.Action(spans, func(at []diag.Span) (int, error) { return 0, reject(at) })
	}
	var returned *diag.Error
	e := failure(t, rejecting(func(at []diag.Span) error {
		returned = &diag.Error{Span: at[2], Message: "twice", Hint: "drop one", Labels: []diag.Label{{Span: at[0], Text: "first"}}}
		return returned
	}), "a b\n a c")
	assert.Equal(t, "<input>:2:2: twice", e.Error())
	assert.Equal(t, diag.Rejected, e.Code)
	assert.Equal(t, "drop one", e.Hint)
	assert.Equal(t, returned.Labels, e.Labels)
	assert.ErrorIs(t, e, returned)
	assert.Nil(t, returned.File, "it may be shared between parses")

	for want, reject := range map[string]error{
		"1:5: empty":    &diag.Error{Span: diag.Span{Start: 4, End: 4}, Message: "empty"},
		"1:4: wrapped":  fmt.Errorf("%w", &diag.Error{Span: diag.Span{Start: 3, End: 4}, Message: "wrapped"}),
		"1:2: no span":  &diag.Error{Message: "no span"},
		"1:2: outside":  &diag.Error{Span: diag.Span{Start: 90, End: 99}, Message: "outside"},
		"1:2: reversed": &diag.Error{Span: diag.Span{Start: 4, End: 3}, Message: "reversed"},
		"1:2: plain":    errors.New("plain"),
	} {
		check(t, rejecting(func([]diag.Span) error { return reject }), " a b", want)
	}
}
