package compiled

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"example.com/formula/internal/suggest"
)

// The spellings that bracket a clause and part its choices.
const (
	openClause  = "_("
	nextChoice  = "_|"
	closeClause = "_)"

	maxClauseDepth = 16
)

// Normalize returns a pattern with single spaces between its parts, and without labels.
func Normalize(pattern string) string {
	if pattern == "" {
		return ""
	}
	fields := strings.Fields(pattern)
	for i, field := range fields {
		fields[i], _ = cutLabel(field)
	}
	return strings.Join(fields, " ")
}

// cutLabel splits a hole such as `_name:field`.
func cutLabel(field string) (hole, label string) {
	if at := strings.LastIndexByte(field, ':'); field[0] == '_' && at >= 0 && IsPlainName(field[at+1:]) {
		return field[:at], field[at+1:]
	}
	return field, ""
}

// IsPlainName reports whether text can name a sort or label a hole: it is a letter, and then
// letters, digits, `-` and `_`.
func IsPlainName(text string) bool {
	for i, r := range text {
		if !unicode.IsLetter(r) && (i == 0 || !isNamePart(r)) {
			return false
		}
	}
	return text != ""
}

func isNamePart(r rune) bool {
	return unicode.In(r, unicode.L, unicode.Nd, unicode.M) || r == '-' || r == '_'
}

// A patternReader takes the fields of a pattern from the left.
type patternReader struct {
	fields []string
	depth  int
}

// parseParts splits a text into parts, whatever their order.
func parseParts(pattern string) ([]Part, error) {
	r := patternReader{fields: strings.Fields(pattern)}
	parts, err := r.sequence()
	switch {
	case err != nil:
		return nil, err
	case len(r.fields) > 0:
		return nil, fmt.Errorf("`%s` stands in no clause; one starts with `%s`", r.fields[0], openClause)
	case len(parts) == 0:
		return nil, errors.New("it is empty")
	}
	return parts, nil
}

// sequence reads parts up to the end of a choice.
func (r *patternReader) sequence() (parts []Part, err error) {
	parts = make([]Part, 0, min(len(r.fields), 8))
	for len(r.fields) > 0 && r.fields[0] != nextChoice && !strings.HasPrefix(r.fields[0], closeClause) {
		part := Part{Text: r.fields[0], Spelling: r.fields[0]}
		r.fields = r.fields[1:]
		if part.Text == openClause {
			part, err = r.clause()
		} else if part.Text[0] == '_' {
			part, err = parseHole(part.Text)
		}
		if err != nil {
			return nil, err
		}
		parts = append(parts, part)
	}
	return parts, nil
}

// clause reads what follows `_(`.
func (r *patternReader) clause() (Part, error) {
	r.depth++
	defer func() { r.depth-- }()
	if r.depth > maxClauseDepth {
		return Part{}, fmt.Errorf("clauses nest at most %d deep", maxClauseDepth)
	}
	part, spelling := Part{Hole: Clause, Item: Clause}, openClause
	for {
		parts, err := r.sequence()
		switch {
		case err != nil:
			return Part{}, err
		case len(r.fields) == 0:
			return Part{}, fmt.Errorf("a `%s` is never closed with `%s`", openClause, closeClause)
		case len(parts) == 0:
			return Part{}, errors.New("a clause cannot be empty")
		}
		end, label := cutLabel(r.fields[0])
		r.fields = r.fields[1:]
		part.Choices, spelling = append(part.Choices, operatorOf(parts)), spelling+" "+spell(parts)+" "+end
		if count, closed := strings.CutPrefix(end, closeClause); closed {
			part.Spelling, part.Label = spelling, label
			return part, part.setCount(end, count)
		}
	}
}

// parseHole reads `_`, a name, an argument in parentheses, a count and a label.
func parseHole(field string) (part Part, err error) {
	part.Spelling, part.Label = cutLabel(field)
	rest := strings.TrimLeftFunc(part.Spelling, isNamePart)
	name := strings.TrimSuffix(part.Spelling, rest)
	part.Hole = Hole(max(slices.Index(holeNames, name), 0))
	argument, after, closed := strings.Cut(strings.TrimPrefix(rest, "("), ")")
	switch hasArgument := strings.HasPrefix(rest, "("); {
	case part.Hole == List || part.Hole == Read:
		if !hasArgument || len(rest) < len("(x)") || !strings.HasSuffix(rest, ")") {
			return part, fmt.Errorf("`%s` needs an argument, as in `_list(,)` or `_read(NAME)`", name)
		}
		part.Text, part.Item = rest[1:len(rest)-1], Read
		if part.Hole == List {
			part.Item, part.Classic, part.Trailing = Expression, true, true
		}
		return part, nil
	case (part.Hole == Block || part.Hole == Body) && hasArgument && closed && IsPlainName(argument):
		part.SortName, rest = argument, after
	case part.Hole == NoHole && IsPlainName(name[1:]):
		part.Hole, part.SortName = Expression, name[1:]
	case part.Hole == NoHole:
		return part, notAHole(field, nil)
	}
	part.Item = part.Hole
	return part, part.setCount(field, rest)
}

// setCount makes the part a list if count is `?`, or `*` or `+` with perhaps a separator: `(,)`,
// or `[,]` if one may end the list.
func (p *Part) setCount(field, count string) error {
	if count == "" {
		return nil
	}
	separator := count[1:]
	bracketed := func(opener, closer byte) bool {
		return len(separator) > 2 && separator[0] == opener && separator[len(separator)-1] == closer
	}
	switch {
	case count == "?":
		p.AtMost1 = true
	case count[0] != '*' && count[0] != '+':
		return notAHole(field, nil)
	case bracketed('(', ')') || bracketed('[', ']'):
		p.Text, p.Trailing = separator[1:len(separator)-1], separator[0] == '['
		if choices := strings.Split(p.Text, "|"); !slices.Contains(choices, "") {
			p.Text, p.Others = choices[0], choices[1:]
		}
	case separator != "":
		return fmt.Errorf("in `%s`, a separator goes in brackets: `(,)`, or `[,]` if it may also end the list", field)
	}
	if p.Hole.reads() {
		return fmt.Errorf("`%s` cannot be optional or repeated by itself; put it in a clause that starts with a token", holeNames[p.Hole])
	}
	p.Hole, p.Optional = List, count[0] != '+'
	return nil
}

// notAHole is the error for a field that starts with `_`. sorts has the holes of the table's sorts.
func notAHole(field string, sorts []string) error {
	name := strings.TrimSuffix(field, strings.TrimLeftFunc(field, isNamePart))
	known := slices.DeleteFunc(slices.Concat(holeNames[Block:], sorts), func(hole string) bool { return hole == "" })
	if meant, ok := suggest.Closest(name, known); ok && meant != name {
		return fmt.Errorf("`%s` is not a hole; did you mean `%s`?", field, meant)
	}
	return fmt.Errorf("`%s` is not a hole, and a token cannot start with `_`; put spaces between the parts", field)
}

// CutSort splits a reference to a pattern, such as `_type: _ -> _`, into the sort that it names,
// if any, and the pattern, normalized.
func CutSort(reference string) (sort, pattern string) {
	pattern = Normalize(reference)
	if prefix, rest, ok := strings.Cut(pattern, ": "); ok && strings.HasPrefix(prefix, "_") && IsPlainName(prefix[1:]) {
		return prefix[1:], rest
	}
	return "", pattern
}
