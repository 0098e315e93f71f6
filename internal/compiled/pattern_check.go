package compiled

import (
	"errors"
	"fmt"
	"slices"
)

// checkStart refuses a pattern that the loop could not know to begin.
func checkStart(parts []Part) error {
	switch first := parts[0].Hole; {
	case first == NoHole:
		return nil
	case first == Name:
		return errors.New("it cannot start with `_name`, since a keyword there starts its own pattern; write `_identifier`")
	case first == List:
		return errors.New("it cannot start with a list; make the first item a hole of its own, as in `_ , _+(,) = _`")
	case first != Expression && first != Identifier && first != String && first != Number:
		return errors.New("it must start with a token, or with a hole for one operand such as `_`")
	case len(parts) == 1:
		return errors.New("it needs more than one hole")
	case parts[1].MayBeEmpty() || parts[1].Hole.reads():
		return fmt.Errorf("a token must come before `%s`, or the parser could not know how to read on", parts[1])
	case len(parts) > 2 && parts[0].Spelling == "_" && parts[1].Spelling == "_" && parts[2].Spelling == "_":
		return errors.New("its second hole would take every operand, and leave none for the third")
	}
	return nil
}

// checkFamily refuses a pattern with a part that could never match, in a clause too.
func checkFamily(op *Operator) error {
	for member := range op.Family() {
		if err := checkParts(member.Parts); err != nil {
			return err
		}
		switch {
		case member == op:
		case !slices.ContainsFunc(member.Parts, func(p Part) bool { return !p.MayBeEmpty() }):
			return fmt.Errorf("the clause `%s` could be empty", member.Pattern)
		case member.Parts[0].Hole.reads():
			return fmt.Errorf("a token must come before `%s` in its clause", member.Parts[0])
		}
	}
	return nil
}

func checkParts(parts []Part) error {
	for i := range parts {
		part := &parts[i]
		if part.Label != "" && slices.ContainsFunc(parts[:i], func(p Part) bool { return p.Label == part.Label }) {
			return fmt.Errorf("two holes have the label `%s`", part.Label)
		}
		if part.Hole != List {
			continue
		}
		if err := checkList(part, parts[i+1:]); err != nil {
			return err
		}
	}
	return nil
}

func checkList(list *Part, rest []Part) error {
	switch {
	case list.Text != "" && list.Text[0] == '_':
		return errors.New("a separator cannot start with `_`")
	case list.Classic && (len(rest) == 0 || rest[0].Hole != NoHole):
		return fmt.Errorf("a token must follow `%s`", list)
	case len(rest) == 0:
		return nil
	}
	next := &rest[0]
	startsWithNext := func(clause *Operator) bool { return clause.Parts[0].Spelling == next.Spelling }
	switch {
	case next.Hole == NoHole && slices.Contains(list.Tokens(), next.Text):
		return fmt.Errorf("`%s` cannot both separate a list and end it", next.Text)
	case next.Hole == NoHole && slices.ContainsFunc(list.Choices, startsWithNext):
		return fmt.Errorf("`%s` cannot both start a clause and follow it", next.Text)
	case next.Hole.reads():
		return fmt.Errorf("a token must come between `%s` and `%s`", list, next)
	case list.Repeats() && list.Item != Clause && next.Item == list.Item && next.SortName == list.SortName:
		return fmt.Errorf("`%s` would take every operand, and leave none for `%s`", list, next)
	}
	return nil
}
