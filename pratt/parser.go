package pratt

import (
	"example.com/formula/diag"
	"example.com/formula/internal/compiled"
	"example.com/formula/internal/nest"
	"example.com/formula/internal/store"
	"example.com/formula/lex"
	"example.com/formula/vstack"
)

type (
	power = compiled.Power
	node  = store.Ref
)

// A parser is one parse in progress.
//
// Errors do not unwind by themselves. The first is kept in err and the token is made Invalid,
// which nothing accepts, so every loop ends and every function returns.
type parser struct {
	tok     lex.Lexer
	entries compiled.Entries
	tree    *store.Tree

	args    []node            // the operands of the constructs in progress
	frames  []frame           // those constructs
	blocks  []block           // the stacks in progress
	awaited []*compiled.State // the holes whose following tokens are awaited
	progress

	*Parser          // its entries are hidden by those above
	scratch []uint32 // where a tree starts out, so that a small one is allocated once
}

// progress is the part of a parser that is zero at the start of every parse.
type progress struct {
	enclosure
	err      *diag.Error
	failedAt int  // the token at which the parse stopped; err may stand earlier
	fatal    bool // nothing may try again after err
	weight   int  // depth that frames does not count: Go functions and outer parsers

	clashes      []clash
	closed       closedBlock
	endedInBlock bool
	emit         func(item node) bool // takes the top-level items of a stream

	streaming bool         // the source may grow, or is another parser's
	effort    *nest.Effort // of the combinators around this expression

	lossless
	probe    probe
	customs  map[customKey]*compiled.Operator
	declared *declarations
	recovery *recovery
	trace    *trace
}

// An enclosure is what starts afresh in an enclosed hole.
type enclosure struct {
	firstAwaited int32 // in parser.awaited
	noStack      bool
	oneLine      bool        // a soft keyword's second token is being looked for
	floor        vstack.Mark // of a parser around this one: operands must be right of it
}

// A frame is a pattern or a Go function in progress.
type frame struct {
	state *compiled.State // before the hole that it is in, or was in last
	start int32           // of the construct
	first int32           // its first token
	last  int32           // the token that it took last
	args  int32           // its first in parser.args
	left  node            // its left operand, unless that is in parser.args
	clash int32           // counts from 1 in parser.clashes: an operator that may not end up as its bare operand
}

func (p *Parser) acquire() *parser {
	if r, ok := p.idle.Get().(*parser); ok {
		return r
	}
	return &parser{Parser: p}
}

// open starts a parse of src into t. If borrow, t starts in the parser's own memory, and must be released.
func (p *parser) open(t *store.Tree, borrow bool, name, src string) {
	p.tok.Reset(p.lexicon, name, src)
	p.begin(t, borrow)
	t.SetSource(name, p.tok.Source())
}

// begin is open for a lexer that is ready.
func (p *parser) begin(t *store.Tree, borrow bool) {
	p.entries, p.progress = p.Parser.entries, progress{}
	p.args, p.frames, p.blocks, p.awaited = p.args[:0], p.frames[:0], p.blocks[:0], p.awaited[:0]
	p.beginTree(t, borrow, p.operators)
}

func (p *parser) beginTree(t *store.Tree, borrow bool, operators *store.Catalog) {
	const scratchWords = 1 << 10
	p.tree = t
	if !borrow {
		t.Begin(operators, nil)
		return
	}
	if p.scratch == nil {
		p.scratch = make([]uint32, scratchWords)
	}
	t.Begin(operators, p.scratch)
}

// enter opens a construct at the current token. At the depth limit it fails instead.
func (p *parser) enter(state *compiled.State, left node, start int) bool {
	if p.full() && !p.makeRoom() {
		return false
	}
	p.push(state, left, start)
	return true
}

// The hottest callers use the parts of enter themselves: those are inlined, and it is not.
func (p *parser) full() bool { return len(p.frames)+p.weight >= cap(p.frames) }

func (p *parser) push(state *compiled.State, left node, start int) {
	n := len(p.frames)
	p.frames = p.frames[:n+1]
	f := &p.frames[n]
	f.state, f.left, f.clash, f.args = state, left, 0, int32(len(p.args))
	f.start, f.first, f.last = int32(start), int32(p.tok.Start), int32(p.tok.Start)
}

// makeRoom never gives frames room for more than nest.MaxDepth, so that full is the only check needed.
func (p *parser) makeRoom() bool {
	depth := len(p.frames) + p.weight
	if depth >= nest.MaxDepth {
		p.tooDeep()
		return false
	}
	p.frames = append(make([]frame, 0, min(2*depth+16, nest.MaxDepth)), p.frames...)
	return true
}

func (p *parser) leave() { p.frames = p.frames[:len(p.frames)-1] }

func (p *parser) top() *frame { return &p.frames[len(p.frames)-1] }

func (p *parser) entry() *compiled.Entry { return &p.entries[p.tok.Kind] }

// salvage keeps what was parsed of a broken construct, for the node that recovery puts in its place.
func (p *parser) salvage(parts ...node) node {
	p.args = append(p.args, parts...)
	return 0
}

// awaits reports whether the token may come next in a pattern whose hole is being parsed.
func (p *parser) awaits() bool {
	for _, hole := range p.awaited[p.firstAwaited:] {
		if hole.Awaits(p.tok.Kind) {
			return true
		}
	}
	return false
}

// awaitsAnything reports whether something other than a known token may follow the hole being parsed.
func (p *parser) awaitsAnything() bool {
	for _, hole := range p.awaited[p.firstAwaited:] {
		if hole.After.After != nil {
			return true
		}
	}
	return false
}

func (p *parser) span() diag.Span { return p.tok.Span(p.tok.Start, p.tok.End) }

// tokenAt reads a token again, for a message.
func (p *parser) tokenAt(offset int32) (diag.Span, *compiled.Entry) {
	defer p.tok.Restore(p.tok.Save())
	p.tok.Seek(int(offset))
	p.tok.Next()
	return p.span(), p.entry()
}
