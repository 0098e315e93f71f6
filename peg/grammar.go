package peg

import (
	"fmt"
	"math"
	"slices"

	"example.com/formula/internal/nest"
	"example.com/formula/internal/phrase"
	"example.com/formula/lex"
	"example.com/formula/pratt"
)

// unnamed is what errors call a source that has no name.
const unnamed = "<input>"

// An Option changes how a [Grammar] works.
type Option func(*settings)

type settings struct {
	lexicon *lex.Lexicon
	maxSize int
}

// Lexicon sets the rules for comments, strings and numbers, and any tokens that [Compile] cannot
// see. The default is the lexicon of the grammar's first [Expression], or else one with no
// comments and with strings in double quotes, in which a backslash escapes.
func Lexicon(x *lex.Lexicon) Option { return func(s *settings) { s.lexicon = x } }

// MaxSize sets the most bytes of source that a parse takes, up to 2 GiB, in place of
// [pratt.DefaultMaxSize]. Streams have no such limit.
func MaxSize(bytes int) Option { return func(s *settings) { s.maxSize = min(bytes, math.MaxInt32) } }

// A Grammar is a parser that has been checked. It is immutable, and safe for concurrent use.
type Grammar[T any] struct {
	settings
	root      Parser[T]
	needs     needs
	soft      map[lex.Kind]bool
	delimited bool
	asItem    error // why root cannot be repeated
}

// Compile returns the grammar that starts with p. It refuses left recursion, a repetition of what
// may consume nothing, and a choice whose branches need different readers at one point.
func Compile[T any](p Parser[T], options ...Option) (*Grammar[T], error) {
	o, err := checkedOutline(p.shape, false)
	if err != nil {
		return nil, err
	}
	g := &Grammar[T]{settings: settings{maxSize: pratt.DefaultMaxSize}, root: p, needs: o.needs, delimited: o.delimited()}
	for _, option := range options {
		option(&g.settings)
	}
	if err := g.setLexicon(o); err != nil {
		return nil, fmt.Errorf("peg: %w", err)
	}
	if o.mayBeEmpty(false)[p.shape] {
		g.asItem = fmt.Errorf("peg: as an item, %w", noProgress(p.shape))
	}
	return g, nil
}

// MustCompile is [Compile] for a grammar that is known to be sound. It panics if it is not.
func MustCompile[T any](p Parser[T], options ...Option) *Grammar[T] {
	g, err := Compile(p, options...)
	if err != nil {
		panic(err)
	}
	return g
}

func checkedOutline(root *shape, hasHandle bool) (*outline, error) {
	o, err := newOutline(root)
	if err == nil {
		err = o.check()
	}
	if err == nil && o.needs&needsHandle != 0 && !hasHandle {
		err = errNoHandle
	}
	if err != nil {
		return nil, fmt.Errorf("peg: %w", err)
	}
	return o, nil
}

// tokens returns the keywords and symbols of the grammar.
func (o *outline) tokens() (tokens []string) {
	for _, sh := range o.shapes {
		if sh.token != "" {
			tokens = append(tokens, sh.token)
		}
	}
	return tokens
}

// setLexicon adds the grammar's tokens to the lexicon that an option gave, or else to the default.
func (g *Grammar[T]) setLexicon(o *outline) (err error) {
	tokens := o.tokens()
	switch i := slices.IndexFunc(o.shapes, func(sh *shape) bool { return sh.pratt != nil }); {
	case g.lexicon != nil:
		g.needs |= needsTokens
	case i >= 0:
		g.lexicon, g.soft = o.shapes[i].pratt.Lexicon(), softKeywords(o.shapes[i].pratt, tokens)
	default:
		g.lexicon, err = lex.Compile(lex.Rules{Strings: []lex.StringForm{{Quote: `"`, Escape: `\`}}}, tokens...)
		return err
	}
	g.lexicon, err = g.lexicon.With(tokens...)
	return err
}

// softKeywords returns those of p that are not reserved.
func softKeywords(p *pratt.Parser, reserved []string) map[lex.Kind]bool {
	soft := map[lex.Kind]bool{}
	for _, text := range p.Table().Tokens() {
		if kind, _ := p.Lexicon().Kind(text); nest.Open[nest.Parser](p).IsSoft(kind) && !slices.Contains(reserved, text) {
			soft[kind] = true
		}
	}
	return soft
}

// Lexicon returns the lexicon that the grammar reads tokens with.
func (g *Grammar[T]) Lexicon() *lex.Lexicon { return g.lexicon }

// Parse returns the value of all of src, which is UTF-8 or UTF-16.
func (g *Grammar[T]) Parse(src string) (T, error) { return g.ParseNamed(unnamed, src) }

// ParseNamed is Parse for a source that errors should call name.
func (g *Grammar[T]) ParseNamed(name, src string) (none T, _ error) {
	s, err := g.open(name, src)
	if err != nil {
		return none, err
	}
	defer s.release()
	if value, ok := g.root.run(s); ok && s.atEnd() {
		return value, nil
	}
	return none, s.err()
}

func (g *Grammar[T]) open(name, src string) (*state, error) {
	if len(src) > g.maxSize {
		return nil, phrase.TooLarge(name, g.maxSize)
	}
	s := newState(g.needs)
	s.soft = g.soft
	s.l.Reset(g.lexicon, name, src)
	return s, nil
}
