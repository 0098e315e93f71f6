// Package compiled is an operator table compiled for the Pratt loop: for each sort an entry for
// each kind of token, and the patterns as tries. Tables and the declarations in a source are
// checked by the same code, and the parser and the printer ask it the same questions.
package compiled

import (
	"errors"
	"slices"

	"example.com/formula/internal/store"
	"example.com/formula/lex"
)

// A Table is immutable.
type Table struct {
	Lexicon   *lex.Lexicon
	Sorts     Sorts
	Operators []*Operator // by Index; their clauses come after them in the catalog
	Readers   map[string]lex.Reader
	Dispatch  Dispatch
	File      *State   // its hole is the whole source
	States    []*State // by ID

	Forms                   []Form    // of strings, by their index in the lexicon
	SortedForms             bool      // some form has a sort
	Interpolated, Formatted *Operator // nil unless some form has its fields parsed

	Sorted bool // some phrase may be refused for its sort

	Layout, Wrap, Refine, Strict bool

	byPattern map[string]*Operator
	catalog   *store.Catalog
}

// Catalog returns the descriptors of the table's operators.
func (t *Table) Catalog() *store.Catalog { return t.catalog }

// TableOf returns the table that a tree was parsed or built with, or nil if there is none.
func TableOf(tree *store.Tree) *Table {
	if language, ok := tree.Catalog().Language.(interface{ Table() *Table }); ok {
		return language.Table()
	}
	return nil
}

// Table returns t. The language of a tree may also be one that compiles its table when asked.
func (t *Table) Table() *Table { return t }

// Tokens are what a table says of its tokens beside its patterns.
type Tokens struct{ Soft, Split []string }

// Compile fills in t, whose lexicon has all the tokens of its operators and of file, the hole of
// the whole source. It leaves out each operator that it passes to refuse.
func (t *Table) Compile(file Part, tokens Tokens, refuse func(*Operator, error)) {
	for _, form := range t.Forms {
		if form.Sort != nil {
			form.Sort.quoted = true
		}
	}
	t.Sorts.relate()
	t.describe()
	ed := t.NewEditor(t.leaves(), t.Lexicon)
	if len(t.Sorts) > len(BuiltInSorts) {
		ed.added = map[addition]*State{}
	}
	steps := make([][]step, len(t.Operators))
	for i, op := range t.Operators {
		var err error
		if steps[i], err = ed.prepare(op); err != nil {
			refuse(op, err)
		}
	}
	t.File = ed.fileState(file)
	for _, symbol := range tokens.Split {
		_, _ = ed.Token(symbol) // one that is no token never needs to come apart
	}
	for _, sort := range t.Sorts {
		ed.fill(sort, steps, refuse)
		sort.allAligned = !slices.ContainsFunc(ed.Dispatch[sort.Index], func(e Entry) bool { return e.Starts && (e.Nud == nil || !e.Nud.Aligned) })
	}
	mark := func(texts []string, change func(*Roles)) {
		for _, text := range texts {
			if kind, ok := t.Lexicon.Kind(text); ok && kind < ed.Version().Kinds {
				ed.SetRoles(kind, change)
			}
		}
	}
	mark(tokens.Soft, func(r *Roles) { r.Soft = true })
	mark(tokens.Split, func(r *Roles) { r.Splits = true })
	t.findClashes()
	t.Sorted = len(t.Sorts) > len(BuiltInSorts) || t.Sorts[ExpressionSort].Order != nil ||
		slices.ContainsFunc(t.Operators, func(op *Operator) bool { return op.IsLed() && op.Parts[0].Sort.IsLeaf() })
	t.Dispatch = ed.Dispatch
	t.Dispatch.addShortcuts()
	t.States = []*State{nil}
	for _, entries := range t.Dispatch {
		for kind := range entries {
			t.number(entries[kind].Nud)
			t.number(entries[kind].Led)
		}
	}
	t.number(t.File)
}

// number gives s and all that it leads to their IDs and their shortcuts.
func (t *Table) number(s *State) {
	if s == nil || s.ID != 0 {
		return
	}
	s.ID, t.States = int32(len(t.States)), append(t.States, s)
	s.Short = s.shortEnd()
	t.number(s.After)
	t.number(s.Clause)
	t.number(s.Else)
	s.tokens.each(func(_ string, next *State) bool { t.number(next); return true })
}

// describe gives the operators their sorts, and their places in the catalog.
func (t *Table) describe() {
	all := slices.Concat(t.Operators, t.describeForms())
	for _, op := range t.Operators {
		op.Sorts = op.Sort.Within
		for member := range op.Family() {
			if member != op {
				all = append(all, member)
			}
		}
	}
	for _, sort := range t.Sorts {
		for _, shape := range sort.Shapes {
			shape.settle()
		}
	}
	descriptors := make([]*store.Descriptor, len(all))
	t.byPattern = make(map[string]*Operator, len(all))
	for i, op := range all {
		descriptors[i] = &op.Descriptor
		if t.byPattern[op.Pattern] == nil || i < len(t.Operators) && op.Sort.Index == ExpressionSort {
			t.byPattern[op.Pattern] = op
		}
	}
	t.catalog = store.NewCatalog(t, descriptors)
	for _, sort := range t.Sorts {
		sort.findMembers(t, all)
	}
}

// leaves returns the entries of names and literals.
func (t *Table) leaves() Dispatch {
	d, kinds := make(Dispatch, len(t.Sorts)), lex.FirstDefined
	for _, op := range t.Operators {
		for token := range op.Tokens() {
			kind, _ := t.Lexicon.Kind(token)
			kinds = max(kinds, kind+1)
		}
	}
	for _, sort := range t.Sorts {
		if sort.IsLeaf() {
			continue
		}
		entries := make(Entries, lex.FirstDefined, kinds)
		entries[lex.Name].Word = true
		for _, reached := range sort.reach {
			kind := lex.Name + lex.Kind(reached.Index-IdentifierSort)
			if reached.quoted {
				kind = lex.String
			}
			if reached.IsLeaf() || reached.quoted {
				entries[kind].Leaf, entries[kind].Starts = store.Kind(kind), true
			}
		}
		if t.Interpolated != nil {
			entries[lex.String].Leaf = 0
		}
		d[sort.Index] = entries
	}
	return d
}

// fill gives a sort the operators in its reach. Of two that conflict, the nearer hides the other.
func (ed *Editor) fill(sort *Sort, steps [][]step, refuse func(*Operator, error)) {
	distances := make([]int, len(steps))
	add := func(op *Operator, from *Sort) {
		if steps[op.Index] == nil || distances[op.Index] != 0 {
			return
		}
		distances[op.Index] = sort.steps[from.Index]
		err := ed.addTo(sort, op, steps[op.Index])
		if c, ok := errors.AsType[*Conflict](err); ok && distances[c.With.Index] != distances[c.Op.Index] {
			return
		}
		if err != nil {
			refuse(op, err)
			steps[op.Index] = nil
		}
	}
	for _, from := range sort.reach {
		for _, op := range from.Operators {
			add(op, from)
		}
		for _, shape := range from.Shapes {
			add(shape.Op, from)
		}
	}
}

// Lookup returns the operator with a pattern, however that is spaced or labelled, or nil. Of
// several sorts' it gives the expression, or else the first; `_SORT:` before it picks one.
func (t *Table) Lookup(pattern string) *Operator {
	if op := t.byPattern[pattern]; op != nil {
		return op
	}
	sort, pattern := CutSort(pattern)
	if sort == "" {
		return t.byPattern[pattern]
	}
	for _, op := range t.Operators {
		if op.Pattern == pattern && op.Sort.Name == sort {
			return op
		}
	}
	return nil
}

// Only returns the first token of a nud, and the state after it as if no other pattern shared
// it. The state that ends the pattern pauses, unless the pattern ends in an expression.
func (t *Table) Only(op *Operator) (lex.Kind, *State) {
	ed := t.NewEditor(t.leaves(), t.Lexicon)
	steps, _ := ed.prepare(op) // it was accepted among all the others
	first, _ := (*State)(nil).with(op, steps[0], steps[1:])
	last := first
	for last.Op == nil {
		if last.After == nil {
			last = last.tokens.to
		} else {
			last = last.After
		}
	}
	last.Pause = !op.EndsOpen()
	return steps[0].kind, first
}

// findClashes tells the operators that may clash from those that need no checks.
func (t *Table) findClashes() {
	assocs, listed := map[Power]uint{}, false
	for _, op := range t.Operators {
		listed = listed || len(op.NeedsParens) > 0
		if op.Assoc != Exempt {
			assocs[op.Level] |= 1 << op.Assoc
		}
	}
	for _, op := range t.Operators {
		mix := assocs[op.Level]
		op.MayClash = listed || mix&(mix-1) != 0 || mix == 1<<None
		op.Ordinary = !op.MayClash && op.Assoc != Chain && !op.Group && op.Declares == nil && op.Shapes == nil
	}
}
