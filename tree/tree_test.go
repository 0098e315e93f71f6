package tree_test

import (
	"encoding/json"
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/formula/diag"
	"example.com/formula/internal/testkit/cases"
	"example.com/formula/ops"
	"example.com/formula/pratt"
	"example.com/formula/tree"
)

func root(t *testing.T, src string) tree.Node {
	t.Helper()
	parsed, err := pratt.New(cases.Table(t, "formula")).Parse(src)
	require.NoError(t, err)
	return parsed.Root()
}

func TestNodes(t *testing.T) {
	n := root(t, "(a) + f(1, 2 < b <= c)")
	text := func(n tree.Node) string { return n.File().Text(n.Span()) }
	a, call := n.Arg(0), n.Arg(1)
	assert.Equal(t, "(a) + f(1, 2 < b <= c)", text(n))
	assert.Equal(t, "a", text(a))
	assert.True(t, a.InParens())
	assert.False(t, call.InParens())
	assert.Equal(t, []string{"_ ( _list(,) )", "call"}, []string{call.Pattern(), call.Name()})
	assert.Equal(t, "1, 2 < b <= c", text(call.Arg(1)))
	chain := call.Arg(1).Arg(1)
	assert.Equal(t, []string{"_ < _", "_ <= _"}, chain.Patterns())
	assert.Len(t, slices.Collect(chain.Args()), 3)
	assert.Equal(t, []tree.Node{n}, slices.Collect(n.Items()))
	assert.Len(t, slices.Collect(root(t, "a\nb").Items()), 2)
}

func TestTheZeroNode(t *testing.T) {
	for _, n := range []tree.Node{{}, new(tree.Tree).Root(), (*tree.Tree)(nil).Root(), root(t, ""), root(t, "a + b").Arg(2), root(t, "a").Arg(-1)} {
		assert.Zero(t, n)
		assert.Equal(t, tree.None, n.Kind())
		assert.Empty(t, n.Text()+n.Pattern()+n.Name()+n.String())
		assert.Empty(t, slices.Collect(n.Items()))
		assert.Equal(t, "no", n.Errorf("no").Error())
	}
}

func TestStringsHaveTheSameTextHoweverTheFileWasSaved(t *testing.T) {
	for _, end := range []string{"\n", "\r\n", "\r"} {
		assert.Equal(t, "\"a\\\nb\"", root(t, `"a\`+end+`b"`).Text())
	}
}

func TestParenFormOfUnusualPatterns(t *testing.T) {
	table, err := ops.New(ops.Spec{Operators: []ops.Operator{
		{Pattern: "[ _list(;) ]"},
		{Pattern: "( _list(,) )", Group: true},
		{Pattern: "< _list(,) | _list(,) >", Name: "two"},
		{Pattern: "nil", Name: "nil"},
		{Pattern: "{ }"},
		{Pattern: "_ ? _ : _", Precedence: 1, Assoc: ops.Chain},
	}})
	require.NoError(t, err)
	for src, want := range map[string]string{
		"[a; []; {}; nil]":  "[ a ; ([ ]) ; { } ; nil() ]",
		"[(a, b)]":          "[ (a , b) ]",
		"<|a>":              "two(a)",
		"<a, b|>":           "two(a, b)",
		"a ? b : c ? d : e": "a ? b : c ? d : e",
	} {
		parsed, err := pratt.New(table).Parse(src)
		require.NoError(t, err)
		assert.Equal(t, want, parsed.String())
	}
}

func TestJSONKeepsTextAsText(t *testing.T) {
	const literal = "\"\\\"\x1b\x7f\u009b\u2028 é\t\""
	data, err := root(t, literal).MarshalJSON()
	require.NoError(t, err)
	var leaf struct{ Text string }
	require.NoError(t, json.Unmarshal(data, &leaf))
	assert.Equal(t, literal, leaf.Text)
	assert.False(t, strings.ContainsAny(string(data), "\x1b\x7f\u009b\u2028\t"))
}

func TestWalkSkipsChildren(t *testing.T) {
	var seen []string
	tree.Walk(root(t, "a * f(b) + c"), func(n tree.Node) bool {
		seen = append(seen, n.Text()+n.Pattern())
		return n.Name() != "call"
	})
	assert.Equal(t, []string{"_ + _", "_ * _", "a", "_ ( _list(,) )", "c"}, seen)
}

func TestFoldPicksRules(t *testing.T) {
	rule := func(name string) tree.Rule[string] {
		return func(_ tree.Node, args []string) (string, error) {
			return name + "[" + strings.Join(args, " ") + "]", nil
		}
	}
	got, err := tree.Fold(root(t, "a + [1] * b"), tree.Rules[string]{
		Ops:     map[string]tree.Rule[string]{"_ + _": rule("pattern"), "list": rule("name")},
		Kinds:   map[tree.Kind]tree.Rule[string]{tree.Op: rule("op"), tree.Name: rule("word")},
		Default: rule("other"),
	})
	require.NoError(t, err)
	assert.Equal(t, "pattern[word[] op[name[other[other[]]] word[]]]", got)
}

func TestFoldPlacesErrors(t *testing.T) {
	cause := errors.New("unknown name")
	_, err := tree.Fold(root(t, "1 +\n x"), tree.Rules[int]{Kinds: map[tree.Kind]tree.Rule[int]{
		tree.Number: func(tree.Node, []int) (int, error) { return 0, nil },
		tree.Name:   func(tree.Node, []int) (int, error) { return 0, cause },
	}})
	require.EqualError(t, err, "<input>:2:2: unknown name")
	require.ErrorIs(t, err, cause)

	_, err = tree.Fold(root(t, "1"), tree.Rules[int]{})
	var placed *diag.Error
	require.ErrorAs(t, err, &placed)
	assert.Equal(t, "this number is not supported here", placed.Message)
}

func TestRebuildCopiesEveryCase(t *testing.T) {
	for _, c := range cases.All(t) {
		if parsed, err := pratt.New(c.Table).Parse(c.Input); err == nil {
			built, err := tree.Fold(parsed.Root(), tree.Rules[tree.Node]{Default: tree.NewBuilder(c.Table).Rebuild})
			require.NoError(t, err)
			assert.Equal(t, c.Want, built.String(), c.Name)
		}
	}
}

func TestBuilder(t *testing.T) {
	table := cases.Table(t, "formula")
	b := tree.NewBuilder(table)
	x := b.Leaf(tree.Name, "x")
	n := b.Stack(b.Op("_ ( _list(,) )", x, b.List(root(t, "a + b"))), b.Chain([]string{"_ < _", "_ == _"}, x, x, x))
	require.NoError(t, b.Err())
	assert.Equal(t, "call(x, (a + b)) ¶ (x < x == x)", n.String())

	for want, build := range map[string]func(*tree.Builder) tree.Node{
		"no pattern `_ ? _`":       func(b *tree.Builder) tree.Node { return b.Op("_ ? _", x, x) },
		"takes 2 operands, not 1":  func(b *tree.Builder) tree.Node { return b.Op("_ + _", x) },
		"a child is the zero Node": func(b *tree.Builder) tree.Node { return b.List(tree.Node{}) },
		"is not a leaf":            func(b *tree.Builder) tree.Node { return b.Leaf(tree.Op, "") },
		"is not a chain operator":  func(b *tree.Builder) tree.Node { return b.Chain([]string{"_ + _"}, x, x) },
		"a stack needs an item":    func(b *tree.Builder) tree.Node { return b.Stack() },
	} {
		b := tree.NewBuilder(table)
		assert.Zero(t, build(b))
		assert.ErrorContains(t, b.Err(), want)
	}
}
