package tree_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"example.com/formula/internal/store"
	"example.com/formula/tree"
)

// partsOf returns `do PARTS end` with n names for its repeated part.
func partsOf(name string, n int) tree.Node {
	op := &store.Descriptor{
		Name: name, Sort: "statement", Gaps: []string{"do", "", "end"},
		Slots: []store.Slot{{Label: "head"}, {Label: "rest", List: true}},
	}
	t := new(store.Tree)
	t.Begin(store.NewCatalog(nil, []*store.Descriptor{op}), nil)
	t.SetSource("", "abc")
	var items []store.Ref
	for i := 1; i <= n; i++ {
		items = append(items, t.Leaf(store.Name, i, i+1))
	}
	return tree.Node(t.Node(t.Apply(op, 0, 3, []store.Ref{t.Leaf(store.Name, 0, 1), t.Sequence(store.List, 1, 3, items)})))
}

func TestListsWithoutASeparator(t *testing.T) {
	for n, want := range [][2]string{{"do a end", "f(a)"}, {"do a b end", "f(a, b)"}, {"do a b c end", "f(a, b, c)"}} {
		assert.Equal(t, want, [2]string{partsOf("", n).String(), partsOf("f", n).String()})
	}
}

func TestSortsAndFields(t *testing.T) {
	n := partsOf("", 2)
	assert.Equal(t, "statement", n.Sort())
	assert.Equal(t, n.Arg(1), n.Field("rest"))
	assert.Zero(t, n.Field("tail"))
	assert.Zero(t, rootOf("a + b").Field(""))
	assert.Empty(t, n.Arg(0).Sort())
}
