package compiled

import (
	"strings"

	"example.com/formula/internal/store"
)

// LeafSorts returns the sorts of a name, a number or a string. Of a string, text need be no more
// than the opener.
func (t *Table) LeafSorts(kind store.Kind, text string) *SortSet {
	if kind == store.String && t.SortedForms {
		if form := t.Lexicon.Form(text); form >= 0 {
			return &t.Forms[form].Sorts
		}
	}
	return &t.Sorts[IdentifierSort+int(kind-store.Name)].Within
}

// HasAll reports whether each sort of other is in the set.
func (s *SortSet) HasAll(other *SortSet) bool {
	both := *s
	both.Union(other)
	return both == *s
}

// ChainsWith reports whether the operator goes on with the chain of before, if that is its bare
// left operand.
func (op *Operator) ChainsWith(before *Operator) bool {
	return op.Assoc == Chain && before.Assoc == Chain && before.LevelWith(op)
}

// Stacks reports whether a phrase of a sort may leave a mark by starting a line.
func (t *Table) Stacks(sort uint8) bool { return t.Wrap && !t.Sorts[sort].NoStack }

// OfSort returns a table like t, whose sources are phrases of another sort.
func (t *Table) OfSort(sort *Sort) *Table {
	other := *t
	other.File = t.NewEditor(t.Dispatch, t.Lexicon).fileState(Part{Hole: Expression, Item: Expression, Sort: sort, SortName: sort.Name})
	return &other
}

// LookupClause returns a clause by its text in a clause's brackets, such as `_( else _ _)`, or nil.
func (t *Table) LookupClause(text string) *Operator {
	if !strings.HasPrefix(text, openClause) {
		return nil
	}
	text = Normalize(text)
	for _, d := range t.catalog.All {
		if op := OperatorOf(d); op.Owner != nil && text == openClause+" "+op.Pattern+" "+closeClause {
			return op
		}
	}
	return nil
}
