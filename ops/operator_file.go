package ops

import (
	"slices"
	"strconv"
	"strings"

	"github.com/pelletier/go-toml/v2/unstable"

	"example.com/formula/ops/internal/tomldoc"
)

func (dec *decoder) operator(v *tomldoc.Value) {
	var op Operator
	var patterns, sorts []string
	var places []place
	before, alignsFirst := len(dec.problems), false
	dec.table(v, "[[operator]]", []key{
		{"pattern", func(f field) { patterns, places = f.oneOrMore() }},
		{"sort", func(f field) { sorts, _ = f.oneOrMore() }},
		{"precedence", func(f field) { op.Precedence = f.integer() }},
		{"like", func(f field) { op.Like = f.nonEmpty() }},
		{"above", func(f field) { op.Above = f.nonEmpty() }},
		{"below", func(f field) { op.Below = f.nonEmpty() }},
		{"assoc", func(f field) { op.Assoc = Assoc(f.nonEmpty()) }},
		{"rbp", func(f field) { op.RBP = new(f.integer()) }},
		{"name", func(f field) { op.Name = f.text() }},
		{"needs-parens", func(f field) { op.NeedsParens, _ = f.texts() }},
		{"group", func(f field) { op.Group = f.boolean() }},
		{"stack", func(f field) { op.NoStack = !f.boolean() }},
		{"continues", func(f field) { op.Continues = f.boolean() }},
		{"contained", func(f field) { op.Contained = f.boolean() }},
		{"soft", func(f field) { op.Soft = f.boolean() }},
		{"aligned", func(f field) {
			if f.Kind == unstable.Bool {
				alignsFirst = f.boolean()
			} else {
				op.Aligned, _ = f.oneOrMore()
			}
		}},
		{"unless", func(f field) { op.Unless, _ = f.oneOrMore() }},
		{"spacing", func(f field) { op.Spacing = f.spacing() }},
		{"keep", func(f field) { op.Keep = f.kept() }},
		{"declares", func(f field) { op.Declares = dec.declaration(f) }},
	})
	damaged := len(dec.problems) > before
	if len(patterns) == 0 && !damaged {
		dec.refuse(place{dec.file, v.Span}, "this operator has no `pattern`")
	}
	if len(sorts) == 0 {
		sorts = []string{""}
	}
	for _, op.Sort = range sorts {
		for i, pattern := range patterns {
			op.Pattern = pattern
			if alignsFirst {
				op.Aligned = firstToken(pattern)
			}
			dec.layer.Operators = append(dec.layer.Operators, op)
			dec.layer.operatorAt = append(dec.layer.operatorAt, operatorPlaces{places[i], v.Fields, damaged})
		}
	}
}

// firstToken returns that of a pattern, if it has one.
func firstToken(pattern string) []string {
	tokens := slices.DeleteFunc(strings.Fields(pattern), func(part string) bool { return part[0] == '_' })
	return tokens[:min(len(tokens), 1)]
}

func (dec *decoder) declaration(f field) *Declaration {
	d := new(Declaration)
	dec.table(f.want(unstable.Table, `a table, as in { pattern = "_ {} _" }`), "`declares`", []key{
		{"pattern", func(f field) { d.Pattern = f.text() }},
		{"sort", func(f field) { d.Sort = f.text() }},
		{"assoc", func(f field) { d.Assoc = Assoc(f.text()) }},
		{"precedence", func(f field) { d.Precedence = f.integer() }},
	})
	return d
}

func operatorKeys(op Operator) (keys keyLines) {
	keys.text("sort", op.Sort)
	keys.number("precedence", op.Precedence)
	keys.text("like", op.Like)
	keys.text("above", op.Above)
	keys.text("below", op.Below)
	keys.text("assoc", string(op.Assoc))
	addGiven(&keys, "rbp", op.RBP, strconv.Itoa)
	keys.list("needs-parens", op.NeedsParens)
	keys.text("name", op.Name)
	keys.flag("group", op.Group)
	if op.NoStack {
		keys.add("stack", "false")
	}
	keys.flag("continues", op.Continues)
	keys.flag("contained", op.Contained)
	keys.flag("soft", op.Soft)
	keys.list("aligned", op.Aligned)
	keys.list("unless", op.Unless)
	keys.addFormatting(op)
	addGiven(&keys, "declares", op.Declares, func(d Declaration) string {
		var k keyLines
		k.text("pattern", d.Pattern)
		k.text("sort", d.Sort)
		k.text("assoc", string(d.Assoc))
		k.number("precedence", d.Precedence)
		return k.inline()
	})
	return keys
}
