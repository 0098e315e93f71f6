// Package yacc reads grammar files: the syntax of yacc, goyacc and bison, with repetition, groups
// and directives for tokens. It says what a file has, and leaves its meaning to package lr.
package yacc

import (
	"example.com/formula/diag"
)

// A Kind is a class of tokens.
type Kind uint8

// The kinds. Those up to Code can be the arguments of a directive.
const (
	Name      Kind = iota + 1
	Character      // 'a', or 'if'
	String         // "a"
	Number
	Regexp    // /a+/
	Code      // in braces
	Keyword   // %token, and the like; its Value has dashes for underscores, and no %
	Predicate // %?{ ... }
	tag
	reference // [name]
	prologue  // %{ ... %}
	mark      // %%
	symbol    // one of : ; | ( ) * + ? @ =
	end
)

// A Token is a piece of the file.
type Token struct {
	Kind  Kind
	Span  diag.Span
	Value string // without quotes or escapes
}

// IsSymbol reports whether a token can stand for a terminal or a nonterminal.
func (t Token) IsSymbol() bool { return t.Kind == Name || t.IsQuoted() }

// IsQuoted reports whether a token is in quotes of either kind.
func (t Token) IsQuoted() bool { return t.Kind == Character || t.Kind == String }

// A File is the directives and the rules, each in their order.
type File struct {
	Directives []Directive
	Rules      []Rule
}

// A Directive is a keyword with what follows it, but for tags.
type Directive struct {
	Token
	Arguments []Token
}

// A Rule is one alternative of a nonterminal.
type Rule struct {
	Left Token
	Sequence
}

// A Sequence is one alternative of a nonterminal or a group.
type Sequence struct {
	Span     diag.Span
	Elements []Element
	Options  []Directive // %prec, %empty, and the like
}

// An Element is a symbol, an action or a group. The last action of a sequence is left out.
type Element struct {
	Token             // the symbol, the action, or the group's first parenthesis
	Reader Token      // after @
	Group  []Sequence // nil unless it is one
	Label  string     // in brackets
	Repeat byte       // one of * + ?, or 0
}

// Read returns as much of a file as can be read, and all that is wrong with its syntax.
func Read(file *diag.File) (File, diag.List) {
	r := reader{scanner: scanner{file: file, src: file.Text(file.Span())}}
	r.scanAll()
	r.declarations()
	r.rules()
	return r.result, r.errs
}
