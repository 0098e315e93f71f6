package pratt

import (
	"example.com/formula/internal/compiled"
	"example.com/formula/internal/phrase"
	"example.com/formula/internal/store"
	"example.com/formula/lex"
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
		p.declared = &declarations{p: p, editor: p.newEditor()}
	}
	p.shareSource()
	p.declared.add(op, n)
}

func (p *parser) newEditor() *compiled.Editor {
	return p.compiled.NewScopedEditor(p.dispatch.WithoutShortcuts(), p.tok.Learn)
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
	p.describe(op)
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
	if d.count() > 0 {
		d.p.tree.SetDeclared(d.since(0))
	}
}

// since returns the operators in force, but for the first n.
func (d *declarations) since(n int) (declared []*store.Descriptor) {
	for _, in := range d.inForce[n:] {
		declared = append(declared, &in.op.Descriptor)
	}
	return declared
}
