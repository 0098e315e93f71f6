package compiled

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"example.com/formula/internal/store"
)

// Slot stands for the declared symbol in a declaration's pattern, and for a phrase in a refusal.
const Slot = "{}"

// A Declaration says what operator a use of a pattern declares.
type Declaration struct {
	Template   string
	Sort       *Sort
	Assoc      Assoc
	Precedence int // unless a _number hole gives it
}

// subject returns which hole of a declaring operator holds the symbol or the quoted pattern,
// and which the precedence. Either is -1 if there is none.
func (op *Operator) subject() (symbol, precedence int) {
	return slices.IndexFunc(op.Holes, func(h Part) bool { return h.Hole == Symbol || h.Hole == String }),
		slices.IndexFunc(op.Holes, func(h Part) bool { return h.Hole == Number })
}

// CheckDeclares refuses a declaring operator that could declare nothing.
func (all Sorts) CheckDeclares(op *Operator) error {
	symbol, precedence := op.subject()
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
	if _, err := all.NewOperator(strings.ReplaceAll(op.Declares.Template, Slot, "x"), op.Declares.Sort); err != nil {
		return fmt.Errorf("the pattern that it declares is wrong: %w", err)
	}
	return CheckPrecedence(op.Declares.Precedence)
}

// Declared returns the operator that n, a node of a declaring operator, declares, and the child
// of n to blame if that is refused.
func (t *Table) Declared(declaring *Operator, n store.Node) (*Operator, store.Node, error) {
	symbolAt, precedenceAt := declaring.subject()
	symbol, precedence := n.Arg(symbolAt), declaring.Declares.Precedence
	if precedenceAt >= 0 {
		var err error
		if precedence, err = wholeNumber(n.Arg(precedenceAt).Text()); err != nil {
			return nil, n.Arg(precedenceAt), err
		}
	}
	text := symbol.Text()
	if symbol.Kind() == store.String {
		text = t.Lexicon.Contents(text)
	} else if strings.HasPrefix(text, "_") {
		return nil, symbol, errors.New("a token cannot start with `_`")
	}
	op, err := t.declare(declaring.Declares, text, precedence)
	return op, symbol, err
}

// Redeclare returns a declared operator anew, so that another catalog can have it.
func (t *Table) Redeclare(declared *Operator) *Operator {
	op, _ := t.Sorts.NewOperator(declared.Pattern, declared.Sort) // it was accepted once
	op.Assoc, op.Level, op.Power = declared.Assoc, declared.Level, declared.Power
	return op
}

func (t *Table) declare(d *Declaration, symbol string, precedence int) (*Operator, error) {
	pattern := strings.ReplaceAll(d.Template, Slot, symbol)
	op, err := t.Sorts.NewOperator(pattern, d.Sort)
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

// wholeNumber reads a precedence. One that is out of range comes back as the nearest that 32 bits hold.
func wholeNumber(text string) (int, error) {
	base := 10
	text = strings.ReplaceAll(text, "_", "")
	if len(text) > 2 && strings.ContainsAny(text[:2], "xXoObB") {
		base = 0
	}
	n, err := strconv.ParseInt(text, base, 32)
	if errors.Is(err, strconv.ErrSyntax) {
		return 0, errors.New("its precedence must be a whole number")
	}
	return int(n), nil
}
