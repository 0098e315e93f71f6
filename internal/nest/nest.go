// Package nest is how packages pratt and peg parse parts of a source for each other. It keeps
// that out of their public API.
package nest

import (
	"errors"

	"example.com/formula/layout"
	"example.com/formula/lex"
	"example.com/formula/tree"
)

// A Parser is a pratt.Parser as a combinator sees it.
type Parser interface {
	// Reserve returns a parser in which the given keywords and symbols are tokens too, so that
	// they can be awaited.
	Reserve(tokens ...string) (Parser, error)
	// IsSoft reports whether a token is a keyword that is a name as well.
	IsSoft(kind lex.Kind) bool
	// ParseWithin parses one expression, starting after l's current token.
	//
	// Its first token must stand where the layout admits it, and no operand outside brackets may
	// start a line left of that. A line on the column of the aligned construct around it ends it.
	// It leaves l after its last token, or on an error after the last token that was accepted.
	ParseWithin(l *lex.Lexer, around Surroundings) (Embedded, error)
}

// A Handle is a pratt.Handle as the combinators in its function see it.
type Handle interface {
	// Lexer lends the parse's lexer, standing after the token taken last. The borrower must leave
	// it after the last token that it takes, by calling Seek, and must not make it learn tokens
	// or discard text.
	Lexer() *lex.Lexer
	// Surroundings returns the depth, and the layout that admits the tokens right of the mark in
	// force, or right of the function's own token if that is not.
	Surroundings() Surroundings
	IsSoft(kind lex.Kind) bool
	// ParseWithin is Parser.ParseWithin on the lent lexer. The node belongs to the handle's parse,
	// and the operators that the source has declared hold in it. If it awaits no tokens, it ends
	// before those that the constructs around it await, as the last hole of a pattern does.
	ParseWithin(around Surroundings) (Embedded, error)
}

// Surroundings are what one parser must know to parse a part of a source for another.
type Surroundings struct {
	Layout     layout.State // in wide columns
	Precedence int          // only operators that bind more tightly are taken
	Awaited    []string     // tokens that end an expression even if they are operators
	Depth      int          // how many constructs are open, to count against the nesting limit
	Effort     *Effort      // of the other parser; a Handle within the expression gives it back
}

// Embedded is an expression that was parsed for another parser.
type Embedded struct {
	Node   tree.Node
	Layout layout.State // after it, with the whole expression counted as one token
	First  lex.Token    // its first token, even after an error
	Next   lex.Token    // the token after it
	// If Next is an operator that only its column kept out, the layout that would have let it in.
	Continuing layout.State
}

// Effort is what a parse by combinators has spent, together with all the parses that it is
// nested in. A Pratt parser between two of them passes it on.
type Effort struct {
	Calls   int // that are open
	Read    int // bytes, counted each time that they are read
	From    int // the offset at which the outermost began
	Reached int // the furthest offset that has been read
}

// The errors of ParseWithin that leave the other parser free to try something else. They have
// no message about the source, and so cost nothing.
var (
	ErrNoExpression = errors.New("no expression starts here")
	ErrMisplaced    = errors.New("the layout does not admit an expression here")
)

// A Door is embedded in a public type. It adds no method that users can see, and only the
// packages of this module can Open it.
type Door[T any] struct{ inside T }

// DoorTo returns the door that opens on inside.
func DoorTo[T any](inside T) Door[T] { return Door[T]{inside} }

func (d *Door[T]) open() T { return d.inside }

// Open returns what is behind the door that owner embeds.
func Open[T any](owner interface{ open() T }) T { return owner.open() }
