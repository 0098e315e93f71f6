package repl

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"example.com/formula/repl/internal/edit"
)

func TestColoursAndCompletionFollowTheParser(t *testing.T) {
	s := sessionFor(t, Config{Parser: parserFor(t, "formula")})
	assert.Empty(t, s.paint(draft{}, "prefix"), "a soft keyword as a name")
	assert.Equal(t, []edit.Span{{Start: 2, End: 4, Style: keywordStyle}}, s.paint(draft{true, "infixl 5 by\n"}, "a by b"))

	_, candidates := s.complete(draft{true, "if a\n"}, "  ")
	assert.Equal(t, []string{"and ", "or ", "then "}, candidates)
}
