package pratt_test

import (
	"fmt"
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
	for _, c := range cases.All(t) {
		p := pratt.New(c.Table)
		var told strings.Builder
		want := p.Explain(&told, "f", c.Input, true)
		decisions, err := p.Decisions("f", c.Input)
		require.Equal(t, want == nil, err == nil, c.Name)
		require.Equal(t, max(len(decisions)-1, 0), strings.Count(told.String(), "\nline "), c.Name)
		for i, d := range decisions {
			assert.NotEmpty(t, d.Kind, c.Name)
			if i > 0 {
				assert.Contains(t, told.String(), ": "+d.String()+"\n", c.Name)
			}
		}
	}
}
