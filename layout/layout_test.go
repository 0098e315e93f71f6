package layout_test

import (
	"fmt"
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"example.com/formula/internal/testkit/seeded"
	"example.com/formula/layout"
)

func TestMain(m *testing.M) { seeded.Main(m) }

func spell(s layout.State) string {
	upper, flag := "inf", "-"
	if column, bounded := s.Upper(); bounded {
		upper = fmt.Sprint(column)
	}
	if s.Aligning() {
		flag = "+"
	}
	return fmt.Sprintf("[%d,%s]%s", s.Lower(), upper, flag)
}

func TestTransitions(t *testing.T) {
	var start layout.State
	loose := start.Indent(2).Consume(6)
	fixed := start.Align().Consume(4)
	for name, c := range map[string]struct {
		state layout.State
		want  string
	}{
		"the start":                        {start, "[0,inf]-"},
		"a token on column 0":              {start.Consume(0), "[0,0]-"},
		"a new leftmost token":             {loose.Consume(3), "[2,3]-"},
		"a token further right":            {loose.Consume(9), "[2,6]-"},
		"align":                            {loose.Align(), "[2,6]+"},
		"the first aligned token":          {loose.Align().Consume(4), "[4,4]-"},
		"an empty alignment":               {loose.EndAlign(loose.Align()), "[2,6]-"},
		"an empty alignment in another":    {loose.Align().EndAlign(loose.Align()), "[2,6]+"},
		"an alignment with a token":        {loose.Align().EndAlign(fixed), "[4,4]-"},
		"indent counts from the lower end": {loose.Indent(1), "[3,inf]-"},
		"indent before any token":          {start.Indent(3), "[3,inf]-"},
		"indent while aligning":            {loose.Align().Indent(5), "[2,6]+"},
		"its end while aligning":           {loose.Align().EndIndent(5, fixed), "[4,4]-"},
		"an empty indent":                  {start.EndIndent(3, start.Indent(3)), "[0,inf]-"},
		"an indent bounds what is around":  {loose.EndIndent(1, fixed), "[2,3]-"},
		"but never widens it":              {fixed.EndIndent(1, fixed.Indent(1).Consume(20)), "[4,4]-"},
		"detach":                           {fixed.Align().Detach(), "[0,inf]-"},
	} {
		assert.Equal(t, c.want, spell(c.state), name)
	}
}

func TestAdmits(t *testing.T) {
	loose := layout.State{}.Indent(2).Consume(4)
	for column, want := range []struct{ plain, aligning bool }{{}, {}, {true, true}, {true, true}, {true, true}, {true, false}} {
		assert.Equal(t, want.plain, loose.Admits(column), column)
		assert.Equal(t, want.aligning, loose.Align().Admits(column), column)
	}
}

func TestHugeIndentDoesNotWrapAround(t *testing.T) {
	s := layout.State{}.Indent(math.MaxInt).Indent(math.MaxInt)
	assert.False(t, s.Admits(math.MaxInt32))
}

// construct runs a random construct from s, and checks that its range is not empty and lies in that of s.
func construct(t *rapid.T, s layout.State, depth int) layout.State {
	after := s
	switch rapid.IntRange(0, min(depth, 3)).Draw(t, "kind") {
	case 0:
		if column := rapid.IntRange(0, 12).Draw(t, "column"); s.Admits(column) {
			after = s.Consume(column)
			require.False(t, after.Aligning())
		}
	case 1:
		after = construct(t, construct(t, s, depth-1), depth-1)
	case 2:
		after = s.EndAlign(construct(t, s.Align(), depth-1))
	case 3:
		n := rapid.IntRange(0, 3).Draw(t, "n")
		after = s.EndIndent(n, construct(t, s.Indent(n), depth-1))
	}
	before, _ := s.Upper()
	upper, _ := after.Upper()
	require.LessOrEqual(t, s.Lower(), after.Lower())
	require.LessOrEqual(t, after.Lower(), upper)
	require.LessOrEqual(t, upper, before)
	require.True(t, s.Aligning() || !after.Aligning(), "the flag outlives its construct")
	return after
}

func TestRangesOnlyShrink(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		var s layout.State
		for range 10 {
			s = construct(t, s, 6)
		}
	})
}
