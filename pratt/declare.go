package pratt

import (
	"slices"

	"example.com/formula/internal/compiled"
	"example.com/formula/internal/phrase"
	"example.com/formula/internal/store"
	"example.com/formula/lex"
	"example.com/formula/ops"
	"example.com/formula/tree"
)

// declarations are the operators that the source has declared and that are still in force. They
// edit the parse's own copy of the dispatch, and are taken back in the reverse order.
type declarations struct {
	p       *parser
	editor  *compiled.Editor
	inForce []declaration
}

type declaration struct {
	op     *compiled.Operator
	at     int
	before compiled.Version
}

func (d *declarations) count() int {
	if d == nil {
		return 0
	}
	return len(d.inForce)
}

// lastAt returns where the last declaration in force stands, which identifies them all.
func (d *declarations) lastAt() int {
	if d.count() == 0 {
		return -1
	}
	return d.inForce[len(d.inForce)-1].at
}

// declare brings into force the operator that n, a node of op, declares.
func (p *parser) declare(op *compiled.Operator, n node) {
	if p.declared == nil {
		p.declared = &declarations{p: p, editor: p.compiled.NewScopedEditor(p.dispatch.WithoutShortcuts(), p.tok.Learn)}
	}
	p.shareSource()
	p.declared.add(op, n)
}

func (d *declarations) add(declaring *compiled.Operator, n node) {
	p, before := d.p, d.editor.Version()
	op, culprit, err := p.compiled.Declared(declaring, p.tree.Node(n))
	if err == nil {
		err = d.editor.Add(op)
	}
	if err != nil {
		d.revert(before)
		if !p.silenced() {
			p.fail(phrase.BadDeclaration(p.tok.File(), p.spanOf(culprit.Ref()), err))
		}
		return
	}
	for member := range op.Family() {
		p.tree.SetCatalog(p.tree.Catalog().With(&member.Descriptor))
	}
	d.inForce = append(d.inForce, declaration{op, p.spanOf(n).Start, before})
	p.use(d.editor.Dispatch)
	d.readAgain()
}

// keep ends all but the first n declarations.
func (d *declarations) keep(n int) {
	if d.count() != n {
		d.endFrom(n)
	}
}

func (d *declarations) endFrom(n int) {
	d.revert(d.inForce[n].before)
	d.inForce = d.inForce[:n]
	if d.p.err == nil {
		d.readAgain()
	}
}

func (d *declarations) revert(to compiled.Version) {
	d.editor.Undo(to)
	d.p.use(d.editor.Dispatch)
	d.p.tok.Forget(to.Kinds)
}

// readAgain reads the next token with the operators that are in force now.
func (d *declarations) readAgain() {
	d.p.ahead = nextToken{}
	if tok := &d.p.tok; tok.Kind != lex.Text { // or else it has not been read yet
		tok.Unread()
		tok.Next()
	}
}

// record notes in the tree what is declared at the end of the source.
func (d *declarations) record() {
	if d.count() == 0 {
		return
	}
	declared := make([]*store.Descriptor, len(d.inForce))
	for i, in := range d.inForce {
		declared[i] = &in.op.Descriptor
	}
	d.p.tree.SetDeclared(declared)
}

// After returns a parser whose table also has the operators that t declared at its top level,
// as a REPL needs for the next entry. If t declared none, that is p itself.
func (p *Parser) After(t *tree.Tree) (*Parser, error) {
	var spec ops.Spec
	seen := map[[2]string]bool{}
	for _, d := range slices.Backward((*store.Tree)(t).Declared()) {
		if op, key := compiled.OperatorOf(d), [2]string{d.Sort, d.Pattern}; !seen[key] {
			seen[key] = true
			spec.Operators = append(spec.Operators, specOf(op))
		}
	}
	if len(spec.Operators) == 0 {
		return p, nil
	}
	slices.Reverse(spec.Operators)
	table, err := p.table.Extend(spec)
	if err != nil {
		return nil, err
	}
	return p.WithTable(table), nil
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
