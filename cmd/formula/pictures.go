package main

import (
	"io"

	"example.com/formula/internal/source"
	"example.com/formula/render"
	"example.com/formula/tree"
)

// A drawJob parses one input, and gives its trees to draw.
type drawJob func(name, text string, draw func(*tree.Tree) error) error

// drawAll draws all trees in one picture, since an SVG file can hold no second one. They are p's
// items under --stream, and else those of parse.
func (f *parseFlags) drawAll(con *console, p itemParser, inputs []input, parse drawJob) (result status) {
	var roots []tree.Node
	draw := func(t *tree.Tree) error { //nolint:unparam // it stands for a printer, which can fail
		roots = append(roots, t.Root())
		return nil
	}
	if f.stream {
		result = f.streamAll(con, p, inputs, draw)
	} else {
		result = inTurn(con, inputs, f.reporter(), func(in input) error {
			return f.readAndDo(io.Discard, in, new(source.Buffer), func(_ io.Writer, name, text string) error { return parse(name, text, draw) })
		})
	}
	if len(roots) > 0 {
		_ = render.WriteSVG(con.out, roots...) // the console keeps its error
	}
	return result
}
