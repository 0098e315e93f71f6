// Package grammar is an operator table compiled for the Pratt loop: an entry for each kind of
// token, and the patterns as tries. Tables and declarations in a source are checked by the same code.
package grammar

import "example.com/formula/lex"

// A Grammar is immutable.
type Grammar struct {
	Lexicon   *lex.Lexicon
	Entries   Entries
	Operators []*Operator // by Index
	Readers   map[string]lex.Reader

	Refine, Strict bool

	byPattern map[string]*Operator
}

// Compile fills in g, whose lexicon has all the tokens of its operators. It leaves out each
// operator that it passes to refuse.
func (g *Grammar) Compile(softKeywords []string, refuse func(*Operator, error)) {
	ed := NewEditor(newEntries(), g.Lexicon, g.Readers)
	g.byPattern = make(map[string]*Operator, len(g.Operators))
	for i, op := range g.Operators {
		op.Index, g.byPattern[op.Pattern] = uint32(i), op
		if err := ed.Add(op); err != nil {
			refuse(op, err)
		}
	}
	for _, word := range softKeywords {
		if kind, ok := g.Lexicon.Kind(word); ok && int(kind) < len(ed.Entries) {
			ed.Soften(kind)
		}
	}
	g.Entries = ed.Entries
	g.ruleOutJuxtaposition()
	g.findClashes()
	g.findPlainInfixes()
}

// Lookup returns the operator with a pattern, however that is spaced, or nil.
func (g *Grammar) Lookup(pattern string) *Operator {
	if op := g.byPattern[pattern]; op != nil {
		return op
	}
	return g.byPattern[Normalize(pattern)]
}

// Only returns the first token of a nud, and the state after it as if no other pattern shared
// it. The state that ends the pattern pauses, unless the pattern ends in an expression.
func (g *Grammar) Only(op *Operator) (lex.Kind, *State) {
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
func (g *Grammar) ruleOutJuxtaposition() {
	led := g.Entries[Juxtaposed].Led
	for kind := range g.Entries {
		if e := &g.Entries[kind]; e.Led == nil && (led == nil || led.Hole.Hole == String && lex.Kind(kind) != lex.String) {
			e.LBP = 0
		}
	}
}

// findClashes tells the operators that may clash from those that need no checks.
func (g *Grammar) findClashes() {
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
func (g *Grammar) findPlainInfixes() {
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

// A Table is what an ops.Table is underneath. It lets the packages of this module at the
// grammar without making that part of their API.
type Table struct {
	grammar *Grammar
	source  Source
}

// A Source is what package ops keeps of a table, to extend it and write it back.
type Source interface{ IsTableSource() }

// NewTable returns the table of a compiled grammar.
func NewTable(g *Grammar, source Source) *Table { return &Table{g, source} }

// Grammar returns the compiled grammar.
func (t *Table) Grammar() *Grammar { return t.grammar }

// Source returns what was given to NewTable.
func (t *Table) Source() Source { return t.source }
