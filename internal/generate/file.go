package generate

// This file lays a language out as the declarations that file.tmpl prints.

import (
	"fmt"
	"slices"
	"strings"

	"example.com/formula/internal/compiled"
)

// A goFile is all that the template needs.
type goFile struct {
	Header, Package, Origin, Table string

	Interfaces  []goInterface
	Sorts       []goSort   // those that have operators
	Structs     []goStruct // of operators and their clauses
	Choosers    []goChooser
	Links       []goCase
	BuiltIn     map[string]*goStruct // by name; only those that a source may have
	Markers     []goStruct           // for each interface of a sort, what its members embed
	HasOptional bool                 // some field may be left out

	// The types of the items of a File and a Stack, the operands of a Chain and a Declared, and the code in a string.
	FileItem, StackItem, ChainOperand, DeclaredOperand, FieldValue string
}

type goInterface struct {
	Name, Doc string
	Embeds    []string
}

// A goStruct has the methods of its Base, and those of the interfaces in Also.
type goStruct struct {
	Name, Doc, Base string
	Also            []string
	Fields          []goField
}

type goField struct{ Name, Type, Value string }

// A goCase pairs a pattern with the name of its struct or constant.
type goCase struct{ Pattern, Name string }

type goSort struct {
	Name  string // as the table has it
	Cases []goCase
}

// A goChooser is the function that makes the node of a clause.
type goChooser struct {
	Name  string
	Cases []goCase
}

// reserved are the exported names that a file has, or would have if its table needed them.
var reserved = []string{"Parse", "Convert", "Evaluator", "Parser", "Node", "File", "Link", "StringLiteral", "StringPart", "StringText", "StringField"}

// A planner fills a goFile.
type planner struct {
	*language
	goFile
	taken      scope
	interfaces map[*compiled.Sort]*string // their names; a sort that is just one struct has none
}

func (l *language) file() goFile {
	p := planner{language: l, taken: newScope(reserved...), interfaces: map[*compiled.Sort]*string{}}
	p.BuiltIn = map[string]*goStruct{}
	p.nameSorts()
	p.nameOperators()
	p.addInterfaces()
	p.addOperators()
	p.addLinks()
	p.addBuiltIn()
	return p.goFile
}

func (p *planner) nameSorts() {
	for _, k := range p.builtIn {
		p.taken[k.name] = true
	}
	var claims []claim
	for _, sort := range p.table.Sorts {
		name, k := spell(sort.Name), p.onlyMember(sort)
		switch {
		case k != nil && k.op == nil: // it has its name
		case k != nil:
			claims = append(claims, claim{&k.name, []string{name, name + "Node"}, sort.Name})
		case sort.Index == compiled.StringSort:
			p.interfaces[sort] = new("StringLiteral")
		default:
			p.interfaces[sort] = new("")
			claims = append(claims, claim{p.interfaces[sort], []string{name, name + "Sort"}, sort.Name})
		}
	}
	p.taken.grant(claims)
}

// onlyMember returns the one kind of a sort, if the sort's name says all that its own does.
func (l *language) onlyMember(sort *compiled.Sort) *kind {
	members := l.members(sort)
	if len(members) != 1 {
		return nil
	}
	if op := members[0].op; sort.IsLeaf() || op != nil && op.Sort == sort && strings.HasSuffix(spell(sort.Name), spell(op.Name)) {
		return members[0]
	}
	return nil
}

// nameOperators lets the operators that have a name choose before those that have none.
func (p *planner) nameOperators() {
	for _, named := range []bool{true, false} {
		waits := func(k *kind) bool { return k.name != "" || named != (k.op.Name != "") }
		p.taken.grant(p.operatorClaims(slices.DeleteFunc(slices.Clone(p.operators), waits)))
	}
}

func (p *planner) addOperators() {
	for _, sort := range p.table.Sorts {
		var cases []goCase
		for _, k := range p.operators {
			if k.op.Sort == sort {
				cases = append(cases, goCase{k.op.Pattern, k.name})
			}
		}
		if cases != nil {
			p.Sorts = append(p.Sorts, goSort{sort.Name, cases})
		}
	}
	for _, k := range p.operators {
		s := p.embedding(k.name, k.sorts, k.op.Sort)
		s.Doc = fmt.Sprintf("// %s is the %s %q.", k.name, k.op.Sort.Name, withLabels(k.op))
		if p.interfaces[k.op.Sort] == nil {
			s.Doc = fmt.Sprintf("// %s is %q, the only phrase of the sort %s.", k.name, withLabels(k.op), k.op.Sort.Name)
		}
		p.addStruct(s, k.op)
	}
}

func withLabels(op *compiled.Operator) string {
	parts := make([]string, len(op.Parts))
	for i, part := range op.Parts {
		parts[i] = part.Spelling
		if part.Label != "" {
			parts[i] += ":" + part.Label
		}
	}
	return strings.Join(parts, " ")
}

// addStruct adds s with a field for each hole of op, and then the structs of its clauses.
func (p *planner) addStruct(s goStruct, op *compiled.Operator) {
	fields := fieldNames(op)
	clauses := p.nameClauses(s.Name, op, fields)
	for i := range op.Holes {
		hole := &op.Holes[i]
		item, from := "", fmt.Sprintf("b.hole(%d)", i)
		if c := clauses[i]; c != nil {
			item, from = c.goType(), fmt.Sprintf("b.clause(%d, choose%s)", i, c.name())
		} else {
			item = p.itemType(hole)
		}
		s.Fields = append(s.Fields, p.field(fields[i], hole, item, from))
	}
	p.Structs = append(p.Structs, s)
	for i, c := range clauses {
		if c != nil {
			p.addClause(c, s.Name+"."+fields[i], op.Holes[i].Choices)
		}
	}
}

// field returns that of a hole whose items have the given type. from is the code that finds the hole.
func (p *planner) field(name string, hole *compiled.Part, item, from string) goField {
	if hole.AtMost1 {
		from, p.HasOptional = from+".optional()", true
	}
	build, goType := "buildOne", item
	switch {
	case isLines(hole):
		build, goType = "buildLines", "[]"+item
	case hole.Hole == compiled.List && !hole.AtMost1:
		build, goType = "buildAll", "[]"+item
	}
	if hole.AtMost1 {
		goType += " // nil if it is left out"
	}
	return goField{name, goType, fmt.Sprintf("%s[%s](%s)", build, item, from)}
}

func (p *planner) itemType(hole *compiled.Part) string {
	if hole.Sort != nil {
		return p.sortType(hole.Sort)
	}
	return p.commonType(p.items(hole))
}

// addLinks adds a constant for each operator that can stand in a Chain.
func (p *planner) addLinks() {
	for _, k := range p.operators {
		if k.op.Assoc == compiled.Chain {
			link := goCase{Pattern: k.op.Pattern}
			p.taken.grant([]claim{{name: &link.Name, wishes: []string{"Link" + k.name}}})
			p.Links = append(p.Links, link)
		}
	}
}

// addBuiltIn comes last, since it is known only then which of them are used.
func (p *planner) addBuiltIn() {
	chained, declared, stacked, fields := kinds{}, kinds{}, kinds{}, kinds{}
	for _, op := range slices.Concat(p.table.Operators, p.declarations) {
		if op.Assoc == compiled.Chain {
			chained.merge(p.contents(op))
		}
	}
	for _, op := range p.declarations {
		declared.merge(p.contents(op))
	}
	for _, sort := range p.stacked {
		stacked.add(p.members(sort)...)
	}
	for _, form := range p.table.Forms {
		if form.Field != nil {
			fields.add(p.members(form.Field)...)
		}
	}
	p.FileItem, p.StackItem, p.FieldValue = p.sortType(p.table.File.Hole.Sort), p.commonType(stacked), p.commonType(fields)
	p.ChainOperand, p.DeclaredOperand = "Node", "Node"
	if !p.anyChained {
		p.ChainOperand = p.commonType(chained)
	}
	if !p.anyDeclared && !p.looseClauses {
		p.DeclaredOperand = p.commonType(declared)
	}
	for _, k := range p.builtIn {
		if k.used {
			p.BuiltIn[k.name] = new(p.embedding(k.name, k.sorts, nil))
		}
	}
}
