package peg_test

import (
	"fmt"
	"io"
	"log"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/formula/diag"
	"example.com/formula/internal/testkit/cases"
	"example.com/formula/peg"
	"example.com/formula/pratt"
	"example.com/formula/render"
	"example.com/formula/tree"
)

func ExampleTree() {
	var sum peg.Parser[peg.Draft]
	sum = peg.Rule("a sum", func() peg.Parser[peg.Draft] {
		term := peg.Choice(
			peg.Atom(tree.Name, peg.Name()),
			peg.Group(peg.Between(peg.Token("("), sum, peg.Token(")"))),
			peg.Node("list", peg.Between(peg.Token("["), peg.SepBy(sum, peg.Token(",")), peg.Token("]"))),
		)
		return peg.Fold(term, peg.Right(peg.Token("+"), term), func(a, b peg.Draft) peg.Draft { return peg.Join("add", a, b) })
	})
	t, err := peg.MustCompile(peg.Tree(sum)).Parse("(a + b) + [c, d]")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(t)
	fmt.Println(t.Root().Arg(1).Errorf("a list cannot be added"))
	// Output:
	// add(add(a, b), list(c, d))
	// <input>:1:11: a list cannot be added
}

func binding(t *testing.T) peg.Parser[peg.Draft] {
	t.Helper()
	value := peg.Graft(peg.Expression(pratt.New(cases.Table(t, "formula")), ";"))
	name := peg.Choice(peg.Atom(tree.Name, peg.Name()), peg.Group(peg.Between(peg.Token("["), peg.Atom(tree.Name, peg.Name()), peg.Token("]"))))
	return peg.Node("let", peg.Seq(peg.Right(peg.Token("let"), name), peg.Optional(peg.Right(peg.Token("be"), value), peg.Draft{}),
		peg.Map(peg.Token(";"), func(string) peg.Draft { return peg.Draft{} })))
}

func ownedTokens(parsed *tree.Tree) (all []string) {
	for token := range parsed.Tokens() {
		all = append(all, token.Text+" of "+token.Owner.String())
	}
	return all
}

func TestATreeOfCombinatorsIsLossless(t *testing.T) {
	g := peg.MustCompile(peg.Tree(peg.Node("all", peg.Many(binding(t)))))
	const src = "# 1\nlet [x] be (0 < (a) < 9); let y; # 2\n"
	parsed, err := g.Parse(src)
	require.NoError(t, err)
	const chain, x = " of 0 < a < 9", " of let(x, (0 < a < 9))"
	assert.Equal(t, []string{
		"# 1 of ", "let" + x, "[ of x", "x of x", "] of x", "be" + x, "(" + chain, "0 of 0", "<" + chain, "( of a", "a of a", ") of a",
		"<" + chain, "9 of 9", ")" + chain, ";" + x, "let of let(y)", "y of y", "; of let(y)", "# 2 of ",
	}, ownedTokens(parsed))
	assert.True(t, parsed.NodeAt(9).InParens())
	for _, format := range render.Formats() {
		assert.NoError(t, render.Write(io.Discard, format, parsed), format)
	}
	var out strings.Builder
	require.NoError(t, render.Write(&out, render.Source, parsed))
	assert.Equal(t, src, out.String())
}

func TestTreesOfAStreamKeepTheirPlaces(t *testing.T) {
	const item, count = "let a be (b); # c\n", 1000
	var trees []*tree.Tree
	for parsed, err := range peg.MustCompile(peg.Tree(binding(t))).Items("in", iotest.HalfReader(strings.NewReader(strings.Repeat(item, count)))) {
		require.NoError(t, err)
		trees = append(trees, parsed)
	}
	require.Len(t, trees, count)
	last, start := trees[count-1].Root(), (count-1)*len(item)
	assert.EqualError(t, last.Arg(1).Errorf("no"), "in:1000:11: no")
	assert.Equal(t, []diag.Span{{Start: start + 9, End: start + 12}}, last.Arg(1).Groups())
	assert.Len(t, slices.Collect(last.Tokens()), 7)
}

func TestALongFoldIsWrittenWithoutRecursion(t *testing.T) {
	name := peg.Atom(tree.Name, peg.Name())
	chain := peg.Fold(name, name, func(a, b peg.Draft) peg.Draft { return peg.Join("then", a, b) })
	parsed, err := peg.MustCompile(peg.Tree(chain)).Parse(strings.Repeat("a ", 50_000))
	require.NoError(t, err)
	assert.Equal(t, diag.Span{End: 99_999}, parsed.Root().Span())
}

func TestATreeOfCombinatorsCanBeRewritten(t *testing.T) {
	parsed, err := peg.MustCompile(peg.Tree(binding(t))).Parse("let x be 0 < a < 9;")
	require.NoError(t, err)
	b, let := tree.NewBuilder(nil), parsed.Root()
	swapped := b.At(let, b.Op("store", let.Arg(1), let.Arg(0)))
	require.NoError(t, b.Err())
	assert.Equal(t, "store((0 < a < 9), x)", swapped.String())
	assert.EqualError(t, swapped.Arg(1).Errorf("no"), "<input>:1:5: no")
	assert.ErrorContains(t, render.WriteNode(io.Discard, render.Source, swapped), "without a table")
}

func TestMistakenTrees(t *testing.T) {
	name := peg.Atom(tree.Name, peg.Name())
	foreign, err := peg.MustCompile(name).Parse("   elsewhere")
	require.NoError(t, err)
	for want, root := range map[string]peg.Parser[peg.Draft]{
		"no name":       peg.Node("", peg.Seq(name)),
		"did not parse": peg.Right(name, peg.Return(foreign)),
	} {
		_, err := peg.MustCompile(peg.Tree(root)).Parse("a")
		assert.ErrorContains(t, err, want)
	}
	_, err = peg.Compile(peg.Atom(tree.List, peg.Name()))
	assert.ErrorContains(t, err, "no leaf")
}
