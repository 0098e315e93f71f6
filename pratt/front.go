package pratt

import (
	"fmt"
	"io"
	"strings"

	"example.com/formula/internal/compiled"
	"example.com/formula/internal/phrase"
	"example.com/formula/internal/store"
	"example.com/formula/lex"
	"example.com/formula/tree"
	"example.com/formula/vstack"
)

// A Front parses one expression off the front of a longer text, such as a template or a
// protocol. It is immutable, and safe for concurrent use.
type Front struct {
	parser *Parser
	op     *compiled.Operator // nil for any expression
	sort   *compiled.Sort
	first  lex.Kind
	state  *compiled.State

	retracer *store.Retracer // a pointer keeps Fronts comparable
}

// A Stop says where a [Front] stopped.
type Stop struct {
	Offset int    // just past the expression's last token
	Rest   string // the text from there on, as far as it has been read
}

// Front returns the parser of one expression. With the pattern "_" that is any expression: it
// ends before the first token that cannot go on with it, or that starts a line and is not right
// of its first. "_SORT" is the same for a sort. Otherwise it is just the given pattern of the table, which must start with a token.
func (p *Parser) Front(pattern string) (*Front, error) {
	p = p.whole()
	f := &Front{parser: p}
	f.retracer = new(store.Retracer(f.retrace))
	if p.badOption != nil {
		return nil, p.badOption
	}
	g := p.compiled
	if name, ok := strings.CutPrefix(compiled.Normalize(pattern), "_"); ok && name == "" {
		f.sort = g.Embedded()
		return f, nil
	} else if sort := g.Sorts.Find(name); ok && sort != nil && !sort.IsLeaf() {
		f.sort = sort
		return f, nil
	}
	f.op = g.Lookup(pattern)
	if f.op == nil || f.op.IsLed() || f.op.Owner != nil || len(f.op.Parts) == 0 {
		return nil, fmt.Errorf("pratt: `%s` is not a pattern of the table that starts with a token", pattern)
	}
	f.sort = f.op.Sort
	f.first, f.state = g.Only(f.op)
	return f, nil
}

// Delimited reports whether the expression is internally delimited, as `( _ )` is. One that is
// finishes on its last token, without looking at another.
func (f *Front) Delimited() bool { return f.op != nil && !f.op.EndsOpen() }

// Parse parses the front of src, which errors call name.
func (f *Front) Parse(name, src string) (*tree.Tree, Stop, error) {
	if err := f.parser.refuse(name, src); err != nil {
		return nil, Stop{}, err
	}
	p := f.parser.acquire()
	p.open(new(store.Tree), true, name, src)
	t, stop, err := f.run(p)
	f.parser.idle.Put(p)
	return t, stop, err
}

// Read parses the front of a stream. What it has read beyond the expression is in [Stop.Rest].
func (f *Front) Read(name string, r io.Reader) (*tree.Tree, Stop, error) {
	return f.run(f.parser.openStream(name, r))
}

func (f *Front) run(p *parser) (*tree.Tree, Stop, error) {
	root := f.expression(p)
	p.shareSource()
	p.tree.Finish(root)
	p.tree.SetOrigin(*f.retracer, 0, p.tok.Prev())
	p.tree.Release()
	if err := p.streamErr(); err != nil {
		return nil, Stop{}, err
	}
	return (*tree.Tree)(p.tree), Stop{p.tok.Prev(), p.tok.Source()[p.tok.Prev():]}, nil
}

func (f *Front) expression(p *parser) node {
	defer p.catchFullTree()
	p.await(compiled.Awaiting(true, nil))
	p.setSort(f.sort.Index)
	p.tok.Next()
	mark := vstack.At(p.column())
	switch {
	case f.op == nil:
		return p.item(mark)
	case p.tok.Kind == f.first:
		return p.pattern(f.state, 0, p.tok.Start, 0, mark)
	case p.refusal().due():
		p.fail(p.refusal().unexpected([]string{phrase.Quote(f.op.Parts[0].Text)}))
	}
	return 0
}
