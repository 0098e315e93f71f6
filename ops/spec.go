package ops

import (
	"cmp"
	"maps"
	"slices"
)

// A Spec is all that a table file can say, but for what it extends. In Lexer, Layout and Format, a nil
// field keeps what is inherited, or else the default; any other replaces it.
type Spec struct {
	Remove    []string        // inherited patterns to drop, from every sort unless `_SORT:` stands before one
	File      string          // the hole that a whole source fills, such as "_statement"; "" keeps it
	Sorts     map[string]Sort // by name
	Lexer     Lexer
	Layout    Layout
	Format    Format
	Readers   map[string]string // regular expressions for _read(NAME), by name
	Operators []Operator        // a pattern given again replaces the inherited one
}

// Layout is the [layout] section.
type Layout struct {
	Enabled *bool // with false, line ends are white space; true by default
	Wrap    *bool // with false, an item goes on past a line end only in brackets and blocks; true by default
	Refine  *bool // leave a mark only right of the one in force; true by default
	Strict  *bool // an operand that starts a line must be right of the mark
}

// Assoc says how an infix operator meets others of its precedence.
type Assoc string

// The associativities. The empty Assoc is Left, or that of the operator named by Like.
const (
	Left  Assoc = "left"
	Right Assoc = "right"
	None  Assoc = "none"
	Chain Assoc = "chain"
)

// An Operator is a pattern of tokens and holes, such as "_ + _", and how it binds.
type Operator struct {
	Pattern string
	Name    string // print as Name(args)
	Sort    string // of its nodes, and of its holes `_`; "" for expression

	// At most one of these four gives the precedence.
	Precedence int
	Like       string // the precedence and associativity of this pattern
	Above      string // a level just above this pattern's
	Below      string // a level just below it

	Assoc       Assoc
	RBP         *int     // the power of the last hole, instead of Assoc
	NeedsParens []string // patterns that may not be its bare operand, nor it theirs

	Group     bool // the node is its one operand
	NoStack   bool // stack = false: starting a line leaves no mark in its enclosed holes
	Continues bool // it may stand on the mark, and then applies to the whole item
	Contained bool // its last hole is parsed at no less than the power around it
	Soft      bool // its first token is a soft keyword

	Aligned []string // its tokens that must start a line on their statement's column
	Unless  []string // facts such as "space-before": where they all hold, its token is not this led

	// For the formatter. In both, "_" stands for all.
	Spacing map[string]string // by token: "none", "before", "after", "around", "compound" or "compound-left"
	Keep    []string          // the labels of holes that stay as they are written

	Declares *Declaration
}

// A Declaration makes each use of a pattern declare an operator. The pattern has a _symbol or
// a _string hole for what is declared, and may have a _number hole for its precedence.
type Declaration struct {
	Pattern    string // of the new operator, with {} for the symbol or the string's contents
	Sort       string // of the new operator; "" for expression
	Assoc      Assoc
	Precedence int // if there is no _number hole
}

// overrideSettings replaces all that other gives, but for operators, with copies.
func (s *Spec) overrideSettings(other Spec) {
	s.Lexer.override(other.Lexer)
	s.Format.override(other.Format)
	s.File = cmp.Or(other.File, s.File)
	s.overrideSorts(other.Sorts)
	override(&s.Layout.Enabled, other.Layout.Enabled)
	override(&s.Layout.Wrap, other.Layout.Wrap)
	override(&s.Layout.Refine, other.Layout.Refine)
	override(&s.Layout.Strict, other.Layout.Strict)
	if len(other.Readers) > 0 {
		readers := map[string]string{}
		maps.Copy(readers, s.Readers)
		maps.Copy(readers, other.Readers)
		s.Readers = readers
	}
}

func (op Operator) clone() Operator {
	op.NeedsParens, op.Aligned, op.Unless = slices.Clone(op.NeedsParens), slices.Clone(op.Aligned), slices.Clone(op.Unless)
	op.Spacing, op.Keep = maps.Clone(op.Spacing), slices.Clone(op.Keep)
	override(&op.RBP, op.RBP)
	override(&op.Declares, op.Declares)
	return op
}

func override[T any](to **T, from *T) {
	if from != nil {
		*to = new(*from)
	}
}

func overrideList[T any](to *[]T, from []T) {
	if from != nil {
		*to = slices.Clone(from)
	}
}

func valueOr[T any](p *T, otherwise T) T {
	if p == nil {
		return otherwise
	}
	return *p
}
