package store

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestTheLastReadingThatFitsTheTreeCounts(t *testing.T) {
	const src = `f"a{x}" >>=`
	tree := new(Tree)
	tree.Begin(NewCatalog(nil, nil), nil)
	tree.SetSource("", src)
	tree.Finish(tree.Apply(tree.Named("string", 1), 0, 7, []Ref{tree.Leaf(Name, 4, 5)}))
	trail := NewTrail(tree)
	for _, read := range [][2]int{
		{0, 7}, {0, 4}, {4, 5}, {5, 7}, // a string, and then its pieces
		{0, 7},                   // looked at again, by a parse that remembers what it holds
		{8, 11}, {8, 9}, {9, 11}, // a symbol that is cut
	} {
		trail.Saw(read[0], read[1], false)
	}
	trail.Skimmed(8, 11, false)
	tree.Keep(trail)

	var texts []string
	for _, piece := range tree.Syntax().Pieces {
		texts = append(texts, tree.Syntax().Text(piece))
	}
	assert.Equal(t, []string{`f"a{`, `x`, `}"`, `>`, `>=`}, texts)
}
