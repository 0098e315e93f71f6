package lr_test

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/formula/lex"
	"example.com/formula/lr"
)

type (
	rule   = lr.Rule
	values = lr.Values
)

func newGrammar() *lr.Grammar { return lr.NewGrammar(lex.Rules{}) }

// A symbol is a terminal or a nonterminal whose value is text.
type symbol func(*rule) lr.Slot[string]

func token(text string) symbol { return func(r *rule) lr.Slot[string] { return r.Token(text) } }

func use(n lr.Nonterminal[string]) symbol { return func(r *rule) lr.Slot[string] { return n.In(r) } }

// joining adds a rule whose value is those of its symbols, between spaces.
func joining(n lr.Nonterminal[string], symbols ...symbol) {
	n.Rule(func(r *rule) func(values) string {
		var slots []lr.Slot[string]
		for _, s := range symbols {
			slots = append(slots, s(r))
		}
		return func(v values) string {
			var words []string
			for _, slot := range slots {
				words = append(words, slot.Of(v))
			}
			return strings.Join(words, " ")
		}
	})
}

// inBothModes holds the parsers of LR and of GLR to the same outcomes.
func inBothModes[T any](t *testing.T, start lr.Nonterminal[T], cases map[string]string, options ...lr.Option) {
	t.Helper()
	p, err := start.Parser(options...)
	require.NoError(t, err)
	for src, want := range cases {
		assert.Equal(t, want, outcome(p.Parse(src)), "LR: %q", src)
		assert.Equal(t, want, byForest(p, src), "GLR: %q", src)
	}
}

func byForest[T any](p *lr.Parser[T], src string) string {
	forest, err := p.TraceForest(new(strings.Builder), "in", src)
	if err != nil {
		return outcome("", err)
	}
	return outcome(forest.Only())
}

func refusal[T any](t *testing.T, start lr.Nonterminal[T], options ...lr.Option) string {
	t.Helper()
	_, err := start.Parser(options...)
	require.Error(t, err)
	_, underGLR := start.Parser(append(options, lr.GLR())...)
	require.Equal(t, err.Error(), underGLR.Error())
	return shown(err)
}

func TestOneNameWithTwoReadersAndPayloads(t *testing.T) {
	g := newGrammar()
	hasString := lr.NewPattern(g.Reader("prefix"), "hasString", "s", lr.Text)
	hasInteger := lr.NewPattern(g.Reader("prefix"), "hasInteger", "i", lr.Text)
	text := lr.NewPattern(g.Reader("string"), "data", ".*", lr.Text)
	number := lr.NewPattern(g.Reader("number"), "data", "[0-9]+", strconv.Atoi)
	s := lr.NewNonterminal[string](g, "S")
	joining(s, hasString.In, text.In)
	s.Rule(func(r *rule) func(values) string {
		hasInteger.In(r)
		n := number.In(r)
		return func(v values) string { return fmt.Sprint(n.Of(v) + 1) }
	})
	inBothModes(t, s, map[string]string{
		"s41": "s 41", "i41": "42", "s": "s ", "ix": "1:2 unexpected-token", "i4x": "1:3 unexpected-token", "i 4": "1:2 unexpected-token",
		"i99999999999999999999": "1:2 rejected",
	})
}

func TestTwoReadersInOneStateAreRefused(t *testing.T) {
	g := newGrammar()
	s := lr.NewNonterminal[string](g, "S")
	joining(s, token("a"), lr.NewPattern(g.Reader("read-1"), "b", "b", lr.Text).In)
	joining(s, token("a"), lr.NewPattern(g.Reader("read-2"), "c", "c", lr.Text).In)
	assert.Regexp(t, "^readers_test.go:\\d+: the readers are inconsistent: `b` needs the reader `read-1`, and `c` needs the reader `read-2`\n"+
		".*`S: 'a' • b@read-1`\n.*`S: 'a' • c@read-2`", refusal(t, s))
}

func TestLookAheadsCountForConsistency(t *testing.T) {
	const grammar = "%reader raw X /x/\n%%\ns: a X; a: 'a' | 'a' 'b';"
	for _, method := range lr.Methods() {
		_, err := compile(grammar, lr.Using(method))
		assert.ErrorContains(t, err, "g.y:3:12: the readers are inconsistent")
	}
}

func TestLR1KeepsStatesApartWhoseReadersDiffer(t *testing.T) {
	const grammar = "%reader raw X /x/ Y /y/\n%%\ns: 'a' p X | 'a' q Y | 'b' p 'x' | 'b' q 'y'; p: '-' %name p; q: '-' %name q;"
	_, err := compile(grammar)
	require.ErrorContains(t, err, "the readers are inconsistent")
	p := parser(t, grammar, lr.Using(lr.LR1))
	assert.Equal(t, "a q() y", outcome(p.Parse("a -y")))
	assert.Equal(t, "b p() x", outcome(p.Parse("b - x")))
}

func TestAStateThatNeedsNoLookAheadReadsNone(t *testing.T) {
	// After the quote come three reductions. A token read for any of them would skip the spaces.
	p := parser(t, "%reader raw TEXT /[^\"]+/\n%%\ns: open TEXT '\"'@raw _name; open: quote mark; quote: '\"'; mark: ;")
	result, err := p.Parse(` "  two #" x`)
	require.NoError(t, err)
	assert.Equal(t, "  two #", result.Root().Arg(1).Text())
}

// counted is a grammar with a length, and data of that many bytes.
type counted struct {
	*lr.Grammar
	s      lr.Nonterminal[string]
	length lr.Terminal[int]
	data   lr.Parametric[int, string]
}

func newCounted() counted {
	g := newGrammar()
	return counted{
		g, lr.NewNonterminal[string](g, "S"),
		lr.NewPattern(g.Reader("prefix"), "stringLength", "[0-9]", strconv.Atoi),
		lr.NewParametric(g.Reader("string"), "data", lex.Bytes, lr.Text),
	}
}

var countedCases = map[string]string{"3abc": "abc", "0": "", "2 \n": " \n", "3ab": "1:2 unexpected-end", "1ab": "1:3 unexpected-token"}

func TestParametricTerminal(t *testing.T) {
	g := newCounted()
	g.s.Rule(func(r *rule) func(values) string { return g.data.In(r, g.length.In(r)).Of })
	inBothModes(t, g.s, countedCases)
}

func TestParametricNonterminal(t *testing.T) {
	g := newCounted()
	stringData := lr.NewNonterminal[string](g.Grammar, "StringData")
	g.s.Rule(func(r *rule) func(values) string { return stringData.In(r, g.length.In(r)).Of })
	stringData.Rule(func(r *rule) func(values) string { return g.data.In(r, lr.Below[int](r, 1)).Of })
	inBothModes(t, g.s, countedCases)
}

func TestLeftRecursionKeepsItsParameter(t *testing.T) {
	g := newCounted()
	fields := lr.NewNonterminal[string](g.Grammar, "fields")
	g.s.Rule(func(r *rule) func(values) string { return fields.In(r, g.length.In(r)).Of })
	fields.Rule(func(*rule) func(values) string { return nil })
	fields.Rule(func(r *rule) func(values) string {
		width := lr.Below[int](r, 1)
		before, last := fields.In(r, width), g.data.In(r, width)
		return func(v values) string { return strings.Trim(before.Of(v)+"|"+last.Of(v), "|") }
	})
	inBothModes(t, g.s, map[string]string{"2aabbcc": "aa|bb|cc", "2aab": "1:4 unexpected-end", "0": "", "0a": "1:2 bad-grammar"})
}

func TestReadersAreEqualOnTheSameSlot(t *testing.T) {
	define := func(pick func(first, second lr.Slot[int]) lr.Slot[int]) lr.Nonterminal[string] {
		g := newCounted()
		g.s.Rule(func(r *rule) func(values) string {
			first, _ := g.length.In(r), g.length.In(r)
			return g.data.In(r, first).Of
		})
		g.s.Rule(func(r *rule) func(values) string {
			g.data.In(r, pick(g.length.In(r), g.length.In(r)))
			return r.Token("!").Of
		})
		return g.s
	}
	inBothModes(t, define(func(first, _ lr.Slot[int]) lr.Slot[int] { return first }), map[string]string{"21ab": "ab", "21ab !": "!"})
	assert.Contains(t, refusal(t, define(func(_, second lr.Slot[int]) lr.Slot[int] { return second })), "`data` has its argument in different slots")
}

func TestAParametricTerminalAsLookAhead(t *testing.T) {
	g := newCounted()
	stop := lr.NewPattern(g.Reader("string"), "stop", `\.\.\.`, lr.Text)
	tag, other := lr.NewNonterminal[string](g.Grammar, "tag"), lr.NewNonterminal[string](g.Grammar, "other")
	joining(tag, token("+"), token("+"))
	joining(other, token("+"), token("+"))
	g.s.Rule(func(r *rule) func(values) string {
		n := g.length.In(r)
		tag.In(r)
		return g.data.In(r, n).Of
	})
	g.s.Rule(func(r *rule) func(values) string {
		g.length.In(r)
		other.In(r)
		return stop.In(r).Of
	})
	inBothModes(t, g.s, map[string]string{"2+ +ab": "ab", "1+ +...": "..."})

	early := newCounted()
	early.s.Rule(func(r *rule) func(values) string { return early.data.In(r, lr.Const(r, 1)).Of })
	joining(early.s, lr.NewPattern(early.Reader("string"), "stop", `\.`, lr.Text).In)
	assert.Contains(t, refusal(t, early.s), "the argument of `data` is not known until a rule has been chosen")
}

// withParameter returns A(n) ::= a, whose value shows its parameter.
func withParameter(g *lr.Grammar, name, text string) func(n int) symbol {
	a := lr.NewNonterminal[string](g, name)
	a.Rule(func(r *rule) func(values) string {
		n, word := lr.Below[int](r, 1), r.Token(text)
		return func(v values) string { return fmt.Sprint(word.Of(v), n.Of(v)) }
	})
	return func(n int) symbol { return func(r *rule) lr.Slot[string] { return a.In(r, lr.Const(r, n)) } }
}

func TestParametersInParallel(t *testing.T) {
	g := newGrammar()
	plain, both, same, b := lr.NewNonterminal[string](g, "S"), lr.NewNonterminal[string](g, "S"), lr.NewNonterminal[string](g, "S"), lr.NewNonterminal[string](g, "B")
	a := withParameter(g, "A", "a")
	joining(b, token("b"))

	joining(plain, a(1))
	joining(plain, use(b))
	inBothModes(t, plain, map[string]string{"a": "a1", "b": "b"})

	joining(both, a(1))
	joining(both, withParameter(g, "B", "b")(2))
	inBothModes(t, both, map[string]string{"a": "a1", "b": "b2"})

	joining(same, a(1), token("x"))
	joining(same, a(1), token("y"))
	inBothModes(t, same, map[string]string{"a x": "a1 x", "a y": "a1 y"})
}

func allValues[T any](t *testing.T, p *lr.Parser[T], src string) (all []T) {
	t.Helper()
	forest, err := p.Forest("in", src)
	require.NoError(t, err)
	for value, err := range forest.All() {
		require.NoError(t, err)
		all = append(all, value)
	}
	require.EqualValues(t, len(all), forest.Count().Int64())
	return all
}

func TestOneNonterminalWithTwoParameters(t *testing.T) {
	g := newGrammar()
	s, a := lr.NewNonterminal[string](g, "S"), withParameter(g, "A", "a")
	joining(s, a(1))
	joining(s, a(2))
	p, err := s.Parser()
	require.NoError(t, err)
	assert.Equal(t, 1, p.Summary().ReduceReduce)
	assert.Contains(t, shown(p.Conflicts()), "reduce/reduce conflict on `'a'`")
	assert.Equal(t, "a1", outcome(p.Parse("a")))
	assert.ElementsMatch(t, []string{"a1", "a2"}, allValues(t, p, "a"))
	assert.Equal(t, "1:1 ambiguous", byForest(p, "a"))
}

func TestGLRChecksReadersWhileParsing(t *testing.T) {
	g := newCounted()
	body := lr.NewNonterminal[string](g.Grammar, "body")
	body.Rule(func(r *rule) func(values) string {
		r.Token(":")
		return g.data.In(r, lr.Below[int](r, 1)).Of
	})
	// The two readings go through the same states, with arguments that agree only on 2.
	for _, f := range []func(int) int{func(n int) int { return n * n }, func(n int) int { return n + n }} {
		g.s.Rule(func(r *rule) func(values) string { return body.In(r, lr.Map(r, g.length.In(r), f)).Of })
	}
	p, err := g.s.Parser(lr.GLR())
	require.NoError(t, err)
	assert.Equal(t, []string{"abcd", "abcd"}, allValues(t, p, "2:abcd"))
	_, err = p.Parse("3:abcdef")
	assert.EqualError(t, err, "<input>:1:3: the grammar cannot parse this: one reading goes on with the reader `string` on 9, and another with the reader `string` on 6")

	apart := parser(t, "%reader raw X /x/\n%%\ns: p ':' X | q ':' 'x'; p: ; q: ;", lr.GLR())
	assert.Equal(t, "1:2 bad-grammar", outcome(apart.Parse(":x")))
}

func TestNoReadGoesBelowTheStack(t *testing.T) {
	g := newGrammar()
	s, a := lr.NewNonterminal[string](g, "S"), lr.NewNonterminal[string](g, "A")
	a.Rule(func(r *rule) func(values) string {
		r.Token("a")
		return lr.Below[string](r, 2).Of
	})
	joining(s, token("x"), token("y"), use(a))
	inBothModes(t, s, map[string]string{"x y a": "x y x"})
	assert.Contains(t, refusal(t, a), "`A: 'a'` could read below the stack, at depth 2")

	joining(s, token("z"), use(a))
	assert.Contains(t, refusal(t, s), "`A: 'a'` could read below the stack, at depth 2")

	typed := lr.NewNonterminal[string](g, "T")
	typed.Rule(func(r *rule) func(values) string { return a.In(r, lr.Const(r, 1), lr.Const(r, "b")).Of })
	assert.Contains(t, refusal(t, typed), "reads a value of type string at depth 2, where `(1)` can stand, whose type is int")
}

var errOdd = errors.New("this is odd")

func TestRejection(t *testing.T) {
	g := newGrammar()
	e := lr.NewNonterminal[int](g, "e")
	n := lr.NewPattern(g.Lexicon(), "n", "[0-9]+", strconv.Atoi)
	e.Rule(func(r *rule) func(values) int { return n.In(r).Of })
	e.CheckedRule(func(r *rule) func(values) (int, error) {
		a, _, b := e.In(r), r.Token("/"), e.In(r)
		return func(v values) (int, error) {
			if b.Of(v) == 0 || a.Of(v)%b.Of(v) != 0 {
				return 0, errOdd
			}
			return a.Of(v) / b.Of(v), nil
		}
	})
	p, err := e.Parser()
	require.NoError(t, err)
	_, err = p.Parse("12 / 3 / 2")
	require.ErrorIs(t, err, errOdd)
	assert.EqualError(t, err, "<input>:1:6: this is odd")

	assert.Equal(t, []int{2}, allValues(t, p, "12 / 3 / 2"))
	assert.ElementsMatch(t, []int{1, 4}, allValues(t, p, "8 / 4 / 2"))
	assert.Equal(t, "1:1 ambiguous", byForest(p, "8 / 4 / 2"))
	assert.Equal(t, "1:1 rejected", byForest(p, "3 / 2"))
	// Equal values are packed.
	assert.Equal(t, "1002242216651368", count(t, p, strings.Repeat("1/", 29)+"1"))
}

func TestRejectionCanChooseAReader(t *testing.T) {
	g := newCounted()
	for parity, reader := range []string{"even", "odd"} {
		test := lr.NewNonterminal[string](g.Grammar, reader)
		test.CheckedRule(func(r *rule) func(values) (string, error) {
			n := g.length.In(r)
			r.Token(":")
			return func(v values) (string, error) {
				if n.Of(v)%2 != parity {
					return "", errOdd
				}
				return reader, nil
			}
		})
		joining(g.s, use(test), token("="), lr.NewPattern(g.Reader(reader), "data", ".", lr.Text).In)
	}
	p, err := g.s.Parser(lr.GLR())
	require.NoError(t, err)
	assert.Equal(t, "even = a", outcome(p.Parse("2:=a")))
	assert.Equal(t, "odd = a", outcome(p.Parse("3:=a")))
}

// branching returns S ::= n [1] one | n [2] two, whose branches have different readers.
func branching() counted {
	g := newCounted()
	for n, name := range []string{1: "one", 2: "two"} {
		if n > 0 {
			data := lr.NewPattern(g.Reader(name), "data", strings.Repeat(".", n), lr.Text)
			g.s.Rule(func(r *rule) func(values) string {
				lr.When(r, g.length.In(r), n)
				return data.In(r).Of
			})
		}
	}
	return g
}

func TestBranchingOnTheTopValue(t *testing.T) {
	g := branching()
	inBothModes(t, g.s, map[string]string{"1a": "a", "2ab": "ab", "2a": "1:2 unexpected-end", "3abc": "1:1 rejected"})
	p, err := g.s.Parser()
	require.NoError(t, err)
	assert.Empty(t, p.Conflicts())
	_, err = p.Parse("3")
	assert.EqualError(t, err, "<input>:1:1: expected the value 1 or 2 here, found 3")
}

func TestAStateThatBranchesDoesNothingElse(t *testing.T) {
	shifts := branching()
	shifts.s.Rule(func(r *rule) func(values) string {
		shifts.length.In(r)
		return r.Token("x").Of
	})
	assert.Contains(t, refusal(t, shifts.s), "a state that branches on the top value cannot also have a shift")

	reduces := branching()
	reduces.s.Rule(func(r *rule) func(values) string {
		reduces.length.In(r)
		return nil
	})
	assert.Contains(t, refusal(t, reduces.s), "cannot also have a reduction, which would need a look-ahead")
}

func TestMistakesInGoAreAllReported(t *testing.T) {
	g := newGrammar()
	s := lr.NewNonterminal[string](g, "S")
	var foreign lr.Slot[string]
	joining(s, func(r *rule) lr.Slot[string] { foreign = r.Token("a"); return foreign })
	joining(s, func(r *rule) lr.Slot[string] { return lr.Map(r, foreign, strings.ToUpper) })
	joining(s, use(lr.NewNonterminal[string](newGrammar(), "other")))
	joining(s, lr.NewPattern(g.Lexicon(), "bad", "(", lr.Text).In)
	g.Left("+", "+")
	text := refusal(t, s)
	for _, want := range []string{"a slot that is not its own", "a symbol of another grammar", "missing closing )", "`+` has a precedence already"} {
		assert.Contains(t, text, want)
	}
	_, err := newGrammar().Parser()
	assert.EqualError(t, err, "the grammar has no nonterminal")
}
