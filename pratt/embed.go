package pratt

import (
	"errors"
	"fmt"
	"slices"
	"sync"

	"example.com/formula/diag"
	"example.com/formula/internal/arena"
	"example.com/formula/internal/effort"
	"example.com/formula/internal/grammar"
	"example.com/formula/layout"
	"example.com/formula/lex"
	"example.com/formula/tree"
	"example.com/formula/vstack"
)

// Surroundings are what one parser must know to parse a part of a source for another. Package
// peg uses them to nest its combinators and Pratt expressions both ways round.
type Surroundings struct {
	Layout     layout.State  // in wide columns: see [lex.Column]
	Precedence int           // only operators that bind more tightly are taken
	Awaited    []string      // tokens that end an expression even if they are operators
	Depth      int           // how many constructs are open, to count against the nesting limit
	Effort     *effort.Count // of the other parser; a [Handle] within the expression gives it back
}

// Embedded is an expression that was parsed for another parser.
type Embedded struct {
	Node   tree.Node
	Layout layout.State // after it, with the whole expression counted as one token
	First  lex.Token    // its first token, even after an error
	Next   lex.Token    // the token after it
	// If Next is an operator that only its column kept out, the layout that would have let it in.
	Continuing layout.State
}

// The errors of ParseWithin that leave the other parser free to try something else. They have
// no message about the source, and so cost nothing.
var (
	ErrNoExpression = errors.New("pratt: no expression starts here")
	ErrMisplaced    = errors.New("pratt: the layout does not admit an expression here")
)

// Reserve returns a parser like p in which the given keywords and symbols are tokens too, so
// that they can be awaited. [Parser.With] does not keep them.
func (p *Parser) Reserve(tokens ...string) *Parser {
	unknown := func(text string) bool { _, ok := p.lexicon.Kind(text); return !ok }
	if p.badOption != nil || !slices.ContainsFunc(tokens, unknown) {
		return p
	}
	more := p.With()
	lexicon, err := p.lexicon.With(tokens...)
	if err != nil {
		more.badOption = fmt.Errorf("pratt: %w", err)
		return more
	}
	ed := grammar.Editor{Entries: slices.Clone(p.entries), KindOf: func(text string) (lex.Kind, error) {
		kind, _ := lexicon.Kind(text)
		return kind, nil
	}}
	for _, text := range tokens {
		_, _ = ed.Token(text) // KindOf cannot fail
	}
	more.lexicon, more.entries, more.careful = lexicon, ed.Entries, sync.OnceValue(ed.Entries.Careful)
	return more
}

// IsSoft reports whether a token of the parser's lexicon is a keyword that is a name as well.
func (p *Parser) IsSoft(kind lex.Kind) bool {
	return int(kind) < len(p.entries) && p.entries[kind].Soft
}

// IsSoft is [Parser.IsSoft] for the tokens of the handle's lexer.
func (h *Handle) IsSoft(kind lex.Kind) bool {
	return int(kind) < len(h.p.entries) && h.p.entries[kind].Soft
}

// ParseWithin parses one expression for another parser, starting after l's current token.
//
// Its first token must stand where the layout admits it, and no operand outside brackets may
// start a line left of that. A line on the column of the aligned construct around it ends it.
// It leaves l after its last token, or on an error after the last token that was accepted.
func (p *Parser) ParseWithin(l *lex.Lexer, around Surroundings) (Embedded, error) {
	if p.badOption != nil {
		return Embedded{}, p.badOption
	}
	r, lexicon := p.acquire(), l.Lexicon()
	r.tok, r.entries = *l, p.entries
	r.tok.Use(p.lexicon)
	in, err := r.startWithin(around.Layout)
	if err == nil {
		in.Node, err = r.ownTree(around, &in)
	}
	*l = r.tok
	l.Use(lexicon)
	r.tok = lex.Lexer{}
	p.idle.Put(r)
	return in, err
}

// ownTree parses an embedded expression into a tree of its own.
func (p *parser) ownTree(around Surroundings, in *Embedded) (tree.Node, error) {
	t := new(arena.Tree)
	p.begin(t, true)
	p.entries, p.streaming, p.weight, p.effort = p.careful(), true, around.Depth, around.Effort
	func() {
		defer p.catchFullTree()
		t.Finish(p.within(around, in))
	}()
	if err := p.takeError(); err != nil {
		return tree.Node{}, err
	}
	p.shareSource()
	t.Release()
	return tree.Node(t.Root()), nil
}

// Lexer lends the parse's lexer to another parser, standing after the token taken last. That
// parser must leave it after the last token that it takes, by calling Seek, and must not make
// it learn tokens or discard text.
func (h *Handle) Lexer() *lex.Lexer { return &h.pause().tok }

// Surroundings returns the depth, and the layout that admits the tokens right of the mark in
// force, or right of the function's own token if that is not.
func (h *Handle) Surroundings() Surroundings {
	p, mark := h.p, h.vcol
	if mark == (vstack.Mark{}) {
		mark = p.floor
	}
	if own := p.tok.ColumnAt(int(p.top().last)); mark.Place(own) == vstack.Left {
		mark = vstack.At(own)
	}
	return Surroundings{Layout: mark.Inside(), Depth: len(p.frames) + p.weight, Effort: p.effort}
}

// Leaf returns a Name, Number, String or Text for a span that another parser has read.
func (h *Handle) Leaf(kind tree.Kind, span diag.Span) tree.Node {
	p := h.p
	held := p.tok.Span(0, len(p.tok.Source()))
	if kind < tree.Name || kind > tree.Text || span.Start < held.Start || span.End < span.Start || span.End > held.End {
		h.mistake = fmt.Errorf("a %s from byte %d to %d is no leaf of this parse", kind, span.Start, span.End)
		return tree.Node{}
	}
	p.shareSource()
	return tree.Node(p.tree.Node(p.tree.Leaf(arena.Kind(kind), span.Start-held.Start, span.End-held.Start)))
}

// ParseWithin is [Parser.ParseWithin] on the handle's lexer. The node belongs to this parse, and
// the operators that the source has declared hold in it. If it awaits no tokens, it ends before
// those that the constructs around it await, as the last hole of a pattern does.
func (h *Handle) ParseWithin(around Surroundings) (Embedded, error) {
	p := h.p
	in, err := p.startWithin(around.Layout)
	if err != nil {
		return in, err
	}
	weight, recovery, spent := p.weight, p.recovery, p.effort
	p.weight, p.recovery, p.effort = max(weight, around.Depth-len(p.frames)), nil, around.Effort
	n := p.within(around, &in)
	p.weight, p.recovery, p.effort = weight, recovery, spent
	in.Node, err = h.result(n)
	return in, err
}

// startWithin reads the first token of an embedded expression, and gives it back if it is none.
func (p *parser) startWithin(state layout.State) (in Embedded, err error) {
	p.tok.Next()
	in.First = p.tok.Token
	if !p.entry().Starts {
		err = ErrNoExpression
	} else if column := int(p.tok.Column().Wide); state.Admits(column) {
		in.Layout = state.Consume(column)
		return in, nil
	} else {
		err = ErrMisplaced
	}
	p.tok.Unread()
	return in, err
}

// within parses the expression that startWithin found.
func (p *parser) within(around Surroundings, in *Embedded) (n node) {
	args, holes, outer, declared := len(p.args), len(p.awaited), p.enclosure, p.declared.count()
	if len(around.Awaited) == 0 {
		p.await(nil)
	} else {
		p.enclose(p.awaiting(true, around.Awaited))
		p.oneLine = outer.oneLine
	}
	at := grammar.Level(min(max(around.Precedence, 0), grammar.MaxPrecedence), 0)
	state := around.Layout
	mark := markAround(state)
	if p.floor = vstack.Before(state); state.Aligning() {
		p.floor, mark = vstack.Before(in.Layout), vstack.At(p.tok.Column())
	}
	if state.Aligning() && at == 0 {
		n = p.item(mark)
	} else {
		n = p.expression(at, mark)
	}
	if in.Next = p.tok.Token; p.tok.First && p.entry().Led != nil && !p.awaits() && mark.Place(p.tok.Column()) != vstack.Right {
		in.Continuing = mark.Inside()
	}
	p.awaited, p.enclosure = p.awaited[:holes], outer
	p.undeclare(declared)
	p.args = p.args[:args]
	p.tok.Unread()
	return n
}

// markAround returns the mark in force for an expression in a construct whose state is s. Any
// column that s admits goes on with it, but for one that the construct is fixed on.
func markAround(s layout.State) vstack.Mark {
	if leftmost, bounded := s.Upper(); bounded && leftmost == s.Lower() {
		return vstack.Around(s)
	}
	return vstack.Before(s)
}
