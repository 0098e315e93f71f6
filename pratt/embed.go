package pratt

import (
	"slices"
	"sync"

	"example.com/formula/internal/nest"
	"example.com/formula/internal/store"
	"example.com/formula/layout"
	"example.com/formula/lex"
	"example.com/formula/tree"
	"example.com/formula/vstack"
)

// These are a Parser and a Handle as package peg sees them, and the doors that lead there.
type (
	nestedParser struct{ *Parser }
	nestedHandle struct{ *Handle }
	parserDoor   = nest.Door[nest.Parser]
	handleDoor   = nest.Door[nest.Handle]
)

// A host is the combinators around the expression that is being parsed, if there are any.
type host struct{ effort *nest.Effort }

// borrowed is the stream of a parse whose source is its host's.
var borrowed = new(stream)

func (p nestedParser) Reserve(tokens ...string) (nest.Parser, error) {
	p.Parser = p.whole() // combinators share its lexicon
	unknown := func(text string) bool { _, ok := p.lexicon.Kind(text); return !ok }
	if p.badOption != nil || !slices.ContainsFunc(tokens, unknown) {
		return p, p.badOption
	}
	more := p.With()
	lexicon, err := p.lexicon.With(tokens...)
	if err != nil {
		return nil, err
	}
	ed := p.compiled.NewEditor(p.dispatch.Clone(), lexicon)
	for _, text := range tokens {
		_, _ = ed.Token(text) // the lexicon has just been given it
	}
	more.lexicon, more.dispatch, more.thorough = lexicon, ed.Dispatch, sync.OnceValue(ed.Dispatch.WithoutShortcuts)
	return nestedParser{more}, nil
}

func (p nestedParser) IsSoft(kind lex.Kind) bool {
	return p.whole().dispatch.IsSoft(kind)
}

func (h nestedHandle) IsSoft(kind lex.Kind) bool {
	return h.p.dispatch.IsSoft(kind)
}

func (p nestedParser) ParseWithin(l *lex.Lexer, around nest.Surroundings) (nest.Embedded, error) {
	if p.badOption != nil {
		return nest.Embedded{}, p.badOption
	}
	r, lexicon := p.acquire(), l.Lexicon()
	r.tok, r.sort = *l, p.compiled.Embedded().Index
	r.use(p.dispatch)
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
func (p *parser) ownTree(around nest.Surroundings, in *nest.Embedded) (tree.Node, error) {
	t := new(store.Tree)
	p.begin(t, true)
	p.sort = p.compiled.Embedded().Index
	p.use(p.thorough())
	p.nestWithin(around.Depth)
	p.stream, p.host = borrowed, host{around.Effort}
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

func (h nestedHandle) Lexer() *lex.Lexer { return &h.pause().tok }

func (h nestedHandle) Surroundings() nest.Surroundings {
	p, mark := h.p, h.vcol
	if mark == (vstack.Mark{}) {
		mark = p.floor
	}
	if own := p.tok.ColumnAt(int(p.top().last)); mark.Place(own) == vstack.Left {
		mark = vstack.At(own)
	}
	return nest.Surroundings{Layout: mark.Inside(), Depth: p.level(), Effort: p.host.effort}
}

func (h nestedHandle) ParseWithin(around nest.Surroundings) (nest.Embedded, error) {
	p := h.p
	in, err := p.startWithin(around.Layout)
	if err != nil {
		return in, err
	}
	unframed, recovery, outer := p.unframed, p.recovery, p.host
	p.unframed, p.recovery, p.host = max(unframed, around.Depth-len(p.frames)), nil, host{around.Effort}
	n := p.within(around, &in)
	p.unframed, p.recovery, p.host = unframed, recovery, outer
	in.Node, err = h.result(n)
	return in, err
}

// startWithin reads the first token of an embedded expression, and gives it back if it is none.
func (p *parser) startWithin(state layout.State) (in nest.Embedded, err error) {
	p.tok.Next()
	in.First = p.tok.Token
	if !p.entry().Starts {
		err = nest.ErrNoExpression
	} else if column := int(p.column().Wide); state.Admits(column) {
		in.Layout = state.Consume(column)
		return in, nil
	} else {
		err = nest.ErrMisplaced
	}
	p.tok.Unread()
	return in, err
}

// within parses the expression that startWithin found.
func (p *parser) within(around nest.Surroundings, in *nest.Embedded) (n node) {
	args, holes, outer, declared := len(p.args), len(p.awaited), p.scope, p.declared.count()
	if len(around.Awaited) == 0 {
		p.awaitTokens(nil)
	} else {
		p.enclose(p.awaiting(true, around.Awaited))
		p.oneLine = outer.oneLine
	}
	p.amongCombinators = true
	at := powerOf(around.Precedence)
	state := around.Layout
	mark := markAround(state)
	p.floor = vstack.Before(state)
	if state.Aligning() {
		p.floor, mark = vstack.Before(in.Layout), vstack.At(p.column())
	}
	if state.Aligning() && at == 0 {
		n = p.item(mark)
	} else {
		n = p.expression(at, mark)
		p.requireSort(n)
	}
	in.Next = p.tok.Token
	if p.startsLine() && p.entry().Led != nil && !p.awaits() && mark.Place(p.column()) != vstack.Right {
		in.Continuing = mark.Inside()
	}
	p.awaited, p.scope = p.awaited[:holes], outer
	p.declared.keep(declared)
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
