package pratt

import (
	"example.com/formula/internal/arena"
	"example.com/formula/layout"
	"example.com/formula/lex"
	"example.com/formula/tree"
	"example.com/formula/vstack"
)

// Surroundings are what one parser must know to parse a part of a source for another. Package
// peg uses them to nest its combinators and Pratt expressions both ways round.
type Surroundings struct {
	Layout  layout.State // in wide columns: see [lex.Column]
	Awaited []string     // tokens that end an expression even if they are operators
	Depth   int          // how many constructs are open, to count against the nesting limit
}

// ParseWithin parses one expression for another parser, starting after l's current token.
//
// Its first token must stand where the layout admits it, and no operand outside brackets may
// start a line left of that. A line on the column of the construct around it ends it. It
// returns the layout after it, in which it counts as one token, and leaves l after its last
// token. On an error, l is after the last token that was accepted.
func (p *Parser) ParseWithin(l *lex.Lexer, around Surroundings) (tree.Node, layout.State, error) {
	if p.badOption != nil {
		return tree.Node{}, around.Layout, p.badOption
	}
	r, t, lexicon := p.acquire(), new(arena.Tree), l.Lexicon()
	r.tok = *l
	r.tok.Use(p.lexicon)
	r.begin(t, true)
	r.entries, r.streaming, r.weight = p.careful(), true, around.Depth
	n, after := r.within(around)
	t.SetExcerpt(r.tok.File())
	t.Finish(n)
	t.Release()
	err := r.takeError()
	*l = r.tok
	l.Use(lexicon)
	r.tok = lex.Lexer{}
	p.idle.Put(r)
	if err != nil {
		return tree.Node{}, around.Layout, err
	}
	return tree.Node(t.Root()), after, nil
}

// Lexer lends the parse's lexer to another parser, standing after the token taken last. That
// parser must leave it after the last token that it takes, by calling Seek, and must not make
// it learn tokens or discard text.
func (h *Handle) Lexer() *lex.Lexer { return &h.pause().tok }

// Surroundings returns the layout that admits the tokens right of the mark in force, and the depth.
func (h *Handle) Surroundings() Surroundings {
	return Surroundings{Layout: h.vcol.Inside(), Depth: len(h.p.frames) + h.p.weight}
}

// ParseWithin is [Parser.ParseWithin] on the handle's lexer. The node belongs to this parse, and
// the operators that the source has declared hold in it.
func (h *Handle) ParseWithin(around Surroundings) (tree.Node, layout.State, error) {
	p := h.p
	weight, recovery, lexicon := p.weight, p.recovery, p.tok.Lexicon()
	p.weight, p.recovery = max(weight, around.Depth-len(p.frames)), nil
	p.tok.Use(p.lexicon)
	n, after := p.within(around)
	p.tok.Use(lexicon)
	p.weight, p.recovery = weight, recovery
	result, err := h.result(n)
	return result, after, err
}

func (p *parser) within(around Surroundings) (n node, after layout.State) {
	args, outer, declared := len(p.args), p.enclose(p.awaiting(true, around.Awaited)), p.declared.count()
	p.oneLine = outer.oneLine
	p.tok.Next()
	column := p.tok.Column()
	switch state := around.Layout; {
	case !p.entry().Starts:
		p.missingExpression()
	case !state.Admits(int(column.Wide)):
		p.offside(state)
	case state.Aligning():
		after = state.Consume(int(column.Wide))
		p.floor = vstack.Before(after)
		n = p.item(vstack.At(column))
	default:
		after = state.Consume(int(column.Wide))
		p.floor = vstack.Before(state)
		n = p.expression(0, vstack.Around(state))
	}
	p.disclose(outer)
	p.undeclare(declared)
	p.args = p.args[:args]
	p.tok.Unread()
	return n, after
}
