// Filter prints the rows of a CSV file for which a WHERE clause of SQL is true:
//
//	filter "city IN ('Oslo', 'Lima') AND age IS NOT NULL" < samples/people.csv
//
// An empty cell is NULL, and so is x / 0. Numbers are floats, and less than any text.
package main

import (
	"cmp"
	_ "embed"
	"encoding/csv"
	"fmt"
	"math"
	"os"
	"regexp"
	"slices"
	"strings"

	"example.com/formula/diag"
	"example.com/formula/ops"
	"example.com/formula/pratt"
	"example.com/formula/tree"
)

//go:embed filter.toml
var table string
var parser = pratt.New(ops.MustParse("filter.toml", table))

func main() {
	if err := run(strings.Join(os.Args[1:], " ")); err != nil {
		_ = diag.Show(os.Stderr, err, false) // there is nowhere else to report to
		os.Exit(1)
	}
}

func run(clause string) error {
	filter, err := parser.ParseNamed("<filter>", clause)
	if err != nil || filter.Root().Kind() == tree.None {
		return cmp.Or(err, fmt.Errorf("usage: %s CONDITION < FILE.csv", os.Args[0]))
	}
	rows, err := csv.NewReader(os.Stdin).ReadAll()
	if err != nil || rows == nil {
		return err
	}
	kept, current := rows[:1], row{}
	for _, cells := range rows[1:] {
		for i, column := range rows[0] {
			current[strings.ToLower(strings.Trim(column, " \uFEFF"))] = read(strings.TrimSpace(cells[i]))
		}
		v, err := tree.Fold(filter.Root(), tree.Rules[value]{Default: current.eval})
		if err != nil {
			return err
		} else if not(v.x) == 0 {
			kept = append(kept, cells)
		}
	}
	return csv.NewWriter(os.Stdout).WriteAll(kept)
}

type row map[string]value

type value struct {
	x     float64 // true is 1; NULL is NaN, which arithmetic passes on as SQL does; a text is infinite
	text  string  // a number has one too, for LIKE
	items []value // of a list or a clause
}

var null, truth = value{x: math.NaN()}, map[bool]float64{true: 1}

func (v value) isText() bool   { return math.IsInf(v.x, 1) }
func not(a float64) float64    { return 1 - math.Ceil(min(math.Abs(a), 1)) }
func or(a, b float64) float64  { return cmp.Or(truth[not(a) == 0 || not(b) == 0], a+b) }
func and(a, b float64) float64 { return not(or(not(a), not(b))) }

func read(cell string) value {
	if n, err := parser.Lexicon().Numeral(cell); err == nil && n.Suffix == "" {
		return value{x: n.Float, text: cell}
	} else if cell == "" {
		return null
	}
	return value{x: math.Inf(1), text: cell}
}

// compare takes an operator that is spelt with the outcomes that it accepts, or else != or LIKE.
func compare(a value, op string, b value) float64 {
	sign := cmp.Compare(a.x, b.x)
	switch {
	case math.IsNaN(a.x) || math.IsNaN(b.x):
		return null.x
	case op == "LIKE":
		like := strings.NewReplacer("%", ".*", "_", ".").Replace(regexp.QuoteMeta(string([]rune(b.text))))
		return truth[regexp.MustCompile("(?s)^"+like+"$").MatchString(a.text)]
	case a.isText() && b.isText():
		sign = cmp.Compare(a.text, b.text)
	}
	return truth[strings.Contains(strings.Replace(op, "!=", "<>", 1), []string{"<", "=", ">"}[sign+1])]
}

func (r row) eval(n tree.Node, args []value) (v value, err error) {
	text, _ := parser.Lexicon().Unquote(n.Text()) // empty for all but a string
	cell, isColumn := r[strings.ToLower(cmp.Or(text, n.Text()))]
	switch name := n.Name(); {
	case n.Kind() == tree.Number:
		return read(n.Text()), nil
	case strings.HasPrefix(n.Text(), "'"):
		return value{x: math.Inf(1), text: text}, nil
	case n.Text() != "" && isColumn:
		return cell, nil
	case n.Text() != "":
		return null, fmt.Errorf("there is no column %s", n.Text())
	case name == "":
		return value{items: slices.Clone(args)}, nil
	case name == "choice":
		return choose(args[0].items, args[1].items, args[2].items), nil
	case name == "comparison":
		v.x = compare(args[0], strings.Fields(strings.Replace(n.Pattern(), "NOT", "", 1))[1], args[1])
	case name == "range":
		v.x = and(compare(args[0], ">=", args[1]), compare(args[0], "<=", args[2]))
	case name == "membership":
		for _, item := range args[1].items {
			v.x = or(v.x, compare(args[0], "=", item))
		}
	case name == "null-test":
		v.x = truth[math.IsNaN(args[0].x)]
	case slices.ContainsFunc(args, value.isText):
		return null, fmt.Errorf("a text cannot be an operand of this %s", name)
	default:
		args = append(args, null, null)
		a, b := args[0].x, args[1].x
		v.x = map[string]float64{
			"NULL": null.x, "TRUE": 1, "FALSE": 0, "WHERE _expression": a, "NOT _": a, "_ AND _": and(a, b), "_ OR _": or(a, b),
			"+ _": a, "- _": -a, "_ + _": a + b, "_ - _": a - b, "_ * _": a * b, "_ / _": a / cmp.Or(b, null.x),
		}[n.Pattern()]
	}
	if strings.Contains(n.Pattern(), "NOT") {
		v.x = not(v.x)
	}
	return value{x: v.x, text: fmt.Sprint(v.x)}, nil
}

func choose(subject, branches, otherwise []value) value {
	for _, when := range branches {
		if test := when.items[0]; len(subject) == 0 && not(test.x) == 0 || len(subject) == 1 && compare(subject[0], "=", test) == 1 {
			return when.items[1]
		}
	}
	return append(otherwise, value{items: []value{null}})[0].items[0]
}
