package assist

import (
	"slices"
	"strings"

	"example.com/formula/lex"
)

// Keywords returns the start of a word that before ends with, which may be empty, and the keywords
// that it could become there, sorted. Where case is ignored, they start as the word was typed.
func Keywords(p Parser, before string) (word string, keywords []string) {
	x := lexiconOf(p)
	predictor, ok := p.(predictor)
	if x == nil || !ok {
		return "", nil
	}
	// A letter more shows what is being typed: a word, or the inside of a string or a comment.
	all := HighlightTokens(x, before+"a")
	if len(all) == 0 || all[len(all)-1].Class != Name && all[len(all)-1].Class != Keyword {
		return "", nil
	}
	start := min(all[len(all)-1].Start, len(before))
	word = before[start:]
	for _, token := range predictor.Next(before[:start]) {
		if len(token) < len(word) || !x.IsWord(token) {
			continue
		}
		rest := token[len(word):]
		if word != strings.ToLower(word) && word == strings.ToUpper(word) && sameToken(x, token, strings.ToUpper(token)) {
			rest = strings.ToUpper(rest)
		}
		if sameToken(x, token, word+rest) {
			keywords = append(keywords, word+rest)
		}
	}
	slices.Sort(keywords)
	return word, keywords
}

func sameToken(x *lex.Lexicon, a, b string) bool {
	kindA, knownA := x.Kind(a)
	kindB, knownB := x.Kind(b)
	return a == b || knownA && knownB && kindA == kindB
}
