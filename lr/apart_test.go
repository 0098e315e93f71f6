package lr_test

import (
	"math/big"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"example.com/formula/lr"
)

// Each way to cut the text is parsed on its own, as names of terminals.
func TestGLRCountsTheTreesWithFewestTokens(t *testing.T) {
	right := rapid.SliceOfN(rapid.SampledFrom([]string{"A", "B", "'x'", "'>'", "'>'", "'>>'"}), 0, 3)
	rapid.Check(t, func(t *rapid.T) {
		grammar := "%%\nS: A | '!' C; C: C C | 'x' | '>' | '>>'; A: 'x'; B: '>';"
		for _, left := range "AAABB" {
			grammar += string(left) + ": " + strings.Join(right.Draw(t, "right"), " ") + ";"
		}
		text, err := compile(grammar)
		if err != nil {
			require.ErrorContains(t, err, "cyclic")
			return
		}
		names, err := compile(grammar, lr.Terminals())
		require.NoError(t, err)
		for range 20 {
			words := rapid.SliceOfN(rapid.SampledFrom([]string{"x", ">", ">>", ">>"}), 0, 5).Draw(t, "words")
			byLength := make([]big.Int, 2*len(words)+1)
			for _, cut := range waysToCut(words) {
				sum := &byLength[len(strings.Fields(cut))]
				sum.Add(sum, countOrZero(names, cut))
			}
			for len(byLength) > 1 && byLength[0].Sign() == 0 {
				byLength = byLength[1:]
			}
			require.Equal(t, byLength[0].String(), countOrZero(text, strings.Join(words, " ")).String(), "%s on %s", grammar, words)
		}
	})
}

func waysToCut(words []string) (ways []string) {
	if len(words) == 0 {
		return []string{""}
	}
	for _, rest := range waysToCut(words[1:]) {
		ways = append(ways, words[0]+" "+rest)
		if words[0] == ">>" {
			ways = append(ways, "> > "+rest)
		}
	}
	return ways
}

func countOrZero(p *treeParser, src string) *big.Int {
	forest, err := p.Forest("in", src)
	if err != nil {
		return new(big.Int)
	}
	return forest.Count()
}
