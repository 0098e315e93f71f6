// Package render writes trees in each output format, and tables as charts.
//
// No format overflows the stack on a deep tree, and text from a source stays text in each.
package render

import (
	"bufio"
	"fmt"
	"io"
	"slices"
	"strings"

	"example.com/formula/internal/compiled"
	"example.com/formula/internal/jsontext"
	"example.com/formula/internal/phrase"
	"example.com/formula/internal/store"
	"example.com/formula/internal/suggest"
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
	Syntax Format = "syntax" // one line of JSON with every token, comment and space
)

// Formats returns all the formats, the default first.
func Formats() []Format { return []Format{Paren, JSON, Go, Tree, Sexp, Dot, SVG, Source, Syntax} }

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
	switch f {
	case JSON:
		return inFile(w, t, t.Root().WriteJSON)
	case Syntax:
		return inFile(w, t, t.WriteSyntax)
	default:
		return WriteNode(w, f, t.Root())
	}
}

// inFile writes a line of JSON with the name of the tree's file, and the value that write gives.
func inFile(w io.Writer, t *tree.Tree, write func(io.Writer) error) error {
	head := append(jsontext.Append([]byte(`{"file":`), t.File().Name()), `,"tree":`...)
	if _, err := w.Write(head); err != nil {
		return err
	}
	if err := write(w); err != nil {
		return err
	}
	_, err := io.WriteString(w, "}\n")
	return err
}

// WriteNode is Write for any node, built ones too. In JSON and Syntax it writes the bare node. If
// the format cannot show the node, it writes nothing and returns a [*diag.Error].
func WriteNode(w io.Writer, f Format, n tree.Node) error {
	switch f {
	case "", Paren:
		return line(w, n.WriteParen)
	case JSON:
		return line(w, n.WriteJSON)
	case Syntax:
		return line(w, n.WriteSyntax)
	case Go:
		return indented(w, f, n, writeGo)
	case Tree:
		return indented(w, f, n, writeOutline)
	case Sexp:
		return buffered(w, n, writeSexp)
	case Dot:
		return buffered(w, n, writeDot)
	case SVG:
		return WriteSVG(w, n)
	case Source:
		if n.Kind() != tree.None && compiled.TableOf(store.Node(n).Tree()) == nil {
			return writeOwnText(w, n)
		}
		return writeSource(w, n)
	}
	_, err := ParseFormat(string(f))
	return err
}

// writeOwnText is the format Source for a tree that has no table to be printed by.
func writeOwnText(w io.Writer, n tree.Node) error {
	t := store.Node(n).Tree()
	if t.Built() {
		return phrase.Unprintable(n.File(), n.Span(), "it was built without a table")
	}
	text := n.File().Text(n.Span())
	start, end := t.Extent()
	if t.Root() == store.Node(n) && start < end {
		_, source := t.Source()
		text = source[start:end]
	}
	if !strings.HasSuffix(text, "\n") {
		text += "\n"
	}
	_, err := io.WriteString(w, text)
	return err
}

func line(w io.Writer, write func(io.Writer) error) error {
	if err := write(w); err != nil {
		return err
	}
	_, err := io.WriteString(w, "\n")
	return err
}

// An output keeps its first error for the end, so that a printer needs no checks.
type output struct {
	*bufio.Writer
}

func (o output) print(texts ...string) {
	for _, text := range texts {
		_, _ = o.WriteString(text)
	}
}

func (o output) printf(format string, args ...any) { _, _ = fmt.Fprintf(o, format, args...) }

func buffered(w io.Writer, n tree.Node, write func(output, tree.Node)) error {
	out := output{bufio.NewWriter(w)}
	write(out, n)
	return out.Flush()
}

// maxLevels bounds the formats that indent, whose size grows with the square of the depth.
const maxLevels = 2000

func indented(w io.Writer, f Format, n tree.Node, write func(output, tree.Node)) error {
	for c := store.NewCursor(store.Node(n)); c.Next(); {
		if c.Depth() == maxLevels {
			return phrase.TooDeepToPrint(n.File(), c.Node.Span(), string(f), maxLevels)
		}
	}
	return buffered(w, n, write)
}
