package lr_test

import (
	"errors"
	"fmt"
	"log"
	"strconv"

	"example.com/formula/lex"
	"example.com/formula/lr"
)

func ExampleRead() {
	g, err := lr.Read("sum.y", "%left '+'\n%left '*'\n%%\ne: e '+' e | e '*' e | '(' e ')' | _name | _number ;")
	if err != nil {
		log.Fatal(err)
	}
	p, err := g.Parser()
	if err != nil {
		log.Fatal(err)
	}
	t, err := p.Parse("1 + x * 2")
	fmt.Println(t, err)
	// Output: 1 + (x * 2) <nil>
}

func ExampleNewNonterminal() {
	g := lr.NewGrammar(lex.Rules{})
	g.Left("-")
	g.Left("/")
	number := lr.NewPattern(g.Lexicon(), "a number", `[0-9]+`, strconv.Atoi)
	e := lr.NewNonterminal[int](g, "e")
	e.Rule(func(r *lr.Rule) func(lr.Values) int { return number.In(r).Of })
	e.Rule(func(r *lr.Rule) func(lr.Values) int {
		a, _, b := e.In(r), r.Token("-"), e.In(r)
		return func(v lr.Values) int { return a.Of(v) - b.Of(v) }
	})
	e.CheckedRule(func(r *lr.Rule) func(lr.Values) (int, error) {
		a, _, b := e.In(r), r.Token("/"), e.In(r)
		return func(v lr.Values) (int, error) {
			if b.Of(v) == 0 {
				return 0, errors.New("this divides by zero")
			}
			return a.Of(v) / b.Of(v), nil
		}
	})
	p, err := e.Parser()
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(p.Parse("9 - 8 / 2 - 1")) // 4 <nil>
	fmt.Println(p.Parse("9 - 8 / 0"))     // 0 <input>:1:5: this divides by zero
	// Output:
	// 4 <nil>
	// 0 <input>:1:5: this divides by zero
}

func ExampleFold() {
	g, err := lr.Read("sum.y", "%%\ne: e '+' e | _name ;")
	if err != nil {
		log.Fatal(err)
	}
	p, err := g.Parser()
	if err != nil {
		log.Fatal(err)
	}
	forest, err := p.Forest("in", "a + b + c + d")
	if err != nil {
		log.Fatal(err)
	}
	height := func(_ lr.Reading, parts []int) (h int) {
		for _, part := range parts {
			h = max(h, part+1)
		}
		return h
	}
	lowest, err := lr.Fold(forest, height, func(a, b int) int { return min(a, b) })
	fmt.Println(forest.Count(), lowest, err)
	// Output: 5 3 <nil>
}
