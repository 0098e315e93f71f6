package unparse

import (
	"slices"

	"example.com/formula/internal/compiled"
	"example.com/formula/internal/store"
	"example.com/formula/lex"
)

// A table is the compiled table with the declarations that are in force.
type table struct {
	*compiled.Table
	editor  *compiled.Editor
	learner *lex.Lexer // knows the declared tokens that are in force
	learned []string   // every token that was ever declared
	scanner lex.Lexer

	groups     []*compiled.Operator // the likeliest first
	addsParens bool                 // parentheses that make a node are among them
	declaring  bool                 // some pattern declares
	spaced     bool                 // some pattern has an `unless`
	routes     map[routeKey]*route
}

func newTable(g *compiled.Table, addsParens bool) *table {
	t := &table{Table: g, learner: lex.New(g.Lexicon, "", ""), addsParens: addsParens, routes: map[routeKey]*route{}}
	t.editor = g.NewScopedEditor(g.Dispatch.Clone(), t.learn)
	for _, op := range g.Operators {
		t.declaring, t.spaced = t.declaring || op.Declares != nil, t.spaced || op.Unless != 0
		if op.Group || addsParens && isParens(op) {
			t.groups = append(t.groups, op)
		}
	}
	slices.SortStableFunc(t.groups, func(a, b *compiled.Operator) int { return groupRank(a) - groupRank(b) })
	return t
}

// dispatch returns the entries that are in force.
func (t *table) dispatch() compiled.Dispatch { return t.editor.Dispatch }

// entry returns the entry of a token in a sort, which is empty if its declaration has ended.
func (t *table) entry(sort uint8, kind lex.Kind) *compiled.Entry {
	return &t.dispatch()[sort][t.inForce(kind)]
}

func (t *table) inForce(kind lex.Kind) lex.Kind {
	if kind >= t.scope().Kinds {
		return lex.Invalid
	}
	return kind
}

// kindOf returns the kind of the one token that text is, or Invalid.
func (t *table) kindOf(text string) lex.Kind {
	if kind, ok := t.learner.KindOf(text); ok {
		return kind
	}
	t.scanner.Reset(t.Lexicon, "", text)
	t.scanner.Next()
	if t.scanner.Start != 0 || t.scanner.End != len(text) || text == "" {
		return lex.Invalid
	}
	return t.scanner.Kind
}

// homeRoute returns the route of op in its own sort, or else in any that has its pattern, or nil.
func (t *table) homeRoute(op *store.Descriptor) *route {
	if own := compiled.OperatorOf(op); own != nil && own.Sort != nil {
		if i := int(own.Sort.Index); i < len(t.Sorts) && t.Sorts[i].Name == op.Sort {
			if r := t.route(op, own.Sort.Index); r != nil {
				return r
			}
		}
	}
	for _, sort := range t.Sorts {
		if !sort.IsLeaf() && t.route(op, sort.Index) != nil {
			return t.route(op, sort.Index)
		}
	}
	return nil
}
