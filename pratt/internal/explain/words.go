package explain

import (
	"fmt"
	"strconv"
	"strings"

	"example.com/formula/diag"
	"example.com/formula/internal/cells"
	"example.com/formula/internal/compiled"
	"example.com/formula/internal/phrase"
)

// Words says what was decided and why.
func (p Parse) Words(e Event) string {
	token := p.quote(e.Token)
	mark := "the mark at column " + strconv.Itoa(e.Column)
	switch e.Kind {
	case Marked:
		if e.OpensFile() {
			return fmt.Sprintf("%s is the first token, so it leaves the file's mark at column %d", token, e.Column)
		}
		return fmt.Sprintf("%s starts an expression at precedence 0, so it opens a block with a mark at column %d", token, e.Column)
	case Stacked:
		if e.IsLed {
			return fmt.Sprintf("%s is on %s, so it stacks as the next item, and does not continue the line before", token, mark)
		}
		return fmt.Sprintf("%s is on %s, so it stacks as the next item", token, mark)
	case Withheld:
		return fmt.Sprintf("%s is not right of %s, so the refinement withholds its mark, and it continues the line before", token, mark)
	case Continued:
		return fmt.Sprintf("%s %s, so it continues the line before", token, rightOf(e, mark))
	case Unfinished:
		return fmt.Sprintf("%s continues the %s of line %s, which is not finished", token, p.quote(e.Operand), p.line(e.Operand.Start))
	case AppliedToItem:
		return fmt.Sprintf("%s is on %s and is a `continues` operator, so it applies to the whole item above", token, mark)
	case ClosedLeft:
		return fmt.Sprintf("%s is left of %s, so it closes %s", token, mark, p.block(e))
	case ClosedAwaited:
		return fmt.Sprintf("%s is on %s but is awaited further out, so it closes %s", token, mark, p.block(e))
	case OptionalTaken:
		return fmt.Sprintf("%s %s, so it continues %s, which could have ended", token, p.placeOfOptional(e, mark), pattern(e))
	case OptionalLeft:
		return fmt.Sprintf("%s is not right of %s, so %s ends without it", token, mark, pattern(e))
	case SoftKeyword:
		return token + " starts an item and its pattern follows, so it is a keyword here"
	case SoftName:
		return token + " starts an item but its pattern does not follow, so it is a name here"
	default:
		return p.step(e)
	}
}

func rightOf(e Event, mark string) string {
	if e.Column < 0 {
		return "is under no mark"
	}
	return "is right of " + mark
}

func (p Parse) placeOfOptional(e Event, mark string) string {
	if e.OnMark {
		return "is on " + mark + " but cannot start an item"
	}
	return rightOf(e, mark)
}

// step words a decision by precedence.
func (p Parse) step(e Event) string {
	operator := p.excerpt(e.Token)
	if !e.IsLed {
		operator = "juxtaposition with " + operator
	}
	// The last hole of a right-associative operator is half a step below its level.
	power := e.Power + e.Power&1
	switch {
	case e.Kind == Yields:
		return fmt.Sprintf("%s at %s is not above %s, so %s stays with %s", operator, level(e.Level), level(power), p.excerpt(e.Operand), pattern(e))
	case e.Level == power:
		return fmt.Sprintf("%s at %s is level with an operator that associates to the right, so it takes %s", operator, level(e.Level), p.excerpt(e.Operand))
	}
	return fmt.Sprintf("%s at %s is above %s, so it takes %s", operator, level(e.Level), level(power), p.excerpt(e.Operand))
}

// level puts a relative level in parentheses, to keep its "above" apart from the sentence's.
func level(p compiled.Power) string {
	if p == compiled.Level(p.Precedence(), 0) {
		return p.String()
	}
	return "(" + p.String() + ")"
}

func pattern(e Event) string { return "`" + cells.Escape(e.Pattern) + "`" }

func (p Parse) block(e Event) string {
	if e.Block < 0 {
		return "the file's stack"
	}
	return "the block that line " + p.line(e.Block) + " opened"
}

func (p Parse) line(offset int) string { return strconv.Itoa(p.File.Position(offset).Line) }

func (p Parse) quote(span diag.Span) string { return cells.Escape(phrase.Quote(p.File.Text(span))) }

// excerpt is quote without the backquotes.
func (p Parse) excerpt(span diag.Span) string {
	return strings.TrimSuffix(strings.TrimPrefix(p.quote(span), "`"), "`")
}
