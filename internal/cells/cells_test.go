package cells

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestWidth(t *testing.T) {
	for text, want := range map[string]int{"abc": 3, "名前": 4, "Ａ": 2, "e\u0301": 1, "😀": 2, "한": 2, "\u1112\u1161\u11ab": 2, "a\u200db": 2} {
		assert.Equal(t, want, Width(text), text)
	}
}

// The widths are those that tmux reports, but for the last three: version 3.3 counts their parts.
func TestClusters(t *testing.T) {
	for text, want := range map[string][]int{
		"किताब": {2, 2, 1}, "বাংলা": {3, 2}, "தமிழ்": {1, 2, 1}, "กำ": {2}, "ｶﾞ": {2}, "1\ufe0f\u20e3": {1}, "\xff\x1b": {1, 1},
		"a👨\u200d👩\u200d👧b": {1, 2, 1}, "🇩🇪🇫🇷": {2, 2},
		"👍🏽": {2}, "❤\ufe0f": {2}, "🏳\ufe0f\u200d🌈": {2},
	} {
		var widths []int
		whole, total := "", 0
		for cluster, width := range Clusters(text) {
			widths, whole, total = append(widths, width), whole+cluster, total+width
		}
		assert.Equal(t, want, widths, text)
		assert.Equal(t, text, whole)
		assert.Equal(t, total, Width(text), text)
	}
}

func TestWriterEscapesWhereverTextIsCut(t *testing.T) {
	const text = "名\x1b[2J\t😀\u009b\u202e\xff\n"
	for cut := range len(text) {
		var out strings.Builder
		w := NewWriter(&out)
		for _, part := range []string{text[:cut], text[cut:]} {
			_, err := w.Write([]byte(part))
			require.NoError(t, err)
		}
		assert.Equal(t, "名\\x1b[2J\t😀\\u009b\\u202e\\xff\n", out.String())
	}
}
