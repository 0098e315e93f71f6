package repl

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"example.com/formula/repl/internal/edit"
)

func TestNextIndentation(t *testing.T) {
	for _, c := range []struct{ table, text, want string }{
		{"formula", "a =\n", "  "},
		{"formula", "a =\n    b\n", "    "},
		{"formula", "a =\n\tb =\n", "\t\t"},
		{"formula", "f(\n  a,\n", "  "},
		{"formula", "f(\n    a,\n", "    "},
		{"formula", "f(\n  [\n", "    "},
		{"formula", "x = a +\n  b +\n", "  "},
		{"formula", "if a then\n  b\nelse\n", "  "},
		{"python", "def f():\n  if a:\n    b\n  else: # note\n", "    "},
		{"python3", "@a\n", ""},
		{"python", "if a:\n  '''text\n", ""},
	} {
		assert.Equal(t, c.want, NewLanguage(parserFor(t, c.table), nil).nextIndentation(c.text), c.text)
	}
}

func TestPaintGoesOnFromTheLinesBefore(t *testing.T) {
	s := sessionFor(t, Config{Parser: parserFor(t, "python")})
	assert.Equal(t,
		[]edit.Span{{Start: 0, End: 5, Style: stringStyle}, {Start: 8, End: 9, Style: numberStyle}, {Start: 10, End: 12, Style: stringStyle}},
		s.paint(draft{true, "1 + '''\n"}, "if''' ? 2 'a"))
	assert.Equal(t, []edit.Span{{End: 5, Style: commandStyle}}, s.paint(draft{}, ":load 1"))
}

func TestANewOperatorIsOfTheSortOfItsNeighbours(t *testing.T) {
	table := parserFor(t, "python3").Table()
	assert.Equal(t, []string{"arithmetic", "condition"}, []string{sortNear(table, 200), sortNear(table, 22)})
	assert.Empty(t, sortNear(parserFor(t, "formula").Table(), 50))
}
