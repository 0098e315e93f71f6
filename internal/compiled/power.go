package compiled

import (
	"fmt"
	"strconv"
)

// A Power is how tightly something binds. The high half is a numbered precedence; the low half
// orders the relative levels around it, in steps of two so that half a step fits between.
type Power int64

// MaxPrecedence is the highest precedence, and the negative of the lowest.
const MaxPrecedence = 1_000_000_000

// Level returns the power of a numbered precedence, moved by some relative levels.
func Level(precedence, steps int) Power { return Power(precedence)<<32 + Power(2*steps) }

// Precedence returns the numbered precedence that p is at or next to.
func (p Power) Precedence() int { return int((p + 1<<31) >> 32) }

// String returns the power in a table's terms, such as "50" or "just below 70".
func (p Power) String() string {
	number := p.Precedence()
	switch {
	case p > Level(number, 0):
		return "just above " + strconv.Itoa(number)
	case p < Level(number, 0):
		return "just below " + strconv.Itoa(number)
	}
	return strconv.Itoa(number)
}

// CheckPrecedence refuses a number that is out of range.
func CheckPrecedence(n int) error {
	if n < -MaxPrecedence || n > MaxPrecedence {
		return fmt.Errorf("a precedence must be between -%d and %[1]d", MaxPrecedence)
	}
	return nil
}
