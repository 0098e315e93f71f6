package corners

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func last(t *testing.T, src string) Expression {
	file, err := Parse("f", src)
	require.NoError(t, err)
	return file.Items[len(file.Items)-1]
}

func TestGroups(t *testing.T) {
	assert.IsType(t, new(Dot), last(t, "(a.b) = 1").(*Assign).Arg0)
	assert.IsType(t, new(Stack), last(t, "(\n a\n b\n) = 1").(*Assign).Arg0)
	assert.IsType(t, new(Number), last(t, "a : typeof 1 end").(*Colon).Arg1)
	assert.Len(t, last(t, "[a, b]").(*Sequence).Items, 2)
	assert.Equal(t, "- _", last(t, "{- a}").(*Declared).Pattern)
	assert.Equal(t, "AB", last(t, "/AB/").(*RawText).Text)
	assert.Len(t, last(t, "do a\n   b").(*Stack).Items, 2)
}

func TestDeclarations(t *testing.T) {
	assert.Equal(t, []Link{"_ <: _", "_ <: _"}, last(t, "subtype <:\nx : a <: b <: c").(*Colon).Arg1.(*Chain).Links)
	n := last(t, "mixfix \"pick _( or _type _)* ;\"\npick or a or b ;").(*Declared)
	assert.Equal(t, "or _type", n.Operands[0].(*Sequence).Items[1].(*Declared).Pattern)
}
