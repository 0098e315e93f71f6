package generate

// This file works out which nodes the parser can put in which holes. A struct has the methods of
// every sort whose holes it can fill, so a parsed tree always fits the generated fields.

import (
	"maps"
	"slices"
	"strings"

	"example.com/formula/internal/compiled"
)

// A kind is a kind of node: a struct of the generated code.
type kind struct {
	name  string
	op    *compiled.Operator // nil for those that any table may have
	sorts compiled.SortSet   // whose holes it can fill
	used  bool               // some source may have one
}

// kinds is a set of them.
type kinds map[*kind]bool

func (ks kinds) add(others ...*kind) {
	for _, k := range others {
		ks[k], k.used = true, true
	}
}

func (ks kinds) merge(others kinds) { maps.Copy(ks, others) }

// A language is all the kinds of a table.
type language struct {
	table     *compiled.Table
	operators []*kind // all but groups, which make no node
	builtIn   []*kind

	identifier, number, str, text, interpolated, stack, chain, declared, sequence *kind

	stacked      []*compiled.Sort     // the sorts of a Stack's items
	declarations []*compiled.Operator // one like each that a source can declare
	anyDeclared  bool                 // a source can declare patterns with any holes
	anyChained   bool                 // and chain them
	looseClauses bool                 // a Declared may be a clause
}

func newLanguage(table *compiled.Table) *language {
	l := &language{table: table}
	builtIn := func(name string) *kind {
		l.builtIn = append(l.builtIn, &kind{name: name})
		return l.builtIn[len(l.builtIn)-1]
	}
	l.identifier, l.number, l.str, l.text = builtIn("Identifier"), builtIn("Number"), builtIn("String"), builtIn("RawText")
	l.interpolated, l.stack, l.chain = builtIn("Interpolated"), builtIn("Stack"), builtIn("Chain")
	l.declared, l.sequence = builtIn("Declared"), builtIn("Sequence")

	l.addLeaves()
	for _, op := range table.Operators {
		l.addOperator(op)
	}
	for _, op := range table.Operators {
		l.addStacks(op)
	}
	for _, op := range l.declarations {
		l.addStacks(op)
	}
	l.openGroups()
	return l
}

// join makes k a kind of the sorts, and reports whether that is news.
func (k *kind) join(sorts *compiled.SortSet) bool {
	before := k.sorts
	k.sorts.Union(sorts)
	k.used = true
	return k.sorts != before
}

func (l *language) addLeaves() {
	sorts := l.table.Sorts
	l.identifier.join(&sorts[compiled.IdentifierSort].Within)
	l.number.join(&sorts[compiled.NumberSort].Within)
	l.str.join(&sorts[compiled.StringSort].Within)
	for _, form := range l.table.Forms {
		l.str.join(&form.Sorts)
		if form.Field != nil {
			l.interpolated.join(&form.Sorts)
		}
	}
}

func (l *language) addOperator(op *compiled.Operator) {
	if op.Group {
		return
	}
	k := &kind{op: op}
	k.join(&op.Sorts)
	for _, shape := range op.Shapes {
		k.join(&shape.Sort.Within)
	}
	l.operators = append(l.operators, k)
	if op.Assoc == compiled.Chain {
		l.chain.join(&k.sorts)
	}
	if op.Declares != nil {
		l.addDeclaration(op)
	}
}

func (l *language) addDeclaration(declaring *compiled.Operator) {
	d := declaring.Declares
	chains := d.Assoc == compiled.Chain
	l.declared.join(&d.Sort.Within)
	if chains {
		l.chain.join(&d.Sort.Within)
	}
	// A string can hold holes, as a symbol cannot.
	if slices.ContainsFunc(declaring.Holes, func(h compiled.Part) bool { return h.Hole == compiled.String }) {
		l.anyDeclared, l.anyChained = true, l.anyChained || chains
		l.text.used, l.sequence.used = true, true
		for _, sort := range l.table.Sorts {
			if !sort.IsLeaf() && l.table.Layout {
				l.stacked, l.stack.used = append(l.stacked, sort), true
			}
		}
		return
	}
	like, _ := l.table.Sorts.NewOperator(strings.ReplaceAll(d.Template, compiled.Slot, "x"), d.Sort) // the table has checked just this
	like.Assoc = d.Assoc
	l.declarations = append(l.declarations, like)
}

// isLines reports whether a hole's field is a slice of the lines in it, which then need no Stack.
func isLines(hole *compiled.Part) bool {
	return (hole.Item == compiled.Block || hole.Item == compiled.Body) && (hole.Hole != compiled.List || hole.AtMost1)
}

// addStacks lets a Stack fill those holes of op in which lines may stack.
func (l *language) addStacks(op *compiled.Operator) {
	hasOnlyFields := !op.Group && op.Assoc != compiled.Chain && !slices.Contains(l.declarations, op)
	for member := range op.Family() {
		for i := range member.Holes {
			hole := &member.Holes[i]
			isLeft := i == 0 && member.IsLed()
			if l.mayStack(hole) && !isLeft && (!isLines(hole) || !hasOnlyFields) {
				l.stack.join(&hole.Sort.Within)
				l.stacked = append(l.stacked, hole.Sort)
			}
		}
	}
}

func (l *language) mayStack(hole *compiled.Part) bool {
	if hole.Item == compiled.Expression {
		return l.table.Layout && l.table.Wrap && !hole.Sort.NoStack
	}
	return l.table.Layout && hole.Item.HasSort()
}

// openGroups gives the sorts of each group to all that it may hold, which may be in a group too.
func (l *language) openGroups() {
	for changed := true; changed; {
		changed = false
		for _, op := range l.table.Operators {
			if op.Group {
				changed = l.openGroup(op) || changed
			}
		}
	}
}

func (l *language) openGroup(group *compiled.Operator) (changed bool) {
	for k := range l.contents(group) {
		changed = k.join(&group.Sorts) || changed
		for _, shape := range group.Shapes {
			// The parser judges a stack or a list by its items.
			if k.sorts.Has(shape.Needs[0]) || k == l.stack || k == l.sequence {
				changed = k.join(&shape.Sort.Within) || changed
			}
		}
	}
	return changed
}

// contents returns what the holes of op may hold where they have no fields:
// in a group, a chain, or a declared operator. A list is a Sequence there, and a clause a Declared.
func (l *language) contents(op *compiled.Operator) kinds {
	ks := kinds{}
	for i := range op.Holes {
		if hole := &op.Holes[i]; hole.Hole == compiled.List {
			ks.add(l.sequence)
			l.items(hole) // they are used too
		} else {
			ks.merge(l.items(hole))
		}
	}
	return ks
}

// items returns what a hole takes, or for a list, what each item may be.
func (l *language) items(hole *compiled.Part) kinds {
	ks := kinds{}
	switch hole.Item {
	case compiled.Name:
		ks.add(l.identifier)
	case compiled.Symbol, compiled.Read:
		ks.add(l.text)
	case compiled.Clause:
		ks.add(l.declared)
		l.looseClauses = true
		for _, clause := range hole.Choices {
			l.contents(clause)
		}
	default:
		ks.add(l.members(hole.Sort)...)
	}
	return ks
}

// members returns the kinds of a sort.
func (l *language) members(sort *compiled.Sort) []*kind {
	return slices.DeleteFunc(slices.Concat(l.builtIn, l.operators), func(k *kind) bool { return !k.sorts.Has(sort) })
}
