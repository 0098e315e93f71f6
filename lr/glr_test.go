package lr_test

import (
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/formula/diag"
	"example.com/formula/lr"
)

const sums = "%%\nE: E '+' E | 'n' | _number;"

func sum(terms int) string { return strings.Repeat("n + ", terms-1) + "n" }

func TestCounts(t *testing.T) {
	for _, c := range [][3]string{
		{"%%\nS: 'w' S N N | 'x'; N: ;", "w w x", "1"},
		{"%%\nS: N S 'b' | 'x'; N: ;", "x b b b", "1"},
		{"%%\nS: N S 'b' | 'x'; N: | 'a';", "a x b b b", "3"},
		{"%%\nS: A A A; A: | 'a';", "a", "3"},
		{"%%\nS: A | B; A: ; B: ;", "", "2"},
		{"%%\nS: S S S | S S | 'a';", "a a a a a a a a", "2871"},
		{"%%\nS: 'a' S 'a' | 'b' S 'b' | ;", "a b b a a b b a", "1"},
		{"%left '+'\n%%\nE: E '+' E | E '*' E | 'n';", "n + n + n + n", "1"},
		{"%left '+'\n%%\nE: E '+' E | E '*' E | 'n';", "n + n * n", "2"},
		{"%%\nS: 'a'? 'a'? 'a'*;", "a a", "4"},
	} {
		for _, method := range lr.Methods() {
			assert.Equal(t, c[2], count(t, parser(t, c[0], lr.Using(method)), c[1]), c[0])
		}
	}
}

func TestTwoHundredTermsAreCounted(t *testing.T) {
	if testing.Short() {
		t.Skip("it takes a million multiplications")
	}
	catalan := new(big.Int).Binomial(2*199, 199)
	assert.Equal(t, catalan.Div(catalan, big.NewInt(200)).String(), count(t, parser(t, sums), sum(200)))
}

func TestTreesAreWalkedLazily(t *testing.T) {
	forest, err := parser(t, sums).Forest("in", sum(60))
	require.NoError(t, err)
	seen := map[string]bool{}
	for one, err := range forest.All() {
		require.NoError(t, err)
		require.False(t, seen[one.String()])
		seen[one.String()] = true
		if len(seen) == 500 {
			break
		}
	}
}

func TestFilterAndFold(t *testing.T) {
	forest, err := parser(t, sums).Forest("in", "1 + 2 + 3 + 4")
	require.NoError(t, err)
	toTheLeft, err := forest.Filter(func(all []lr.Reading) []lr.Reading {
		return slices.DeleteFunc(all, func(r lr.Reading) bool { return len(r.Parts) == 3 && strings.Contains(r.Parts[2].Text, "+") })
	})
	require.NoError(t, err)
	assert.Equal(t, "((1 + 2) + 3) + 4", outcome(toTheLeft.Only()))
	assert.Equal(t, "5", forest.Count().String())

	lowest, err := lr.Fold(forest, func(_ lr.Reading, heights []int) int { return 1 + slices.Max(append(heights, 0)) }, func(a, b int) int { return min(a, b) })
	require.NoError(t, err)
	assert.Equal(t, 4, lowest)

	_, err = forest.Filter(func(all []lr.Reading) []lr.Reading {
		return slices.DeleteFunc(all, func(r lr.Reading) bool { return r.Text == "3" })
	})
	assert.EqualError(t, err, "in:1:9: the filter has left no reading of this")
}

func TestTheSmallestAmbiguousPartIsShown(t *testing.T) {
	for _, c := range [][4]string{
		{"%%\nE: E '+' E | '(' E ')' | _name;", "a + b + c + (x + y + z)", "a + b + c", "(a + b) + c  by  E: E '+' E"},
		{"%%\nE: E '+' E | '(' E ')' | _name;", "(a) + b + (x + y + z)", "x + y + z", "x + (y + z)  by  E: E '+' E"},
		{"%%\nS: '[' T ']'; T: A | B; A: _name; B: _name;", "[ x ]", "x", "B(x)  by  T: B"},
		{"%%\nS: A A; A: | 'a';", "a", "a", "A() A(a)  by  S: A A"},
		{"%%\nS: '[' A ']'; A: B | C; B: ; C: ;", "[ ]", "", "C()  by  A: C"},
		{"%soft 'go'\n%%\nS: '[' T ']'; T: 'go' _name | _name _name;", "[ go on ]", "go on", "go on  by  T: _name _name"},
	} {
		_, err := parser(t, c[0], lr.GLR()).Parse(c[1])
		e, ok := errors.AsType[*diag.Error](err)
		require.True(t, ok, c[1])
		assert.Equal(t, diag.Ambiguous, e.Code)
		assert.Equal(t, c[2], e.File.Text(e.Span))
		assert.Contains(t, e.Hint, c[3])
	}
}

func TestCyclesAreRefused(t *testing.T) {
	for grammar, cycle := range map[string]string{
		"%%\nL: O L | O; O: 'x' | ;":               "(L → L)",
		"%%\nS: A 'x'; A: B | 'a'; B: C A C; C: ;": "(A → B → A)",
		"%%\nS: ('a'?)*;":                          "(('a'?)+ → ('a'?)+)",
	} {
		_, err := compile(grammar)
		assert.ErrorContains(t, err, cycle)
	}
	parser(t, "%%\nS: 'x'; Unused: Unused | 'y';")
}

func TestNothingGoesOnForEver(t *testing.T) {
	doubling := "%%\n"
	for i := range 60 {
		doubling += fmt.Sprintf("A%d: A%d A%[2]d;\n", i, i+1)
	}
	for _, c := range [][4]string{
		{"%%\nS: N S 'a' | M 'b'; N: ; M: ;", "b a", "1:1 bad-grammar", "N() (M() b) a"},
		{"%token END 0\n%%\nS: 'a' | S END END; ", "a", "a", "a"},
		{"%token END 0\n%%\nS: 'a' T; T: END T | 'b';", "a", "1:2 bad-grammar", "1:2 bad-grammar"},
		{"%reader r X /x*/\n%%\nS: X+ '!'@r;", "xy", "1:2 bad-grammar", "1:2 bad-grammar"},
		{doubling + "A60: ;", "", "1:1 bad-grammar", "1:1 bad-grammar"},
	} {
		p := parser(t, c[0])
		assert.Equal(t, c[2], outcome(p.Parse(c[1])), c[0])
		assert.Equal(t, c[3], byForest(p, c[1]), c[0])
	}
}

func TestTheLimitOnAForest(t *testing.T) {
	_, err := parser(t, sums, lr.MaxForest(10_000)).Forest("in", sum(100))
	require.Len(t, errorsOf(err), 1)
	assert.Equal(t, diag.TooCostly, errorsOf(err)[0].Code)

}

func TestAnAutomatonThatExplodes(t *testing.T) {
	if testing.Short() {
		t.Skip("it builds 100,000 states")
	}
	// Each set of the letters that have not been seen is a state.
	exploding := "%%\n"
	for i := range 24 {
		exploding += fmt.Sprintf("S: A%d; A%[1]d: 'end%[1]d'", i)
		for j := range 24 {
			if j != i {
				exploding += fmt.Sprintf(" | 'a%d' A%d", j, i)
			}
		}
		exploding += ";\n"
	}
	_, err := compile(exploding)
	assert.ErrorContains(t, err, "g.y:2:1: the automaton of this grammar is too large")
}

func TestLongAndDeepInputs(t *testing.T) {
	const n = 100_000
	const grammar = "%soft 'end'\n%%\ntop: e | p '!' e | q '!' '!' e; p: ; q: ;\ne: '(' e ')' | '[' _name* ']' | '<' right '>' | '{' right 'end' '}' | _name;\nright: _name | _name right;"
	p := parser(t, grammar)
	for src, size := range map[string]int{
		strings.Repeat("(", n) + "a" + strings.Repeat(")", n): 1,
		"[" + strings.Repeat("a ", n) + "]":                   4*n + 3,
		// Whether `end` is a keyword is known only at the bottom of the list.
		"<" + strings.Repeat("end ", n) + ">": 12*n - 5,
	} {
		tree, err := p.Parse(src)
		require.NoError(t, err)
		assert.Len(t, tree.String(), size)
		assert.Equal(t, "1", count(t, p, "!"+strings.ReplaceAll(src, "end", "a")))
	}
}

func TestParsersAndForestsAreShared(t *testing.T) {
	p := parser(t, sums)
	forest, err := p.Forest("in", "1 + 2 + 3")
	require.NoError(t, err)
	var users sync.WaitGroup
	for range 4 {
		users.Go(func() {
			assert.Equal(t, "1 + (2 + 3)", outcome(p.Parse("1 + 2 + 3")))
			assert.Equal(t, "1:1 ambiguous", outcome(forest.Only()))
			for one, err := range forest.All() {
				assert.NoError(t, err)
				assert.Len(t, slices.Collect(one.Tokens()), 5)
			}
		})
	}
	users.Wait()
}

func TestACountWithManyDigits(t *testing.T) {
	const items = 50_000
	want := new(big.Int).Exp(big.NewInt(3), big.NewInt(items), nil).String()
	for _, list := range []string{"s x", "x s"} {
		p := parser(t, "%%\ns: | "+list+"; x: _name | a | b; a: _name; b: _name;")
		assert.Equal(t, want, count(t, p, strings.Repeat("n ", items)))
	}
}

func TestACountTooLargeToWriteIsRefused(t *testing.T) {
	doubling := func(depth int) *treeParser {
		grammar := "%%\ns: a0 'x';"
		for i := range depth {
			grammar += fmt.Sprintf("a%d: a%d a%[2]d | ;", i, i+1)
		}
		return parser(t, grammar+fmt.Sprintf("a%d: ;", depth))
	}
	assert.Equal(t, "458330", count(t, doubling(5), "x")) // 1, 2, 5, 26, 677: one more than the square
	assert.Equal(t, "1:2 too-costly", outcome(doubling(40).Forest("in", "x")))
}
