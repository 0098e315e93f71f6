package compiled

// A Spacing is what a table says of the space around a token, in place of custom.
type Spacing uint8

// The spacings.
const (
	Customary Spacing = iota
	NoSpace
	SpacedBefore
	SpacedAfter
	SpacedAround
	Compound     // around it if an operand is compound, and else none
	CompoundLeft // the same, going by the first operand alone
)

// SpacingNames spells each spacing as a table file does.
var SpacingNames = []string{
	NoSpace: "none", SpacedBefore: "before", SpacedAfter: "after", SpacedAround: "around",
	Compound: "compound", CompoundLeft: "compound-left",
}

// Every stands, in what a table says to the formatter, for all the tokens or holes of a pattern.
const Every = "_"
