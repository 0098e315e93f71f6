package diag_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/formula/diag"
)

func TestTheCaretCountsClusters(t *testing.T) {
	for before, cells := range map[string]int{"किताब": 5, "👨\u200d👩\u200d👧": 2, "e\u0301": 1} {
		for _, culprit := range []string{"?", "\u200b"} {
			var out strings.Builder
			span := diag.Span{Start: len(before), End: len(before + culprit)}
			require.NoError(t, diag.Show(&out, &diag.Error{File: diag.NewFile("f", before+culprit), Span: span}, false))
			assert.Contains(t, out.String(), "| "+strings.Repeat(" ", cells)+"^", before)
		}
	}
}
