package main

import (
	"slices"
	"strconv"

	"example.com/formula/lex"
	"example.com/formula/lr"
)

// newParser returns the parser of one message, which it gives in a readable form:
//
//	message  = hasString length data(length)   s5:hello    any bytes
//	         | hasInteger data                 i-42;
//	         | hasList length items(length)    l2:i1;s1:a
//	items(n) = nothing, if n is 0; or else message items(n-1)
func newParser() (*lr.Parser[Value], error) {
	g := lr.NewGrammar(lex.Rules{})
	prefix := g.Reader("prefix")
	hasString := lr.NewPattern(prefix, "`s`", `s`, lr.Text)
	hasInteger := lr.NewPattern(prefix, "`i`", `i`, lr.Text)
	hasList := lr.NewPattern(prefix, "`l`", `l`, lr.Text)
	length := lr.NewPattern(g.Reader("length"), "a length and `:`", `[0-9]{1,7}:`, number)

	// One name, with two readers and two payloads.
	text := lr.NewParametric(g.Reader("bytes"), "data", lex.Bytes, lr.Text)
	integer := lr.NewPattern(g.Reader("number"), "data", `-?[0-9]{1,30};`, number)

	message := lr.NewNonterminal[Value](g, "message")
	items := countedItems(g, message)
	message.Rule(func(r *lr.Rule) func(lr.Values) Value {
		hasString.In(r)
		data := text.In(r, length.In(r))
		return func(v lr.Values) Value { return String(data.Of(v)) }
	})
	message.Rule(func(r *lr.Rule) func(lr.Values) Value {
		hasInteger.In(r)
		data := integer.In(r)
		return func(v lr.Values) Value { return Integer(data.Of(v)) }
	})
	message.Rule(func(r *lr.Rule) func(lr.Values) Value {
		hasList.In(r)
		backwards := items.In(r, length.In(r))
		return func(v lr.Values) Value {
			slices.Reverse(backwards.Of(v))
			return backwards.Of(v)
		}
	})
	return message.Parser(lr.Delimited(lr.InternalBytes))
}

// countedItems returns the nonterminal for as many messages as its argument says, the last first.
func countedItems(g *lr.Grammar, message lr.Nonterminal[Value]) lr.Nonterminal[List] {
	items, rest := lr.NewNonterminal[List](g, "items"), lr.NewNonterminal[List](g, "rest")
	items.Rule(func(r *lr.Rule) func(lr.Values) List {
		n := lr.Below[int](r, 1)
		more := lr.Map(r, n, func(n int) bool { return n > 0 })
		return rest.In(r, n, more).Of
	})
	rest.Rule(func(r *lr.Rule) func(lr.Values) List {
		lr.When(r, lr.Below[bool](r, 1), false)
		return nil
	})
	rest.Rule(func(r *lr.Rule) func(lr.Values) List {
		lr.When(r, lr.Below[bool](r, 1), true)
		first := message.In(r)
		others := items.In(r, lr.Map(r, lr.Below[int](r, 2), func(n int) int { return n - 1 }))
		return func(v lr.Values) List { return append(others.Of(v), first.Of(v)) }
	})
	return items
}

// number decodes digits with one character after them.
func number(text string) (int, error) { return strconv.Atoi(text[:len(text)-1]) }
