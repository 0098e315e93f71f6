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
		t.routes = map[*compiled.Operator]*route{}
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

// declareIn brings into force what an item declares for the rest of its stack. A soft pattern
// further in starts an item of its own, and so does what is in a stack, a _block or a forced group.
func (p *planner) declareIn(item tree.Node) {
	if !p.declaring {
		return
	}
	atHead := true
	for c := store.NewCursor(store.Node(item)); c.Next(); {
		n, op := tree.Node(c.Node), compiled.OperatorOf(c.Node.Op())
		if c.Index == 0 && (n.Kind() == tree.Stack || n == p.forced || inBlockHole(&c)) {
			c.Skip()
			continue
		}
		if c.Index == 0 && n.Kind() == tree.Op {
			if r := p.route(op); r != nil && r.Declares != nil && (atHead || !p.soft(r)) {
				p.declare(r.Operator, n)
			}
		}
		atHead = atHead && op != nil && op.IsLed()
	}
}

func inBlockHole(c *store.Cursor) bool {
	parent, i := c.Parent()
	return parent.Kind() == store.Op && compiled.OperatorOf(parent.Op()).Holes[i].Hole == compiled.Block
}

// declare leaves out a declaration that is refused. The parser will refuse it too.
func (t *table) declare(declaring *compiled.Operator, n tree.Node) {
	if op, _, err := t.Declared(declaring, store.Node(n)); err == nil && t.editor.Add(op) == nil {
		t.routes = map[*compiled.Operator]*route{}
	}
}
