// Package render writes trees in each output format, and tables as charts.
package render

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"example.com/formula/internal/jsontext"
	"example.com/formula/internal/suggest"
	"example.com/formula/ops"
	"example.com/formula/tree"
)

// A Format is a way to write a tree. The empty Format is Paren.
type Format string

// The formats.
const (
	Paren  Format = "paren"  // (a + (b * c)) = d
	JSON   Format = "json"   // one line
	Go     Format = "go"     // Go values
	Tree   Format = "tree"   // an outline in box characters
	Sexp   Format = "sexp"   // an S-expression
	Dot    Format = "dot"    // a graph for Graphviz
	SVG    Format = "svg"    // a picture
	Source Format = "source" // text that parses to the same tree
)

// Formats returns all the formats, the default first.
func Formats() []Format { return []Format{Paren, JSON, Go, Tree, Sexp, Dot, SVG, Source} }

// ParseFormat returns the format with a name.
func ParseFormat(name string) (Format, error) {
	if slices.Contains(Formats(), Format(name)) {
		return Format(name), nil
	}
	var names []string
	for _, f := range Formats() {
		names = append(names, string(f))
	}
	if meant, ok := suggest.Closest(name, names); ok {
		return "", fmt.Errorf("there is no format %q; did you mean %s?", name, meant)
	}
	return "", fmt.Errorf("there is no format %q; the formats are %s", name, strings.Join(names, ", "))
}

// Write writes the whole output for one input, with its final line end.
func Write(w io.Writer, f Format, t *tree.Tree) error {
	if f != JSON {
		return WriteNode(w, f, t.Root())
	}
	head := append(jsontext.Append([]byte(`{"file":`), t.File().Name()), `,"tree":`...)
	if _, err := w.Write(head); err != nil {
		return err
	}
	if err := t.Root().WriteJSON(w); err != nil {
		return err
	}
	_, err := io.WriteString(w, "}\n")
	return err
}

// WriteNode is Write for any node, built ones too. In JSON it writes the bare node.
func WriteNode(w io.Writer, f Format, n tree.Node) error {
	write := n.WriteParen
	if f == JSON {
		write = n.WriteJSON
	}
	if err := write(w); err != nil {
		return err
	}
	_, err := io.WriteString(w, "\n")
	return err
}

// WriteChart writes a table as a chart by precedence.
func WriteChart(w io.Writer, t *ops.Table) error {
	for _, level := range t.Levels() {
		for _, op := range level.Operators {
			if _, err := fmt.Fprintln(w, level.Precedence, op.Pattern); err != nil {
				return err
			}
		}
	}
	return nil
}
