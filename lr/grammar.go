package lr

import (
	"fmt"
	"path/filepath"
	"reflect"
	"runtime"
	"strconv"
	"strings"

	"example.com/formula/diag"
	"example.com/formula/internal/phrase"
	"example.com/formula/lex"
	"example.com/formula/lr/internal/cfg"
	"example.com/formula/offside"
	"example.com/formula/pratt"
)

// A Grammar is terminals, nonterminals and rules, from a file or from Go. It is not safe for
// concurrent use, but the parsers made from it are, and later changes do not affect them.
//
// Mistakes in defining it are kept, and reported all at once when a parser is asked for.
type Grammar struct {
	file        *diag.File // nil if it is written in Go
	symbols     []*symbol  // the first two are the end and `error`
	productions []*production
	starts      []*symbol
	shared      map[sharedKey]*symbol
	precedence  map[string]cfg.Precedence // by the terminal's name
	levels      int

	rules   lex.Rules
	readers []*Reader // the first is the lexicon
	table   *pratt.Parser
	soft    []string
	layout  layoutRules

	settings settings // that options start from
	errs     diag.List
	warnings diag.List
}

// A sharedKey finds a symbol that is made when it is first used.
type sharedKey struct {
	name   string
	reader *Reader
	value  any // that a helper loads or tests for, or its type
}

// A place is where something is defined: in the grammar's file, or on a line of Go.
type place struct {
	span   diag.Span
	goLine string
}

// A symbol is a nonterminal, or a terminal with one of its readers.
type symbol struct {
	name    string
	at      place
	class   class
	payload reflect.Type

	// Of a terminal:
	alias  string
	reader *Reader
	kind   lex.Kind                      // of a builtin
	text   string                        // of a literal
	expr   string                        // of a pattern, if it is a regular expression
	read   func(argument any) lex.Reader // of a pattern
	decode func(text string) (any, error)
}

type class uint8

const (
	nonterminal class = iota
	helper            // a nonterminal that is left out of trees: a mid-rule action, a parameter or a branch
	list              // the nonterminal of a repetition
	// The terminals:
	special    // the end, `error`, or the token that picks a start symbol
	builtin    // a kind of token that every lexicon or layout has
	literal    // a keyword or symbol
	pattern    // what a lex.Reader reads
	expression // of a table
	unread     // a name alone, which only a Tokenizer can give
)

func (s *symbol) isTerminal() bool { return s.class >= special }

// A production is one alternative of a nonterminal.
type production struct {
	left        *symbol
	pieces      []piece
	at          place
	name        string // for its nodes
	prec        string // the terminal whose precedence it has in place of its last one's
	isSeparated bool   // it is the rule of a list, and each item follows a separator
	noPrec      bool   // its last terminal gives it none

	action  func(Values) (any, error)
	rejects bool
	below   []belowRead
	guard   *any // the top value for which it is taken
}

// A piece is a symbol on the right side of a rule, or an empty list, which only the tree has.
type piece struct {
	symbol   *symbol // nil for an empty list
	label    string
	argument int // how far down the stack its reader's argument is, from 1; or 0
	// If it is the rest of a list that starts with the piece before, what stands between the items.
	separator *symbol
}

// A belowRead is a use of a value under a rule's own.
type belowRead struct {
	depth   int
	payload reflect.Type
}

func (p *production) right() (symbols []*symbol) {
	for _, piece := range p.pieces {
		if piece.symbol != nil {
			symbols = append(symbols, piece.symbol)
		}
	}
	return symbols
}

// NewGrammar returns a grammar without rules, whose lexicon follows the given ones.
func NewGrammar(rules lex.Rules) *Grammar {
	g := &Grammar{rules: rules, shared: map[sharedKey]*symbol{}, precedence: map[string]cfg.Precedence{}, settings: defaultSettings}
	g.Reader("the lexicon")
	g.add(&symbol{name: "$end", class: special})
	g.add(&symbol{name: "error", class: special})
	return g
}

func (g *Grammar) add(s *symbol) *symbol {
	g.symbols = append(g.symbols, s)
	return s
}

// share returns the symbol with a key, and whether s has just become it.
func (g *Grammar) share(key sharedKey, s symbol) (_ *symbol, isNew bool) {
	if known := g.shared[key]; known != nil {
		return known, false
	}
	g.shared[key] = g.add(&s)
	return g.shared[key], true
}

var builtins = map[string]lex.Kind{
	"_name": lex.Name, "_number": lex.Number, "_string": lex.String,
	"_newline": offside.Newline, "_indent": offside.Indent, "_dedent": offside.Dedent,
	"_open": offside.Open, "_semi": offside.Semi, "_close": offside.Close,
}

// token returns a builtin terminal, or else a keyword or symbol.
func (g *Grammar) token(text string, at place) *symbol {
	s := symbol{name: tokenName(text), at: at, class: literal, text: text, reader: g.readers[0], payload: reflect.TypeFor[string]()}
	if kind, ok := builtins[text]; ok {
		s.class, s.kind, s.text = builtin, kind, ""
	}
	shared, _ := g.share(sharedKey{name: s.name, reader: s.reader}, s)
	return shared
}

// tokenName returns a token of a grammar in Go as a file would spell it.
func tokenName(text string) string {
	if _, ok := builtins[text]; ok {
		return text
	}
	quoted := strconv.Quote(text)
	return "'" + strings.NewReplacer(`\"`, `"`, `'`, `\'`).Replace(quoted[1:len(quoted)-1]) + "'"
}

// Left gives the tokens a precedence above all that have been given so far, and makes them
// associate to the left, as %left does. Each is a keyword, a symbol, the name of a terminal, or
// a word for [Rule.Prec].
func (g *Grammar) Left(tokens ...string) { g.addLevel(cfg.Left, tokens) }

// Right is [Grammar.Left] for tokens that associate to the right.
func (g *Grammar) Right(tokens ...string) { g.addLevel(cfg.Right, tokens) }

// NonAssoc is [Grammar.Left] for tokens of which two in a row are an error.
func (g *Grammar) NonAssoc(tokens ...string) { g.addLevel(cfg.NonAssoc, tokens) }

// Precedence is [Grammar.Left] for tokens between which a tie stays a conflict.
func (g *Grammar) Precedence(tokens ...string) { g.addLevel(cfg.Unsettled, tokens) }

func (g *Grammar) addLevel(assoc cfg.Assoc, tokens []string) {
	g.levels++
	for _, text := range tokens {
		if g.precedence[text].Level != 0 {
			g.refuse(caller(2), "%s has a precedence already", phrase.Quote(text))
		}
		level := cfg.Precedence{Level: g.levels, Assoc: assoc}
		g.precedence[text], g.precedence[tokenName(text)] = level, level
	}
}

// Soft makes keywords names wherever they cannot be keywords.
func (g *Grammar) Soft(keywords ...string) { g.soft = append(g.soft, keywords...) }

// caller returns the line of Go from which the function was called that is up levels above it.
func caller(up int) place {
	_, file, line, _ := runtime.Caller(up + 1)
	return place{goLine: fmt.Sprintf("%s:%d", filepath.Base(file), line)}
}

// errorAt returns an error about the grammar.
func (g *Grammar) errorAt(at place, format string, args ...any) *diag.Error {
	e := &diag.Error{File: g.file, Span: at.span, Code: diag.BadGrammar, Message: fmt.Sprintf(format, args...)}
	if at.goLine != "" {
		e.File, e.Message = nil, at.goLine+": "+e.Message
	}
	return e
}

func (g *Grammar) warningAt(at place, code diag.Code, format string, args ...any) *diag.Error {
	e := g.errorAt(at, "warning: "+format, args...)
	e.Code = code
	return e
}

func (g *Grammar) refuse(at place, format string, args ...any) {
	g.errs = append(g.errs, g.errorAt(at, format, args...))
}

func (g *Grammar) lastError() *diag.Error { return g.errs[len(g.errs)-1] }

// pointTo adds another place to an error about the grammar.
func pointTo(e *diag.Error, at place, text string) {
	switch {
	case at.goLine != "":
		addHint(e, at.goLine+": "+text)
	case at.span == e.Span && e.Note == "":
		e.Note = text
	default:
		e.Labels = append(e.Labels, diag.Label{Span: at.span, Text: text})
	}
}

func addHint(e *diag.Error, line string) { e.Hint = strings.TrimPrefix(e.Hint+"\n"+line, "\n") }
