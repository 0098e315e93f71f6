package ops

import (
	"cmp"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/pelletier/go-toml/v2/unstable"
)

// A Sort is a kind of phrase, such as statement or pattern: a [sorts.NAME] section. An operator
// makes one by naming it. Each field that is given replaces the inherited one.
type Sort struct {
	// Includes names the sorts whose phrases are of this one too. Names and literals are the sorts
	// identifier, number and string, which expression includes unless it says otherwise.
	Includes []string
	// Shapes has patterns of other sorts, by those sorts' names. A node of one is of this sort too
	// if its operands are of the sorts in the holes here.
	Shapes map[string][]string

	Order   string // of the items in a list, such as "_positional* _keyword*"
	Called  string // in errors, such as "a type"; by default made from its name
	Refusal string // the error for another phrase in its place, such as "{} cannot be assigned to"
	Unused  bool   // its patterns need not be able to match
	Stack   *bool  // with false, starting a line leaves no mark in a hole of this sort
}

func (s *Spec) overrideSorts(others map[string]Sort) {
	if len(others) == 0 {
		return
	}
	sorts := map[string]Sort{}
	maps.Copy(sorts, s.Sorts)
	for name, other := range others {
		sort := sorts[name]
		overrideList(&sort.Includes, other.Includes)
		override(&sort.Stack, other.Stack)
		sort.Unused = sort.Unused || other.Unused
		sort.Order, sort.Called, sort.Refusal = cmp.Or(other.Order, sort.Order), cmp.Or(other.Called, sort.Called), cmp.Or(other.Refusal, sort.Refusal)
		if other.Shapes != nil {
			sort.Shapes = map[string][]string{}
			for from, patterns := range other.Shapes {
				sort.Shapes[from] = slices.Clone(patterns)
			}
		}
		sorts[name] = sort
	}
	s.Sorts = sorts
}

func (dec *decoder) sorts(section field) {
	dec.layer.Sorts = map[string]Sort{}
	for _, named := range section.want(unstable.Table, "a table: [sorts.NAME]").Fields {
		var s Sort
		v := field{named.Value, "sorts." + named.Key, dec}.want(unstable.Table, `a table, as in { includes = ["expression"] }`)
		dec.table(v, "a sort", []key{
			{"includes", func(f field) { s.Includes, _ = f.texts() }},
			{"shapes", func(f field) { s.Shapes = dec.shapes(named.Key, f) }},
			{"order", func(f field) { s.Order = f.nonEmpty() }},
			{"called", func(f field) { s.Called = f.nonEmpty() }},
			{"refusal", func(f field) { s.Refusal = f.nonEmpty() }},
			{"unused", func(f field) { s.Unused = f.boolean() }},
			{"stack", func(f field) { s.Stack = new(f.boolean()) }},
		})
		dec.layer.Sorts[named.Key] = s
		dec.layer.settingAt[sortKey(named.Key)] = place{dec.file, named.Span}
		for _, f := range v.Fields {
			dec.layer.settingAt[sortKey(named.Key, f.Key)] = place{dec.file, f.Span}
		}
	}
}

func (dec *decoder) shapes(sort string, section field) map[string][]string {
	shapes := map[string][]string{}
	for _, from := range section.want(unstable.Table, `patterns by their sort, as in shapes.expression = ["_ , _"]`).Fields {
		patterns, places := field{from.Value, "shapes." + from.Key, dec}.texts()
		shapes[from.Key] = patterns
		for i, pattern := range patterns {
			dec.layer.settingAt[sortKey(sort, from.Key, pattern)] = places[i]
		}
	}
	return shapes
}

func sortKey(path ...string) string { return "sorts." + strings.Join(path, "\x00") }

func sortKeys(s Sort) (keys keyLines) {
	if s.Includes != nil {
		keys.add("includes", tomlStrings(s.Includes))
	}
	for _, from := range slices.Sorted(maps.Keys(s.Shapes)) {
		keys.add("shapes."+tomlKey(from), tomlStrings(s.Shapes[from]))
	}
	keys.text("order", s.Order)
	keys.text("called", s.Called)
	keys.text("refusal", s.Refusal)
	keys.flag("unused", s.Unused)
	addGiven(&keys, "stack", s.Stack, strconv.FormatBool)
	return keys
}
