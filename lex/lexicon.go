package lex

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"
)

// Rules say how the text between keywords and symbols is read.
type Rules struct {
	Comments      []string // what starts a comment that runs to the end of its line
	BlockComments []BlockComment
	Strings       []StringForm
	Number        string // a regular expression; "" for decimal, 0x, 0o and 0b numbers
	Continuation  string // what joins the next line to this one, right before a line end
	TabWidth      int    // 0 if none is stated
}

// A BlockComment is one way to write a comment that has an end.
type BlockComment struct {
	Open, Close string
	Nested      bool
}

// A StringForm is one way to write a string literal.
type StringForm struct {
	Quote string
	// Escape takes the next character, a line end too. If it is the quote, a doubled quote
	// stands for one.
	Escape    string
	Multiline bool
	Prefixes  []string // what may stand right before the opening quote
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
	openers     []opener       // by first byte, and then the longest quote first
	firstOpener [256]int32     // for a byte that starts a string
	roles       [256]role
	quick       quickTables
}

// An opener is a prefix and a quote.
type opener struct {
	text string
	form *stringForm
}

type stringForm struct {
	StringForm
	stops [256]bool // the bytes that the scan of a string must look at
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
	x := &Lexicon{rules: rules, number: number, vocabulary: vocabulary{first: FirstDefined}}
	x.compileComments()
	x.compileStrings()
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

func (x *Lexicon) compileStrings() {
	for _, s := range x.rules.Strings {
		form := &stringForm{StringForm: s}
		for c := range form.stops {
			form.stops[c] = c >= utf8.RuneSelf || isLineEnd(byte(c)) || byte(c) == s.Quote[0] || s.Escape != "" && byte(c) == s.Escape[0]
		}
		for _, prefix := range append([]string{""}, s.Prefixes...) {
			text := prefix + s.Quote
			x.openers = append(x.openers, opener{text, form})
			x.roles[text[0]] |= startsString
		}
	}
	slices.SortStableFunc(x.openers, func(a, b opener) int {
		return cmp.Or(cmp.Compare(a.text[0], b.text[0]), len(b.form.Quote)-len(a.form.Quote))
	})
	for i, o := range slices.Backward(x.openers) {
		x.firstOpener[o.text[0]] = int32(i)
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
