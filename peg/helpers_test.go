package peg_test

import (
	"fmt"
	"strings"
	"testing"
	"unicode"

	"github.com/stretchr/testify/require"

	"example.com/formula/diag"
	"example.com/formula/internal/testkit/cases"
	"example.com/formula/internal/testkit/seeded"
	"example.com/formula/peg"
	"example.com/formula/pratt"
	"example.com/formula/tree"
)

func TestMain(m *testing.M) { seeded.Main(m) }

// Most test grammars spell what they parse.
type text = peg.Parser[string]

var (
	tok    = peg.Token
	rep    = strings.Repeat
	digits = peg.Chars("a digit", unicode.IsDigit)
)

func spelled[T any](p peg.Parser[T]) text {
	return peg.Map(p, func(v T) string { return fmt.Sprint(v) })
}

func seq(parsers ...text) text {
	return peg.Map(peg.Seq(parsers...), func(parts []string) string { return strings.Join(parts, " ") })
}

func rule(name string, p text) text { return peg.Rule(name, func() text { return p }) }

func recursive(name string, define func(self text) text) (self text) {
	self = peg.Rule(name, func() text { return define(self) })
	return self
}

func formula(tb testing.TB, options ...pratt.Option) *pratt.Parser {
	tb.Helper()
	return pratt.New(cases.Table(tb, "formula"), options...)
}

func expression(tb testing.TB, awaited ...string) text {
	tb.Helper()
	return peg.Map(peg.Expression(formula(tb), awaited...), tree.Node.String)
}

func placed(tb testing.TB, err error) *diag.Error {
	tb.Helper()
	var e *diag.Error
	require.ErrorAs(tb, err, &e)
	return e
}

// outcome spells a value, or the first line of an error without its file.
func outcome[T any](value T, err error) string {
	if err != nil {
		return strings.TrimPrefix(err.Error(), "<input>:")
	}
	return fmt.Sprint(value)
}

// check parses each source, and compares the outcome with the text after it.
func check[T any](t *testing.T, p peg.Parser[T], sourcesAndOutcomes ...string) {
	t.Helper()
	g, err := peg.Compile(p)
	require.NoError(t, err)
	for i := 0; i < len(sourcesAndOutcomes); i += 2 {
		src, want := sourcesAndOutcomes[i], sourcesAndOutcomes[i+1]
		if got := outcome(g.Parse(src)); got != want {
			t.Errorf("source %q\n got: %s\nwant: %s", src, got, want)
		}
	}
}

func failure[T any](t *testing.T, p peg.Parser[T], src string) *diag.Error {
	t.Helper()
	_, err := peg.MustCompile(p).Parse(src)
	return placed(t, err)
}

// context spells each construct in progress as "name: its text: part|part".
func context(e *diag.Error) (constructs []string) {
	for _, c := range e.Context {
		var parts []string
		for _, span := range c.Parsed {
			parts = append(parts, e.File.Text(span))
		}
		constructs = append(constructs, c.Name+": "+e.File.Text(c.Span)+": "+strings.Join(parts, "|"))
	}
	return constructs
}
