package unparse_test

import (
	"flag"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"example.com/formula/diag"
	"example.com/formula/internal/testkit/cases"
	"example.com/formula/internal/testkit/invent"
	"example.com/formula/ops"
	"example.com/formula/pratt"
	"example.com/formula/render"
	"example.com/formula/tree"
)

// TestMain fixes the seed, unless the command line gives another.
func TestMain(m *testing.M) {
	for name, value := range map[string]string{"rapid.seed": "1", "rapid.nofailfile": "true"} {
		if err := flag.Set(name, value); err != nil {
			panic(err)
		}
	}
	os.Exit(m.Run())
}

// shape is all of a tree but its places.
func shape(n tree.Node) string {
	var text strings.Builder
	tree.Walk(n, func(n tree.Node) bool {
		text.WriteString(n.Kind().String() + n.Sort() + n.Pattern() + strings.Join(n.Patterns(), "") + n.Text() + strings.Repeat("·", n.Len()) + "\n")
		return true
	})
	return text.String()
}

// readBack requires that text has the tree n, and returns it as parsed.
func readBack(t require.TestingT, p *pratt.Parser, text string, n tree.Node) tree.Node {
	parsed, err := p.Parse(text)
	require.NoError(t, err, text)
	require.Equal(t, shape(n), shape(parsed.Root()), text)
	return parsed.Root()
}

// spare returns the text without a pair of parentheses that its tree does not need, or "".
func spare(p *pratt.Parser, text string, parsed tree.Node) (fewer string) {
	tree.Walk(parsed, func(n tree.Node) bool {
		if !n.InParens() {
			return true
		}
		opener := len(strings.TrimRight(text[:n.Span().Start], " \n")) - 1
		closer := len(text) - len(strings.TrimLeft(text[n.Span().End:], " \n"))
		if opener < 0 || text[opener] != '(' && text[opener] != '{' {
			return true
		}
		for _, fill := range []string{"", " "} {
			without := text[:opener] + fill + text[opener+1:closer] + fill + text[closer+1:]
			if other, err := p.Parse(without); err == nil && shape(other.Root()) == shape(parsed) {
				fewer = without
			}
		}
		return true
	})
	return fewer
}

func requireExact(t require.TestingT, p *pratt.Parser, n tree.Node) string {
	text, err := render.Unparse(p.Table(), n)
	require.NoError(t, err, n)
	require.Empty(t, spare(p, text, readBack(t, p, text, n)), "is the same as\n%s", text)
	return text
}

const treesPerTable = 30

// Any tree is expressible here: nothing but the group starts with `(`, and it may hold a stack.
func TestRandomTreesUnderTheDefaultTable(t *testing.T) {
	p := pratt.New(cases.Table(t, "formula"))
	rapid.Check(t, func(t *rapid.T) {
		for range treesPerTable {
			requireExact(t, p, randomTree(t, p.Table()))
		}
	})
}

func TestRandomTreesAreRefusedOrReadBack(t *testing.T) {
	printed, refused := 0, 0
	rapid.Check(t, func(t *rapid.T) {
		p := pratt.New(randomTable(t))
		for range treesPerTable {
			n := randomTree(t, p.Table())
			text, err := render.Unparse(p.Table(), n)
			if err != nil {
				var why *diag.Error
				require.ErrorAs(t, err, &why)
				require.Empty(t, text)
				refused++
				continue
			}
			readBack(t, p, text, n)
			printed++
		}
	})
	t.Logf("%d printed, %d refused", printed, refused)
	assert.Greater(t, printed, refused)
}

// A tree that some text has is expressible. The tables are hostile, with tokens in many roles at
// once, and a few of their trees are missed: at the default size of the test, none may be.
func TestTreesThatHaveATextArePrinted(t *testing.T) {
	const oneInEvery = 20_000
	var total int
	var refused, wasteful []string
	rapid.Check(t, func(t *rapid.T) {
		p := pratt.New(randomTable(t))
		for range treesPerTable {
			parsed, err := p.Parse(scribble(t, p.Table(), randomTree(t, p.Table())))
			if err != nil {
				continue
			}
			total++
			if text, err := render.Unparse(p.Table(), parsed.Root()); err != nil {
				refused = append(refused, describe(p.Table(), parsed.File().Text(parsed.File().Span())))
			} else if spare(p, text, readBack(t, p, text, parsed.Root())) != "" {
				wasteful = append(wasteful, describe(p.Table(), text))
			}
		}
	})
	t.Logf("%d trees: %d refused, %d with spare parentheses", total, len(refused), len(wasteful))
	require.Positive(t, total)
	assert.LessOrEqual(t, len(refused), total/oneInEvery, refused)
	assert.LessOrEqual(t, len(wasteful), total/oneInEvery, wasteful)
}

// The tables have sorts, clauses and each kind of layout. A rewritten tree must print too, although
// its strings are no longer at hand as they were written.
func TestTreesOfTablesWithSortsArePrinted(t *testing.T) {
	const oneInEvery = 1000
	var total int
	var refused []string
	rapid.Check(t, func(t *rapid.T) {
		p := pratt.New(invent.Table(t))
		for range treesPerTable {
			source := invent.Text(t, p.Table())
			parsed, err := p.Parse(source)
			if err != nil {
				continue
			}
			total++
			text, err := render.Unparse(p.Table(), parsed.Root())
			if err == nil {
				readBack(t, p, text, parsed.Root())
				_, err = render.Unparse(p.Table(), rebuilt(t, p.Table(), parsed.Root()))
			}
			if err != nil {
				refused = append(refused, describe(p.Table(), source))
			}
		}
	})
	t.Logf("%d trees: %d refused", total, len(refused))
	require.Positive(t, total)
	assert.LessOrEqual(t, len(refused), total/oneInEvery, refused)
}

// A program may put anything anywhere.
func TestShuffledTreesArePrintedOrRefused(t *testing.T) {
	printed := 0
	rapid.Check(t, func(t *rapid.T) {
		p := pratt.New(invent.Table(t))
		for range treesPerTable / 3 {
			parsed, err := p.Parse(invent.Text(t, p.Table()))
			if err != nil {
				continue
			}
			b, made := tree.NewBuilder(p.Table()), []tree.Node{}
			shuffled, err := tree.Fold(parsed.Root(), tree.Rules[tree.Node]{Default: func(n tree.Node, args []tree.Node) (tree.Node, error) {
				n, err := b.Rebuild(n, args)
				if made = append(made, n); invent.OneIn(t, 6) {
					n = invent.Pick(t, made...)
				}
				return n, err
			}})
			require.NoError(t, err)
			text, err := render.Unparse(p.Table(), shuffled)
			if err == nil {
				printed++
			} else {
				var why *diag.Error
				require.ErrorAs(t, err, &why)
				require.Empty(t, text)
			}
		}
	})
	assert.Positive(t, printed)
}

// rebuilt returns n as a program that rewrites nothing would.
func rebuilt(t require.TestingT, table *ops.Table, n tree.Node) tree.Node {
	built, err := tree.Fold(n, tree.Rules[tree.Node]{Default: tree.NewBuilder(table).Rebuild})
	require.NoError(t, err)
	return built
}

func describe(table *ops.Table, text string) string {
	var chart strings.Builder
	_ = render.WriteChart(&chart, table)
	return chart.String() + text
}

func TestRandomDeclarations(t *testing.T) {
	p, printed := pratt.New(cases.Table(t, "formula")), 0
	rapid.Check(t, func(t *rapid.T) {
		for range treesPerTable {
			if parsed, err := p.Parse(randomProgram(t, "", 3)); err == nil {
				t.Log(parsed.File().Text(parsed.File().Span()))
				requireExact(t, p, parsed.Root())
				printed++
			}
		}
	})
	t.Logf("%d programs", printed)
	assert.Positive(t, printed)
}
