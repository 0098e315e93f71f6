package lex

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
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

	FirstLineComment string // what starts a line comment at the very start of the input alone, as #! does
	Word             string // a regular expression for names and keywords; "" for what [IsWord] takes
	IgnoreCase       bool   // whether keywords match in any case
	// Operator is a regular expression for a character of operators. A run of them is one token.
	Operator string
	// NotBefore has, for a symbol, a regular expression for what may not follow it. A shorter symbol
	// is read there. The key _number stands for any number, which is malformed there.
	NotBefore map[string]string
	// NumberAfter has, for a symbol, the regular expression for a number right after it. Such a
	// symbol starts no number right after a word, a number or a closing bracket.
	NumberAfter map[string]string
	NumberBases map[string]int // by prefix, for [Lexicon.Numeral]; by default 0x, 0o and 0b in either case
}

const (
	defaultNumber = `0[xX][0-9a-fA-F_]+|0[oO][0-7_]+|0[bB][01_]+|[0-9][0-9_]*(?:\.[0-9][0-9_]*)?(?:[eE][+-]?[0-9][0-9_]*)?`
	maxBase       = 36
	maxTabWidth   = 64
	// Finding the longest symbol may look this far ahead at every byte.
	maxTokenBytes = 256
)

// A Lexicon is compiled rules with their keywords and symbols. It is immutable.
type Lexicon struct {
	vocabulary
	rules        Rules
	number       *pattern
	numbersAfter []numberAfter
	notBefore    map[string]*pattern
	operator     *pattern
	comments     []comment // those with an expression, and then the longest opener first
	matchedForms []*stringForm
	forms        []*stringForm
	openers      []opener   // by first byte, and then the longest quote first
	firstOpener  [256]int32 // for a byte that starts a string
	roles        [256]role
	quick        quickTables
}

// A role is a set of the things, other than a usual word or a symbol, that a byte may start.
type role uint8

const (
	startsContinuation role = 1 << iota
	startsComment
	startsString
	startsNumber
	startsWord // by Rules.Word
	needsScan  // a token that depends on its neighbours
)

// Compile returns the lexicon with the given rules, keywords and symbols. It refuses a token
// that could never be read: see [Lexicon.Check].
func Compile(rules Rules, tokens ...string) (*Lexicon, error) {
	if err := rules.check(); err != nil {
		return nil, err
	}
	x := &Lexicon{rules: rules, vocabulary: vocabulary{first: FirstDefined}}
	for _, step := range []func() error{x.compileTokens, x.compileNeighbours, x.compileComments, x.compileStrings, x.checkForms} {
		if err := step(); err != nil {
			return nil, err
		}
	}
	if rules.Continuation != "" {
		x.roles[rules.Continuation[0]] |= startsContinuation
	}
	return x.finish(tokens)
}

// compileTokens compiles the expressions for numbers, words and operators.
func (x *Lexicon) compileTokens() (err error) {
	x.number, err = compileToken("the number expression", cmp.Or(x.rules.Number, defaultNumber))
	if err != nil {
		return err
	}
	x.mayStart(x.number, startsNumber)
	x.ignoreCase = x.rules.IgnoreCase
	x.word, err = x.compileUnbroken("the word expression", x.rules.Word, startsWord)
	if err != nil {
		return err
	}
	x.operator, err = x.compileUnbroken("the operator expression", x.rules.Operator, needsScan)
	return err
}

// compileUnbroken compiles an expression that may be left out, for tokens that stay on their line.
func (x *Lexicon) compileUnbroken(what, expr string, starts role) (p *pattern, err error) {
	if expr != "" {
		p, err = compileToken(what, expr)
	}
	if p == nil || err != nil {
		return p, err
	}
	if p.mayHold("\r\n") {
		return nil, fmt.Errorf("%s can match a line end", what)
	}
	x.mayStart(p, starts)
	return p, nil
}

// compileNeighbours compiles the rules for tokens that touch.
func (x *Lexicon) compileNeighbours() error {
	for _, token := range slices.Sorted(maps.Keys(x.rules.NotBefore)) {
		p, err := compileToken("what may not follow `"+token+"`", x.rules.NotBefore[token])
		if err != nil {
			return err
		}
		if x.notBefore == nil {
			x.notBefore = map[string]*pattern{}
		}
		x.notBefore[token] = p
		if token == anyNumber {
			x.mayStart(x.number, needsScan)
		} else {
			x.roles[token[0]] |= needsScan
		}
	}
	for _, symbol := range slices.Sorted(maps.Keys(x.rules.NumberAfter)) {
		p, err := compileToken("the number after `"+symbol+"`", x.rules.NumberAfter[symbol])
		if err != nil {
			return err
		}
		x.numbersAfter = append(x.numbersAfter, numberAfter{symbol, p})
		x.mayStart(p, startsNumber|needsScan)
		x.mayStart(x.number, needsScan)
	}
	return nil
}

// mayStart gives a role to each byte that a match of p may start with.
func (x *Lexicon) mayStart(p *pattern, r role) {
	for c := range x.roles {
		if p.mayStartWith(byte(c)) {
			x.roles[c] |= r
		}
	}
}

// With returns a lexicon that has the tokens of x, with the same kinds, and the given ones too.
func (x *Lexicon) With(tokens ...string) (*Lexicon, error) {
	more := *x
	more.vocabulary = vocabulary{wording: x.wording, first: FirstDefined}
	for _, text := range x.texts {
		more.add(text)
	}
	return more.finish(tokens)
}

func (x *Lexicon) finish(tokens []string) (*Lexicon, error) {
	l := x.probe("")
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

// Kind returns the kind of a keyword or symbol.
func (x *Lexicon) Kind(text string) (Kind, bool) { return x.find(text) }
