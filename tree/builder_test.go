package tree_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/formula/ops"
	"example.com/formula/pratt"
	"example.com/formula/tree"
)

var sorted = ops.MustParse("sorted.toml", `
lexer.strings = [{ quote = '"', interpolation = { open = "{", close = "}", format = ":", sort = "expression" } }]
sorts.type.includes = ["identifier"]
operator = [
  { pattern = "( _ )", group = true },
  { pattern = ["_ * _", "_ as _type"], precedence = 60 },
  { sort = "type", pattern = "_ * _", precedence = 10, name = "product" },
  { pattern = ["if _ _( else _:otherwise _)?", "try _ _( else _:fallback _)?:rest", "class _identifier _( ( _ ) _)?"] },
]`)

func TestOnePatternInSeveralSorts(t *testing.T) {
	b := tree.NewBuilder(sorted)
	a := b.Leaf(tree.Name, "a")
	n := b.Op("_ as _type", b.Op("_ * _", a, a), b.Op("_type: _ * _", a, a))
	require.NoError(t, b.Err())
	assert.Equal(t, "(a * a) as product(a, a)", n.String())

	say := func(text string) tree.Rule[string] {
		return func(_ tree.Node, args []string) (string, error) { return args[0] + text + args[1], nil }
	}
	got, err := tree.Fold(n, tree.Rules[string]{
		Ops:     map[string]tree.Rule[string]{"_ * _": say(" times "), "_type: _ * _": say(" by "), "_ as _type": say(", ")},
		Default: func(n tree.Node, _ []string) (string, error) { return n.Text(), nil },
	})
	require.NoError(t, err)
	assert.Equal(t, "a times a, a by a", got)
}

func TestBuiltClauses(t *testing.T) {
	b := tree.NewBuilder(sorted)
	a := b.Leaf(tree.Name, "a")
	try := b.Op("try _ _( else _ _)?", a, b.List(b.Op("else _", a)))
	assert.Equal(t, a, try.Field("rest").Arg(0).Field("fallback"), "it has the labels of the pattern that it is in")
	assert.Equal(t, "class a (( a ))", b.Op("class _identifier _( ( _ ) _)?", a, b.List(b.Op("_( ( _ ) _)", a))).String())
	require.NoError(t, b.Err())

	b.Op("_( finally _ _)", a)
	assert.EqualError(t, b.Err(), "tree: the table has no pattern `_( finally _ _)`")
}

func TestTextsAndFieldsOfAStringStayApart(t *testing.T) {
	parsed, err := pratt.New(sorted).Parse(`"a{a}{b:c{d}}"`)
	require.NoError(t, err)
	b := tree.NewBuilder(sorted)
	text, name := func(s string) tree.Node { return b.Leaf(tree.Text, s) }, func(s string) tree.Node { return b.Leaf(tree.Name, s) }
	built := b.Op("_interpolated", text(`"`), b.List(text("a"), name("a"), b.Op("_formatted", name("b"), b.List(text("c"), name("d")))))
	for _, n := range []tree.Node{parsed.Root(), built} {
		assert.Equal(t, `interpolated(‹"›, ‹a›, a, formatted(b, ‹c›, d))`, n.String())
	}
}
