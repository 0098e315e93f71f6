package tree

import (
	"io"
	"strconv"

	"example.com/formula/internal/jsontext"
	"example.com/formula/internal/store"
)

// WriteJSON writes the node as one JSON value without a line end; the zero Node is null.
func (n Node) WriteJSON(w io.Writer) error {
	p := jsonPrinter{newOutput(w)}
	p.print(n)
	return p.finish()
}

// MarshalJSON returns what WriteJSON writes.
func (n Node) MarshalJSON() ([]byte, error) {
	var p jsonPrinter
	p.print(n)
	return p.buf, nil
}

// MarshalJSON returns the JSON of the root.
func (t *Tree) MarshalJSON() ([]byte, error) { return t.Root().MarshalJSON() }

type jsonPrinter struct{ output }

func (p *jsonPrinter) print(root Node) {
	if root.Kind() == None {
		p.write("null")
	}
	for c := store.NewCursor(root.record()); c.Next() && p.ok(); {
		n := Node(c.Node)
		if c.Index == 0 {
			p.fields(n)
		}
		switch {
		case n.Kind() <= Text:
			p.write("}")
		case c.Index == c.Len:
			p.write("]}")
		case c.Index > 0:
			p.write(",")
		}
	}
}

// fields writes all of a node that comes before its first child.
func (p *jsonPrinter) fields(n Node) {
	p.text(`{"kind":`, n.Kind().String())
	if file := n.File(); file != nil {
		position := file.Position(n.Span().Start)
		p.buf = strconv.AppendInt(append(p.buf, `,"line":`...), int64(position.Line), 10)
		p.buf = strconv.AppendInt(append(p.buf, `,"col":`...), int64(position.Col), 10)
	}
	if n.Kind() <= Text {
		p.text(`,"text":`, n.Text())
		return
	}
	p.operators(n)
	p.write(`,"args":[`)
}

// operators writes the fields that say which Op or Chain a node is.
func (p *jsonPrinter) operators(n Node) {
	if n.Kind() == Op {
		p.text(`,"op":`, n.Pattern())
	}
	if n.Name() != "" {
		p.text(`,"name":`, n.Name())
	}
	if n.Kind() == Chain {
		before := `,"ops":[`
		for _, pattern := range n.Patterns() {
			p.text(before, pattern)
			before = ","
		}
		p.write("]")
	}
}

func (p *jsonPrinter) text(before, text string) {
	p.buf = jsontext.Append(append(p.buf, before...), text)
}
