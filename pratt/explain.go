package pratt

import (
	"cmp"
	"io"

	"example.com/formula/internal/store"
	"example.com/formula/pratt/internal/explain"
	"example.com/formula/tree"
)

// Explain parses src and writes how: the source with its marks in the margin, the tree, and why
// each line continued, stacked or closed a block. With steps it adds each decision by precedence.
// If src is refused, it explains up to the error and returns that.
func (p *Parser) Explain(w io.Writer, name, src string, steps bool) error {
	if err := p.refuse(name, src); err != nil {
		return err
	}
	parse, refused := p.traced(name, src, false)
	return cmp.Or(parse.Write(w, steps), refused)
}

// traced parses src and keeps the decisions: up to its first error, unless it recovers.
func (p *Parser) traced(name, src string, recovers bool) (parse explain.Parse, err error) {
	r := &parser{Parser: p}
	open := func() {
		r.open(new(store.Tree), false, name, src)
		r.startTrace()
	}
	open()
	root := tree.Node(r.tree.Node(r.file()))
	parse = explain.Parse{File: r.tok.File(), Events: r.trace.events, Root: root, Err: r.err}
	switch {
	case parse.Err == nil:
		return parse, nil
	case !recovers:
		return parse, parse.Err
	}
	err = r.recoverFrom(parse.Err, name, src, open)
	parse.Events = explain.LastReading(r.trace.events)
	return parse, err
}
