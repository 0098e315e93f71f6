package history

import (
	"os"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// The released command wrote testdata/released, as these entries were typed in a terminal.
func TestTheReleasesHistoryOpensWholeAndGrows(t *testing.T) {
	typed := []string{"a + b", "f =\n  x\n  y", `s = "é\n\"😀\"" # <&>`, ":format sexp", ":{\nb\n\nc\n:}", "1 +* 2", ":quit"}
	text, err := os.ReadFile("testdata/released")
	require.NoError(t, err)
	file := fileWith(t, string(text))
	require.NoError(t, file.Append("later"))
	entries, err := file.Load(100)
	require.NoError(t, err)
	assert.Equal(t, append(typed, "later"), entries)
}
