package lr_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"example.com/formula/diag"
	"example.com/formula/internal/testkit/seeded"
	"example.com/formula/lr"
	"example.com/formula/tree"
)

func TestMain(m *testing.M) { seeded.Main(m) }

type treeParser = lr.Parser[*tree.Tree]

func compile(grammar string, options ...lr.Option) (*treeParser, error) {
	g, err := lr.Read("g.y", grammar)
	if err != nil {
		return nil, err
	}
	return g.Parser(options...)
}

func parser(t *testing.T, grammar string, options ...lr.Option) *treeParser {
	t.Helper()
	p, err := compile(grammar, options...)
	require.NoError(t, err)
	return p
}

// outcome returns a value as text, or the places and codes of the errors.
func outcome[T any](value T, err error) string {
	if err == nil {
		return fmt.Sprint(value)
	}
	var places []string
	for _, e := range errorsOf(err) {
		places = append(places, fmt.Sprint(e.Position(), " ", e.Code))
	}
	return strings.Join(places, ", ")
}

func errorsOf(err error) diag.List {
	if list, ok := errors.AsType[diag.List](err); ok {
		return list
	}
	if e, ok := errors.AsType[*diag.Error](err); ok {
		return diag.List{e}
	}
	return nil
}

func shown(err error) string {
	var text strings.Builder
	_ = diag.Show(&text, err, false) // a builder does not fail
	return text.String()
}

func count[T any](t *testing.T, p *lr.Parser[T], src string) string {
	t.Helper()
	forest, err := p.Forest("in", src)
	require.NoError(t, err)
	return forest.Count().String()
}
