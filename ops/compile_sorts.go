package ops

import (
	"cmp"
	"maps"
	"slices"

	"example.com/formula/internal/compiled"
)

// defineSorts gives t every sort that the table names as its own, and the forms of its strings.
func (d *draft) defineSorts(t *compiled.Table) {
	t.Sorts = compiled.NewSorts()
	define := func(name string, at place) *compiled.Sort {
		sort, err := t.Sorts.Define(name)
		if err != nil {
			d.refuse(at, "%v", err)
		}
		return sort
	}
	for i := range d.entries {
		e := &d.entries[i]
		e.sort = define(e.Sort, e.at.of("sort"))
	}
	for _, name := range slices.Sorted(maps.Keys(d.settings.Sorts)) {
		define(name, d.settingAt[sortKey(name)])
	}
	at := d.settingAt["lexer.strings"]
	t.Forms = make([]compiled.Form, len(d.settings.Lexer.Strings))
	for i, form := range d.settings.Lexer.Strings {
		if form.Sort != "" {
			t.Forms[i].Sort = define(form.Sort, at)
		}
	}
	for i, form := range d.settings.Lexer.Strings {
		if form.Interpolation.Sort != "" {
			t.Forms[i].Field = d.parsedSort(t, form.Interpolation.Sort, at)
		}
	}
}

// parsedSort returns the sort with a name, if it is one that can have operators.
func (d *draft) parsedSort(t *compiled.Table, name string, at place) *compiled.Sort {
	sort, err := t.Sorts.Get(name)
	if err == nil {
		sort, err = t.Sorts.Define(name)
	}
	if err != nil {
		d.refuse(at, "%v", err)
	}
	return sort
}

// describeSorts gives the sorts, which have their operators, all that their sections say.
func (d *draft) describeSorts(t *compiled.Table) {
	for _, sort := range t.Sorts {
		spec, given := d.settings.Sorts[sort.Name]
		if !given || sort.IsLeaf() {
			continue
		}
		check := func(err error, path ...string) {
			if err != nil {
				d.refuse(d.settingAt[sortKey(append([]string{sort.Name}, path...)...)], "sort `%s`: %v", sort.Name, err)
			}
		}
		sort.Called, sort.Refusal, sort.NoStack = cmp.Or(spec.Called, sort.Called), spec.Refusal, !valueOr(spec.Stack, true)
		if spec.Includes != nil {
			sort.Includes = nil
		}
		for _, name := range spec.Includes {
			other, err := t.Sorts.Get(name)
			if err == nil {
				err = sort.Include(other)
			}
			check(err, "includes")
		}
		for _, name := range slices.Sorted(maps.Keys(spec.Shapes)) {
			from, err := t.Sorts.Get(name)
			check(err, "shapes")
			for _, pattern := range spec.Shapes[name] {
				if err == nil {
					check(t.Sorts.AddShape(sort, from, pattern), name, pattern)
				}
			}
		}
		if spec.Order != "" {
			var err error
			sort.Order, err = t.Sorts.NewOrder(spec.Order, sort)
			check(err, "order")
		}
	}
}
