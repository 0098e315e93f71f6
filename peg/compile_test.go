package peg_test

import (
	"testing"
	"unicode"

	"github.com/stretchr/testify/assert"

	"example.com/formula/diag"
	"example.com/formula/lex"
	"example.com/formula/peg"
)

func TestConsumes(t *testing.T) {
	a, maybe := tok("a"), peg.Optional(tok("a"), "")
	toA := func(string) text { return a }
	nested := recursive("nested", func(self text) text { return peg.Choice(a, seq(tok("("), self, tok(")"))) })
	for i, p := range []text{
		a, digits, seq(maybe, a), peg.Choice(a, a), peg.Backtrack(a), spelled(peg.Many1(a)), peg.Bind(a, toA), nested,
		spelled(peg.Block(1, a)), expression(t), peg.Choice(a, peg.Fail[string]("no")), peg.Switch(maybe, nil, a),
	} {
		assert.True(t, p.Consumes(), i)
	}
	for i, p := range []text{
		{}, peg.Return(""), maybe, seq(maybe, maybe), spelled(peg.Many(a)), peg.LookAhead(a), spelled(peg.Not(a)), spelled(peg.End()),
		peg.Bind(maybe, toA), spelled(peg.Skip(unicode.IsSpace)), peg.Read(peg.Reader{Name: "r", Read: lex.Bytes(0), MayBeEmpty: true}),
	} {
		assert.False(t, p.Consumes(), i)
	}
}

func endless() text { return peg.Rule("endless", func() text { return seq(tok("a"), endless()) }) }

func TestRefusedGrammars(t *testing.T) {
	a, maybe := tok("a"), peg.Optional(tok("a"), "")
	one, two := peg.Read(reader(t, "one", "1")), peg.Read(reader(t, "two", "2"))
	const stuck = "a parser is repeated, but may succeed without consuming input"
	const hint = "; to try one and then the other, put the first under Backtrack"
	for _, c := range []struct {
		p    text
		want string
	}{
		{spelled(peg.Many(maybe)), stuck},
		{spelled(peg.Many1(peg.LookAhead(a))), stuck},
		{spelled(peg.SepBy(maybe, maybe)), stuck},
		{spelled(peg.SepEndBy(maybe, maybe)), stuck},
		{rule("file", spelled(peg.Block(0, rule("line", maybe)))), "in the rule `file`, the rule `line` is repeated, but may succeed without consuming input"},

		{recursive("sum", func(sum text) text { return peg.Choice(a, seq(sum, a)) }), "left recursion: `sum` -> `sum`"},
		{recursive("x", func(x text) text { return rule("y", seq(maybe, peg.Indent(1, rule("z", x)))) }), "left recursion: `x` -> `y` -> `z` -> `x`"},
		{seq(a, recursive("x", func(x text) text { return peg.Right(peg.Not(x), a) })), "left recursion: `x` -> `x`"},

		{rule("r", peg.Choice(one, two)), "in the rule `r`, a choice needs different readers at its start: the reader of one for branch 1, but the reader of two for branch 2" + hint},
		{peg.Choice(a, seq(maybe, rule("r", digits))), "a choice needs different readers at its start: the lexicon for branch 1, but characters or the lexicon for branch 2" + hint},
		{peg.Choice(tok("b"), seq(a, a, one), seq(spelled(peg.Many1(a)), tok("b"))),
			"a choice needs different readers after `a` `a`: the reader of one for branch 2, but the lexicon for branch 3" + hint},

		{text{}, "a parser is used before it is assigned: refer to it from the function of a Rule"},
		{rule("r", peg.Indent(1, seq(a, text{}))), "in the rule `r`, a parser is used before it is assigned: refer to it from the function of a Rule"},
		{endless(), "the rule `endless` makes new rules without end: keep it in a variable, or call it from Bind"},
		{peg.Indent(-1, a), "an Indent of -1 columns is negative"},
		{tok(""), "a Token has no text"},
		{peg.Literal(""), "a Literal has no text"},
		{peg.Word("+"), "`+` is not a word: use Token"},
		{peg.Read(peg.Reader{}), "a Reader needs a Name and a Read"},
		{tok("a+"), "the token `a+` could never be read: it mixes a word with symbols; put a space between them"},
		{spelled(peg.Operand(0)), "an Operand or a Leaf is used outside the body of a Nud or Led"},
		{spelled(peg.Expression(nil)), "an Expression has no parser: within a nud or led, use Operand"},
	} {
		_, err := peg.Compile(c.p)
		assert.EqualError(t, err, "peg: "+c.want)
	}
	assert.Panics(t, func() { peg.MustCompile(text{}) })
}

func TestReadersMayDifferWhereBranchesHaveParted(t *testing.T) {
	one, two := peg.Read(reader(t, "one", "1")), peg.Read(reader(t, "two", "2"))
	nested := recursive("nested", func(self text) text { return peg.Choice(seq(tok("="), one), seq(tok("("), self, tok(")"))) })
	check(t, peg.Choice(peg.Backtrack(seq(nested, tok("+"), one)), seq(nested, tok("-"), two), peg.Return("")), "(=1)-2", "( = 1 ) - 2")
}

func TestWhatBindHidesIsAnErrorOfTheParse(t *testing.T) {
	hide := func(p func() text) text { return peg.Bind(peg.Return(0), func(int) text { return p() }) }
	nothing := hide(func() text { return peg.Return("") })
	var bare text
	bare = hide(func() text { return bare })
	const stuck = "a parser is repeated, but may succeed without consuming input"
	for _, c := range []struct {
		p    text
		want string
	}{
		{rule("r", spelled(peg.Many(nothing))), "in the rule `r`, " + stuck},
		{spelled(peg.SepEndBy(nothing, nothing)), stuck},
		{recursive("x", func(x text) text { return rule("y", hide(func() text { return x })) }), "left recursion: `"},
		{bare, "left recursion: Bind goes on without consuming input"},
		{hide(func() text { return text{} }), "a parser is used before it is assigned"},
		{hide(func() text { return spelled(peg.Operand(0)) }), "outside the body of a Nud or Led"},
	} {
		// Nothing gets past such an error.
		for _, p := range []text{peg.Backtrack(c.p), peg.LookAhead(c.p), spelled(peg.Not(c.p))} {
			e := failure(t, seq(tok("a"), peg.Choice(p, tok("b"))), "a b")
			assert.Equal(t, diag.BadGrammar, e.Code)
			assert.Contains(t, e.Error(), "1:2: the grammar cannot parse this: ")
			assert.Contains(t, e.Message, c.want)
		}
	}
}
