package main

import (
	"example.com/formula/peg"
)

// pegGrammar is the grammar of participle.go in the combinators. It builds the same values.
func pegGrammar() contender {
	var expression peg.Parser[*sum]
	expression = peg.Rule("sum", func() peg.Parser[*sum] {
		atom := func(p peg.Parser[string]) peg.Parser[*primary] {
			return peg.Map(p, func(text string) *primary { return &primary{Literal: text} })
		}
		primaries := peg.Choice(
			peg.Map(peg.Name(), func(name string) *primary { return &primary{Name: name} }),
			atom(peg.Number()),
			atom(peg.String()),
			peg.Map(peg.Between(peg.Token("("), expression, peg.Token(")")), func(s *sum) *primary { return &primary{Group: s} }),
		)
		suffixes := peg.Many(peg.Choice(
			peg.Map(peg.Right(peg.Token("."), peg.Name()), func(name string) *suffix { return &suffix{Field: name} }),
			peg.Map(peg.Between(peg.Token("["), expression, peg.Token("]")), func(s *sum) *suffix { return &suffix{Index: s} }),
			peg.Map(peg.Between(peg.Token("("), peg.SepBy1(expression, peg.Token(",")), peg.Token(")")),
				func(args []*sum) *suffix { return &suffix{Args: args} }),
		))
		unaries := peg.Seq3(peg.Optional(peg.Token("-"), ""), primaries, suffixes,
			func(sign string, p *primary, s []*suffix) *unary { return &unary{sign != "", p, s} })
		factors := peg.Many(peg.Seq2(peg.Choice(peg.Token("*"), peg.Token("/"), peg.Token("%")), unaries,
			func(op string, u *unary) *factor { return &factor{op, u} }))
		products := peg.Seq2(unaries, factors, func(u *unary, rest []*factor) *product { return &product{u, rest} })
		terms := peg.Many(peg.Seq2(peg.Choice(peg.Token("+"), peg.Token("-")), products,
			func(op string, p *product) *term { return &term{op, p} }))
		return peg.Seq2(products, terms, func(p *product, rest []*term) *sum { return &sum{p, rest} })
	})
	g := peg.MustCompile(expression, peg.Lexicon(preset("go").Lexicon()))
	return newContender("peg", g.Parse, (*sum).shape)
}
