package compiled

// Facts are things that may be true around a token. An operator's `unless` names some, and its
// token is not that operator where they all hold.
type Facts uint8

// The facts.
const (
	SpaceBefore Facts = 1 << iota
	NoSpaceBefore
	SpaceAfter
	NoSpaceAfter
	OperandAfter
	NoOperandAfter
)

// FactNames spells each fact as a table file does, in the order of their bits.
var FactNames = []string{"space-before", "no-space-before", "space-after", "no-space-after", "operand-after", "no-operand-after"}

// Contradictory reports whether f has both a fact and its opposite.
func (f Facts) Contradictory() bool { return f&(f>>1)&(SpaceBefore|SpaceAfter|OperandAfter) != 0 }

// Exclude reports whether an operator with f for its `unless` is ruled out where true holds.
func (f Facts) Exclude(holding Facts) bool { return f != 0 && f&holding == f }
