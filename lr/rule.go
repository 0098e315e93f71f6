package lr

import (
	"reflect"

	"example.com/formula/lr/internal/cfg"
)

// A Nonterminal is a part of a grammar whose rules give a T.
type Nonterminal[T any] struct {
	g      *Grammar
	symbol *symbol
}

// NewNonterminal adds a nonterminal to g. The first is where [Grammar.Parser] starts.
func NewNonterminal[T any](g *Grammar, name string) Nonterminal[T] {
	s := g.add(&symbol{name: name, at: caller(1), payload: reflect.TypeFor[T]()})
	if g.starts == nil {
		g.starts = []*symbol{s}
	}
	return Nonterminal[T]{g, s}
}

// A Rule is the right side of a rule, while it is being written from left to right.
type Rule struct {
	g *Grammar
	p *production
}

// Rule adds an alternative. write is called once, at once: it adds the symbols to r, and returns
// the action that makes the rule's value from their slots. A nil action gives the zero value.
//
// Under GLR an action may run more than once, and must not change the values that it is given.
func (n Nonterminal[T]) Rule(write func(r *Rule) func(Values) T) {
	r := n.g.newRule(n.symbol, caller(1))
	if action := write(r); action != nil {
		r.p.action = func(v Values) (any, error) { return action(v), nil }
	}
	n.g.productions = append(n.g.productions, r.p)
}

// CheckedRule is [Nonterminal.Rule] with an action that can reject what the rule has matched.
// Under LR that is an error at the rule's place. Under GLR it ends one reading, so the action
// runs during the parse, and readings of the rule are packed only if their values are equal.
func (n Nonterminal[T]) CheckedRule(write func(r *Rule) func(Values) (T, error)) {
	r := n.g.newRule(n.symbol, caller(1))
	if action := write(r); action != nil {
		r.p.action, r.p.rejects = func(v Values) (any, error) { return action(v) }, true
	}
	n.g.productions = append(n.g.productions, r.p)
}

func (g *Grammar) newRule(left *symbol, at place) *Rule {
	return &Rule{g, &production{left: left, at: at}}
}

// In adds the nonterminal to a rule. Its arguments are put on the stack right below it, where its
// own rules find them with [Below].
func (n Nonterminal[T]) In(r *Rule, arguments ...Argument) Slot[T] {
	r.bringToTop(arguments)
	return Slot[T]{r.add(n.g, piece{symbol: n.symbol}, n.symbol.payload)}
}

// Parser returns the parser that starts with the nonterminal, and gives its value.
func (n Nonterminal[T]) Parser(options ...Option) (*Parser[T], error) {
	return newParser[T](n.g, []*symbol{n.symbol}, false, options)
}

// Token adds a keyword or symbol to the rule, and returns the slot of its text. As in a file,
// _name, _number and _string are the lexicon's tokens, and others that start with _ the layout's.
func (r *Rule) Token(text string) Slot[string] {
	s := r.g.token(text, r.p.at)
	return Slot[string]{r.add(r.g, piece{symbol: s}, s.payload)}
}

// Recover adds yacc's token `error` to the rule.
func (r *Rule) Recover() { r.add(r.g, piece{symbol: r.g.symbols[cfg.Error]}, nil) }

// Prec gives the rule the precedence of a token, in place of that of its last terminal.
func (r *Rule) Prec(token string) { r.p.prec = token }

func (r *Rule) add(owner *Grammar, p piece, payload reflect.Type) slot {
	if owner != r.g {
		r.g.refuse(r.p.at, "this rule has a symbol of another grammar, or one that was never made")
		return slot{r, 0, payload}
	}
	r.p.pieces = append(r.p.pieces, p)
	return slot{r, len(r.p.pieces) - 1, payload}
}
