// Package tidy places the nodes of a tree for drawing, in linear time and without recursion.
//
// Each parent is centred over its children, and subtrees are as close as their outlines allow.
// Packing from the left and from the right is averaged, so a mirrored tree gives a mirrored picture.
package tidy

// A Shape is the outline of a subtree, relative to the centre of its root.
type Shape struct{ left, right *side }

// A side says how far out a subtree reaches on each level. A level counts from the one above
// it, so that moving a side, or putting a level on top, shares all the rest.
type side struct {
	out   float64
	below *side
}

func (s *side) moved(by float64) *side { return &side{s.out + by, s.below} }

// over returns s, and then what shows of behind below its last level.
func (s *side) over(behind *side) *side {
	var top side
	last, depth := &top, 0.0 // depth is how much further out behind reaches
	for ; s != nil && behind != nil; s, behind = s.below, behind.below {
		last.below = &side{out: s.out}
		last, depth = last.below, depth+behind.out-s.out
	}
	last.below = s
	if behind != nil {
		last.below = behind.moved(depth)
	}
	return top.below
}

// distance returns how far apart two roots must be for the sides that face each other to just touch.
func distance(a, b *side) (most float64) {
	for sum := 0.0; a != nil && b != nil; a, b = a.below, b.below {
		sum += a.out + b.out
		most = max(most, sum)
	}
	return most
}

// Join returns the shape of a node of the given width above children, and where the centre of
// each child is from its own. A width includes the room that a node wants around it.
func Join(width float64, children []Shape) (Shape, []float64) {
	half := width / 2
	if len(children) == 0 {
		leaf := &side{out: half}
		return Shape{leaf, leaf}, nil
	}
	last := len(children) - 1
	at := make([]float64, len(children))
	right, left := children[0].right, children[last].left
	var fromLeft, fromRight float64
	for i := 1; i <= last; i++ {
		fromLeft = distance(right, children[i].left)
		right = children[i].right.moved(fromLeft).over(right)
		at[i] += fromLeft / 2

		fromRight = distance(left, children[last-i].right)
		left = children[last-i].left.moved(fromRight).over(left)
		at[last-i] -= fromRight / 2
	}
	middle := (at[0] + at[last]) / 2
	left, right = nil, nil
	for i := range at {
		at[i] -= middle
	}
	for i := range at {
		right = children[i].right.moved(at[i]).over(right)
		left = children[last-i].left.moved(-at[last-i]).over(left)
	}
	return Shape{&side{half, left.moved(-half)}, &side{half, right.moved(-half)}}, at
}
