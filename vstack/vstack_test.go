package vstack_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"example.com/formula/layout"
	"example.com/formula/lex"
	"example.com/formula/vstack"
)

func spaces(n int32) lex.Column { return lex.Column{Narrow: n, Wide: n} }

var oneTab = lex.Column{Narrow: 1, Wide: 8}

func TestPlace(t *testing.T) {
	mark := vstack.At(spaces(4))
	assert.Equal(t, vstack.Left, mark.Place(spaces(3)))
	assert.Equal(t, vstack.On, mark.Place(spaces(4)))
	assert.Equal(t, vstack.Right, mark.Place(spaces(5)))
	assert.Equal(t, vstack.Unclear, mark.Place(oneTab))
	assert.Equal(t, vstack.Right, vstack.At(spaces(0)).Place(oneTab))
	assert.Equal(t, vstack.On, vstack.At(spaces(0)).Place(spaces(0)))
	assert.Equal(t, vstack.Right, vstack.Mark{}.Place(spaces(0)), "with no mark, every token is right of it")
}

func TestLeave(t *testing.T) {
	outer := vstack.At(spaces(2))
	for _, c := range []struct {
		column int32
		refine bool
		mark   vstack.Mark
		place  vstack.Place
	}{
		{3, true, vstack.At(spaces(3)), vstack.Right},
		{2, true, outer, vstack.On},
		{0, true, outer, vstack.Left},
		{0, false, vstack.At(spaces(0)), vstack.Right},
	} {
		mark, place := outer.Leave(spaces(c.column), c.refine)
		assert.Equal(t, c.mark, mark)
		assert.Equal(t, c.place, place)
	}
}

func TestMarksAndStatesAgree(t *testing.T) {
	inside := vstack.At(oneTab).Inside()
	assert.False(t, inside.Admits(8))
	assert.True(t, inside.Admits(9))
	assert.Equal(t, vstack.On, vstack.Before(inside).Place(oneTab))
	assert.Equal(t, vstack.Right, vstack.Before(inside).Place(spaces(9)))
	assert.Equal(t, vstack.On, vstack.Around(layout.State{}.Consume(3)).Place(spaces(3)))
	assert.Equal(t, vstack.Mark{}, vstack.Around(layout.State{}))
}
