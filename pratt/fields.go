package pratt

import (
	"slices"

	"example.com/formula/diag"
	"example.com/formula/internal/compiled"
	"example.com/formula/internal/store"
	"example.com/formula/lex"
	"example.com/formula/vstack"
)

// inString is the state of the frame of a string whose fields are being parsed.
var inString = new(compiled.State)

// stringWithFields parses a string, in a table that has the code in some strings parsed. One
// without such fields is a leaf. next is the state after it, if it fills a _string hole.
func (p *parser) stringWithFields(next *compiled.State) node {
	sort := p.compiled.Forms[p.tok.Form()].Field
	if sort == nil {
		return p.leaf(store.String, next)
	}
	if p.full() {
		return p.deeper(0, func() node { return p.stringWithFields(next) })
	}
	base := len(p.pieces)
	p.pieces = p.tok.AppendPieces(p.pieces)
	defer func() { p.pieces = p.pieces[:base] }()
	if !slices.ContainsFunc(p.pieces[base:], func(piece lex.Piece) bool { return piece.Kind == lex.PieceCode }) {
		return p.leaf(store.String, next)
	}

	whole, start, outer, recovery := p.tok.Save(), p.tok.Start, p.scope, p.recovery
	p.push(inString, 0, start)
	p.setScope(scope{sort: sort.Index, firstAwaited: int32(len(p.awaited)), free: true})
	p.recovery = nil // it goes by lines, and those of a string are one token
	n := p.stringPieces(base, sort)
	p.recovery = recovery
	p.setScope(outer)
	p.pop()
	p.tok.Leave(whole)
	if p.err != nil {
		p.stopAtToken()
		return 0
	}
	p.advance(next)
	return n
}

// An openField is a field whose closer has not come.
type openField struct {
	start  int
	code   int // its index in args; the parts of its format come after
	format int // where its format starts; 0 if it has none
}

// stringPieces returns the node of the pieces from base on.
func (p *parser) stringPieces(base int, sort *compiled.Sort) node {
	args, end := len(p.args), len(p.pieces)
	open := make([]openField, 0, 4)
	for i := base; i < end && p.err == nil; i++ {
		piece := p.pieces[i]
		p.tok.Enter(piece)
		switch piece.Kind {
		case lex.PieceOpener, lex.PieceText:
			p.args = append(p.args, p.tree.StringText(piece.Start, piece.End))
		case lex.PieceFieldOpen:
			open = append(open, openField{start: piece.End, code: len(p.args)})
		case lex.PieceCode:
			code := p.field(sort)
			p.args = append(p.args, code)
		case lex.PieceFormat:
			open[len(open)-1].format = piece.End
		case lex.PieceFieldClose:
			field := open[len(open)-1]
			open = open[:len(open)-1]
			if field.format != 0 {
				p.joinParts(p.compiled.Formatted, field.code, diag.Span{Start: field.start, End: piece.Start}, diag.Span{Start: field.format, End: piece.Start})
			}
		case lex.PieceCloser:
			opener := p.pieces[base]
			p.joinParts(p.compiled.Interpolated, args, diag.Span{Start: opener.Start, End: piece.End}, diag.Span{Start: opener.End, End: piece.Start})
		}
	}
	n := p.args[args]
	p.args = p.args[:args]
	return n
}

// field parses the code that the lexer has entered.
func (p *parser) field(sort *compiled.Sort) node {
	p.tok.Next()
	code := p.expression(0, vstack.Mark{})
	if p.tok.Kind != lex.EOF {
		p.refusal().leftOver(vstack.Mark{})
	}
	p.sorts.require(p, code, sort)
	return code
}

// joinParts replaces the args from base on by a node of op: the first of them, and a list of the others.
func (p *parser) joinParts(op *compiled.Operator, base int, whole, parts diag.Span) {
	list := p.tree.Sequence(store.List, parts.Start, parts.End, p.args[base+1:])
	n := p.tree.Binary(&op.Descriptor, whole.Start, whole.End, p.args[base], list)
	p.args = append(p.args[:base], n)
}
