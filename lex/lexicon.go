package lex

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
)

// Rules say how the text between keywords and symbols is read.
type Rules struct {
	Comments      []string // what starts a comment that runs to the end of its line
	BlockComments []BlockComment
	Strings       []StringForm
	Escapes       map[string][]Escape // lists that forms of string name; the first match counts
	Number        string              // a regular expression; "" for decimal, 0x, 0o and 0b numbers
	Continuation  string              // what joins the next line to this one, right before a line end
	TabWidth      int                 // 0 if none is stated
}

// A BlockComment is one way to write a comment that has an end.
type BlockComment struct {
	Open, Close string
	Nested      bool
}

const (
	defaultNumber = `0[xX][0-9a-fA-F_]+|0[oO][0-7_]+|0[bB][01_]+|[0-9][0-9_]*(?:\.[0-9][0-9_]*)?(?:[eE][+-]?[0-9][0-9_]*)?`
	maxTabWidth   = 64
	// Finding the longest symbol may look this far ahead at every byte.
	maxTokenBytes = 256
)

// A Lexicon is compiled rules with their keywords and symbols. It is immutable.
type Lexicon struct {
	vocabulary
	rules       Rules
	number      *pattern
	comments    []BlockComment // longest opener first; a line comment has no Close
	forms       []*stringForm
	openers     []opener   // by first byte, and then the longest quote first
	firstOpener [256]int32 // for a byte that starts a string
	roles       [256]role
	quick       quickTables
}

// A role is a set of the things, other than a word or symbol, that a byte may start.
type role uint8

const (
	startsContinuation role = 1 << iota
	startsComment
	startsString
	startsNumber
)

// Compile returns the lexicon with the given rules, keywords and symbols. It refuses a token
// that could never be read: see [Lexicon.Check].
func Compile(rules Rules, tokens ...string) (*Lexicon, error) {
	if err := rules.check(); err != nil {
		return nil, err
	}
	number, err := compilePattern(cmp.Or(rules.Number, defaultNumber))
	if err != nil {
		return nil, err
	}
	if number.matchesEmpty() {
		return nil, errors.New("the number expression matches the empty text")
	}
	escapes, err := compileEscapes(rules.Escapes)
	if err != nil {
		return nil, err
	}
	x := &Lexicon{rules: rules, number: number, vocabulary: vocabulary{first: FirstDefined}}
	x.compileComments()
	x.compileStrings(escapes)
	for c := range x.roles {
		if number.mayStartWith(byte(c)) {
			x.roles[c] |= startsNumber
		}
	}
	if rules.Continuation != "" {
		x.roles[rules.Continuation[0]] |= startsContinuation
	}
	for _, o := range x.openers {
		if c := (&Lexer{x: x, src: o.text}).commentAt(0); c != nil {
			return nil, fmt.Errorf("the quote `%s` could never be read: `%s` starts a comment", o.text, c.Open)
		}
	}
	return x.finish(tokens)
}

// With returns a lexicon that has the tokens of x, with the same kinds, and the given ones too.
func (x *Lexicon) With(tokens ...string) (*Lexicon, error) {
	more := *x
	more.vocabulary = vocabulary{first: FirstDefined}
	for _, text := range x.texts {
		more.add(text)
	}
	return more.finish(tokens)
}

func (x *Lexicon) finish(tokens []string) (*Lexicon, error) {
	l := Lexer{x: x}
	for _, text := range tokens {
		if _, ok := x.find(text); ok {
			continue
		}
		if err := l.check(text); err != nil {
			return nil, err
		}
		x.add(text)
	}
	x.quick.build(x)
	return x, nil
}

func (x *Lexicon) compileComments() {
	x.comments = slices.Clone(x.rules.BlockComments)
	for _, open := range x.rules.Comments {
		x.comments = append(x.comments, BlockComment{Open: open})
	}
	slices.SortStableFunc(x.comments, func(a, b BlockComment) int { return len(b.Open) - len(a.Open) })
	for _, c := range x.comments {
		x.roles[c.Open[0]] |= startsComment
	}
}

// Kind returns the kind of a keyword or symbol.
func (x *Lexicon) Kind(text string) (Kind, bool) { return x.find(text) }

// Contents returns what a string literal holds: its text without prefix and quotes, and with
// each escape replaced by the character that it takes. Any other text is returned as it is.
func (x *Lexicon) Contents(literal string) string {
	l := Lexer{x: x, src: literal}
	if literal == "" {
		return ""
	}
	o := l.openerAt(0)
	if o == nil {
		return literal
	}
	rest := strings.TrimSuffix(literal[len(o.text):], o.form.Quote)
	var out strings.Builder
	for o.form.Escape != "" {
		before, after, _ := strings.Cut(rest, o.form.Escape)
		if after == "" {
			break
		}
		out.WriteString(before + after[:1])
		rest = after[1:]
	}
	return out.String() + rest
}
