package lex_test

import (
	"fmt"

	"example.com/formula/lex"
)

func ExampleLexicon_Unquote() {
	lexicon, _ := lex.Compile(lex.Rules{Strings: []lex.StringForm{{Quote: `"`, Escape: `\`}}})
	text, _ := lexicon.Unquote(`"caf\u00e9\t1"`)
	n, _ := lexicon.Numeral("0x1_F")
	fmt.Printf("%q %v %v\n", text, n.Int, n.Float)
	// Output: "café\t1" 31 31
}
