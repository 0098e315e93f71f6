package compiled

import (
	"errors"
	"fmt"
	"strings"

	"example.com/formula/internal/suggest"
)

// A Hole says what a part of a pattern takes.
type Hole uint8

// The holes. A part that is a token has NoHole.
const (
	NoHole Hole = iota
	Expression
	Block
	List
	Name
	String
	Number
	Symbol
	Read
)

var holeNames = []string{
	Expression: "_", Block: "_block", List: "_list", Name: "_name",
	String: "_string", Number: "_number", Symbol: "_symbol", Read: "_read",
}

// Nests reports whether the hole holds expressions, and not a single token.
func (h Hole) Nests() bool { return h == Expression || h == Block || h == List }

// A Part is a token or a hole.
type Part struct {
	Hole Hole
	Text string // the token, the separator of a list, or the name of a reader
}

// String returns the part as a pattern spells it.
func (p Part) String() string {
	if p.Hole == List || p.Hole == Read {
		return holeNames[p.Hole] + "(" + p.Text + ")"
	}
	return holeNames[p.Hole] + p.Text
}

// Token returns the token that the part uses: itself, or its separator.
func (p Part) Token() (string, bool) { return p.Text, p.Hole == NoHole || p.Hole == List }

// Normalize returns a pattern with single spaces between its parts.
func Normalize(pattern string) string { return strings.Join(strings.Fields(pattern), " ") }

// ParsePattern splits a pattern into its parts, and refuses one that no table could hold.
func ParsePattern(pattern string) ([]Part, error) {
	fields := strings.Fields(pattern)
	parts := make([]Part, len(fields))
	for i, field := range fields {
		var err error
		if parts[i], err = parsePart(field); err != nil {
			return nil, err
		}
	}
	return parts, checkShape(parts)
}

func parsePart(field string) (Part, error) {
	if field[0] != '_' {
		return Part{Text: field}, nil
	}
	name, rest, _ := strings.Cut(field, "(")
	argument, closed := strings.CutSuffix(rest, ")")
	for hole := Expression; hole <= Read; hole++ {
		takesArgument := hole == List || hole == Read
		switch {
		case name != holeNames[hole]:
		case takesArgument && closed && argument != "":
			return Part{hole, argument}, nil
		case takesArgument:
			return Part{}, fmt.Errorf("`%s` needs an argument, as in `_list(,)` or `_read(NAME)`", name)
		case name == field:
			return Part{Hole: hole}, nil
		}
	}
	if meant, ok := suggest.Closest(name, holeNames[Block:]); ok {
		return Part{}, fmt.Errorf("`%s` is not a hole; did you mean `%s`?", field, meant)
	}
	return Part{}, fmt.Errorf("`%s` is not a hole, and a token cannot start with `_`; put spaces between the parts", field)
}

func checkShape(parts []Part) error {
	switch {
	case len(parts) == 0:
		return errors.New("it is empty")
	case parts[0].Hole > Expression:
		return errors.New("it must start with a token or with `_`")
	case parts[0].Hole == Expression && len(parts) == 1:
		return errors.New("it needs more than one hole")
	case parts[0].Hole == Expression && (parts[1].Hole == List || parts[1].Hole >= Symbol):
		return fmt.Errorf("a token must come before `%s`, or the parser could not know how to read on", parts[1])
	case len(parts) > 2 && parts[0].Hole == Expression && parts[1].Hole == Expression && parts[2].Hole == Expression:
		return errors.New("its second hole would take every operand, and leave none for the third")
	}
	for i, part := range parts {
		if part.Hole != List {
			continue
		}
		if part.Text[0] == '_' {
			return errors.New("a separator cannot start with `_`")
		}
		if i == len(parts)-1 || parts[i+1].Hole != NoHole {
			return fmt.Errorf("a token must follow `%s`", part)
		}
		if parts[i+1].Text == part.Text {
			return fmt.Errorf("`%s` cannot both separate a list and end it", part.Text)
		}
	}
	return nil
}
