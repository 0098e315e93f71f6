// Package format tidies the source of any language that a table describes.
//
//	f := format.New(pratt.New(table))
//	tidy, err := f.Source("main.calc", src)
//
// It changes white space and nothing else. The result has the same tree, and formatting it again
// changes nothing. The table's [ops.Format] and the keys of its operators adjust the style.
package format

// A source goes through four steps, each in its own file:
//
//	walk.go    turns the tree into a row of pieces, and says what each token is to its pattern
//	space.go   settles which pieces on a line touch
//	layout.go  gives each line its indentation (indent.go, custom.go), and breaks those that are too long (wrap.go)
//	write.go   makes the text

import (
	"cmp"
	"math"
	"slices"
	"sync"

	"example.com/formula/diag"
	"example.com/formula/internal/phrase"
	"example.com/formula/internal/source"
	"example.com/formula/internal/store"
	"example.com/formula/ops"
	"example.com/formula/pratt"
	"example.com/formula/tree"
)

// A Formatter formats the sources of one parser. It is immutable, and safe for concurrent use.
type Formatter struct {
	parser  *pratt.Parser
	checker func() *pratt.Parser // takes a result that has grown past the parser's limit
	rules   *rules
	style   style
	idle    sync.Pool // of documents
}

// style is a table's [format] section, with the defaults filled in.
type style struct {
	width, indent, blankLines, commentGap int32
	tabs, align                           bool
	off, on                               string
	tabWidth                              int32 // in a source
}

// An Option changes how a [Formatter] formats.
type Option func(*style)

// Width sets the columns that a line should keep within, in place of the table's. Less than 1 changes nothing.
func Width(columns int) Option {
	return func(s *style) {
		if columns > 0 {
			s.width = int32(min(columns, math.MaxInt32/2))
		}
	}
}

// New returns a formatter for the language that p parses.
func New(p *pratt.Parser, options ...Option) *Formatter {
	spec := p.Table().Spec()
	f := &Formatter{
		parser: p, rules: newRules(p, spec), style: styleOf(spec),
		checker: sync.OnceValue(func() *pratt.Parser { return p.With(pratt.MaxSize(math.MaxInt32)) }),
		idle:    sync.Pool{New: func() any { return new(document) }},
	}
	for _, option := range options {
		option(&f.style)
	}
	return f
}

func styleOf(spec ops.Spec) style {
	number := func(given *int, otherwise, least, most int) int32 {
		return int32(min(max(*cmp.Or(given, &otherwise), least), most))
	}
	f := spec.Format
	return style{
		width: number(f.Width, 88, 1, math.MaxInt32/2), indent: number(f.Indent, 4, 1, 16),
		blankLines: number(f.BlankLines, 1, 0, math.MaxInt32/2), commentGap: number(f.CommentGap, 1, 1, 16),
		tabs: f.Tabs != nil && *f.Tabs, align: f.Align != nil && *f.Align,
		off: wordsOf(*cmp.Or(f.Off, new("fmt: off"))), on: wordsOf(*cmp.Or(f.On, new("fmt: on"))),
		tabWidth: cmp.Or(number(spec.Lexer.TabWidth, 8, 0, 64), 8),
	}
}

// Source returns src formatted. That is UTF-8 or UTF-16, and keeps its encoding, its byte order
// mark and its kind of line end. Errors call it name.
//
// If src does not parse, the error is the parser's. The result is parsed too, and if it does not
// have the same tree, the error has the code [example.com/formula/diag.NotPreserved].
//
// The memory of the tree is used again, so the parser's Go functions must not keep its nodes.
func (f *Formatter) Source(name, src string) (string, error) {
	parsed, err := f.parser.ParseLossless(name, src)
	if err != nil {
		return "", err
	}
	syntax := (*store.Tree)(parsed).Syntax()
	defer syntax.Recycle()
	before, _ := syntax.Source()
	d, _ := f.idle.Get().(*document)
	after := d.format(f, syntax)
	f.idle.Put(d)
	// A NUL byte that moved to the start would make the text UTF-16.
	if after == before || source.Decode(after) != after {
		return src, nil
	}
	var root store.Node
	again, err := f.checker().ParseNamed(name, after)
	if err == nil {
		root = (*store.Tree)(again).Root()
	}
	if culprit, same := compare((*store.Tree)(parsed).Root(), root); !same || err != nil {
		return "", phrase.NotPreserved(diag.NewFile(name, before), tree.Node(culprit).Span())
	}
	return source.EncodeLike(after, before, src, nil)
}

// compare reports whether two trees are the same, and if not, the first node of want that got does not match.
func compare(want, got store.Node) (culprit store.Node, same bool) {
	if want.Kind() == 0 || got.Kind() == 0 {
		return want, want.Kind() == got.Kind()
	}
	alike := func(a, b *store.Descriptor) bool {
		return a == b || a != nil && b != nil && a.Pattern == b.Pattern && a.Sort == b.Sort
	}
	w, g := store.NewCursor(want), store.NewCursor(got)
	for w.Next() && g.Next() {
		a, b := w.Node, g.Node
		if w.Index == 0 && (w.Kind != g.Kind || w.Len != g.Len || a.Text() != b.Text() || a.InParens() != b.InParens() ||
			!alike(w.Op, g.Op) || w.Kind == store.Chain && !slices.EqualFunc(a.Links(), b.Links(), alike)) {
			return a, false
		}
	}
	return store.Node{}, true
}
