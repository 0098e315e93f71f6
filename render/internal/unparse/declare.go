package unparse

import (
	"example.com/formula/internal/compiled"
	"example.com/formula/internal/store"
	"example.com/formula/lex"
	"example.com/formula/tree"
)

// A scope is how far the declarations had got at some point.
type scope = compiled.Version

func (t *table) scope() scope { return t.editor.Version() }

// restore ends the declarations made since s.
func (t *table) restore(s scope) {
	if s != t.scope() {
		t.editor.Undo(s)
		t.learner.Forget(s.Kinds)
		clear(t.routes)
	}
}

func (t *table) learn(text string) (lex.Kind, error) {
	kind, err := t.learner.Learn(text)
	if err == nil {
		t.learned = append(t.learned, text)
	}
	return kind, err
}

// lexicon returns one that has every token that was in force anywhere.
func (t *table) lexicon() *lex.Lexicon {
	if len(t.learned) == 0 {
		return t.Lexicon
	}
	all, _ := t.Lexicon.With(t.learned...) // Learn has checked each
	return all
}

// declareAll brings into force what the items of a stack declare, and returns the scope before each.
func (p *planner) declareAll(items []tree.Node) []scope {
	scopes := make([]scope, len(items))
	for i, item := range items {
		scopes[i] = p.scope()
		p.declareIn(item)
	}
	return scopes
}

// declareIn brings into force what an item declares for the rest of its stack. A soft pattern
// further in starts an item of its own, and so does what is in a stack, a _block or a forced group.
func (p *planner) declareIn(item tree.Node) {
	if !p.declaring {
		return
	}
	atHead := true
	for c := store.NewCursor(store.Node(item)); c.Next(); {
		n, op := tree.Node(c.Node), compiled.OperatorOf(c.Node.Op())
		if c.Index == 0 && (n.Kind() == tree.Stack || n == p.forced || p.Layout && inBlockHole(&c)) {
			c.Skip()
			continue
		}
		if c.Index == 0 && n.Kind() == tree.Op {
			if r := p.homeRoute(c.Node.Op()); r != nil && r.Declares != nil && (atHead || !r.soft || p.Sorted) {
				p.declare(r.Operator, n)
			}
		}
		atHead = atHead && op != nil && op.IsLed()
	}
}

func inBlockHole(c *store.Cursor) bool {
	parent, i := c.Parent()
	op := compiled.OperatorOf(parent.Op())
	return parent.Kind() == store.Op && op != nil && (op.Holes[i].Hole == compiled.Block || op.Holes[i].Hole == compiled.Body)
}

// declare leaves out a declaration that is refused. The parser will refuse it too.
func (t *table) declare(declaring *compiled.Operator, n tree.Node) {
	if op, _, err := t.Declared(declaring, store.Node(n)); err == nil && t.editor.Add(op) == nil {
		clear(t.routes)
	}
}
