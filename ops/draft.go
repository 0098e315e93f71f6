package ops

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"example.com/formula/diag"
	"example.com/formula/internal/compiled"
	"example.com/formula/internal/suggest"
	"example.com/formula/ops/internal/tomldoc"
)

// A place is where something was written. In a table built in Go it is the zero place.
type place struct {
	file *diag.File
	span diag.Span
}

// A layer is one file or Spec, with the places of its parts if it has any.
type layer struct {
	Spec
	removeAt   []place
	operatorAt []operatorPlaces
	settingAt  map[string]place // by "lexer.KEY" or "readers.NAME"
}

type operatorPlaces struct {
	pattern place
	keys    []tomldoc.Field
	damaged bool // a key could not be read, so its precedence may not be the one meant
}

// of returns the place of a key, or else of the pattern.
func (p operatorPlaces) of(key string) place {
	for _, f := range p.keys {
		if f.Key == key {
			return place{p.pattern.file, f.Span}
		}
	}
	return p.pattern
}

// A draft is layers merged, and the problems found in them.
type draft struct {
	settings  Spec // without operators
	settingAt map[string]place
	entries   []entry
	problems  diag.List
	warnings  diag.List
}

// IsTableSource lets a compiled.Sealed carry the draft that it was compiled from.
func (*draft) IsTableSource() {}

// build returns the table of d with the layers on top. It does not change d.
func (d *draft) build(layers ...layer) (*Table, error) {
	next := &draft{settings: d.settings, entries: slices.Clone(d.entries), problems: d.problems, settingAt: map[string]place{}}
	maps.Copy(next.settingAt, d.settingAt)
	for _, l := range layers {
		next.merge(l)
	}
	g := next.compile()
	if err := next.err(); err != nil {
		return nil, err
	}
	return (*Table)(compiled.Seal(g, next)), nil
}

func (d *draft) merge(l layer) {
	d.settings.overrideSettings(l.Spec)
	maps.Copy(d.settingAt, l.settingAt)
	d.checkFormat(l)

	inherited, dropped := d.index(), make(map[identity]bool, len(l.Operators))
	for i, reference := range l.Remove {
		found := inherited.all(reference)
		if len(found) == 0 {
			reference = compiled.Normalize(reference)
			d.refuse(at(l.removeAt, i), "cannot remove `%s`: no such pattern is inherited%s", reference, d.meantPattern(reference))
		}
		for _, e := range found {
			dropped[e.identity()] = true
		}
	}

	entries := d.entriesOf(l)
	added, given := entries[:0], make(map[identity]place, len(entries))
	for _, e := range entries {
		if first, twice := given[e.identity()]; twice {
			d.refuse(e.at.pattern, "the pattern `%s` is given twice", e.plain)
			d.label(first, "first here")
			continue
		}
		given[e.identity()], dropped[e.identity()] = e.at.pattern, true
		added = append(added, e)
	}
	kept := slices.DeleteFunc(d.entries, func(e entry) bool { return dropped[e.identity()] })
	for i := range kept {
		kept[i].inherited = true
	}
	d.entries = slices.Insert(added, 0, kept...)
}

func at[T any](places []T, i int) (p T) {
	if i < len(places) {
		return places[i]
	}
	return p
}

func (d *draft) refuse(at place, format string, args ...any) {
	d.problems = append(d.problems, problem(at, format, args...))
}

func problem(at place, format string, args ...any) *diag.Error {
	return &diag.Error{File: at.file, Span: at.span, Code: diag.BadTable, Message: fmt.Sprintf(format, args...)}
}

// label points the last problem at a second place too.
func (d *draft) label(at place, text string) {
	switch last := d.problems[len(d.problems)-1]; at.file {
	case nil:
	case last.File:
		last.Labels = append(last.Labels, diag.Label{Span: at.span, Text: text})
	default:
		last.Hint = fmt.Sprintf("%s is inherited from %s, line %d", text, at.file.Name(), at.file.Position(at.span.Start).Line)
	}
}

func (d *draft) meantPattern(pattern string) string {
	// Among very many problems, looking through every pattern for each would take quadratic time.
	if len(d.problems) > 20 {
		return ""
	}
	patterns := make([]string, len(d.entries))
	for i, e := range d.entries {
		patterns[i] = e.plain
	}
	return didYouMean(pattern, patterns)
}

func didYouMean(word string, candidates []string) string {
	if meant, ok := suggest.Closest(word, candidates); ok {
		return "; did you mean `" + meant + "`?"
	}
	return ""
}

// err returns the problems file by file, in the order of their lines, or nil.
func (d *draft) err() error {
	if len(d.problems) == 0 {
		return nil
	}
	order := map[*diag.File]int{}
	for _, problem := range d.problems {
		order[problem.File] = cmp.Or(order[problem.File], len(order)+1)
	}
	slices.SortStableFunc(d.problems, func(a, b *diag.Error) int {
		return cmp.Or(order[a.File]-order[b.File], a.Span.Start-b.Span.Start)
	})
	return slices.CompactFunc(d.problems, func(a, b *diag.Error) bool {
		return a.File == b.File && a.Span == b.Span && a.Message == b.Message
	})
}
