package phrase_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/formula/diag"
	"example.com/formula/internal/testkit/cases"
	"example.com/formula/pratt"
)

// fixed returns src as each fix of e leaves it.
func fixed(src string, e *diag.Error) (results []string) {
	for _, fix := range e.Fixes {
		text := src
		for _, edit := range slices.Backward(fix.Edits) {
			text = text[:edit.Span.Start] + edit.Text + text[edit.Span.End:]
		}
		results = append(results, text)
	}
	return results
}

func TestFixes(t *testing.T) {
	p := pratt.New(cases.Table(t, "formula"))
	for src, want := range map[string][]string{
		"x =\n  a\n b":             {"x =\n  a\n  b", "x =\n  a\nb"},
		"x =\r\n  a\r\n     b":     {"x =\r\n  a\r\n  b"},
		"\uFEFF  a\n b":            {"\uFEFF  a\n  b"},
		"x =\n\ta\n\t\tb":          {"x =\n\ta\n\tb"},
		"x =\n\ta\n        b":      {"x =\n\ta\n\tb"},
		"x = do a\n        b":      {"x = do a\n       b"},
		"a\n\tb":                   nil, // how far a tab reaches is not known
		"a\n* b":                   {"a\n  * b"},
		"f(a, [b] # not closed\n":  {"f(a, [b]) # not closed\n"},
		"f(a # note\nb":            {"f(a) # note\nb"},
		"x = 1..2 + 3..4":          {"x = (1..2 + 3)..4", "x = 1..(2 + 3..4)"},
		"f(a +":                    nil, // the closer is not all that is missing
		"x = (do a\n          b c": {"x = (do a\n        b c"},
	} {
		_, err := p.Parse(src)
		var e *diag.Error
		require.ErrorAs(t, err, &e, src)
		assert.Equal(t, want, fixed(src, e), src)
	}
}

// A fix may uncover another error, but never leaves its own.
func TestFixesMendTheCorpus(t *testing.T) {
	tried := 0
	for _, c := range cases.All(t) {
		if !c.Refused() {
			continue
		}
		p := pratt.New(c.Table)
		_, err := p.Parse(c.Input)
		var e *diag.Error
		require.ErrorAs(t, err, &e, c.Name)
		for _, text := range fixed(c.Input, e) {
			tried++
			if _, again := p.Parse(text); again != nil {
				assert.NotEqual(t, err.Error(), again.Error(), c.Name)
			}
		}
	}
	assert.Greater(t, tried, 10)
}
