package peg_test

import (
	"fmt"
	"os"
	"strings"

	"example.com/formula/diag"
	"example.com/formula/lex"
	"example.com/formula/peg"
)

type field struct {
	key, text string
	at        diag.Span
	below     []field
}

func (f field) String() string { return fmt.Sprintf("%s=%s%v", f.key, f.text, f.below) }

func yaml() *peg.Grammar[[]field] {
	words, _ := lex.Regexp(`([ \t]+[^\s#]\S*)+`)
	plain := peg.Map(peg.Read(peg.Reader{Name: "plain text", Read: words}), strings.TrimSpace)
	text := peg.Left(peg.Choice(peg.Backtrack(peg.String()), plain), peg.EndOfLine())
	key := peg.Spanned(peg.Name(), func(key string, at diag.Span) field { return field{key: key, at: at} })
	var fields peg.Parser[[]field]
	fields = peg.Rule("fields", func() peg.Parser[[]field] {
		value := peg.Choice(
			peg.Map(peg.Right(peg.EndOfLine(), fields), func(below []field) field { return field{below: below} }),
			peg.Map(text, func(text string) field { return field{text: text} }))
		entry := peg.Seq2(key, peg.Indent(1, peg.Right(peg.Token(":"), value)), func(k, v field) field {
			return field{k.key, v.text, k.at, v.below}
		})
		return peg.Action(peg.Block(0, entry), distinctKeys)
	})
	tokens, _ := lex.Compile(lex.Rules{Comments: []string{"#"}, Strings: []lex.StringForm{{Quote: `"`, Escape: `\`}}})
	return peg.MustCompile(fields, peg.Lexicon(tokens))
}

func distinctKeys(fields []field) ([]field, error) {
	seen := map[string]diag.Span{}
	for _, f := range fields {
		if first, twice := seen[f.key]; twice {
			return nil, &diag.Error{Span: f.at, Message: "this key is set twice", Labels: []diag.Label{{Span: first, Text: "first here"}}}
		}
		seen[f.key] = f.at
	}
	return fields, nil
}

func ExampleEndOfLine() {
	g := yaml()
	fmt.Println(g.Parse(`title: Bob's 5" disk  # a comment
server:  # another
  url: http://example.com/#top
  motto: "a # b"
port: 80`))
	for _, src := range []string{"a: 1\nb: 2\na: 3", `a: "b" c`} {
		_, err := g.Parse(src)
		_ = diag.Show(os.Stdout, err, false)
	}
	// Output:
	// [title=Bob's 5" disk[] server=[url=http://example.com/#top[] motto="a # b"[]] port=80[]] <nil>
	// <input>:3:1: this key is set twice
	//  1 | a: 1
	//    | - first here
	//  3 | a: 3
	//    | ^
	// <input>:1:8: expected the end of the line, found `c`
	//  1 | a: "b" c
	//    |        ^
}
