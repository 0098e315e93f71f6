package compiled

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"example.com/formula/internal/store"
	"example.com/formula/internal/suggest"
)

// The sorts that every table has, by their index. An operator that names no sort is an expression.
const (
	ExpressionSort = iota
	IdentifierSort
	NumberSort
	StringSort
)

// BuiltInSorts names those sorts.
var BuiltInSorts = []string{ExpressionSort: "expression", IdentifierSort: "identifier", NumberSort: "number", StringSort: "string"}

// MaxSorts is how many sorts a table may have.
const MaxSorts = 256

// A SortSet is some of a table's sorts.
type SortSet [MaxSorts / 64]uint64

// AllSorts is what a broken item and a Go function's node are of.
var AllSorts = SortSet{^uint64(0), ^uint64(0), ^uint64(0), ^uint64(0)}

// Has reports whether sort is in the set.
func (s *SortSet) Has(sort *Sort) bool { return s[sort.Index/64]>>(sort.Index%64)&1 != 0 }

// Union adds the sorts of other.
func (s *SortSet) Union(other *SortSet) {
	for i := range s {
		s[i] |= other[i]
	}
}

// Add puts sort in the set.
func (s *SortSet) Add(sort *Sort) { s[sort.Index/64] |= 1 << (sort.Index % 64) }

// A Sort is a kind of phrase, such as statement or pattern.
//
// To parse one takes its own operators, those of the sorts that it includes, and those of any
// sort that a left operand of these may have, since that is parsed before its operator is seen.
type Sort struct {
	Index   uint8
	Name    string
	Called  string // in errors, with its article
	Refusal string // the error for another phrase in its place, with Slot for what that is called
	NoStack bool

	Includes []*Sort
	Shapes   []*Shape
	Order    *Order // of the items of any list of them, or nil

	Operators []*Operator // its own
	Within    SortSet     // itself, and the sorts that include it
	Pure      bool        // whatever its operators can parse is of it, so nothing needs checking

	members    []Membership // by store.Tree.Class
	reach      []*Sort      // the sorts whose operators it parses with, the nearest first
	steps      []int        // how far each sort is, by index and from 1; 0 if it is out of reach
	allAligned bool         // whatever starts one must be aligned
	quoted     bool         // it is the sort of a form of string
}

// IsLeaf reports whether the sort is one kind of token, and has no operators.
func (s *Sort) IsLeaf() bool { return IdentifierSort <= s.Index && s.Index <= StringSort }

// Reaches reports whether a phrase of s may start with one of other.
func (s *Sort) Reaches(other *Sort) bool { return s.steps[other.Index] > 0 }

// A Membership says whether the nodes of a class are of a sort.
type Membership uint8

// The memberships.
const (
	Perhaps Membership = iota // it depends on the node
	Never
	Always
)

// Holds says what the class of a node tells of its being of the sort.
func (s *Sort) Holds(class uint32) Membership {
	if class < uint32(len(s.members)) {
		return s.members[class]
	}
	return Perhaps
}

func (s *Sort) findMembers(t *Table, operators []*Operator) {
	membership := func(sorts *SortSet, varies bool) Membership {
		switch {
		case sorts.Has(s):
			return Always
		case varies:
			return Perhaps
		}
		return Never
	}
	s.members = make([]Membership, store.FirstOpClass+len(operators))
	s.members[store.Name] = membership(&t.Sorts[IdentifierSort].Within, false)
	s.members[store.Number] = membership(&t.Sorts[NumberSort].Within, false)
	ofForm := slices.ContainsFunc(t.Forms, func(form Form) bool { return form.Sorts.Has(s) })
	s.members[store.String] = membership(&t.Sorts[StringSort].Within, ofForm)
	toward := func(shape *Shape) bool { return shape.Sort.Within.Has(s) }
	for i, op := range operators {
		s.members[store.FirstOpClass+i] = membership(&op.Sorts, slices.ContainsFunc(op.Shapes, toward))
		if op == t.Interpolated {
			s.members[store.FirstOpClass+i] = s.members[store.String]
		}
	}
}

// WithArticle returns a name as a message speaks of one of its kind: "an if statement".
func WithArticle(name string) string {
	name = strings.NewReplacer("-", " ", "_", " ").Replace(name)
	if name != "" && strings.ContainsRune("aeiouAEIOU", rune(name[0])) {
		return "an " + name
	}
	return "a " + name
}

// Sorts are those of one table, by index.
type Sorts []*Sort

// NewSorts returns the sorts that every table has.
func NewSorts() (sorts Sorts) {
	for i, name := range BuiltInSorts {
		sorts = append(sorts, &Sort{Index: uint8(i), Name: name, Called: WithArticle(name)})
	}
	sorts[IdentifierSort].Called = "a name"
	sorts[ExpressionSort].Includes = slices.Clone(sorts[IdentifierSort:])
	return sorts
}

// Find returns the sort with a name, or nil. No name means expression.
func (all Sorts) Find(name string) *Sort {
	for _, sort := range all {
		if sort.Name == name || name == "" {
			return sort
		}
	}
	return nil
}

// Get is Find, with an error in place of nil.
func (all Sorts) Get(name string) (*Sort, error) {
	if sort := all.Find(name); sort != nil {
		return sort, nil
	}
	if meant, ok := suggest.Closest(name, all.names("")); ok {
		return nil, fmt.Errorf("there is no sort `%s`; did you mean `%s`?", name, meant)
	}
	return nil, fmt.Errorf("there is no sort `%s`", name)
}

func (all Sorts) names(prefix string) (names []string) {
	for _, sort := range all {
		names = append(names, prefix+sort.Name)
	}
	return names
}

// Define returns the sort with a name, which it adds if it is new.
func (all *Sorts) Define(name string) (*Sort, error) {
	switch sort := all.Find(name); {
	case sort != nil && sort.IsLeaf():
		return nil, fmt.Errorf("the sort `%s` is built in, and has just its token; include it in one of your own", name)
	case sort != nil:
		return sort, nil
	case !IsPlainName(name):
		return nil, fmt.Errorf("`%s` cannot name a sort: that takes a letter, and then letters, digits, `-` and `_`", name)
	case slices.Contains(holeNames, "_"+name):
		return nil, fmt.Errorf("`%s` cannot name a sort, since `_%[1]s` is a hole already", name)
	case len(*all) == MaxSorts:
		return nil, fmt.Errorf("a table has at most %d sorts", MaxSorts)
	}
	*all = append(*all, &Sort{Index: uint8(len(*all)), Name: name, Called: WithArticle(name)})
	return (*all)[len(*all)-1], nil
}

// Include makes every phrase of other a phrase of s.
func (s *Sort) Include(other *Sort) error {
	var below SortSet
	other.collectBelow(&below)
	if below.Has(s) {
		return errors.New("sorts cannot include one another in a cycle")
	}
	s.Includes = append(s.Includes, other)
	return nil
}

// collectBelow adds s, and all that it includes.
func (s *Sort) collectBelow(set *SortSet) {
	if set.Has(s) {
		return
	}
	set.Add(s)
	for _, included := range s.Includes {
		included.collectBelow(set)
	}
}

// resolve gives each hole its sort. own is what a bare `_` means.
func (all Sorts) resolve(parts []Part, own *Sort) error {
	for i := range parts {
		part := &parts[i]
		switch {
		case part.Item == Identifier:
			part.Sort = all[IdentifierSort]
		case part.Item == Number:
			part.Sort = all[NumberSort]
		case part.Item == String:
			part.Sort = all[StringSort]
		case part.Item.HasSort() && part.SortName == "":
			part.Sort = own
		case part.Item.HasSort():
			part.Sort = all.Find(part.SortName)
			if part.Sort == nil && part.Item == Expression {
				return notAHole(part.Spelling, all.names("_"))
			}
			if part.Sort == nil || part.Sort.IsLeaf() {
				return fmt.Errorf("in `%s`, `%s` is no sort that has operators", part, part.SortName)
			}
		}
		for _, clause := range part.Choices {
			clause.Sort = own
			if err := all.resolve(clause.Parts, own); err != nil {
				return err
			}
		}
	}
	return nil
}

// relate works out what follows from the sorts' operators, shapes and inclusions.
func (all Sorts) relate() {
	for _, sort := range all {
		var below SortSet
		sort.collectBelow(&below)
		for _, other := range all {
			if below.Has(other) {
				other.Within.Add(sort)
			}
		}
	}
	for _, sort := range all {
		sort.findReach(len(all))
	}
	for _, sort := range all {
		sort.Pure = sort.onlyParses(sort)
	}
}

func (s *Sort) findReach(sorts int) {
	s.reach, s.steps = []*Sort{s}, make([]int, sorts)
	s.steps[s.Index] = 1
	for i := 0; i < len(s.reach); i++ {
		from := s.reach[i]
		visit := func(to *Sort) {
			if !s.Reaches(to) {
				s.reach, s.steps[to.Index] = append(s.reach, to), s.steps[from.Index]+1
			}
		}
		for _, included := range from.Includes {
			visit(included)
		}
		for _, op := range from.Operators {
			if op.IsLed() {
				visit(op.Parts[0].Sort)
			}
		}
		for _, shape := range from.Shapes {
			if shape.Op.IsLed() {
				visit(shape.holes[0].Sort)
			}
		}
	}
}

// onlyParses reports whether all that the operators of s can make is of the other sort.
func (s *Sort) onlyParses(other *Sort) bool {
	for _, reached := range s.reach {
		mayMisfit := func(shape *Shape) bool { return !shape.Op.Sort.Within.Has(other) }
		// A string of any form may start where one of this form may.
		if !reached.Within.Has(other) || reached.quoted && !s.takesAnyString(other) || slices.ContainsFunc(reached.Shapes, mayMisfit) {
			return false
		}
	}
	return true
}

func (s *Sort) takesAnyString(as *Sort) bool {
	return slices.ContainsFunc(s.reach, func(r *Sort) bool { return r.Index == StringSort && r.Within.Has(as) })
}
