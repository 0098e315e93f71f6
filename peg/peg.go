// Package peg has typed parser combinators that know about layout.
//
// A [Parser] describes some input and the value that it stands for. [Compile] checks one and
// returns a [Grammar], which parses a string, a stream, or chunks that are pushed to it.
//
//	pair := peg.Seq3(peg.Name(), peg.Token("="), peg.Number(), newPair)
//	g, err := peg.Compile(peg.Block(0, pair))
//	pairs, err := g.Parse("a = 1\nb = 2")
//
// A choice does not try another branch once input is consumed, unless [Backtrack] says so.
// [Indent], [Align] and [Detach] say at which columns tokens may stand. [Expression] makes a
// Pratt expression a parser, and [Nud] and [Led] make a parser a part of a Pratt expression.
//
// An error in a source is a [*diag.Error] for errors.As.
package peg

import (
	"errors"
	"slices"

	"example.com/formula/internal/phrase"
	"example.com/formula/pratt"
)

// A Parser gives a T for the input that it accepts. It is immutable, and may be a part of any
// number of grammars. The zero Parser is a mistake, which [Compile] reports.
//
// The functions that a parser is built with may be called for input that is later given back,
// and their results may be used twice. They should have no side effects, nor change their arguments.
type Parser[T any] struct {
	shape *shape
	run   func(*state) (T, bool)
}

// Consumes reports whether p is sure to consume input when it succeeds.
func (p Parser[T]) Consumes() bool {
	o, err := newOutline(p.shape)
	return err == nil && !o.mayBeEmpty(true)[p.shape]
}

// A shape is what can be known of a parser without running it.
type shape struct {
	kind  kind
	parts []*shape
	name  string // of a rule; of a terminal, what an error calls it

	body    func() *shape // of a rule
	mistake error
	needs   needs

	// The rest is for terminals.
	reader string
	token  string        // a keyword or symbol that the lexicon must have
	pratt  *pratt.Parser // of an Expression
	empty  bool          // it may match nothing
	open   bool          // it ends only where something else starts
}

type kind uint8

const (
	sequence kind = iota // of any number of parts, even none
	terminal
	choice
	branch // a choice that a value makes; with no parts it fails
	repetition
	backtrack
	lookAhead
	end
	unknown // what a function will return
	rule
	mistaken
)

// needs is what a parse must have ready for its grammar.
type needs uint8

const (
	needsColumns needs = 1 << iota
	needsTokens
	needsHandle
)

func shapeOf(k kind, parts ...*shape) *shape {
	if slices.Contains(parts, nil) {
		return &shape{kind: mistaken, mistake: errZeroParser}
	}
	for _, part := range parts {
		if part.kind == mistaken {
			return part
		}
	}
	return &shape{kind: k, parts: parts}
}

func (sh *shape) children() []*shape {
	if sh.kind == rule {
		return []*shape{sh.body()}
	}
	return sh.parts
}

var errZeroParser = errors.New("a parser is used before it is assigned: refer to it from the function of a Rule")

// newParser returns the parser of a shape, unless that is mistaken: then run might call nil.
func newParser[T any](sh *shape, run func(*state) (T, bool)) Parser[T] {
	if sh.kind == mistaken {
		return mistake[T](sh.mistake)
	}
	return Parser[T]{sh, run}
}

// mistake returns a parser that Compile refuses. Where Bind hides it, it ends the parse.
func mistake[T any](err error) Parser[T] {
	return Parser[T]{&shape{kind: mistaken, mistake: err}, func(s *state) (none T, ok bool) {
		return none, s.abort(phrase.BadGrammar(s.l.File(), s.here(), err))
	}}
}

// checked returns p, or for the zero Parser a mistake.
func (p Parser[T]) checked() Parser[T] {
	if p.shape == nil {
		return mistake[T](errZeroParser)
	}
	return p
}
