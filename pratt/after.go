package pratt

import (
	"slices"
	"sync"

	"example.com/formula/internal/compiled"
	"example.com/formula/internal/store"
	"example.com/formula/ops"
	"example.com/formula/tree"
)

// After returns a parser whose table also has the operators that t declared at its top level,
// as a REPL needs for the next entry. If t declared none, that is p itself.
//
// It takes time only for those operators. The whole table is compiled if someone asks for it.
func (p *Parser) After(t *tree.Tree) (*Parser, error) {
	declared := (*store.Tree)(t).Declared()
	if len(declared) == 0 {
		return p, nil
	}
	next := p.inheriting(declared)
	// Other operators may take their precedence from one of the table's, so replacing it changes more.
	replaces := slices.ContainsFunc(declared, func(d *store.Descriptor) bool { return p.compiled.Lookup(d.Pattern) != nil })
	if replaces || (*store.Tree)(t).Catalog().Language != p.language() {
		return next.heritage.whole()
	}
	return next, nil
}

// inheriting returns a parser that starts with more declarations in force.
func (p *Parser) inheriting(declared []*store.Descriptor) *Parser {
	next, heir := new(*p), &heritage{base: p}
	if p.heritage == nil {
		next.idle = new(sync.Pool)
	} else {
		heir.base, heir.last = p.heritage.base, p.heritage.last
	}
	for _, d := range declared {
		heir.last = &earlier{compiled.OperatorOf(d), heir.last, heir.last.count() + 1}
	}
	heir.whole, next.heritage = sync.OnceValues(heir.compile), heir
	next.bind()
	return next
}

// A heritage is what a parser has from earlier sources: declarations on top of another's table.
// Those with one base share their idle parses, each of which keeps the declarations that it had last.
type heritage struct {
	base  *Parser
	last  *earlier
	whole func() (*Parser, error) // with them compiled into its table
}

// An earlier declaration knows those before it.
type earlier struct {
	op     *compiled.Operator
	before *earlier
	number int // from 1
}

func (e *earlier) count() int {
	if e == nil {
		return 0
	}
	return e.number
}

func (h *heritage) compile() (*Parser, error) {
	var spec ops.Spec
	seen := map[[2]string]bool{}
	for e := h.last; e != nil; e = e.before {
		if key := [2]string{e.op.Sort.Name, e.op.Pattern}; !seen[key] {
			seen[key] = true
			spec.Operators = append(spec.Operators, specOf(e.op))
		}
	}
	slices.Reverse(spec.Operators)
	table, err := h.base.table.Extend(spec)
	if err != nil {
		return nil, err
	}
	return h.base.WithTable(table), nil
}

// specOf returns a declared operator as a table would give it.
func specOf(op *compiled.Operator) ops.Operator {
	spec := ops.Operator{Pattern: op.Pattern, Precedence: op.Level.Precedence(), Assoc: ops.Assoc(compiled.AssocNames[op.Assoc])}
	if op.Assoc == compiled.Exempt && 0 < op.Power && op.Power < op.Level {
		spec.Assoc = ops.Right
	}
	if op.Sort.Index != compiled.ExpressionSort {
		spec.Sort = op.Sort.Name
	}
	return spec
}

// Table is what the trees of a parser with this heritage were parsed with.
func (h *heritage) Table() *compiled.Table { return h.parser().compiled }

// Catalog makes a heritage the language of those trees.
func (h *heritage) Catalog() *store.Catalog { return h.Table().Catalog() }

func (h *heritage) parser() *Parser {
	whole, err := h.whole()
	if err != nil {
		return h.base // a table refuses a declaration only if no source could use it
	}
	return whole
}

// whole returns the parser with all that it has in its table and its lexicon.
func (p *Parser) whole() *Parser {
	if p.heritage == nil {
		return p
	}
	return p.heritage.parser()
}

func (p *Parser) language() store.Language {
	if p.heritage == nil {
		return p.compiled
	}
	return p.heritage
}

// inherited is the earlier declarations as a parse has them in force.
type inherited struct {
	editor   *compiled.Editor
	applied  []*earlier
	versions []compiled.Version // before each, and after the last
	catalog  *store.Catalog     // it only grows, so that no tree sees it change
	lent     *store.Catalog     // the same, as the tree has it
}

// inherit brings a parse that is beginning up to date with its heritage.
func (p *parser) inherit() {
	if p.inherited == nil {
		editor := p.newEditor()
		p.inherited = &inherited{editor: editor, versions: []compiled.Version{editor.Version()}, catalog: p.compiled.Catalog()}
	}
	in, shared := p.inherited, p.heritage.last
	var missing []*earlier
	for ; shared != nil && (shared.number > len(in.applied) || in.applied[shared.number-1] != shared); shared = shared.before {
		missing = append(missing, shared)
	}
	in.applied, in.versions = in.applied[:shared.count()], in.versions[:shared.count()+1]
	p.declared = &declarations{p: p, editor: in.editor}
	p.declared.revert(in.versions[shared.count()])
	in.lent = in.catalog.For(p.heritage)
	p.tree.SetCatalog(in.lent)
	for _, e := range slices.Backward(missing) {
		if op := p.compiled.Redeclare(e.op); in.editor.Add(op) == nil { // it was accepted once
			p.describe(op)
		}
		in.applied, in.versions = append(in.applied, e), append(in.versions, in.editor.Version())
	}
	p.use(in.editor.Dispatch)
}

// describe adds an operator and its clauses to the tree's catalog.
func (p *parser) describe(op *compiled.Operator) {
	for member := range op.Family() {
		if in := p.inherited; in != nil && in.lent == p.tree.Catalog() {
			in.catalog = in.catalog.With(&member.Descriptor)
			in.lent = in.catalog.For(p.heritage)
			p.tree.SetCatalog(in.lent)
		} else {
			p.tree.SetCatalog(p.tree.Catalog().With(&member.Descriptor))
		}
	}
}
