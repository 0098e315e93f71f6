package pratt

import (
	"example.com/formula/internal/nest"
	"example.com/formula/internal/store"
	"example.com/formula/lex"
	"example.com/formula/tree"
)

// A parse keeps no tokens, comments or groups. It leaves its tree a store.Retracer, which parses
// the same text again with a trail when someone asks. This file has one for each way into the parser.

// lossless is the part of a parse that keeps what the tree's records leave out.
type lossless struct {
	trail *store.Trail // nil unless it is wanted
}

// keepTrail makes a parse that has just begun fill trail, unless that is nil.
func (p *parser) keepTrail(trail *store.Trail) {
	if trail != nil {
		p.observe(trail)
	}
}

func (p *parser) observe(trail *store.Trail) {
	*trail = *store.NewTrail(p.tree)
	p.trail = trail
	p.tok.Observe(p)
}

// Saw is told of what the lexer reads. Recovery finds the end of a broken item by reading it
// again from its start, with neither the readers nor the declarations that its parts had.
func (p *parser) Saw(start, end int, comment bool) {
	if p.recovery != nil && end <= p.failedAt {
		p.trail.Skimmed(start, end, comment)
	} else {
		p.trail.Saw(start, end, comment)
	}
}

// skimRest reads what follows the last error, since recovery may have given up there.
func (p *parser) skimRest() {
	if p.trail == nil {
		return
	}
	p.tok.Seek(p.failedAt)
	p.failedAt = len(p.tok.Source())
	for p.tok.Kind != lex.EOF {
		p.tok.Next()
	}
}

// keepGroup is called when a group, which began at start, has ended around inner.
func (p *parser) keepGroup(inner node, start, end int) {
	if p.trail != nil {
		p.trail.Group(inner, start, end)
	}
}

// ParseLossless is ParseNamed for a caller that will ask the tree for its tokens, comments or
// parents. Any tree can tell those, but this one need not parse its source again to do so.
func (p *Parser) ParseLossless(name, src string) (*tree.Tree, error) {
	err := p.refuse(name, src)
	if err != nil {
		return nil, err
	}
	t, trail := new(store.Tree), new(store.Trail)
	ok, err := p.parse(t, true, trail, name, src)
	if !ok {
		return nil, err
	}
	t.Keep(trail)
	return (*tree.Tree)(t), err
}

func (p *Parser) retraceWhole(t *store.Tree) *store.Trail {
	name, src := t.SourceToReread()
	trail := new(store.Trail)
	_, _ = p.parse(new(store.Tree), false, trail, name, src) // the caller has had the errors
	return trail
}

// retracePart lets parse read the part of the source that t accounts for.
func (p *Parser) retracePart(t *store.Tree, parse func(*parser) node) *store.Trail {
	r := p.acquire()
	name, src := t.SourceToReread()
	r.open(new(store.Tree), false, name, src)
	trail := new(store.Trail)
	r.observe(trail)
	start, _ := t.Extent()
	r.tok.Seek(start)
	r.tree.Finish(parse(r))
	p.idle.Put(r)
	return trail
}

func (f *Front) retrace(t *store.Tree) *store.Trail { return f.parser.retracePart(t, f.expression) }

// An itemOrigin follows a stream from item to item, to say how each can be parsed on its own.
type itemOrigin struct {
	start    int
	declared int     // how many operators the items before have declared
	parser   *Parser // with those
	retrace  store.Retracer
}

// next is called before each item, which starts at the current token.
func (o *itemOrigin) next(p *parser) {
	o.start = p.tok.Start
	switch {
	case o.parser == nil:
		o.parser = p.Parser
	case p.declared.count() > o.declared:
		o.parser, o.declared = o.parser.inheriting(p.declared.since(o.declared)), p.declared.count()
	default:
		return
	}
	again := o.parser
	o.retrace = func(t *store.Tree) *store.Trail { return again.retracePart(t, (*parser).file) }
}

// A retraceable parser is one for combinators that leaves each expression's tree its origin.
type retraceable struct {
	nest.Parser
	parser *Parser
}

func (g retraceable) Reserve(tokens ...string) (nest.Parser, error) {
	more, err := g.Parser.Reserve(tokens...)
	if err != nil {
		return nil, err
	}
	nested, _ := more.(nestedParser)
	return retraceable{nested, nested.Parser}, nil
}

func (g retraceable) ParseWithin(l *lex.Lexer, around nest.Surroundings) (nest.Embedded, error) {
	before := l.Save() // it knows a column nearby, which Seek would measure from the start of the source
	in, err := g.Parser.ParseWithin(l, around)
	if err != nil {
		return in, err
	}
	layout, precedence, awaited := around.Layout, around.Precedence, around.Awaited
	store.Node(in.Node).Tree().SetOrigin(func(t *store.Tree) *store.Trail {
		return g.parser.retracePart(t, func(p *parser) node {
			p.tok.Restore(before)
			p.sort = p.compiled.Embedded().Index
			p.use(p.thorough())
			again, _ := p.startWithin(layout) // it started before
			return p.within(nest.Surroundings{Layout: layout, Precedence: precedence, Awaited: awaited}, &again)
		})
	}, in.First.Start, l.End)
	return in, nil
}
