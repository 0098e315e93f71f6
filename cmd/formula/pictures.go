package main

import (
	"io"

	"example.com/formula/internal/source"
	"example.com/formula/pratt"
	"example.com/formula/render"
	"example.com/formula/tree"
)

// drawAll draws all trees in one picture, since an SVG file can hold no second one.
func (f *parseFlags) drawAll(con *console, p *pratt.Parser, inputs []input) (result status) {
	var roots []tree.Node
	add := func(t *tree.Tree) error {
		roots = append(roots, t.Root())
		return nil
	}
	if f.stream {
		result = f.streamAll(con, p, inputs, add)
	} else {
		result = f.parseInTurn(con, p, inputs, add)
	}
	if len(roots) > 0 {
		_ = render.WriteSVG(con.out, roots...) // the console keeps its error
	}
	return result
}

// parseInTurn gives keep the tree of each sound input, and reports the others.
func (f *parseFlags) parseInTurn(con *console, p *pratt.Parser, inputs []input, keep func(*tree.Tree) error) (result status) {
	for _, in := range inputs {
		err := f.readAndDo(io.Discard, in, new(source.Buffer), func(_ io.Writer, name, text string) error {
			t, err := p.ParseNamed(name, text)
			if err != nil {
				return err
			}
			return keep(t)
		})
		if err != nil {
			result = max(result, f.reporter().report(con, in.name, err))
		}
	}
	return result
}
