package cells

import (
	"iter"
	"unicode"
	"unicode/utf8"

	"github.com/clipperhouse/displaywidth"
)

// Rune returns how many cells r takes by itself: 0, 1 or 2.
func Rune(r rune) int {
	const firstCombining = 0x300
	switch {
	case r < firstCombining:
		return 1
	case unicode.Is(unicode.Mc, r): // the vowel signs that stand beside their letter
		return max(displaywidth.Rune(r), 1)
	case 0x1160 <= r && r <= 0x11FF: // a decomposed Hangul syllable is as wide as its first letter
		return 0
	}
	return displaywidth.Rune(r)
}

// Clusters yields each grapheme cluster of text, which is what a reader takes for one character,
// with the cells that it takes.
func Clusters(text string) iter.Seq2[string, int] {
	return func(yield func(string, int) bool) {
		for all := displaywidth.StringGraphemes(text); all.Next(); {
			cluster, width := all.Value(), all.Width()
			// Terminals draw an emoji as one picture, but give each letter of a syllable its own cells.
			if first, _ := utf8.DecodeRuneInString(cluster); width < 2 || first < utf8.RuneSelf || unicode.IsLetter(first) {
				width = 0
				for _, r := range cluster {
					width += Rune(r)
				}
			}
			if !yield(cluster, width) {
				return
			}
		}
	}
}

// Width returns how many cells text takes, given that it has no tab or line end.
func Width(text string) int {
	ascii := 0
	for ascii < len(text) && text[ascii] < utf8.RuneSelf {
		ascii++
	}
	n := ascii
	for _, width := range Clusters(text[ascii:]) {
		n += width
	}
	return n
}
