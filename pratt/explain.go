package pratt

import (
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
	parse := p.traced(name, src)
	if err := parse.Write(w, steps); err != nil || parse.Err == nil {
		return err
	}
	return parse.Err
}

// traced parses src up to its first error, and keeps the decisions.
func (p *Parser) traced(name, src string) explain.Parse {
	r := &parser{Parser: p}
	r.open(new(store.Tree), false, name, src)
	r.startTrace()
	root := tree.Node(r.tree.Node(r.file()))
	return explain.Parse{File: r.tok.File(), Events: r.trace.events, Root: root, Err: r.err}
}
