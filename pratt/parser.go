package pratt

import (
	"example.com/formula/diag"
	"example.com/formula/internal/compiled"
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
	tok      lex.Lexer
	dispatch compiled.Dispatch
	entries  compiled.Entries // of the sort in force
	tree     *store.Tree

	args    []node     // the operands of the constructs in progress
	frames  []frame    // those constructs
	blocks  []block    // the stacks in progress
	awaited []stateRef // the holes whose following tokens are awaited
	progress
	features

	*Parser
	spare
}

// progress is the part of a parser that starts afresh with every parse.
type progress struct {
	scope
	nesting
	failedAt int  // the token at which the parse stopped; err may stand earlier
	fatal    bool // nothing may try again after err
	notes
}

// features is the part that starts afresh too, but that a plain parse of a sound source never
// touches. Each is in the file of its name, and a nil one is not in use.
type features struct {
	err *diag.Error
	lossless
	soft     softKeywords
	funcs    *funcs
	host     host
	declared *declarations
	recovery *recovery
	stream   *stream
	trace    *trace
}

// spare is memory that one parse leaves to the next.
type spare struct {
	scratch   []uint32 // where a tree starts out, so that a small one is allocated once
	pieces    []lex.Piece
	sorts     sorts
	clashes   clashes
	inherited *inherited
}

// A scope is what a hole sets for all that is parsed in it. Whatever else a construct may come to
// tell those inside it belongs here too: results are remembered by their whole scope.
type scope struct {
	floor            vstack.Mark // of a parser around this one: operands must be right of it
	firstAwaited     int32       // in parser.awaited
	sort             uint8
	free             bool // line ends are white space
	noStack          bool
	amongCombinators bool
	oneLine          bool // a soft keyword's second token is being looked for
}

// A frame is a pattern or a Go function in progress.
type frame struct {
	state stateRef // before the hole that it is in, or was in last
	start int32    // of the construct
	first int32    // its first token
	last  int32    // the token that it took last
	args  int32    // its first in parser.args
	left  node     // its left operand, unless that is in parser.args
	clash int32    // counts from 1 in parser.clashes: an operator that may not end up as its bare operand
}

// A stateRef is a state, kept by its number if it has one. Storing a pointer for each construct
// would keep the garbage collector busy.
type stateRef struct {
	id    int32
	other *compiled.State
}

func (r *stateRef) set(state *compiled.State) {
	r.id = state.ID
	if r.id == 0 {
		r.other = state
	}
}

func (p *parser) stateOf(r stateRef) *compiled.State {
	if r.id == 0 {
		return r.other
	}
	return p.compiled.States[r.id]
}

func (p *Parser) acquire() *parser {
	if r, ok := p.idle.Get().(*parser); ok {
		if r.Parser != p {
			r.Parser = p
		}
		return r
	}
	return &parser{Parser: p}
}

// open starts a parse of src into t. If borrow, t starts in the parser's own memory, and must be released.
func (p *parser) open(t *store.Tree, borrow bool, name, src string) {
	if p.inherited != nil {
		p.tok.Restart(name, src)
	} else {
		p.tok.Reset(p.lexicon, name, src)
	}
	p.begin(t, borrow)
	t.SetSource(name, p.tok.Source())
}

// begin is open for a lexer that is ready.
func (p *parser) begin(t *store.Tree, borrow bool) {
	p.progress = progress{scope: scope{sort: p.sort, free: !p.compiled.Layout}}
	if p.features != (features{}) || p.dispatch == nil {
		p.features = features{}
		p.use(p.Parser.dispatch)
	}
	p.setSort(p.compiled.File.Sort)
	p.clashes = p.clashes[:0]
	p.args, p.frames, p.blocks, p.awaited = p.args[:0], p.frames[:0], p.blocks[:0], p.awaited[:0]
	p.nestWithin(0)
	p.beginTree(t, borrow, p.compiled.Catalog())
	if p.heritage != nil {
		p.inherit()
	}
}

func (p *parser) beginTree(t *store.Tree, borrow bool, catalog *store.Catalog) {
	const scratchWords = 1 << 10
	p.tree = t
	p.sorts.forget()
	if !borrow {
		t.Begin(catalog, nil)
		return
	}
	if p.scratch == nil {
		p.scratch = make([]uint32, scratchWords)
	}
	t.Begin(catalog, p.scratch)
}

func (p *parser) use(d compiled.Dispatch) { p.dispatch, p.entries = d, d[p.sort] }

func (p *parser) setSort(sort uint8) {
	if sort != p.sort {
		p.sort, p.entries = sort, p.dispatch[sort]
	}
}

// setScope starts or ends a hole.
func (p *parser) setScope(s scope) {
	p.setSort(s.sort)
	p.scope = s
}

// push opens a construct at the current token. There must be room: see full.
func (p *parser) push(state *compiled.State, left node, start int) {
	n := len(p.frames)
	p.frames = p.frames[:n+1]
	f := &p.frames[n]
	f.state.set(state)
	f.left, f.clash, f.args = left, 0, int32(len(p.args))
	f.start, f.first, f.last = int32(start), int32(p.tok.Start), int32(p.tok.Start)
}

func (p *parser) pop() { p.frames = p.frames[:len(p.frames)-1] }

func (p *parser) top() *frame { return &p.frames[len(p.frames)-1] }

func (p *parser) topState() *compiled.State { return p.stateOf(p.top().state) }

func (p *parser) entry() *compiled.Entry { return &p.entries[p.tok.Kind] }

func (p *parser) span() diag.Span { return p.tok.Span(p.tok.Start, p.tok.End) }

func (p *parser) spanOf(n node) diag.Span { return p.tok.Span(p.tree.Node(n).Bounds()) }

// tokenAt reads a token again, for a message.
func (p *parser) tokenAt(offset int32) (diag.Span, *compiled.Entry) {
	defer p.tok.Restore(p.tok.Save())
	p.tok.Seek(int(offset))
	p.tok.Next()
	return p.span(), p.entry()
}

// lookAhead returns what look says of the token after this one.
func (p *parser) lookAhead(look func() bool) bool {
	defer p.tok.Restore(p.tok.Save())
	p.tok.Next()
	return look()
}
