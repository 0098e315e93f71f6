package diag_test

import (
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/stretchr/testify/assert"

	"example.com/formula/diag"
)

func TestUTF16PositionsGoBothWays(t *testing.T) {
	lines := []string{"a😀é😀b", "", strings.Repeat("語😀x", 40), "😀"}
	for _, lineEnd := range []string{"\n", "\r\n", "\r"} {
		for _, mark := range []string{"", "\uFEFF"} {
			text := mark + strings.Join(lines, lineEnd)
			file, start := diag.NewFile("", text), len(mark)
			for i, line := range lines {
				for at := range line + " " {
					want := diag.Position{Line: i + 1, Col: 1 + len(utf16.Encode([]rune(line[:at])))}
					assert.Equal(t, want, file.PositionUTF16(start+at))
					assert.Equal(t, start+at, file.OffsetUTF16(want), "%q %v", lineEnd, want)
				}
				assert.Equal(t, start+len(line), file.OffsetUTF16(diag.Position{Line: i + 1, Col: 999}))
				start += len(line) + len(lineEnd)
			}
			assert.Equal(t, len(text), file.OffsetUTF16(diag.Position{Line: 9, Col: 1}))
			assert.Equal(t, len(mark), file.OffsetUTF16(diag.Position{}))
			assert.Equal(t, len(mark+"a😀"), file.OffsetUTF16(diag.Position{Line: 1, Col: 3}), "half a character")
		}
	}
	excerpt := diag.NewExcerpt("", "😀a\nb", 100, diag.Position{Line: 7, Col: 1})
	assert.Equal(t, 104, excerpt.OffsetUTF16(diag.Position{Line: 7, Col: 3}))
}

func TestLabelsInOtherFiles(t *testing.T) {
	earlier := diag.NewExcerpt("<stdin>", "f = 1", 0, diag.Position{Line: 10, Col: 1})
	err := &diag.Error{File: diag.NewFile("<stdin>", "f(2)"), Span: diag.Span{End: 1}, Message: "no function", Labels: []diag.Label{
		{Span: diag.Span{Start: 4, End: 5}, Text: "a number", File: earlier},
		{Span: diag.Span{Start: 2, End: 3}, Text: "its argument", File: diag.NewFile("<stdin>", "f(2)")},
		{Span: diag.Span{End: 1}, Text: "set here", File: earlier},
	}}
	var out strings.Builder
	assert.NoError(t, diag.Show(&out, err, false))
	assert.Equal(t, `<stdin>:1:1: no function
  1 | f(2)
    | ^
    |   - its argument
   --> <stdin>:10:1
 10 | f = 1
    | - set here
    |     - a number
`, out.String())
}
