package peg_test

import (
	"errors"
	"fmt"
	"strconv"
	"sync"
	"testing"
	"unicode"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/formula/diag"
	"example.com/formula/lex"
	"example.com/formula/peg"
)

func TestReturnAndFail(t *testing.T) {
	check(t, peg.Return(7), "", "7", "x", "1:1: expected the end of the input, found `x`")
	check(t, peg.Choice(tok("a"), peg.Fail[string]("say a")), "a", "a", " b", "1:2: say a", "$", "1:1: "+failure(t, tok("a"), "$").Message)
	check(t, peg.Choice(peg.Fail[string]("no"), tok("a")), "a", "a", "b", "1:1: expected `a`, found `b`")
}

func TestTokens(t *testing.T) {
	check(t, seq(tok("let"), peg.Name(), tok("<="), peg.Number(), tok("<"), peg.String()),
		`let x<=1.5 < "s"`, `let x <= 1.5 < "s"`,
		"letx", "1:1: expected `let`, found `letx`",
		"let x < 1", "1:7: expected `<=`, found `<`",
		"let x <=\n", "1:9: expected a number, found the end of the input",
		`let x <= 1 < "s`, "1:14: this string is never closed: expected `\"`",
		"l\x00e\x00t\x00", "1:4: expected a name, found the end of the input",
	)
	assert.Contains(t, failure(t, seq(tok("let"), peg.Name()), "let let").Hint, "`let` is a keyword")
	check(t, seq(peg.Word("let"), peg.Name()), "let let", "let let")
	check(t, tok("caf\u00e9"), "cafe\u0301", "caf\u00e9")
}

func TestLexiconOption(t *testing.T) {
	x, err := lex.Compile(lex.Rules{Comments: []string{"--"}}, "!")
	require.NoError(t, err)
	hidden := peg.Bind(peg.Name(), func(string) text { return tok("!") })
	assert.Equal(t, "!", outcome(peg.MustCompile(hidden, peg.Lexicon(x)).Parse("a -- one\n! -- two")))
	_, err = peg.Compile(tok("-->"), peg.Lexicon(x))
	assert.ErrorContains(t, err, "`--` starts a comment")
}

func TestCharacters(t *testing.T) {
	letter := peg.Map(peg.Char("a letter", func(r rune) bool { return unicode.IsLetter(r) || r == '\uFFFD' }), func(r rune) string { return string(r) })
	check(t, peg.SepEndBy(seq(letter, peg.Literal(":="), digits), peg.LineEnd()),
		"\uFEFFé:=12\r\n\uFFFD:=3\rz:=4\n", "[é := 12 \uFFFD := 3 z := 4]",
		"a :=1", "1:2: expected `:=`, found ` `",
		"a:=1 ", "1:5: expected the end of the line or the end of the input, found ` `",
		"\xff", "1:1: the byte 0xFF is not UTF-8: the file seems to be in another encoding",
	)
	assert.True(t, failure(t, peg.Literal("abc"), "ab").Incomplete)
	assert.False(t, failure(t, peg.Literal("abc"), "ax").Incomplete)
	check(t, seq(tok("#"), digits, peg.Name()), " #12 a ", "# 12 a", "# 12 a", "1:2: expected a digit, found ` `")
}

func TestEnd(t *testing.T) {
	check(t, peg.Many(peg.Left(digits, peg.Choice(peg.LineEnd(), peg.End()))), "1\n2", "[1 2]", "1 ", "1:2: expected the end of the line or the end of the input, found ` `")
	check(t, peg.Left(peg.Name(), peg.End()), "a \n", "a")
}

func TestSequences(t *testing.T) {
	n, number := peg.Name(), peg.Map(peg.Number(), func(s string) int { return len(s) })
	check(t, peg.Seq3(n, number, n, func(a string, b int, c string) string { return fmt.Sprint(c, b, a) }), "a 10 c", "c2a")
	check(t, peg.Seq4(n, n, n, number, func(a, b, c string, d int) string { return fmt.Sprint(c, b, a, d) }),
		"a b c 1", "cba1", "a b 1", "1:5: expected a name, found `1`")
	check(t, peg.Left(peg.Right(tok("<"), n), tok(">")), "<a>", "a")
	check(t, peg.Text(peg.Many1(n)), "  a  b ", "a  b")
	check(t, peg.Spanned(peg.Many(n), func(_ []string, at diag.Span) diag.Span { return at }), " ab c ", "{1 5}", "", "{0 0}")
}

func TestChoiceCommitsOnceInputIsConsumed(t *testing.T) {
	ab, ac := seq(tok("a"), tok("b")), seq(tok("a"), tok("c"))
	check(t, peg.Choice(ab, ac), "a b", "a b", "a c", "1:3: expected `b`, found `c`")
	check(t, peg.Choice(peg.Backtrack(ab), ac), "a c", "a c", "a d", "1:3: expected `b` or `c`, found `d`")
	check(t, peg.Choice(peg.Name(), peg.Return("second")), "x", "x", "", "second")
	check(t, peg.Optional(ab, "none"), "", "none", "a", "1:2: expected `b`, found the end of the input")
}

func TestRepetitions(t *testing.T) {
	n, comma := peg.Name(), tok(",")
	check(t, peg.Many(seq(n, comma)), "", "[]", "a, b,", "[a , b ,]", "a, b", "1:5: expected `,`, found the end of the input")
	check(t, peg.Many1(n), "a b", "[a b]", "", "1:1: expected a name, found the end of the input")
	check(t, peg.SepBy(n, comma), "", "[]", "a, b", "[a b]", "a,", "1:3: expected a name, found the end of the input")
	check(t, peg.SepBy1(n, comma), "a", "[a]", ",", "1:1: expected a name, found `,`")
	check(t, peg.SepEndBy(n, comma), "", "[]", "a, b", "[a b]", "a, b,", "[a b]", "a,,", "1:3: expected a name or the end of the input, found `,`")
	check(t, peg.Fold(n, peg.Right(tok("-"), n), func(a, b string) string { return "(" + a + "-" + b + ")" }), "a - b - c", "((a-b)-c)")
}

func TestLookAhead(t *testing.T) {
	n := peg.Name()
	check(t, seq(peg.LookAhead(seq(n, n)), n, n), "a b", "a b a b", "a 1", "1:3: expected a name, found `1`")
	check(t, peg.Choice(peg.LookAhead(seq(n, n)), n), "a", "a")
	// What a look-ahead that succeeded could have gone on with is no part of a later error.
	check(t, peg.Right(peg.LookAhead(peg.Many(n)), tok("!")), "a b", "1:1: expected `!`, found `a`")
	check(t, peg.Right(peg.Not(seq(n, tok("="))), peg.Many(n)), "a b", "[a b]", " a = b", "1:2: expected something else, found `a =`")
}

func TestLabel(t *testing.T) {
	value := peg.Label("a value", peg.Choice(peg.Number(), seq(tok("-"), peg.Number())))
	check(t, peg.Choice(tok("nil"), value), "x", "1:1: expected `nil` or a value, found `x`", "-x", "1:2: expected a number, found `x`")
	check(t, seq(peg.Label("a sign", peg.Optional(tok("-"), "")), peg.Number()), "x", "1:1: expected a sign or a number, found `x`")
}

func counted() text {
	return peg.Bind(peg.Left(peg.Action(digits, strconv.Atoi), peg.Literal(":")), func(n int) text {
		return rule("data", peg.Read(peg.Reader{Name: fmt.Sprint(n, " bytes"), Read: lex.Bytes(n), MayBeEmpty: true}))
	})
}

func TestParameters(t *testing.T) {
	check(t, peg.Many(counted()), "3:a\n\"0:2:é", "[a\n\"  é]", "3:ab", "1:3: expected 3 bytes, found `a`")
	assert.True(t, failure(t, counted(), "3:ab").Incomplete)

	var element text
	contents := func(tag string) text {
		return rule("<"+tag+">", peg.Left(spelled(peg.Many(element)), seq(tok("</"), peg.Word(tag), tok(">"))))
	}
	element = peg.Bind(peg.Between(tok("<"), peg.Name(), tok(">")), contents)
	check(t, peg.Choice(element, tok("</")), "<a><b></b></a>", "[[]]", "<a><b></a>", "1:9: expected `b`, found `a`")
}

func reader(tb testing.TB, name, expr string) peg.Reader {
	tb.Helper()
	r, err := lex.Regexp(expr)
	require.NoError(tb, err)
	return peg.Reader{Name: name, Read: r}
}

func TestReadersAndSwitch(t *testing.T) {
	prefix, rest := reader(t, "a prefix", `[a-z]+:`), reader(t, "some text", `[^;]*`)
	tagged := peg.Choice(peg.Right(peg.ReadToken(prefix, "s:"), peg.Read(rest)), peg.Right(peg.ReadToken(prefix, "n:"), peg.Number()))
	check(t, tagged, `s: "a`, ` "a`, "n: 12", "12", "s:", "1:3: expected some text, found the end of the input", "x:", "1:1: expected `s:` or `n:`, found `x`")

	cases := map[string]text{"raw": peg.Read(rest), "number": peg.Number()}
	check(t, peg.Switch(peg.Name(), cases, peg.Fail[string]("no such type")), "raw $", " $", "number 1", "1", "other 1", "1:7: no such type")
}

func TestRejection(t *testing.T) {
	errBig := errors.New("too big")
	small := peg.Action(peg.Number(), func(s string) (string, error) {
		if len(s) > 1 {
			return "", errBig
		}
		return "small " + s, nil
	})
	check(t, peg.Choice(small, peg.Number()), "1", "small 1", " 12", "1:2: too big")
	check(t, seq(peg.Choice(peg.Backtrack(small), peg.Number()), tok(";")), "12;", "12 ;", "12 x", "1:4: expected `;`, found `x`")
	check(t, peg.Choice(peg.Backtrack(small), peg.Name()), "12", "1:1: too big")
	check(t, peg.Choice(peg.Backtrack(seq(peg.Number(), tok("."), tok("."))), small), "12 .", "1:1: too big")

	e := failure(t, small, " 123 ")
	require.ErrorIs(t, e, errBig)
	assert.Equal(t, diag.Rejected, e.Code)
	assert.Equal(t, diag.Span{Start: 1, End: 4}, e.Span)
}

func TestRulesInProgress(t *testing.T) {
	noun := rule("noun", seq(peg.Optional(tok("big"), ""), peg.Name()))
	clause := rule("clause", seq(noun, tok("sees"), noun))
	sentence := rule("sentence", spelled(peg.SepBy1(clause, tok("and"))))
	const src = " a sees big b and big c sees big 1"
	want := []string{"sentence: a sees big b and big c sees big: a sees big b|and", "clause: big c sees big: big c|sees", "noun: big: big"}
	assert.Equal(t, want, context(failure(t, sentence, src)))
	assert.Equal(t, want, context(failure(t, peg.Choice(peg.Backtrack(sentence), peg.Name()), src)), "after backtracking")

	nested := recursive("list", func(self text) text { return spelled(peg.Between(tok("["), peg.Many(self), tok("]"))) })
	e := failure(t, nested, rep("[", 50)+rep("[]", 20)+"x")
	require.Len(t, e.Context, 32)
	assert.Len(t, e.Context[31].Parsed, 8)
}

func TestUnclosedBracket(t *testing.T) {
	e := failure(t, peg.Between(tok("("), peg.Many(peg.Name()), tok(")")), "\n(a\nb")
	assert.Equal(t, diag.UnclosedBracket, e.Code)
	assert.Equal(t, []string{"a name", "`)`"}, e.Expected)
	assert.True(t, e.Incomplete)
	assert.Equal(t, []diag.Label{{Span: diag.Span{Start: 1, End: 2}, Text: "it opens here"}}, e.Labels)
}

func TestOneParserInManyGrammarsAtOnce(t *testing.T) {
	list := recursive("list", func(self text) text {
		return peg.Choice(peg.Name(), spelled(peg.Between(tok("("), peg.Many(self), tok(")"))))
	})
	shared := peg.MustCompile(rule("shared", peg.Name()))
	var group sync.WaitGroup
	for i := range 8 {
		group.Go(func() {
			keyword := fmt.Sprint("k", i)
			assert.Equal(t, keyword+" [a [b]]", outcome(peg.MustCompile(seq(tok(keyword), list)).Parse(keyword+" (a (b))")))
			assert.Equal(t, keyword, outcome(shared.Parse(keyword)))
		})
	}
	group.Wait()
}
