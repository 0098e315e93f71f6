package lr_test

import (
	"fmt"
	"io"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"example.com/formula/diag"
	"example.com/formula/lr"
	"example.com/formula/tree"
)

// usable returns the parser of a model, or nil if it is cyclic or has no sentence.
func usable(t *rapid.T, m model, options ...lr.Option) *treeParser {
	p, err := compile(m.String(), options...)
	if err != nil {
		require.Regexp(t, "is cyclic|derives no sentence", err.Error())
	}
	return p
}

func TestGLRCountsWhatANaiveCounterDoes(t *testing.T) {
	ambiguous := 0
	rapid.Check(t, func(t *rapid.T) {
		m := drawModel(t, false)
		p := usable(t, m, lr.Terminals(), lr.GLR(), lr.Using(rapid.SampledFrom(lr.Methods()).Draw(t, "method")))
		for i := 0; p != nil && i < 5; i++ {
			input := m.drawInput(t)
			want := m.trees(input)
			forest, err := p.Forest("in", spaced(input))
			if want == 0 {
				require.Error(t, err, "%s%s", m, input)
				continue
			}
			require.NoError(t, err, "%s%s", m, input)
			require.EqualValues(t, want, forest.Count().Int64(), "%s%s", m, input)
			checkForest(t, forest, want, input)
			ambiguous += min(want-1, 1)
		}
	})
	require.Greater(t, ambiguous, 20)
}

// checkForest holds each other way of going through a forest to its count.
func checkForest(t *rapid.T, forest *lr.Forest[*tree.Tree], want int, input string) {
	product := func(_ lr.Reading, parts []int) int {
		n := 1
		for _, part := range parts {
			n *= part
		}
		return n
	}
	folded, err := lr.Fold(forest, product, func(a, b int) int { return a + b })
	require.NoError(t, err)
	require.Equal(t, want, folded)

	same, err := forest.Filter(func(all []lr.Reading) []lr.Reading { return all })
	require.NoError(t, err)
	require.Equal(t, forest.Count(), same.Count())
	first, err := forest.Filter(func(all []lr.Reading) []lr.Reading { return all[:1] })
	require.NoError(t, err)
	_, err = first.Only()
	require.NoError(t, err)

	_, err = forest.Only()
	require.Equal(t, want > 1, err != nil && errorsOf(err)[0].Code == diag.Ambiguous, err)
	if want > 200 {
		return
	}
	for one, err := range forest.All() {
		require.NoError(t, err)
		require.Equal(t, input, notLetters.ReplaceAllString(one.String(), ""))
		want--
	}
	require.Zero(t, want)
}

var notLetters = regexp.MustCompile(`[^abc]`)

// asModel spells a parse as the model does.
func asModel(t *tree.Tree, err error) string {
	switch errs := errorsOf(err); {
	case err == nil:
		return t.String()
	case errs[0].Code == diag.BadGrammar:
		return "endless"
	default:
		return fmt.Sprint("error at ", (errs[0].Span.Start+1)/2)
	}
}

func TestLR1DoesWhatCanonicalLR1Does(t *testing.T) {
	split := 0
	rapid.Check(t, func(t *rapid.T) {
		m := drawModel(t, rapid.Bool().Draw(t, "precedence"))
		p := usable(t, m, lr.Terminals(), lr.Using(lr.LR1))
		if p == nil {
			return
		}
		c, s := m.canonical(), p.Summary()
		states, hasConflict := c.survey()
		require.Equal(t, hasConflict, s.ShiftReduce+s.ReduceReduce > 0, m)
		require.LessOrEqual(t, s.States, states, m)
		if lalr := usable(t, m).Summary(); s.States > lalr.States {
			split++
		} else if m.levels == nil && !lalr.Unexpected {
			require.Equal(t, lalr.States, s.States, m)
		}
		for range 5 {
			input := m.drawInput(t)
			want, got := c.parse(input), asModel(p.Parse(spaced(input)))
			// Where the canonical parser stops, one with merged states may first reduce, even without end.
			if got != "endless" || !strings.HasPrefix(want, "error") {
				require.Equal(t, want, got, "%s%s", m, input)
			}
		}
	})
	require.Greater(t, split, 10)
}

func TestEveryWayToParseAgrees(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		m := drawModel(t, true)
		p, glr := usable(t, m), usable(t, m, lr.GLR())
		for i := 0; p != nil && i < 5; i++ {
			input := spaced(m.drawInput(t))
			want := outcome(p.Trace(io.Discard, "in", input))
			require.Equal(t, want, outcome(p.Parse(input)), "%s%s", m, input)
			require.Equal(t, outcome(glr.Trace(io.Discard, "in", input)), outcome(glr.Parse(input)), "%s%s", m, input)
			if p.Summary().Unexpected || strings.Contains(want, string(diag.BadGrammar)) {
				continue
			}
			forest, err := p.TraceForest(io.Discard, "in", input)
			var only *tree.Tree
			if err == nil {
				only, err = forest.Only()
			}
			require.Equal(t, want, outcome(only, err), "%s%s", m, input)
		}
	})
}

var twoTrees = regexp.MustCompile(`has two trees:  (.*)`)

func TestAnInputCalledAmbiguousIs(t *testing.T) {
	found := 0
	rapid.Check(t, func(t *rapid.T) {
		m := drawModel(t, true)
		p := usable(t, m, lr.Terminals(), lr.Using(rapid.SampledFrom(lr.Methods()).Draw(t, "method")))
		if p == nil || p.Summary().ShiftReduce+p.Summary().ReduceReduce > 4 {
			return
		}
		conflicts := p.Conflicts()
		require.Equal(t, p.Summary().Unexpected, len(conflicts) > 0)
		for _, c := range conflicts {
			if example := twoTrees.FindStringSubmatch(c.Hint); example != nil {
				forest, err := p.Forest("in", strings.TrimPrefix(example[1], "%empty"))
				require.NoError(t, err, "%s%s", m, c.Hint)
				require.NotEqual(t, "1", forest.Count().String(), "%s%s", m, c.Hint)
				found++
			}
		}
	})
	require.Greater(t, found, 10)
}
