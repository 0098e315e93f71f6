package generate

// This file makes sorts into interfaces, and kinds into their members.

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"example.com/formula/internal/compiled"
)

// sortType returns the Go type of a phrase of a sort.
func (p *planner) sortType(sort *compiled.Sort) string {
	if members := p.members(sort); len(members) == 1 {
		return "*" + members[0].name
	}
	return *p.interfaces[sort]
}

// commonType returns the narrowest Go type that all the kinds have.
func (p *planner) commonType(ks kinds) string {
	common := p.table.Sorts
	for k := range ks {
		if len(ks) == 1 {
			return "*" + k.name
		}
		common = slices.DeleteFunc(slices.Clone(common), func(sort *compiled.Sort) bool { return !k.sorts.Has(sort) })
	}
	if len(ks) == 0 || len(common) == 0 {
		return "Node"
	}
	return p.sortType(slices.MinFunc(common, func(a, b *compiled.Sort) int {
		return cmp.Or(len(p.members(a))-len(p.members(b)), p.narrowerFirst(a, b))
	}))
}

// narrowerFirst orders a sort before those that include it.
func (p *planner) narrowerFirst(a, b *compiled.Sort) int {
	return cmp.Or(len(p.withInterfaces(b.Within))-len(p.withInterfaces(a.Within)), cmp.Compare(a.Name, b.Name))
}

// withInterfaces returns those of the sorts that have one.
func (p *planner) withInterfaces(set compiled.SortSet) []*compiled.Sort {
	return slices.DeleteFunc(slices.Clone(p.table.Sorts), func(sort *compiled.Sort) bool { return !set.Has(sort) || p.interfaces[sort] == nil })
}

// addInterfaces adds one for each sort. It embeds those of the sorts that include it, so that it
// can be assigned to them.
func (p *planner) addInterfaces() {
	for _, sort := range p.withInterfaces(compiled.AllSorts) {
		name := *p.interfaces[sort]
		above := slices.DeleteFunc(p.withInterfaces(sort.Within), func(other *compiled.Sort) bool { return other == sort })
		var embeds []string
		for _, wider := range above {
			if !slices.ContainsFunc(above, func(between *compiled.Sort) bool { return between != wider && between.Within.Has(wider) }) {
				embeds = append(embeds, *p.interfaces[wider])
			}
		}
		if embeds == nil {
			embeds = []string{"Node"}
		}
		doc := fmt.Sprintf("%s is a phrase of the sort %s: %s.", name, sort.Name, oneOf(p.memberTypes(sort)))
		p.Interfaces = append(p.Interfaces, goInterface{name, comment(doc), embeds})

		marker := p.covering("of"+name, above, nil)
		marker.Also = append(marker.Also, name)
		p.Markers = append(p.Markers, marker)
	}
}

// memberTypes lists what a type switch on a sort must have.
func (p *planner) memberTypes(sort *compiled.Sort) (types []string) {
	included := slices.DeleteFunc(slices.Clone(sort.Includes), func(s *compiled.Sort) bool { return p.interfaces[s] == nil })
	for _, k := range p.members(sort) {
		if !slices.ContainsFunc(included, k.sorts.Has) {
			types = append(types, "*"+k.name)
		}
	}
	for _, s := range included {
		types = append(types, "any "+*p.interfaces[s])
	}
	return types
}

// embedding returns a struct that is of the sorts. It embeds the marker of its own sort if it can.
func (p *planner) embedding(name string, sorts compiled.SortSet, own *compiled.Sort) goStruct {
	return p.covering(name, p.withInterfaces(sorts), own)
}

// covering embeds just one marker, since two that shared a method would hide it from each other.
func (p *planner) covering(name string, sorts []*compiled.Sort, base *compiled.Sort) goStruct {
	if len(sorts) == 0 {
		return goStruct{Name: name, Base: "ofNode"}
	}
	if p.interfaces[base] == nil {
		base = slices.MinFunc(sorts, p.narrowerFirst)
	}
	s := goStruct{Name: name, Base: "of" + *p.interfaces[base]}
	for _, sort := range sorts {
		if !base.Within.Has(sort) {
			s.Also = append(s.Also, *p.interfaces[sort])
		}
	}
	return s
}

func oneOf(types []string) string {
	switch last := len(types) - 1; last {
	case -1:
		return "the table has none"
	case 0:
		return types[0]
	default:
		return strings.Join(types[:last], ", ") + " or " + types[last]
	}
}
