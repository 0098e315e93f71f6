// Package pratt parses layout-sensitive expressions from an operator table.
//
//	table, err := ops.Load("formula")
//	p := pratt.New(table)
//	t, err := p.Parse("a + b * c = d")
//	fmt.Println(t) // (a + (b * c)) = d
//
// An error in a source is a [*diag.Error] for errors.As.
package pratt

import (
	"math"
	"slices"
	"strings"
	"sync"

	"example.com/formula/internal/compiled"
	"example.com/formula/internal/depth"
	"example.com/formula/internal/nest"
	"example.com/formula/internal/phrase"
	"example.com/formula/internal/source"
	"example.com/formula/internal/store"
	"example.com/formula/lex"
	"example.com/formula/ops"
	"example.com/formula/tree"
)

// DefaultMaxSize is the most bytes of source that a parser takes, unless [MaxSize] says otherwise.
const DefaultMaxSize = 256 << 20

// unnamed is what errors call a source that has no name.
const unnamed = "<input>"

// A Parser parses with one table. It is immutable, and safe for concurrent use.
type Parser struct {
	parserDoor
	settings
	table     *ops.Table
	options   []Option
	lexicon   *lex.Lexicon
	dispatch  compiled.Dispatch
	thorough  func() compiled.Dispatch // without shortcuts
	compiled  *compiled.Table
	badOption error
	retrace   store.Retracer
	heritage  *heritage // nil unless After made it
	idle      *sync.Pool
}

// New returns a parser for table. If an option is wrong, every parse returns that error, and so
// does [Parser.Err].
func New(table *ops.Table, options ...Option) *Parser {
	g := compiled.Of(table)
	p := &Parser{
		settings: settings{refine: g.Refine, strict: g.Strict, maxSize: DefaultMaxSize, maxDepth: depth.Max, maxErrors: math.MaxInt},
		table:    table, options: slices.Clone(options), lexicon: g.Lexicon, dispatch: g.Dispatch, compiled: g, idle: new(sync.Pool),
	}
	p.bind()
	for _, option := range options {
		option(&p.settings)
	}
	if len(p.functions) > 0 {
		p.badOption = p.addFuncs()
	}
	p.thorough = sync.OnceValue(p.dispatch.WithoutShortcuts)
	return p
}

// bind sets the fields that refer to p itself.
func (p *Parser) bind() {
	p.parserDoor = nest.DoorTo[nest.Parser](retraceable{nestedParser{p}, p})
	p.retrace = p.retraceWhole
}

// With returns a parser like p, with more options.
func (p *Parser) With(options ...Option) *Parser {
	return New(p.Table(), slices.Concat(p.options, options)...)
}

// WithTable returns a parser with the options of p, for another table.
func (p *Parser) WithTable(table *ops.Table) *Parser { return New(table, p.options...) }

// Table returns the parser's table.
func (p *Parser) Table() *ops.Table { return p.whole().table }

// Lexicon returns the tokens of the table, and those that [Nud] and [Led] added.
func (p *Parser) Lexicon() *lex.Lexicon { return p.whole().lexicon }

// Err returns what is wrong with the parser's options, or nil.
func (p *Parser) Err() error { return p.badOption }

// Parse returns the tree of src, which is UTF-8 or UTF-16. On an error the tree is nil, unless
// the parser has the option [Recover].
func (p *Parser) Parse(src string) (*tree.Tree, error) { return p.ParseNamed(unnamed, src) }

// ParseNamed is Parse for a source that errors should call name.
func (p *Parser) ParseNamed(name, src string) (*tree.Tree, error) {
	t := new(store.Tree)
	ok, err := p.parse(t, true, nil, name, src)
	if !ok {
		return nil, err
	}
	return (*tree.Tree)(t), err
}

// ParseInto is ParseNamed, but puts the result in t and reuses its memory: once warm, it
// allocates nothing. Nodes taken from t before are no longer valid. Where ParseNamed would
// return a nil tree, t is left empty.
func (p *Parser) ParseInto(t *tree.Tree, name, src string) error {
	ok, err := p.parse((*store.Tree)(t), false, nil, name, src)
	if !ok {
		(*store.Tree)(t).Clear()
	}
	return err
}

// parse reports whether t has a result. It fills trail, unless that is nil.
func (p *Parser) parse(t *store.Tree, fresh bool, trail *store.Trail, name, src string) (bool, error) {
	// A source that is parsed again may have grown past the limit by being decoded.
	if len(src) > p.maxSize && trail == nil || p.badOption != nil {
		return false, p.refuse(name, src)
	}
	r := p.acquire()
	r.open(t, fresh, name, src)
	r.keepTrail(trail)
	t.Finish(r.file())
	var err error
	switch first := r.err; {
	case first == nil:
	case p.recovers:
		// Sound input never pays for recovery, and the first error is the plain one by construction.
		err = r.recoverFrom(first, name, src, func() {
			r.open(t, fresh, name, src)
			r.keepTrail(trail)
		})
	default:
		err = first
	}
	if fresh {
		t.Release()
	}
	t.SetOrigin(p.retrace, 0, len(r.tok.Source()))
	p.idle.Put(r)
	return err == nil || p.recovers, err
}

func (p *Parser) refuse(name, src string) error {
	if len(src) > p.maxSize {
		return phrase.TooLarge(name, p.maxSize)
	}
	return p.badOption
}

// A Status says whether a source is all that its author meant to write.
type Status uint8

// The statuses.
const (
	Complete   Status = iota
	InBlock           // it parses, but ends inside an indented block that another line could add to
	Incomplete        // more input could mend it, or it ends with a continuation
	Refused           // no more input could mend it
)

// Status tells a REPL whether to ask for another line. It takes src to be whole lines.
func (p *Parser) Status(src string) Status {
	if p.refuse(unnamed, src) != nil {
		return Refused
	}
	if !strings.HasSuffix(src, "\n") && !source.MayBeUTF16(src) {
		src += "\n"
	}
	r := p.acquire()
	r.open(new(store.Tree), false, unnamed, src)
	r.file()
	status := Complete
	switch {
	case r.err != nil && !r.err.Incomplete:
		status = Refused
	case r.err != nil || r.tok.Continued():
		status = Incomplete
	case r.endedInBlock:
		status = InBlock
	}
	p.idle.Put(r)
	return status
}
