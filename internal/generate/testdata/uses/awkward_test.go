package awkward

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

// These must compile.
var (
	_ = []Expression{
		new(BackquoteBackquote), new(UnaryStarSlash), new(Union), new(X且), new(X2d), new(StarSlashBackquote), new(BareParse),
		&StringExpression{Type: nil, SpanArg1: nil, SpanArg2: nil, X名: nil, Arg5: nil, Arg5Hole: nil, XYArg6: nil, XYArg7: nil, Fill: nil},
	}
	_ NodeSort = UnaryStarSlash{}.Arg0
	_ AB1      = UnarySlashStar{}.Arg0
	_ AB2      = UnaryBackslash{}.Arg0
)

func TestTheTextIsKept(t *testing.T) {
	spec := Parser().Table().Spec()
	assert.Equal(t, "`+panic(1)+`\n//go:generate false\n\uFEFF\u202E\r\x00", spec.Sorts["node"].Called)
}
