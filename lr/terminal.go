package lr

import (
	"reflect"

	"example.com/formula/internal/phrase"
	"example.com/formula/lex"
)

// A Reader is one way to read the next token, with the terminals that it can give. Each state of
// the parser uses one reader, and tries only the terminals that it can accept: the longest wins,
// and of equals the first. A grammar in which one state would need two readers is refused.
type Reader struct {
	g    *Grammar
	name string
}

// Lexicon returns the reader of keywords, symbols, names, numbers and strings. It skips white
// space and comments.
func (g *Grammar) Lexicon() *Reader { return g.readers[0] }

// Reader returns the reader with a name, and adds it if it is new. It skips nothing.
func (g *Grammar) Reader(name string) *Reader {
	for _, r := range g.readers {
		if r.name == name {
			return r
		}
	}
	g.readers = append(g.readers, &Reader{g, name})
	return g.readers[len(g.readers)-1]
}

// A Terminal is a token of one reader, with a T for its payload. Several readers may each have a
// terminal of one name; they share only their precedence.
type Terminal[T any] struct {
	g      *Grammar
	symbol *symbol
}

// In adds the terminal to a rule.
func (t Terminal[T]) In(r *Rule) Slot[T] {
	return Slot[T]{r.add(t.g, piece{symbol: t.symbol}, reflect.TypeFor[T]())}
}

// Text is the decoder of a terminal whose payload is its text.
func Text(text string) (string, error) { return text, nil }

// NewTerminal adds a terminal that read finds. With a nil read, only a [Tokenizer] can give it.
// An error of decode rejects the token.
func NewTerminal[T any](r *Reader, name string, read lex.Reader, decode func(text string) (T, error)) Terminal[T] {
	s := addTerminal(r, name, caller(1), decode)
	if read != nil {
		s.class, s.read = pattern, func(any) lex.Reader { return read }
	}
	return Terminal[T]{r.g, s}
}

// NewPattern is [NewTerminal] for a regular expression in Go's syntax.
func NewPattern[T any](r *Reader, name, expr string, decode func(text string) (T, error)) Terminal[T] {
	s := addTerminal(r, name, caller(1), decode)
	r.g.setPattern(s, expr, s.at)
	return Terminal[T]{r.g, s}
}

// A Parametric is a terminal whose reading depends on an earlier value, a P.
type Parametric[P, T any] struct{ terminal Terminal[T] }

// NewParametric is [NewTerminal] for a terminal with a parameter.
func NewParametric[P, T any](r *Reader, name string, read func(P) lex.Reader, decode func(text string) (T, error)) Parametric[P, T] {
	s := addTerminal(r, name, caller(1), decode)
	if read != nil {
		s.class, s.read = pattern, func(argument any) lex.Reader {
			p, _ := argument.(P) // nil is the zero value
			return read(p)
		}
	}
	return Parametric[P, T]{Terminal[T]{r.g, s}}
}

// In adds the terminal to a rule. Two uses can be awaited in one state only if they have one
// reader, and their arguments are in the same slot of the stack.
func (t Parametric[P, T]) In(r *Rule, argument Slot[P]) Slot[T] {
	use := piece{symbol: t.terminal.symbol, argument: r.reach(argument.slot).depth}
	return Slot[T]{r.add(t.terminal.g, use, reflect.TypeFor[T]())}
}

func addTerminal[T any](r *Reader, name string, at place, decode func(string) (T, error)) *symbol {
	s, isNew := r.g.share(sharedKey{name: name, reader: r}, symbol{name: name, at: at, class: unread, reader: r, payload: reflect.TypeFor[T]()})
	if !isNew {
		r.g.refuse(at, "%s has a terminal %s already", r.describe(), phrase.Quote(name))
	}
	s.decode = func(string) (any, error) { return nil, nil }
	if decode != nil {
		s.decode = func(text string) (any, error) { return decode(text) }
	}
	return s
}

func (g *Grammar) setPattern(s *symbol, expr string, at place) {
	read, err := lex.Regexp(expr)
	if err != nil {
		g.refuse(at, "%v", err)
	}
	s.class, s.expr, s.read = pattern, expr, func(any) lex.Reader { return read }
}

func (r *Reader) describe() string {
	if r == r.g.Lexicon() {
		return r.name
	}
	return "the reader " + phrase.Quote(r.name)
}
