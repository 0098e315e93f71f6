package main

import (
	_ "embed"

	"example.com/formula/diag"
	"example.com/formula/ops"
	"example.com/formula/peg"
	"example.com/formula/pratt"
	"example.com/formula/tree"
)

//go:embed config.toml
var table string

// An entry is `key = value`, or `key:` and a block of entries.
type entry struct {
	key     string
	at      diag.Span // of the key
	value   tree.Node
	entries []entry
}

// newGrammar returns the grammar of one top-level entry.
func newGrammar() *peg.Grammar[entry] {
	values := pratt.New(ops.MustParse("config.toml", table))

	var anEntry peg.Parser[entry]
	key := peg.Spanned(peg.Label("a key", peg.Name()), func(text string, at diag.Span) entry {
		return entry{key: text, at: at}
	})
	setting := peg.Rule("setting", func() peg.Parser[entry] {
		value := peg.Right(peg.Token("="), peg.Expression(values))
		return peg.Map(value, func(n tree.Node) entry { return entry{value: n} })
	})
	section := peg.Rule("section", func() peg.Parser[entry] {
		block := peg.Right(peg.Token(":"), peg.Block(0, anEntry))
		return peg.Map(block, func(entries []entry) entry { return entry{entries: entries} })
	})
	// All of an entry but its key stands right of the key.
	anEntry = peg.Seq2(key, peg.Indent(1, peg.Choice(setting, section)), func(key, body entry) entry {
		body.key, body.at = key.key, key.at
		return body
	})
	return peg.MustCompile(peg.Align(anEntry))
}
