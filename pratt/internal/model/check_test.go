package model

import (
	"errors"
	"slices"
)

// checkOperator refuses an operator that is wrong by itself.
func (t *table) checkOperator(o *operator) error {
	holes := 0
	for i, part := range o.parts {
		if isHole(part) {
			holes++
			if err := t.checkHole(part, o.parts[i+1:]); err != nil {
				return err
			}
		}
	}
	switch {
	case len(o.parts) == 0, isHole(o.parts[0]) && (!o.isLed() || len(o.parts) == 1):
		return errors.New("neither a nud nor a led")
	case o.isLed() && o.level <= 0: // a relative level between 0 and 1 will do
		return errors.New("a led below precedence 1")
	case o.Assoc != "" && o.RBP != nil:
		return errors.New("both assoc and rbp")
	case o.Group && holes != 1:
		return errors.New("a group without exactly one hole")
	case slices.ContainsFunc(tokensOf(o), func(text string) bool { return !t.canProduce(text) }):
		return errors.New("a token that the lexer cannot produce")
	case slices.ContainsFunc(o.NeedsParens, func(pattern string) bool { return t.find(pattern) == nil }):
		return errors.New("needs-parens names an unknown pattern")
	}
	return nil
}

func (t *table) checkHole(hole string, rest []string) error {
	switch kind, arg := splitHole(hole); kind {
	case exprHole, blockHole, nameHole, stringHole, numberHole, symbolHole:
	case listHole:
		if len(rest) == 0 || isHole(rest[0]) {
			return errors.New("no token after a list")
		} else if rest[0] == arg {
			return errors.New("a list ends with its separator")
		}
	case readHole:
		if t.readers[arg] == nil {
			return errors.New("an unknown reader")
		}
	default:
		return errors.New("a misspelt hole")
	}
	return nil
}

// checkFork refuses patterns that share a beginning, and disagree on what it means.
func checkFork(f fork) error {
	tokens, holes := f.next()
	if len(holes) > 1 {
		return errors.New("different holes after one beginning")
	}
	if len(holes) == 1 && isRead(holes[0]) && len(f.after(holes[0]).operators) < len(f.operators) {
		return errors.New("a reader beside something else")
	}
	if f.read == 2 && f.operators[0].isLed() {
		first := f.operators[0]
		for _, o := range f.operators {
			if o.level != first.level || o.Continues != first.Continues {
				return errors.New("leds with one first token differ")
			}
		}
	}
	if f.read > 1 && f.ending() == nil && takesExpressions(f.operators[0].parts[f.read-1]) &&
		slices.ContainsFunc(f.operators, func(o *operator) bool { return o.NoStack != f.operators[0].NoStack }) {
		return errors.New("patterns share an enclosed hole and differ in stack")
	}
	for _, part := range append(tokens, holes...) {
		if err := checkFork(f.after(part)); err != nil {
			return err
		}
	}
	return nil
}

// isRead reports whether a hole is read by something other than the lexer.
func isRead(hole string) bool { return kindOf(hole) == readHole || hole == symbolHole }

func takesExpressions(part string) bool {
	return part == exprHole || part == blockHole || kindOf(part) == listHole
}
