package pratt_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/formula/internal/testkit/cases"
	"example.com/formula/ops"
	"example.com/formula/pratt"
)

func ExampleParser_Decisions() {
	table, _ := ops.Load("formula")
	decisions, _ := pratt.New(table).Decisions("total", "total =\n  a\n  - b\n")
	for _, d := range decisions {
		fmt.Println(d.Kind, d.Token.Start, d.Column, d.Block)
	}
	fmt.Println(decisions[2])
	// Output:
	// opens-block 0 0 0
	// takes 6 -1 -1
	// opens-block 10 2 10
	// stacks 14 2 10
	// `a` starts an expression at precedence 0, so it opens a block with a mark at column 2
}

func TestDecisionsAreWhatExplainTells(t *testing.T) {
	for _, c := range slices.Concat(cases.All(t), cases.Languages(t)) {
		p := pratt.New(c.Table)
		var told strings.Builder
		want := p.Explain(&told, "f", c.Input, true)
		decisions, err := p.Decisions("f", c.Input)
		require.Equal(t, want == nil, err == nil, c.Name)
		if len(decisions) > 0 && decisions[0].Kind == pratt.OpensBlock {
			decisions = decisions[1:] // Explain does not tell the file's mark
		}
		require.Len(t, decisions, strings.Count(told.String(), "\nline "), c.Name)
		for _, d := range decisions {
			assert.NotEmpty(t, d.Kind, c.Name)
			assert.Contains(t, told.String(), ": "+d.String()+"\n", c.Name)
		}
	}
}

func TestDecisionsGoOnUnderRecovery(t *testing.T) {
	const src = "a b\nx =\n  c + \n  d *\ny = f(e\nz =\n  g\n  h\n"
	decisions, err := parser(t, "formula", pratt.Repair(0)).Decisions("f", src)
	require.Error(t, err)
	last := decisions[len(decisions)-1]
	assert.Equal(t, pratt.Stacks, last.Kind)
	assert.Equal(t, strings.Index(src, "g"), last.Block)

	for _, c := range slices.Concat(cases.All(t), cases.Languages(t)) {
		p := pratt.New(c.Table, pratt.Repair(0))
		_, want := p.ParseNamed("f", c.Input)
		decisions, err := p.Decisions("f", c.Input)
		assert.Equal(t, fmt.Sprint(want), fmt.Sprint(err), c.Name)
		assert.True(t, slices.IsSortedFunc(decisions, func(a, b pratt.Decision) int { return a.Token.Start - b.Token.Start }), c.Name)
	}
}
