package phrase

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"example.com/formula/diag"
	"example.com/formula/layout"
)

// BadGrammar is the error for a mistake in a grammar that showed only when it ran.
func BadGrammar(file *diag.File, span diag.Span, why error) *diag.Error {
	return &diag.Error{File: file, Span: span, Code: diag.BadGrammar, Message: "the grammar cannot parse this: " + why.Error()}
}

// TooMuchBacktracking is the error for a parse that has read its input more than limit times over.
func TooMuchBacktracking(file *diag.File, span diag.Span, limit int) *diag.Error {
	return &diag.Error{
		File: file, Span: span, Code: diag.TooCostly,
		Message: fmt.Sprintf("the grammar backtracks too much here: it has read the input more than %d times over", limit),
	}
}

// Misplaced is the error for a token on column that only the given layouts would have taken.
func Misplaced(file *diag.File, span diag.Span, column int, layouts []layout.State, expected []string) *diag.Error {
	ranges := admitted(layouts)
	nearest := slices.MinFunc(ranges, func(a, b columnRange) int { return a.distance(column) - b.distance(column) })
	e := Offside(file, span, column, nearest.lower, nearest.upper)
	places := make([]string, len(ranges))
	for i, r := range ranges {
		places[i] = r.String()
	}
	e.Message = found(file, span) + " is misplaced: it could stand at column " + OneOf(places)
	e.Expected, e.Note = expected, "expected "+OneOf(expected)
	before := strings.TrimRight(file.Text(diag.Span{End: span.Start}), " \t\uFEFF")
	if column > nearest.lower && before != "" && !strings.ContainsAny(before[len(before)-1:], "\r\n") {
		e.Hint = "start a new line before it"
	}
	return e
}

type columnRange struct{ lower, upper int }

const noUpper = math.MaxInt

func (r columnRange) distance(column int) int { return max(r.lower-column, column-r.upper) }

// joins reports whether r and the range after it read better as one.
func (r columnRange) joins(next columnRange) bool {
	return next.lower <= r.upper || next.lower-1 == r.upper && next.upper == noUpper
}

func (r columnRange) String() string {
	switch first := strconv.Itoa(r.lower + 1); r.upper {
	case r.lower:
		return first
	case noUpper:
		return first + " or further right"
	default:
		return first + " to " + strconv.Itoa(r.upper+1)
	}
}

// admitted returns the columns that any of the layouts admits, from left to right.
func admitted(layouts []layout.State) (merged []columnRange) {
	ranges := make([]columnRange, len(layouts))
	for i, s := range layouts {
		ranges[i] = columnRange{s.Lower(), noUpper}
		if upper, bounded := s.Upper(); bounded && s.Aligning() {
			ranges[i].upper = upper
		}
	}
	slices.SortFunc(ranges, func(a, b columnRange) int { return cmp.Compare(a.lower, b.lower) })
	for _, r := range ranges {
		if last := len(merged) - 1; last >= 0 && merged[last].joins(r) {
			merged[last].upper = max(merged[last].upper, r.upper)
		} else {
			merged = append(merged, r)
		}
	}
	return merged
}
