package tidy_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/formula/render/internal/tidy"
)

type node struct {
	width    float64
	children []*node
	offset   float64
}

func grow(r *rand.Rand, depth int) *node {
	n := &node{width: float64(1 + r.IntN(20))}
	for range r.IntN(min(depth, 4) + 1) {
		n.children = append(n.children, grow(r, depth-1-r.IntN(min(depth, 2))))
	}
	return n
}

func (n *node) mirrored() *node {
	m := &node{width: n.width}
	for _, child := range slices.Backward(n.children) {
		m.children = append(m.children, child.mirrored())
	}
	return m
}

func (n *node) layOut() tidy.Shape {
	var shapes []tidy.Shape
	for _, child := range n.children {
		shapes = append(shapes, child.layOut())
	}
	shape, offsets := tidy.Join(n.width, shapes)
	for i, offset := range offsets {
		n.children[i].offset = offset
	}
	return shape
}

// edges adds the left and right edge of each node to its level.
func (n *node) edges(x float64, level int, levels map[int][]float64) map[int][]float64 {
	levels[level] = append(levels[level], x-n.width/2, x+n.width/2)
	for _, child := range n.children {
		child.edges(x+child.offset, level+1, levels)
	}
	return levels
}

func TestNothingOverlapsAndAMirrorImageIsOne(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for range 300 {
		n := grow(r, 6)
		m := n.mirrored()
		n.layOut()
		m.layOut()
		mirror := m.edges(0, 0, map[int][]float64{})
		for level, edges := range n.edges(0, 0, map[int][]float64{}) {
			require.True(t, slices.IsSorted(edges), edges)
			for i, edge := range edges {
				require.InDelta(t, -edge, mirror[level][len(edges)-1-i], 1e-9)
			}
		}
	}
}

func TestASmallSubtreeIsCentredBetweenLargeOnes(t *testing.T) {
	large := func() *node { return &node{width: 2, children: []*node{{width: 20}}} }
	n := &node{width: 2, children: []*node{large(), {width: 2}, large()}}
	n.layOut()
	assert.Equal(t, []float64{-11, -9, -1, 1, 9, 11}, n.edges(0, 0, map[int][]float64{})[1])
}
