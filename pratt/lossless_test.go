package pratt_test

import (
	"cmp"
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"sync"
	"testing"
	"testing/iotest"
	"unicode/utf8"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/formula/diag"
	"example.com/formula/internal/testkit/cases"
	"example.com/formula/lex"
	"example.com/formula/ops"
	"example.com/formula/peg"
	"example.com/formula/pratt"
	"example.com/formula/tree"
)

// A syntax is a node as WriteSyntax has it.
type syntax struct {
	Kind       string
	Start, End int
	Text       *string
	Children   []syntax
}

func syntaxOf(t *testing.T, parsed *tree.Tree) (root syntax) {
	t.Helper()
	var out strings.Builder
	require.NoError(t, parsed.WriteSyntax(&out))
	require.NoError(t, json.Unmarshal([]byte(out.String()), &root), out.String())
	return root
}

// joined returns the texts, and checks that the children of each node fill it exactly.
func (s syntax) joined(t *testing.T) string {
	t.Helper()
	require.NotEqual(t, s.Text == nil, s.Children == nil, "text or children")
	if s.Text != nil {
		require.False(t, s.Kind == "space" && strings.TrimSpace(*s.Text) != "", "%q is no space", *s.Text)
		return *s.Text
	}
	text, at := "", s.Start
	for _, child := range s.Children {
		require.Equal(t, at, child.Start)
		text, at = text+child.joined(t), child.End
	}
	require.Equal(t, s.End, at)
	return text
}

// String shows nodes in ⟦⟧, groups in ⟨⟩, comments in «» and other text in ‹›, and no space.
func (s syntax) String() string {
	var parts []string
	for _, child := range s.Children {
		if child.Kind != "space" {
			parts = append(parts, child.String())
		}
	}
	switch {
	case s.Kind == "comment":
		return "«" + *s.Text + "»"
	case s.Kind == "other":
		return "‹" + *s.Text + "›"
	case s.Text != nil:
		return *s.Text
	case s.Kind == "source":
		return strings.Join(parts, " ")
	case s.Kind == "group":
		return "⟨" + strings.Join(parts, " ") + "⟩"
	}
	return "⟦" + strings.Join(parts, " ") + "⟧"
}

func extended(t *testing.T, base string, operators ...ops.Operator) *pratt.Parser {
	t.Helper()
	table, err := cases.Table(t, base).Extend(ops.Spec{Operators: operators, Readers: map[string]string{"raw": "[^`]*"}})
	require.NoError(t, err)
	return pratt.New(table, pratt.Recover(0))
}

func assertSyntax(t *testing.T, p *pratt.Parser, src, want string) {
	t.Helper()
	for _, parse := range []func(name, src string) (*tree.Tree, error){p.ParseNamed, p.ParseLossless} {
		parsed, err := parse("test", src)
		require.NotNil(t, parsed, "%q: %v", src, err)
		root := syntaxOf(t, parsed)
		assert.Equal(t, want, root.String(), "%q", src)
		assert.Equal(t, src, root.joined(t))
	}
}

func TestEveryPieceHasItsOwner(t *testing.T) {
	p := extended(t, "soft.toml", ops.Operator{Pattern: "` _read(raw) `"})
	for src, want := range map[string]string{
		"":                            "",
		" # alone\n":                  "«# alone»",
		"\uFEFFa \\\r\n + b\x1a":      "‹\uFEFF› ⟦a ‹\\› + b⟧ ‹\x1a›",
		"# 1\n((a) # 2\n * b) # 3":    "«# 1» ⟨( ⟦⟨( a )⟩ «# 2» * b⟧ )⟩ «# 3»",
		"f(((a)), b,)":                "⟦f ( ⟦⟨( ⟨( a )⟩ )⟩ , b⟧ , )⟧",
		"f( # none\n)":                "⟦f ( «# none» ⟦⟧ )⟧",
		"a < (b) <= c":                "⟦a < ⟨( b )⟩ <= c⟧",
		"`a # b` + `` # c":            "⟦⟦` a # b `⟧ + ⟦`  `⟧⟧ «# c»",
		"infixl 5 <+>\na <+> b":       "⟦⟦infixl 5 <+>⟧ ⟦a <+> b⟧⟧",
		"match (a): b":                "⟦match ⟨( a )⟩ : b⟧",
		"match ((a))":                 "⟦match ( ⟦⟨( a )⟩⟧ )⟧",
		"match ((\n (a) # c\n -b\n))": "⟦match ( ⟦⟨( ⟦⟨( a )⟩ «# c» ⟦- b⟧⟧ )⟩⟧ )⟧",

		"(a) + `x y` + ]\nb # c":              "⟦⟦⟦⟨( a )⟩ + ⟦` x y `⟧⟧ + ]⟧ b⟧ «# c»",
		"x = \"open\ny":                       "⟦⟦x = \"open⟧ y⟧",
		"f((\n infixl 5 <+>\n a <+> b\n), ])": "⟦f ( ⟨( ⟦⟦infixl 5 <+>⟧ ⟦a <+> b⟧⟧ )⟩ , ] )⟧",
	} {
		assertSyntax(t, p, src, want)
	}
	assertSyntax(t, p.With(pratt.Recover(1)), "]\na # b", "⟦] a «# b»⟧")
}

// The second reading takes the stack as the first one left it, in a group that now is none.
func TestAGroupThatWasOnlyTriedIsForgotten(t *testing.T) {
	table, err := ops.New(ops.Spec{Operators: []ops.Operator{
		{Pattern: "( _ )", Group: true}, {Pattern: "_ ( _ )", Precedence: 90}, {Pattern: "match _ : _", Soft: true},
	}})
	require.NoError(t, err)
	assertSyntax(t, pratt.New(table), "match (\n (a)\n)", "⟦match ( ⟨( a )⟩ )⟧")
}

func TestTextOfGoFunctions(t *testing.T) {
	p := parser(t, "formula").With(
		pratt.Nud("@", func(h *pratt.Handle) (tree.Node, error) {
			h.Peek()
			_, err := h.Read("a note", lex.Until(";"))
			err = cmp.Or(err, h.Expect(";"))
			return h.Node("note"), err
		}, ";"),
		pratt.Nud("«", func(h *pratt.Handle) (tree.Node, error) {
			n, err := h.Enclosed("»")
			assert.Empty(t, slices.Collect(n.Tokens()), "the tree is not finished")
			err = cmp.Or(err, h.Expect("»"))
			return h.Group(n), err
		}, "»"),
		pratt.Led("where", 5, func(h *pratt.Handle, left tree.Node) (tree.Node, error) {
			right, err := h.Operand(5)
			return h.Node("let", right, left, left), err
		}),
	)
	assertSyntax(t, p, "@# a; + b", "⟦⟦@ # a ;⟧ + b⟧")
	assertSyntax(t, p, "(«(a)»)", "⟨( ⟨« ⟨( a )⟩ »⟩ )⟩")
	assertSyntax(t, p, "a where b where c", "⟦⟦a where b⟧ where c⟧")

	parsed, err := p.Parse("a" + strings.Repeat(" where b", 100))
	require.NoError(t, err)
	assert.Len(t, slices.Collect(parsed.Tokens()), 201, "a node that is used twice is visited once")
}

func TestTheCorpusIsKeptWhole(t *testing.T) {
	for _, c := range cases.All(t) {
		p := pratt.New(c.Table, pratt.Recover(0))
		for _, saved := range savings {
			parsed, _ := p.Parse(saved.save(c.Input))
			src := parsed.File().Text(parsed.File().Span())
			assert.Equal(t, string([]rune(src)), syntaxOf(t, parsed).joined(t), "%s: %s", c.Name, saved.name)
		}
	}
}

func TestTheItemsOfAStreamHaveTheTokensOfTheWhole(t *testing.T) {
	describe := func(parsed *tree.Tree) (all []string) {
		for token := range parsed.Tokens() {
			owner := token.Owner
			if token.Kind == tree.CommentToken || token.Kind == tree.OtherToken {
				owner = tree.Node{} // between items, only the whole has a node
			}
			all = append(all, fmt.Sprint(token.Kind, token.Text, token.Span, owner.Span()))
		}
		return all
	}
	more := cases.Case{Table: cases.Table(t, "lexer.toml"), Input: " # 1\n  infixl 5 <+> /* 2\n*/a <+> (b)\n\n  infixr 6 <->\n  a <-> b <+> c # 3\n"}
	for _, c := range append(cases.All(t), more) {
		p := pratt.New(c.Table)
		whole, err := p.Parse(c.Input)
		require.Equal(t, c.Refused(), err != nil, c.Name)
		if whole.Root().Kind() == tree.None {
			continue
		}
		var items []*tree.Tree
		for item, err := range p.Items("", iotest.OneByteReader(strings.NewReader(c.Input))) {
			require.NoError(t, err)
			items = append(items, item)
		}
		var tokens []string
		text := ""
		for _, item := range items {
			tokens, text = append(tokens, describe(item)...), text+syntaxOf(t, item).joined(t)
		}
		assert.Equal(t, describe(whole), tokens, c.Name)
		assert.Equal(t, c.Input, text, c.Name)
	}
}

func TestAFrontHasOnlyItsOwnText(t *testing.T) {
	front, err := parser(t, "formula").Front("_")
	require.NoError(t, err)
	parsed, _, err := front.Read("", strings.NewReader(" (a # c\n + b) }} # rest"))
	require.NoError(t, err)
	assert.Equal(t, "⟨( ⟦a «# c» + b⟧ )⟩", syntaxOf(t, parsed).String())
}

func TestAnExpressionWithinCombinatorsHasItsTokens(t *testing.T) {
	value := peg.Left(peg.Expression(parser(t, "formula"), "+>"), peg.Token("+>"))
	g, err := peg.Compile(peg.Block(0, peg.Right(peg.Token("let"), value)))
	require.NoError(t, err)
	nodes, err := g.Parse("let a +>\nlet ((b) # c\n  * d) +> # e")
	require.NoError(t, err)
	var texts []string
	for token := range nodes[1].Tokens() {
		texts = append(texts, token.Text)
	}
	assert.Equal(t, []string{"(", "b", ")", "# c", "*", "d"}, texts)
	assert.Equal(t, []diag.Span{{Start: 13, End: 28}}, nodes[1].Groups())
	assert.Equal(t, nodes[1], nodes[1].Arg(0).Parent())
}

func TestAReusedTreeForgetsItsTokens(t *testing.T) {
	p, reused := parser(t, "formula"), new(tree.Tree)
	for _, step := range [][2]string{{"a + b", "⟦a + b⟧"}, {"(c)", "⟨( c )⟩"}, {"d +", ""}} {
		_ = p.ParseInto(reused, "", step[0])
		assert.Equal(t, step[1], syntaxOf(t, reused).String())
	}
}

func TestDeepTreesAreKeptWhole(t *testing.T) {
	const depth = 50_000
	p := parser(t, "formula")
	for _, src := range []string{strings.Repeat("(", depth) + "a" + strings.Repeat(")", depth), "a" + strings.Repeat("+a", depth)} {
		parsed, err := p.Parse(src)
		require.NoError(t, err)
		var readers sync.WaitGroup
		for range 2 {
			readers.Go(func() { assert.Len(t, slices.Collect(parsed.Tokens()), 2*depth+1) })
		}
		readers.Wait()
	}
}

func FuzzLossless(f *testing.F) {
	all := cases.All(f)
	for i, c := range all {
		f.Add(uint16(i), c.Input)
	}
	f.Add(uint16(0), "\xff\xfea\x00\x00\x00b\x00")
	f.Fuzz(func(t *testing.T, table uint16, src string) {
		if len(src) > 2000 {
			t.Skip("encoding/json has a depth limit")
		}
		p := pratt.New(all[int(table)%len(all)].Table, pratt.Recover(0))
		parsed, err := p.Parse(src)
		once, _ := p.ParseLossless("", src)
		root, decoded := syntaxOf(t, parsed), parsed.File().Text(parsed.File().Span())
		require.Equal(t, root.String(), syntaxOf(t, once).String())
		if utf8.ValidString(decoded) {
			require.Equal(t, decoded, root.joined(t))
		}
		if err == nil {
			checkOwners(t, parsed)
		}
	})
}

// checkOwners holds the tokens of each node of a sound source against its pattern.
func checkOwners(t *testing.T, parsed *tree.Tree) {
	t.Helper()
	own, brackets := map[tree.Node][]string{}, map[tree.Node]int{}
	for token := range parsed.Tokens() {
		switch token.Kind {
		case tree.FixedToken:
			own[token.Owner] = append(own[token.Owner], token.Text)
		case tree.GroupToken:
			brackets[token.Owner]++
		case tree.OtherToken:
			require.Contains(t, "\\\uFEFF\x1a", string([]rune(token.Text)[0]))
		case tree.LeafToken, tree.CommentToken:
		}
	}
	require.Empty(t, own[tree.Node{}])
	tree.Walk(parsed.Root(), func(n tree.Node) bool {
		require.Equal(t, n.InParens(), brackets[n] > 0, n.String())
		require.Equal(t, 2*len(n.Groups()), brackets[n], n.String())
		for child := range n.Args() {
			require.Equal(t, n, child.Parent())
		}
		if n.Kind() == tree.Op {
			fixed := slices.DeleteFunc(strings.Fields(n.Pattern()), func(part string) bool { return part[0] == '_' })
			require.GreaterOrEqual(t, len(own[n]), len(fixed), n.String())
			if !strings.Contains(n.Pattern(), "_list") {
				require.Len(t, own[n], len(fixed), n.String())
			}
		}
		return true
	})
}

func TestASourceThatDecodingGrowsPastTheLimit(t *testing.T) {
	src := asUTF16("\uFEFF名前名前名前 + b", 0, 8)
	p := parser(t, "formula").With(pratt.MaxSize(len(src)))
	parsed, err := p.Parse(src)
	require.NoError(t, err)
	assert.Contains(t, syntaxOf(t, parsed).String(), "⟦名前名前名前 + b⟧")
	_, err = p.ParseLossless("", src+" \x00")
	assert.ErrorContains(t, err, "limit")
}
