package engine

import (
	"encoding/json"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const table = "extends = 'formula'"

func ask[Answer any](t *testing.T, e *Engine, r request) (answer Answer) {
	t.Helper()
	require.NoError(t, json.Unmarshal([]byte(e.Answer(encode(r))), &answer))
	return answer
}

func TestOffsetsAreInUTF16(t *testing.T) {
	a := ask[analysis](t, new(Engine), request{Action: "analyze", Table: table, Source: `"😀é" + b`})
	assert.Equal(t, []int32{0, 5, 4, 6, 7, 2, 8, 9, 0}, a.Source.Highlights)
	assert.Equal(t, outline{
		Nodes: []int32{0, 9, -1, 1, 2, 0, 0, 5, 0, 3, 0, 0, 8, 9, 0, 4, 0, 0},
		Words: []string{"", "op", "_ + _", "string", "name"}, Paren: `"😀é" + b`,
	}, a.Tree)
}

func TestMarks(t *testing.T) {
	var e Engine
	a := ask[analysis](t, &e, request{Action: "analyze", Table: table, Source: "f(\n (a)\n  + b,\n c\n)"})
	assert.Equal(t, marks{
		Guides: []int32{0, 19, 0, 4, 13, 1, 16, 17, 1},
		Items:  []int32{0, 0, 4, 1, 16, 2},
		Joins:  []int32{10, 18},
	}, a.Layout)
	assert.Equal(t,
		reason{span{10, 11}, "continues", "`+` is right of the mark at column 1, so it continues the line before", 4},
		ask[explanation](t, &e, request{Action: "explain", Start: 8, End: 14}).Reasons[0])
}

func TestABrokenTable(t *testing.T) {
	var e Engine
	a := ask[analysis](t, &e, request{Action: "analyze", Table: "x = 1", Source: "a"})
	assert.Equal(t, span{0, 1}, a.Table.Problems[0].span)
	assert.Empty(t, a.Tree.Nodes)
	assert.NotEmpty(t, ask[failure](t, &e, request{Action: "format"}).Failure)

	a = ask[analysis](t, &e, request{Action: "analyze", Table: "x = 1", LastGoodTable: table, Source: "a + b"})
	assert.Equal(t, "a + b", a.Tree.Paren)
}
