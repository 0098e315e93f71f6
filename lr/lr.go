// Package lr parses with context-free grammars, by LR(0), SLR(1), LALR(1), minimal LR(1) or GLR.
// It makes its tables at run time, and shares its lexer, layout, tree and errors with package pratt.
//
// A [Grammar] is a file in yacc's syntax, which needs no Go to give a tree:
//
//	g, err := lr.Load("sum.y")
//	p, err := g.Parser()
//	t, err := p.Parse("1 + x * 2")
//	fmt.Println(t) // 1 + (x * 2)
//
// Or it is written in Go, with typed actions: see [NewNonterminal].
//
// An error in a source is a [*diag.Error] for errors.As.
package lr

import (
	"io"
	"math"
	"slices"

	"example.com/formula/diag"
	"example.com/formula/internal/phrase"
	"example.com/formula/lex"
	"example.com/formula/tree"
)

// unnamed is what errors call a source that has no name.
const unnamed = "<input>"

// A Parser turns a source into a T. It is immutable, and safe for concurrent use.
type Parser[T any] struct{ m *machine }

// Parser returns the parser that builds trees, starting with the grammar's start symbol. Of the
// actions of a grammar in Go, it runs only those that the parse depends on.
//
// Conflicts are no error: see [Parser.Conflicts]. If the grammar cannot be used, the error is a
// [diag.List] of all that is wrong with it.
func (g *Grammar) Parser(options ...Option) (*Parser[*tree.Tree], error) {
	return newParser[*tree.Tree](g, g.starts, true, options)
}

func newParser[T any](g *Grammar, starts []*symbol, trees bool, options []Option) (*Parser[T], error) {
	settings := g.settings
	for _, option := range options {
		option(&settings)
	}
	m, errs := g.compile(starts, trees, settings)
	if len(errs) > 0 {
		return nil, inOrder(errs)
	}
	return &Parser[T]{m}, nil
}

// Err returns why the parser cannot read text, or nil: the grammar has named terminals with no
// reader. It can still read from a [Tokenizer].
func (p *Parser[T]) Err() error {
	if len(p.m.unreadable) == 0 {
		return nil
	}
	return p.m.unreadable
}

// Parse returns the value of src, which is UTF-8 or UTF-16.
//
// After a syntax error it goes on as yacc does, if rules have the token `error`. The error is then
// a [diag.List], and comes with the value if the parse reached its end. A parser of trees always
// returns one, with an Error node for what was not understood.
func (p *Parser[T]) Parse(src string) (T, error) { return p.ParseNamed(unnamed, src) }

// ParseNamed is Parse for a source that errors should call name.
func (p *Parser[T]) ParseNamed(name, src string) (T, error) { return p.Trace(nil, name, src) }

// Trace is ParseNamed, and writes a line to w for each step. It ignores errors of w.
func (p *Parser[T]) Trace(w io.Writer, name, src string) (T, error) {
	if err := p.m.refuse(name, src); err != nil {
		return typed[T](nil, err)
	}
	if w == nil {
		if t := p.m.sprint(name, src); t != nil {
			return typed[T](t, nil)
		}
	}
	return typed[T](p.m.parse(&job{in: p.m.open(name, src), whole: true, trace: w}))
}

func typed[T any](value any, err error) (T, error) {
	result, _ := value.(T) // nil is the zero value
	return result, err
}

func (m *machine) refuse(name, src string) error {
	switch {
	case len(m.unreadable) > 0:
		return m.unreadable
	case len(src) > math.MaxInt32:
		return phrase.TooLarge(name, math.MaxInt32)
	}
	return nil
}

// parse reads one sentence.
func (m *machine) parse(j *job) (any, error) {
	if m.forks() {
		return m.grow(j).only()
	}
	return newRun(m, j).parse()
}

// forks reports whether Parse could have more than one reading to follow.
func (m *machine) forks() bool { return m.glr && (m.hasForks || m.hasSoft) }

// Lexicon returns the grammar's keywords and symbols, with its comments, strings and numbers.
func (p *Parser[T]) Lexicon() *lex.Lexicon { return p.m.lexicon }

// Next returns the keywords and symbols that may come after prefix, sorted.
func (p *Parser[T]) Next(prefix string) (tokens []string) {
	m := p.m
	if m.refuse(unnamed, prefix) != nil {
		return nil
	}
	in := m.open(unnamed, prefix)
	_, _ = m.parse(&job{in: in, whole: true, atEnd: func(c context) { // a prefix is expected to fail
		for _, t := range m.acceptable(c) {
			if s := m.symbols[t]; s.class == literal && !s.isLineEnd() {
				tokens = append(tokens, s.text)
			}
		}
	}})
	slices.Sort(tokens)
	return slices.Compact(tokens)
}

// A Summary has the size of an automaton, as bison counts it.
type Summary struct {
	Method       Method
	GLR          bool
	Rules        int // that are useful
	States       int
	ShiftReduce  int // conflicts that precedence does not settle
	ReduceReduce int
	Unexpected   bool // whether there are more of either than %expect and %expect-rr allow
}

// Summary returns the parser's figures.
func (p *Parser[T]) Summary() Summary { return p.m.summary }

// Warnings returns what is odd about the grammar: useless rules, and skipped directives that
// would change a parse.
func (p *Parser[T]) Warnings() diag.List { return slices.Clone(p.m.warnings) }
