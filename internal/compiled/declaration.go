package compiled

import (
	"errors"
	"fmt"
	"slices"
	"strings"
)

// Slot stands for the declared symbol in a declaration's pattern.
const Slot = "{}"

// A Declaration says what operator a use of a pattern declares.
type Declaration struct {
	Template   string
	Assoc      Assoc
	Precedence int // unless a _number hole gives it
}

// Subject returns which hole of a declaring operator holds the symbol or the quoted pattern,
// and which the precedence. Either is -1 if there is none.
func (op *Operator) Subject() (symbol, precedence int) {
	return slices.IndexFunc(op.Holes, func(h Part) bool { return h.Hole == Symbol || h.Hole == String }),
		slices.IndexFunc(op.Holes, func(h Part) bool { return h.Hole == Number })
}

// CheckDeclares refuses a declaring operator that could declare nothing.
func (op *Operator) CheckDeclares() error {
	symbol, precedence := op.Subject()
	holes := 1
	if precedence >= 0 {
		holes++
	}
	switch {
	case op.IsLed() || op.Group:
		return errors.New("a pattern that declares must start with a token, and cannot be a group")
	case symbol < 0 || len(op.Holes) != holes:
		return errors.New("a pattern that declares has one `_symbol` or `_string`, at most one `_number`, and no other hole")
	case strings.Count(op.Declares.Template, Slot) == 0:
		return fmt.Errorf("the pattern that it declares must have `%s` where the symbol goes", Slot)
	}
	if _, err := ParsePattern(strings.ReplaceAll(op.Declares.Template, Slot, "x")); err != nil {
		return fmt.Errorf("the pattern that it declares is wrong: %w", err)
	}
	return CheckPrecedence(op.Declares.Precedence)
}

// Declare returns the operator that d declares for a symbol.
func (d *Declaration) Declare(symbol string, precedence int) (*Operator, error) {
	pattern := strings.ReplaceAll(d.Template, Slot, symbol)
	op, err := NewOperator(pattern)
	if err == nil {
		err = CheckPrecedence(precedence)
	}
	if err == nil {
		err = op.Rank(Level(precedence, 0), d.Assoc, nil)
	}
	if err != nil {
		return nil, fmt.Errorf("pattern `%s`: %w", pattern, err)
	}
	return op, nil
}
