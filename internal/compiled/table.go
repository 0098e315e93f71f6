// Package compiled is an operator table compiled for the Pratt loop: an entry for each kind of
// token, and the patterns as tries. Tables and declarations in a source are checked by the same code.
package compiled

import (
	"example.com/formula/internal/store"
	"example.com/formula/lex"
)

// A Table is immutable.
type Table struct {
	Lexicon   *lex.Lexicon
	Entries   Entries
	Operators []*Operator // by Index
	Readers   map[string]lex.Reader

	Refine, Strict bool

	byPattern map[string]*Operator
	catalog   *store.Catalog
}

// Catalog returns the descriptors of the table's operators.
func (g *Table) Catalog() *store.Catalog { return g.catalog }

// TableOf returns the table that t was parsed or built with, or nil if there is none.
func TableOf(t *store.Tree) *Table {
	table, _ := t.Catalog().Language.(*Table)
	return table
}

// Compile fills in g, whose lexicon has all the tokens of its operators. It leaves out each
// operator that it passes to refuse.
func (g *Table) Compile(softKeywords []string, refuse func(*Operator, error)) {
	ed := NewEditor(newEntries(), g.Lexicon, g.Readers)
	g.byPattern = make(map[string]*Operator, len(g.Operators))
	descriptors := make([]*store.Descriptor, len(g.Operators))
	for i, op := range g.Operators {
		descriptors[i], g.byPattern[op.Pattern] = &op.Descriptor, op
		if err := ed.Add(op); err != nil {
			refuse(op, err)
		}
	}
	for _, word := range softKeywords {
		if kind, ok := g.Lexicon.Kind(word); ok && int(kind) < len(ed.Entries) {
			ed.Soften(kind)
		}
	}
	g.Entries, g.catalog = ed.Entries, store.NewCatalog(g, descriptors)
	g.ruleOutJuxtaposition()
	g.findClashes()
	g.findPlainInfixes()
}

// Lookup returns the operator with a pattern, however that is spaced, or nil.
func (g *Table) Lookup(pattern string) *Operator {
	if op := g.byPattern[pattern]; op != nil {
		return op
	}
	return g.byPattern[Normalize(pattern)]
}

// Only returns the first token of a nud, and the state after it as if no other pattern shared
// it. The state that ends the pattern pauses, unless the pattern ends in an expression.
func (g *Table) Only(op *Operator) (lex.Kind, *State) {
	ed := NewEditor(newEntries(), g.Lexicon, g.Readers)
	_ = ed.Add(op) // it was accepted among all the others
	kind, _ := g.Lexicon.Kind(op.Parts[0].Text)
	last := ed.Entries[kind].Nud
	for last.Op == nil {
		if last.After == nil {
			last = last.tokens.to
		} else {
			last = last.After
		}
	}
	last.Pause = !op.EndsOpen()
	return kind, ed.Entries[kind].Nud
}

// ruleOutJuxtaposition spares the loop a closer look at operands that cannot be juxtaposed.
func (g *Table) ruleOutJuxtaposition() {
	led := g.Entries[Juxtaposed].Led
	for kind := range g.Entries {
		if e := &g.Entries[kind]; e.Led == nil && (led == nil || led.Hole.Hole == String && lex.Kind(kind) != lex.String) {
			e.LBP = 0
		}
	}
}

// findClashes tells the operators that may clash from those that need no checks.
func (g *Table) findClashes() {
	assocs, listed := map[Power]uint{}, false
	for _, op := range g.Operators {
		if listed = listed || len(op.NeedsParens) > 0; op.Assoc != Exempt {
			assocs[op.Level] |= 1 << op.Assoc
		}
	}
	for _, op := range g.Operators {
		mix := assocs[op.Level]
		op.MayClash = listed || mix&(mix-1) != 0 || mix == 1<<None
		op.Ordinary = !op.MayClash && op.Assoc != Chain && !op.Group && op.Declares == nil
	}
}

// findPlainInfixes picks the leds that the loop can take with no further checks.
func (g *Table) findPlainInfixes() {
	for kind, e := range g.Entries {
		if lex.Kind(kind) == Juxtaposed || e.Led == nil || e.Led.Op != nil || e.Led.HasTokens() {
			continue
		}
		if e.Led.Hole.Hole != Expression || !e.Led.After.Final() {
			continue
		}
		op := e.Led.After.Op
		if op.Ordinary && !op.Contained {
			g.Entries[kind].Infix = op
		}
	}
}
