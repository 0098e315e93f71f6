package pratt

import (
	"io"
	"iter"
	"strings"

	"example.com/formula/diag"
	"example.com/formula/internal/store"
	"example.com/formula/lex"
	"example.com/formula/tree"
)

// Items parses a stream, and yields each top-level item as a tree of its own as soon as the
// token after it shows it to be whole. It holds no more of the stream than one item and what
// one Read brings. Spans and positions count from the start of the stream.
//
// It ends with the first error, whether or not the parser has the option [Recover].
func (p *Parser) Items(name string, r io.Reader) iter.Seq2[*tree.Tree, error] {
	return func(yield func(*tree.Tree, error) bool) {
		if p.badOption != nil {
			yield(nil, p.badOption)
			return
		}
		s, wanted := p.openStream(name, r), true
		var origin itemOrigin
		origin.next(s)
		s.stream.emit = func(item node) bool {
			// An item that a failed read cut short may only look whole.
			if s.tok.Kind == lex.EOF && s.tok.StreamErr() != nil {
				return false
			}
			s.tree.SetOrigin(origin.retrace, origin.start, s.tok.Start)
			wanted = yield(s.handOver(item), nil)
			s.nextTree()
			origin.next(s)
			return wanted
		}
		s.file()
		if err := s.streamErr(); wanted && err != nil {
			yield(nil, err)
		}
	}
}

// A stream is the part of a parse whose source may still grow, or is another parser's.
type stream struct {
	emit func(item node) bool // takes the top-level items, if they are wanted one by one
}

func (s *stream) takesItems() bool { return s != nil && s.emit != nil }

// shareSource lets the nodes of the tree be read while a stream is still growing.
func (p *parser) shareSource() {
	if p.stream != nil {
		p.tree.SetExcerpt(p.tok.File())
	}
}

func (p *Parser) openStream(name string, r io.Reader) *parser {
	s := &parser{Parser: p, tok: *lex.NewStream(p.lexicon, name, r)}
	s.begin(new(store.Tree), true)
	s.stream = new(stream)
	return s
}

func (p *parser) streamErr() error {
	if err := p.tok.StreamErr(); err != nil || p.err == nil {
		return err
	}
	return p.err
}

// handOver finishes the tree with item for its root and the text so far for its source.
func (p *parser) handOver(item node) *tree.Tree {
	held := p.tok.File()
	span := p.tok.Span(0, p.tok.Start)
	p.tree.SetExcerpt(diag.NewExcerpt(held.Name(), held.Text(span), span.Start, held.Position(span.Start)))
	p.tree.Finish(item)
	p.tree.Release()
	return (*tree.Tree)(p.tree)
}

// nextTree lets go of all that came before the line of the current token.
func (p *parser) nextTree() {
	p.tok.Discard(strings.LastIndexAny(p.tok.Source()[:p.tok.Start], "\r\n") + 1)
	p.soft, p.notes, p.clashes = softKeywords{}, notes{}, p.clashes[:0]
	p.beginTree(new(store.Tree), true, p.tree.Catalog())
}
