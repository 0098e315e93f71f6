package assist

import (
	"slices"
	"strings"

	"example.com/formula/lex"
	"example.com/formula/pratt"
)

// Keywords returns the start of a word that before ends with, which may be empty, and the keywords
// that it could become there, sorted.
func Keywords(p Parser, before string) (word string, keywords []string) {
	word = before[len(strings.TrimRightFunc(before, func(r rune) bool { return lex.IsWord("a" + string(r)) })):]
	if endsInProse(p, before) {
		return word, nil
	}
	for _, token := range next(p, before[:len(before)-len(word)]) {
		if classOfFixed(token) == Keyword && strings.HasPrefix(token, word) {
			keywords = append(keywords, token)
		}
	}
	slices.Sort(keywords)
	return word, keywords
}

func next(p Parser, src string) []string {
	switch p := p.(type) {
	case interface{ Next(src string) []string }:
		return p.Next(src)
	case *pratt.Parser:
		return p.Table().Tokens()
	}
	return nil
}

// endsInProse reports whether a letter typed after text would be in a comment or a string.
func endsInProse(p Parser, text string) bool {
	with, ok := p.(interface{ Lexicon() *lex.Lexicon })
	if !ok {
		return false
	}
	all := HighlightTokens(with.Lexicon(), text+"a")
	return len(all) > 0 && (all[len(all)-1].Class == Comment || all[len(all)-1].Class == String)
}
