package tree_test

import (
	"encoding/json"
	"fmt"
	"log"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/formula/diag"
	"example.com/formula/internal/testkit/cases"
	"example.com/formula/pratt"
	"example.com/formula/tree"
)

func ExampleTree_NodeAt() {
	t, err := pratt.New(formulaTable()).Parse("# in metres\nside = (a + b) * 2 # doubled\n")
	if err != nil {
		log.Fatal(err)
	}
	sum := t.NodeAt(22)
	fmt.Println(sum, "in", sum.Parent())
	for token := range sum.Parent().Tokens() {
		fmt.Print(token.Text, " ")
	}
	before, _, after := t.Root().Comments()
	fmt.Println(before[0].Text, after[0].Text)
	// Output:
	// a + b in (a + b) * 2
	// ( a + b ) * 2 # in metres # doubled
}

func ExampleBuilder_At() {
	b := tree.NewBuilder(formulaTable())
	rewritten, _ := tree.Fold(rootOf("y = -x"), tree.Rules[tree.Node]{
		Ops: map[string]tree.Rule[tree.Node]{
			"- _": func(n tree.Node, args []tree.Node) (tree.Node, error) {
				return b.At(n, b.Op("_ - _", b.Leaf(tree.Number, "0"), args[0])), b.Err()
			},
		},
		Default: b.Rebuild,
	})
	difference := rewritten.Arg(1)
	fmt.Println(difference.Errorf("`%s` overflows", difference))
	fmt.Println(difference.Arg(1).Errorf("unknown name"))
	// Output:
	// <input>:1:5: `0 - x` overflows
	// <input>:1:6: unknown name
}

func ExampleNode_Label() {
	p := pratt.New(formulaTable())
	library, _ := p.ParseNamed("library", "pi = 3.14")
	program, _ := p.ParseNamed("main", "r = 2\npi = 3")
	err := program.Root().Arg(1).Arg(0).Errorf("`pi` is defined twice")
	err.Labels = append(err.Labels, library.Root().Arg(0).Label("first defined here"))
	_ = diag.Show(os.Stdout, err, false)
	// Output:
	// main:2:1: `pi` is defined twice
	//  2 | pi = 3
	//    | ^^
	//   --> library:1:1
	//  1 | pi = 3.14
	//    | -- first defined here
}

func parsed(t *testing.T, name, src string) *tree.Tree {
	t.Helper()
	parsed, err := pratt.New(cases.Table(t, "lexer.toml")).ParseNamed(name, src)
	require.NoError(t, err)
	return parsed
}

func TestNodeAt(t *testing.T) {
	const src = " f(( a ), b) + c # d"
	var got []string
	for offset := -1; offset <= len(src); offset++ {
		got = append(got, parsed(t, "", src).NodeAt(offset).String())
	}
	const call, sum = "call(f, a, b)", "call(f, a, b) + c"
	assert.Equal(t, []string{
		"", "", "f", call, "a", "a", "a", "a", "a", "a , b", "a , b", "b", call, sum, sum, sum, "c", "", "", "", "", "",
	}, got)
}

func TestComments(t *testing.T) {
	root := parsed(t, "", "a # 1\n# 2\n\n# 3\n(f(/* 4 */ b /* 5 */, # 6\n  c)) /* 7 */ # 8\n# 9").Root()
	call := root.Arg(1)
	for n, want := range map[tree.Node]string{
		root:               "| # 1 # 2 # 3 /* 4 */ /* 5 */ # 6 | /* 7 */ # 8",
		root.Arg(0):        "| | # 1",
		call:               "# 2 # 3 | /* 4 */ /* 5 */ # 6 | /* 7 */ # 8",
		call.Arg(1).Arg(0): "/* 4 */ | |",
		call.Arg(1).Arg(1): "| |",
		{}:                 "| |",
	} {
		before, within, after := n.Comments()
		var texts []string
		for _, token := range slices.Concat(before, []tree.Token{{Text: "|"}}, within, []tree.Token{{Text: "|"}}, after) {
			texts = append(texts, token.Text)
		}
		assert.Equal(t, want, strings.Join(texts, " "), n.String())
	}
}

func TestWhatHasNoTextAnswersWithZeros(t *testing.T) {
	b := tree.NewBuilder(formulaTable())
	for _, n := range []tree.Node{{}, b.Op("- _", rootOf("(a)")).Arg(0)} {
		var out strings.Builder
		require.NoError(t, n.WriteSyntax(&out))
		assert.Equal(t, "null", out.String())
		assert.Empty(t, slices.Collect(n.Tokens()))
		assert.Empty(t, n.Groups())
		assert.Zero(t, n.Parent())
	}
	for _, empty := range []*tree.Tree{nil, new(tree.Tree)} {
		assert.Empty(t, slices.Collect(empty.Tokens()))
		assert.Zero(t, empty.NodeAt(0))
	}
}

func TestATreeMarshalsAsItsRoot(t *testing.T) {
	text, err := json.Marshal(parsed(t, "", "a"))
	require.NoError(t, err)
	assert.JSONEq(t, `{"kind":"name","line":1,"col":1,"text":"a"}`, string(text))
}

func TestEveryCopiedNodeKeepsItsPlace(t *testing.T) {
	places := func(root tree.Node) (all []string) {
		tree.Walk(root, func(n tree.Node) bool {
			all = append(all, fmt.Sprint(n.Errorf("here"), n.Span()))
			return true
		})
		return all
	}
	for _, c := range cases.All(t) {
		original, _ := pratt.New(c.Table, pratt.Recover(0)).Parse(c.Input)
		copied := original.Root()
		for range 2 {
			var err error
			copied, err = tree.Fold(copied, tree.Rules[tree.Node]{Default: tree.NewBuilder(c.Table).Rebuild})
			require.NoError(t, err, c.Name)
		}
		assert.Equal(t, places(original.Root()), places(copied), c.Name)
	}
}

func TestPlacesInSeveralFiles(t *testing.T) {
	use, definition := parsed(t, "use", "1 + twice").Root().Arg(1), parsed(t, "definition", "\n x").Root()
	b := tree.NewBuilder(formulaTable())
	two := b.Leaf(tree.Number, "2")
	inlined := b.At(use, b.Op("_ * _", two, definition))
	require.NoError(t, b.Err())
	assert.EqualError(t, inlined.Errorf("no"), "use:1:5: no")
	assert.EqualError(t, inlined.Arg(0).Errorf("no"), "use:1:5: no")
	assert.EqualError(t, inlined.Arg(1).Errorf("no"), "definition:2:2: no")
	assert.EqualError(t, b.At(use, definition).Errorf("no"), "use:1:5: no")
	assert.EqualError(t, two.Errorf("no"), "no", "it may be used again elsewhere")

	only, err := b.Rebuild(parsed(t, "stack", "a\nb").Root(), []tree.Node{definition})
	require.NoError(t, err)
	assert.EqualError(t, only.Errorf("no"), "definition:2:2: no")
	assert.Zero(t, b.At(use, tree.Node{}))
	assert.Error(t, b.Err())
}
