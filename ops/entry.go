package ops

import (
	"cmp"
	"slices"
	"strings"

	"example.com/formula/internal/compiled"
)

// An entry is an operator of a draft.
type entry struct {
	Operator
	plain     string // its pattern without labels
	at        operatorPlaces
	inherited bool
	rank      rank
	sort      *compiled.Sort
}

// An identity is what an entry shares with the one that it replaces.
type identity struct{ sort, pattern string }

func (e *entry) identity() identity {
	return identity{cmp.Or(e.Sort, compiled.BuiltInSorts[compiled.ExpressionSort]), e.plain}
}

func (e *entry) normalize() {
	e.Pattern, e.plain = strings.Join(strings.Fields(e.Pattern), " "), compiled.Normalize(e.Pattern)
	for _, pattern := range []*string{&e.Like, &e.Above, &e.Below} {
		*pattern = compiled.Normalize(*pattern)
	}
	for i, pattern := range e.NeedsParens {
		e.NeedsParens[i] = compiled.Normalize(pattern)
	}
}

// An index has the entries of each pattern, one for each sort that has it.
type index map[string][]*entry

func (d *draft) index() index {
	x := make(index, len(d.entries))
	for i := range d.entries {
		e := &d.entries[i]
		x[e.plain] = append(x[e.plain], e)
	}
	return x
}

// all returns the entries with a pattern, or if `_SORT:` stands before that, the one of that sort.
func (x index) all(reference string) []*entry {
	sort, pattern := compiled.CutSort(reference)
	return slices.DeleteFunc(slices.Clone(x[pattern]), func(e *entry) bool { return sort != "" && e.identity().sort != sort })
}

// find returns the entry that another names: that of its own sort, or else the first. It is nil if there is none.
func (x index) find(reference string, from *entry) *entry {
	found := x.all(reference)
	if own := slices.IndexFunc(found, func(e *entry) bool { return e != from && e.identity().sort == from.identity().sort }); own >= 0 {
		return found[own]
	}
	if other := slices.IndexFunc(found, func(e *entry) bool { return e != from }); other >= 0 {
		return found[other]
	}
	return at(found, 0)
}

// entriesOf returns those of a layer on top of d. One that names no sort, and takes its precedence
// from a pattern, is of that pattern's sort: precedences are compared only within one.
func (d *draft) entriesOf(l layer) []entry {
	own, sorted := &draft{entries: make([]entry, len(l.Operators))}, false
	for i, op := range l.Operators {
		e := &own.entries[i]
		*e = entry{Operator: op.clone(), at: at(l.operatorAt, i)}
		e.normalize()
		sorted = sorted || e.Sort != ""
	}
	if !sorted && !slices.ContainsFunc(d.entries, func(e entry) bool { return e.Sort != "" }) {
		return own.entries
	}
	inherited, given := d.index(), own.index()
	for changed := true; changed; {
		changed = false
		for i := range own.entries {
			e := &own.entries[i]
			_, pattern, _ := e.relation()
			model := cmp.Or(given.find(pattern, e), inherited.find(pattern, e))
			if e.Sort == "" && model != nil && model.Sort != "" {
				e.Sort, changed = model.Sort, true
			}
		}
	}
	return own.entries
}
