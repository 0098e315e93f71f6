package unparse

import (
	"slices"

	"example.com/formula/internal/compiled"
	"example.com/formula/internal/spacing"
	"example.com/formula/lex"
)

// A table is the grammar with the declarations that are in force.
type table struct {
	*compiled.Table
	editor  *compiled.Editor
	learner *lex.Lexer // knows the declared tokens that are in force
	learned []string   // every token that was ever declared
	scanner lex.Lexer

	groups    []*compiled.Operator // the likeliest first
	declaring bool                 // some pattern declares
	routes    map[*compiled.Operator]*route
}

// A route is the way of one pattern through the trie.
type route struct {
	*compiled.Operator
	states []*compiled.State // before each part and after the last; nil up to the first token
	kinds  []lex.Kind        // of each token and separator
	style  spacing.Style
}

func newTable(g *compiled.Table) *table {
	t := &table{Table: g, learner: lex.New(g.Lexicon, "", ""), routes: map[*compiled.Operator]*route{}}
	t.editor = g.NewScopedEditor(g.Dispatch.Clone(), t.learn)
	for _, op := range g.Operators {
		if t.declaring = t.declaring || op.Declares != nil; op.Group {
			t.groups = append(t.groups, op)
		}
	}
	slices.SortStableFunc(t.groups, func(a, b *compiled.Operator) int { return oddness(a) - oddness(b) })
	return t
}

// oddness ranks a group: round brackets, other closed groups, and then those with an open side.
func oddness(group *compiled.Operator) int {
	switch {
	case group.IsLed() || group.EndsOpen():
		return 2
	case group.Parts[0].Text != "(":
		return 1
	}
	return 0
}

// entry returns the entry of a token, which is empty if its declaration has ended.
func (t *table) entry(kind lex.Kind) *compiled.Entry {
	return &t.editor.Dispatch[compiled.ExpressionSort][t.inForce(kind)]
}

func (t *table) inForce(kind lex.Kind) lex.Kind {
	if kind >= t.scope().Kinds {
		return lex.Invalid
	}
	return kind
}

// led returns what a token would be after an operand, which has level 0 if it is no led.
func (t *table) led(kind lex.Kind) compiled.Led {
	if led := t.editor.Dispatch.Led(compiled.ExpressionSort, t.inForce(kind), func(*compiled.State) bool { return true }); led != nil {
		return led.Led
	}
	return compiled.Led{}
}

// starts reports whether a token could be the first of the state's hole.
func (t *table) starts(state *compiled.State, kind lex.Kind) bool {
	return t.editor.Dispatch.Fits(state, t.inForce(kind))
}

// kindOf returns the kind of the one token that text is, or Invalid.
func (t *table) kindOf(text string) lex.Kind {
	if kind, ok := t.learner.KindOf(text); ok {
		return kind
	}
	t.scanner.Reset(t.Lexicon, "", text)
	if t.scanner.Next(); t.scanner.Start != 0 || t.scanner.End != len(text) || text == "" {
		return lex.Invalid
	}
	return t.scanner.Kind
}

// route returns the route of the pattern that is spelt as op's, or nil if there is none. op may
// be of another table.
func (t *table) route(op *compiled.Operator) *route {
	r, known := t.routes[op]
	if !known {
		r = t.findRoute(op)
		t.routes[op] = r
	}
	return r
}

func (t *table) findRoute(op *compiled.Operator) *route {
	r := &route{states: make([]*compiled.State, len(op.Parts)+1), kinds: make([]lex.Kind, len(op.Parts))}
	var state *compiled.State
	for i, part := range op.Parts {
		if text, ok := part.Token(); ok {
			r.kinds[i] = t.kindOf(text)
		}
		switch {
		case i == 0 && op.IsLed():
			if op.Parts[1].Hole != compiled.NoHole {
				state = t.entry(compiled.Juxtaposed).Led
			}
		case i == 0:
			state = t.entry(r.kinds[i]).Nud
		case i == 1 && op.IsLed() && part.Hole == compiled.NoHole:
			state = t.entry(r.kinds[i]).Led
		case state == nil:
			return nil
		case part.Hole == compiled.NoHole:
			state = state.Next(r.kinds[i])
		default:
			state = state.After
		}
		r.states[i+1] = state
	}
	if state == nil || state.Op == nil || state.Op.Pattern != op.Pattern {
		return nil
	}
	r.Operator, r.style = state.Op, spacing.Of(state.Op)
	return r
}

// soft reports whether the pattern can open only at the start of an item.
func (t *table) soft(r *route) bool { return !r.IsLed() && t.entry(r.kinds[0]).Soft }
