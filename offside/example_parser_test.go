package offside_test

import (
	"fmt"
	"log"
	"strings"

	"example.com/formula/lex"
	"example.com/formula/offside"
)

// A parser reads this grammar, and gives its input back with all braces written:
//
//	block = "{" [item] {";" [item]} "}"
//	item  = term {term}
//	term  = name | number | "=" | "(" item ")" | "do" block | "let" block "in" item
type parser struct {
	stream *offside.Haskell
	token  lex.Token
	err    error
}

func (p *parser) block() string {
	explicit := !p.takeKind(offside.Open)
	if explicit {
		p.expect("{")
	}
	var items []string
	for more := true; more; more = p.takeKind(offside.Semi) || p.take(";") {
		if item := p.item(); item != "" {
			items = append(items, item)
		}
	}
	if explicit {
		p.expect("}")
	} else if !p.takeKind(offside.Close) && !p.stream.CloseBlock() {
		p.fail()
	}
	return "{" + strings.Join(items, "; ") + "}"
}

func (p *parser) item() string {
	var terms []string
	for {
		term := p.stream.Text(p.token)
		switch {
		case p.takeKind(lex.Name) || p.takeKind(lex.Number) || p.take("="):
		case p.take("("):
			term += p.item() + p.expect(")")
		case p.take("do"):
			term += " " + p.block()
		case p.take("let"):
			term += " " + p.block() + " " + p.expect("in") + " " + p.item()
		default:
			return strings.Join(terms, " ")
		}
		terms = append(terms, term)
	}
}

func (p *parser) takeKind(kind lex.Kind) bool {
	if p.err != nil || p.token.Kind != kind {
		return false
	}
	p.token, p.err = p.stream.Next()
	return true
}

func (p *parser) take(text string) bool {
	return p.stream.Text(p.token) == text && p.takeKind(p.token.Kind)
}

func (p *parser) expect(text string) string {
	if !p.take(text) {
		p.fail()
	}
	return text
}

func (p *parser) fail() {
	if p.err == nil {
		p.err = fmt.Errorf("%s: unexpected %s", p.stream.Position(p.token), p.stream.Text(p.token))
	}
}

// braced returns src with braces and semicolons in place of layout, or the error.
func braced(src string) string {
	lexicon, err := lex.Compile(lex.Rules{}, "in", "=", "(", ")", ";")
	if err != nil {
		log.Fatal(err)
	}
	stream, err := offside.NewHaskell(lex.New(lexicon, "example", src), offside.HaskellRules{
		Blocks: []string{"let", "do"},
		Braces: offside.Brackets{Open: "{", Close: "}"},
		File:   true,
	})
	if err != nil {
		log.Fatal(err)
	}
	p := parser{stream: stream}
	p.token, p.err = stream.Next()
	file := p.block()
	if p.token.Kind != lex.EOF {
		p.fail()
	}
	if p.err != nil {
		return p.err.Error()
	}
	return file
}

func ExampleHaskell_CloseBlock() {
	fmt.Println(braced("let x = 1 in x"))
	fmt.Println(braced("f (do a\n      b)\ng"))
	// Output:
	// {let {x = 1} in x}
	// {f (do {a; b}); g}
}
