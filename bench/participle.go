package main

import (
	"github.com/alecthomas/participle/v2"
)

// The grammar of commonDialect, for participle. peg.go has the same for the combinators.
//
//	sum     = product { ("+" | "-") product }
//	product = unary { ("*" | "/" | "%") unary }
//	unary   = [ "-" ] primary { "." name | "[" sum "]" | "(" sum { "," sum } ")" }
//	primary = name | number | string | "(" sum ")"
type (
	sum struct {
		First *product `parser:"@@"`
		Rest  []*term  `parser:"@@*"`
	}
	term struct {
		Op    string   `parser:"@('+' | '-')"`
		Right *product `parser:"@@"`
	}
	product struct {
		First *unary    `parser:"@@"`
		Rest  []*factor `parser:"@@*"`
	}
	factor struct {
		Op    string `parser:"@('*' | '/' | '%')"`
		Right *unary `parser:"@@"`
	}
	unary struct {
		Negated  bool      `parser:"@'-'?"`
		Primary  *primary  `parser:"@@"`
		Suffixes []*suffix `parser:"@@*"`
	}
	primary struct {
		Name    string `parser:"  @Ident"`
		Literal string `parser:"| @(Int | Float | String)"`
		Group   *sum   `parser:"| '(' @@ ')'"`
	}
	suffix struct {
		Field string `parser:"  '.' @Ident"`
		Index *sum   `parser:"| '[' @@ ']'"`
		Args  []*sum `parser:"| '(' @@ (',' @@)* ')'"`
	}
)

func participleGrammar() contender {
	p := participle.MustBuild[sum]()
	return newContender("participle", func(src string) (*sum, error) { return p.ParseString("", src) }, (*sum).shape)
}

func (s *sum) shape() shape {
	left := s.First.shape()
	for _, t := range s.Rest {
		left = form(t.Op, left, t.Right.shape())
	}
	return left
}

func (p *product) shape() shape {
	left := p.First.shape()
	for _, f := range p.Rest {
		left = form(f.Op, left, f.Right.shape())
	}
	return left
}

func (u *unary) shape() shape {
	left := u.Primary.Name
	if u.Primary.Literal != "" {
		left = literal
	} else if u.Primary.Group != nil {
		left = u.Primary.Group.shape()
	}
	for _, s := range u.Suffixes {
		switch {
		case s.Field != "":
			left = form(".", left, s.Field)
		case s.Index != nil:
			left = form("[ ]", left, s.Index.shape())
		default:
			left = call(left, each(s.Args, (*sum).shape))
		}
	}
	if u.Negated {
		return form("-", left)
	}
	return left
}
