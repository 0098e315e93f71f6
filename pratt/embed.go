package pratt

import (
	"slices"
	"sync"

	"example.com/formula/internal/compiled"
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

func (p nestedParser) Reserve(tokens ...string) (nest.Parser, error) {
	unknown := func(text string) bool { _, ok := p.lexicon.Kind(text); return !ok }
	if p.badOption != nil || !slices.ContainsFunc(tokens, unknown) {
		return p, p.badOption
	}
	more := p.With()
	lexicon, err := p.lexicon.With(tokens...)
	if err != nil {
		return nil, err
	}
	ed := compiled.NewEditor(slices.Clone(p.entries), lexicon, nil)
	for _, text := range tokens {
		_, _ = ed.Token(text) // the lexicon has just been given it
	}
	more.lexicon, more.entries, more.careful = lexicon, ed.Entries, sync.OnceValue(ed.Entries.Careful)
	return nestedParser{more}, nil
}

func (p nestedParser) IsSoft(kind lex.Kind) bool {
	return int(kind) < len(p.entries) && p.entries[kind].Soft
}

func (h nestedHandle) IsSoft(kind lex.Kind) bool {
	return int(kind) < len(h.p.entries) && h.p.entries[kind].Soft
}

func (p nestedParser) ParseWithin(l *lex.Lexer, around nest.Surroundings) (nest.Embedded, error) {
	if p.badOption != nil {
		return nest.Embedded{}, p.badOption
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
func (p *parser) ownTree(around nest.Surroundings, in *nest.Embedded) (tree.Node, error) {
	t := new(store.Tree)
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

func (h nestedHandle) Lexer() *lex.Lexer { return &h.pause().tok }

func (h nestedHandle) Surroundings() nest.Surroundings {
	p, mark := h.p, h.vcol
	if mark == (vstack.Mark{}) {
		mark = p.floor
	}
	if own := p.tok.ColumnAt(int(p.top().last)); mark.Place(own) == vstack.Left {
		mark = vstack.At(own)
	}
	return nest.Surroundings{Layout: mark.Inside(), Depth: len(p.frames) + p.weight, Effort: p.effort}
}

func (h nestedHandle) ParseWithin(around nest.Surroundings) (nest.Embedded, error) {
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
func (p *parser) startWithin(state layout.State) (in nest.Embedded, err error) {
	p.tok.Next()
	in.First = p.tok.Token
	if !p.entry().Starts {
		err = nest.ErrNoExpression
	} else if column := int(p.tok.Column().Wide); state.Admits(column) {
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
	args, holes, outer, declared := len(p.args), len(p.awaited), p.enclosure, p.declared.count()
	if len(around.Awaited) == 0 {
		p.await(nil)
	} else {
		p.enclose(p.awaiting(true, around.Awaited))
		p.oneLine = outer.oneLine
	}
	at := powerOf(around.Precedence)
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
