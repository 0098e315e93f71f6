package compiled

import "example.com/formula/internal/store"

// A Form is what a table says of one way to write a string, beyond its token.
type Form struct {
	Sort  *Sort   // nil if it is just a string
	Field *Sort   // of the code in it; nil if that is not parsed
	Sorts SortSet // that it is of
}

// The nodes of a string whose fields are parsed: its opener with a list of its texts and fields,
// and a field that has a format, with the list of that format's texts and fields.
const (
	InterpolatedPattern = "_interpolated"
	FormattedPattern    = "_formatted"
)

// describeForms gives the forms their sorts, and returns the operators of their nodes.
func (t *Table) describeForms() []*Operator {
	for i := range t.Forms {
		form := &t.Forms[i]
		form.Sorts = t.Sorts[StringSort].Within
		if form.Sort != nil {
			form.Sorts.Union(&form.Sort.Within)
			t.SortedForms = true
		}
		if form.Field != nil && t.Interpolated == nil {
			t.Interpolated = stringOperator(InterpolatedPattern, BuiltInSorts[StringSort], "opener", "parts")
			t.Formatted = stringOperator(FormattedPattern, "", "value", "format")
		}
	}
	if t.Interpolated == nil {
		return nil
	}
	return []*Operator{t.Interpolated, t.Formatted}
}

func stringOperator(pattern, sort, first, list string) *Operator {
	op := NewCustom(pattern[1:], 2)
	op.Descriptor.Sort = sort
	op.Pattern, op.Slots = pattern, []store.Slot{{Label: first}, {Label: list, List: true}}
	return op
}
