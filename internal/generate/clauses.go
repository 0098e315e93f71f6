package generate

import (
	"fmt"
	"strconv"

	"example.com/formula/internal/compiled"
)

// A clause has a struct for each choice, and if there are several, an interface.
type clause struct {
	anyChoice string
	choices   []string
}

func (c *clause) name() string {
	if len(c.choices) == 1 {
		return c.choices[0]
	}
	return c.anyChoice
}

func (c *clause) goType() string {
	if len(c.choices) == 1 {
		return "*" + c.name()
	}
	return c.name()
}

// nameClauses returns the clause in each hole of op, or nil for another hole.
func (p *planner) nameClauses(owner string, op *compiled.Operator, fields []string) []*clause {
	clauses := make([]*clause, len(op.Holes))
	var claims []claim
	for i := range op.Holes {
		hole := &op.Holes[i]
		if hole.Item != compiled.Clause {
			continue
		}
		c := &clause{choices: make([]string, len(hole.Choices))}
		clauses[i] = c
		for j, choice := range hole.Choices {
			claims = append(claims, claim{&c.choices[j], clauseWishes(owner, fields[i], hole, choice), strconv.Itoa(i) + choice.Pattern})
		}
		if len(c.choices) > 1 {
			wishes := []string{owner + "Clause", owner + fields[i] + "Clause"}
			if hole.Label != "" {
				wishes = wishes[1:]
			}
			claims = append(claims, claim{&c.anyChoice, wishes, strconv.Itoa(i)})
		}
	}
	p.taken.grant(claims)
	return clauses
}

func (p *planner) addClause(c *clause, field string, choices []*compiled.Operator) {
	chooser := goChooser{Name: c.name()}
	var members []string
	for i, choice := range choices {
		chooser.Cases, members = append(chooser.Cases, goCase{choice.Pattern, c.choices[i]}), append(members, "*"+c.choices[i])
	}
	p.Choosers = append(p.Choosers, chooser)
	var also []string
	if len(choices) > 1 {
		also = []string{c.anyChoice}
		doc := comment(fmt.Sprintf("%s is a clause in %s: %s.", c.anyChoice, field, oneOf(members)))
		p.Interfaces = append(p.Interfaces, goInterface{c.anyChoice, doc, []string{"Node"}})
	}
	for i, choice := range choices {
		doc := fmt.Sprintf("// %s is the clause %q in %s.", c.choices[i], withLabels(choice), field)
		p.addStruct(goStruct{Name: c.choices[i], Doc: doc, Base: "ofNode", Also: also}, choice)
	}
}
