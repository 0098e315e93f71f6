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
