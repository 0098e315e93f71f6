package pratt

import (
	"errors"
	"slices"
	"strconv"
	"strings"

	"example.com/formula/internal/compiled"
	"example.com/formula/internal/phrase"
	"example.com/formula/internal/store"
	"example.com/formula/lex"
	"example.com/formula/ops"
	"example.com/formula/tree"
)

// declarations are the operators that the source has declared and that are still in force. They
// edit the parse's own copy of the entries, and are taken back in the reverse order.
type declarations struct {
	editor  compiled.Editor
	inForce []declaration
}

type declaration struct {
	op *compiled.Operator
	at int
	// How many changes and entries there were before it.
	changes, entries int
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

// declare brings into force the operator that n declares, and reads the next token again.
func (p *parser) declare(n store.Node) {
	if p.declared == nil {
		p.declared = &declarations{editor: compiled.Editor{
			Entries: p.entries.Careful(), KindOf: p.tok.Learn, Readers: p.compiled.Readers, Logging: true,
		}}
	}
	p.shareSource()
	ed := &p.declared.editor
	d := declaration{at: p.tok.Span(n.Bounds()).Start, changes: len(ed.Log), entries: len(ed.Entries)}
	var culprit store.Node
	var err error
	if d.op, culprit, err = p.declaredBy(n); err == nil {
		err = ed.Add(d.op)
	}
	if err != nil {
		p.revert(d)
		if !p.silenced() {
			p.fail(phrase.BadDeclaration(p.tok.File(), p.tok.Span(culprit.Bounds()), err))
		}
		return
	}
	p.tree.SetCatalog(p.tree.Catalog().With(&d.op.Descriptor))
	p.entries, p.declared.inForce = ed.Entries, append(p.declared.inForce, d)
	p.readAgain()
}

// declaredBy returns the operator that n declares, and the child of n to blame if it is refused.
func (p *parser) declaredBy(n store.Node) (*compiled.Operator, store.Node, error) {
	declares := compiled.OperatorOf(n.Op()).Declares
	symbolAt, precedenceAt := compiled.OperatorOf(n.Op()).Subject()
	symbol, precedence := n.Arg(symbolAt), declares.Precedence
	if precedenceAt >= 0 {
		var err error
		if precedence, err = wholeNumber(n.Arg(precedenceAt).Text()); err != nil {
			return nil, n.Arg(precedenceAt), err
		}
	}
	text := symbol.Text()
	if symbol.Kind() == store.String {
		text = p.lexicon.Contents(text)
	} else if text[0] == '_' {
		return nil, symbol, errors.New("a token cannot start with `_`")
	}
	op, err := declares.Declare(text, precedence)
	return op, symbol, err
}

// wholeNumber reads a precedence. One that is out of range comes back as the nearest that 32 bits hold.
func wholeNumber(text string) (int, error) {
	base := 10
	if text = strings.ReplaceAll(text, "_", ""); len(text) > 2 && strings.ContainsAny(text[:2], "xXoObB") {
		base = 0
	}
	n, err := strconv.ParseInt(text, base, 32)
	if errors.Is(err, strconv.ErrSyntax) {
		return 0, errors.New("its precedence must be a whole number")
	}
	return int(n), nil
}

// undeclare ends all but the first n declarations.
func (p *parser) undeclare(n int) {
	if p.declared.count() == n {
		return
	}
	p.revert(p.declared.inForce[n])
	if p.declared.inForce = p.declared.inForce[:n]; p.err == nil {
		p.readAgain()
	}
}

func (p *parser) revert(d declaration) {
	p.declared.editor.Undo(d.changes, d.entries)
	p.entries = p.declared.editor.Entries
	p.tok.Forget(lex.Kind(d.entries))
}

func (p *parser) readAgain() {
	if paused := p.tok.Kind == lex.Text; !paused {
		p.tok.Unread()
		p.tok.Next()
	}
}

// keepDeclarations records in the tree what is declared at the end of the source.
func (p *parser) keepDeclarations() {
	if p.declared.count() == 0 {
		return
	}
	declared := make([]*store.Descriptor, len(p.declared.inForce))
	for i, d := range p.declared.inForce {
		declared[i] = &d.op.Descriptor
	}
	p.tree.SetDeclared(declared)
}

// After returns a parser whose table also has the operators that t declared at its top level,
// as a REPL needs for the next entry. If t declared none, that is p itself.
func (p *Parser) After(t *tree.Tree) (*Parser, error) {
	var spec ops.Spec
	seen := map[string]bool{}
	for _, d := range slices.Backward((*store.Tree)(t).Declared()) {
		op := compiled.OperatorOf(d)
		if !seen[op.Pattern] {
			seen[op.Pattern] = true
			spec.Operators = append(spec.Operators, ops.Operator{Pattern: op.Pattern, Precedence: op.Level.Precedence(), Assoc: assocOf(op)})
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

func assocOf(op *compiled.Operator) ops.Assoc {
	if op.Assoc == compiled.Exempt && 0 < op.Power && op.Power < op.Level {
		return ops.Right
	}
	return ops.Assoc(compiled.AssocNames[op.Assoc])
}
