package peg_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"example.com/formula/diag"
	"example.com/formula/layout"
	"example.com/formula/peg"
)

// A term is a grammar, in the form that layout-rules.jsonl has.
type term struct {
	Op, Text string
	N        int
	Args     []term
}

func (g *term) UnmarshalJSON(data []byte) error {
	var fields []json.RawMessage
	if err := json.Unmarshal(data, &fields); err != nil {
		return err
	}
	if err := json.Unmarshal(data, &[]any{&g.Op}); err != nil {
		return err
	}
	var into []any
	switch g.Op {
	case "empty":
	case "token":
		into = []any{&g.Text}
	case "seq", "choice":
		g.Args = make([]term, 2)
		into = []any{&g.Args[0], &g.Args[1]}
	case "indent":
		g.Args = make([]term, 1)
		into = []any{&g.N, &g.Args[0]}
	case "backtrack", "align", "detach":
		g.Args = make([]term, 1)
		into = []any{&g.Args[0]}
	default:
		return fmt.Errorf("unknown grammar %s", data)
	}
	if len(fields) != 1+len(into) {
		return fmt.Errorf("wrong number of operands in %s", data)
	}
	return json.Unmarshal(data, new(append([]any{&g.Op}, into...)))
}

// parser returns the parser of g, with its terminals made by terminal and each part wrapped by watch.
func (g term) parser(terminal func(string) text, watch func(term, text) text) text {
	args := make([]text, len(g.Args))
	for i, arg := range g.Args {
		args[i] = arg.parser(terminal, watch)
	}
	var p text
	switch g.Op {
	case "empty":
		p = peg.Return("")
	case "token":
		p = terminal(g.Text)
	case "seq":
		p = peg.Seq2(args[0], args[1], func(a, b string) string { return a + b })
	case "choice":
		p = peg.Choice(args...)
	case "backtrack":
		p = peg.Backtrack(args[0])
	case "indent":
		p = peg.Indent(g.N, args[0])
	case "align":
		p = peg.Align(args[0])
	case "detach":
		p = peg.Detach(args[0])
	}
	return watch(g, p)
}

func unwatched(_ term, p text) text { return p }

type placedToken struct {
	Text   string
	Column int
}

func (p *placedToken) UnmarshalJSON(data []byte) error {
	return json.Unmarshal(data, &[]any{&p.Text, &p.Column})
}

// sourceOf puts each token on a line of its own, and returns where each ends.
func sourceOf(tokens []placedToken) (src string, ends []int) {
	for _, token := range tokens {
		src += rep(" ", token.Column) + token.Text
		src, ends = src+"\n", append(ends, len(src))
	}
	return src, ends
}

// A literal takes the white space before it only if it matches, as a token does.
func literalAfterSpace(s string) text {
	return peg.Backtrack(peg.Right(peg.Skip(func(r rune) bool { return r == ' ' || r == '\n' }), peg.Literal(s)))
}

func TestLayoutRules(t *testing.T) {
	data, err := os.ReadFile("../testdata/layout-rules.jsonl")
	require.NoError(t, err)
	lines := 0
	for line := range bytes.Lines(data) {
		if len(bytes.TrimSpace(line)) == 0 {
			continue
		}
		lines++
		var c struct {
			Grammar  term
			Input    []placedToken
			OK       bool
			Consumed int
			State    json.RawMessage
		}
		decoder := json.NewDecoder(bytes.NewReader(line))
		decoder.DisallowUnknownFields()
		require.NoError(t, decoder.Decode(&c), "%s", line)
		src, ends := sourceOf(c.Input)
		// A literal would match the start of a longer token, so it must be followed by its line end.
		wholeLiteral := func(s string) text {
			return peg.Backtrack(peg.Left(literalAfterSpace(s), peg.LookAhead(peg.LineEnd())))
		}

		for on, terminal := range map[string]func(string) text{"tokens": peg.Token, "characters": wholeLiteral} {
			g, err := peg.Compile(peg.Right(c.Grammar.parser(terminal, unwatched), peg.Layout()))
			require.NoError(t, err, "%s", line)
			state, stop, err := g.Front().Parse("case", src)
			assert.Equal(t, c.OK, err == nil, "ok, on %s: %s", on, line)
			assert.Equal(t, append([]int{0}, ends...)[c.Consumed], stop.Offset, "consumed, on %s: %s", on, line)
			if !c.OK {
				assert.Contains(t, []string{"", "null"}, string(c.State), "%s", line)
				continue
			}
			upper := "null"
			if column, bounded := state.Upper(); bounded {
				upper = fmt.Sprint(column)
			}
			assert.JSONEq(t, string(c.State), fmt.Sprintf("[%d,%s,%t]", state.Lower(), upper, state.Aligning()), "state, on %s: %s", on, line)
		}
	}
	assert.Positive(t, lines)
}

func drawTerm(t *rapid.T, depth int) term {
	ops := []string{"token", "empty", "seq", "seq", "seq", "choice", "backtrack", "indent", "indent", "align", "align", "detach"}
	if depth == 0 {
		ops = []string{"token", "token", "token", "empty"}
	}
	g := term{Op: rapid.SampledFrom(ops).Draw(t, "op")}
	switch g.Op {
	case "empty":
	case "token":
		g.Text = drawText(t)
	case "seq", "choice":
		g.Args = []term{drawTerm(t, depth-1), drawTerm(t, depth-1)}
	default:
		g.N, g.Args = rapid.IntRange(0, 2).Draw(t, "n"), []term{drawTerm(t, depth-1)}
	}
	return g
}

func drawText(t *rapid.T) string {
	return rapid.SampledFrom([]string{"a", "a", "a", "b"}).Draw(t, "text")
}

func drawTokens(t *rapid.T) []placedToken {
	return rapid.SliceOfN(rapid.Custom(func(t *rapid.T) placedToken {
		return placedToken{drawText(t), rapid.IntRange(0, 6).Draw(t, "column")}
	}), 3, 10).Draw(t, "tokens")
}

func TestLayoutInvariants(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		tokens := drawTokens(t)
		src, ends := sourceOf(tokens)
		// Each terminal spells its column, unless it is detached.
		terminal := func(s string) text {
			return peg.Spanned(tok(s), func(_ string, at diag.Span) string {
				return fmt.Sprint(tokens[slices.Index(ends, at.End)].Column)
			})
		}
		watch := func(g term, p text) text {
			return peg.Seq3(peg.Layout(), p, peg.Layout(), func(before layout.State, columns string, after layout.State) string {
				if g.Op == "detach" {
					columns = ""
				}
				checkConstruct(t, g, before, columns, after)
				return columns
			})
		}
		_, _, _ = peg.MustCompile(drawTerm(t, 5).parser(terminal, watch)).Front().Parse("case", src) // the parts that succeed are checked
	})
}

func checkConstruct(t *rapid.T, g term, before layout.State, columns string, after layout.State) {
	if columns == "" {
		require.Equal(t, before, after, "a construct with no tokens has no effect")
		return
	}
	oldUpper, _ := before.Upper()
	upper, _ := after.Upper()
	first, leftmost := int(columns[0]-'0'), int(slices.Min([]byte(columns))-'0')
	require.LessOrEqual(t, before.Lower(), after.Lower())
	require.LessOrEqual(t, after.Lower(), upper)
	require.LessOrEqual(t, upper, min(oldUpper, leftmost))
	require.False(t, after.Aligning())
	if g.Op == "align" || before.Aligning() {
		require.Equal(t, []int{first, first, first}, []int{leftmost, after.Lower(), upper})
	} else if g.Op == "indent" {
		require.GreaterOrEqual(t, leftmost, before.Lower()+g.N)
	}
}

// outlineOf parses words, each with an optional block of more.
func outlineOf(word text) peg.Parser[[]string] {
	return peg.Block(0, recursive("entry", func(entry text) text {
		return peg.Seq2(word, peg.Optional(spelled(peg.Block(1, entry)), ""), func(a, b string) string { return a + b })
	}))
}

func TestIndentingAllOfASourceChangesNothing(t *testing.T) {
	g := peg.MustCompile(outlineOf(peg.Name()))
	rapid.Check(t, func(t *rapid.T) {
		src, _ := sourceOf(drawTokens(t))
		margin := rep(" ", rapid.IntRange(1, 9).Draw(t, "margin"))
		want, wantErr := g.Parse(src)
		got, err := g.Parse(margin + strings.ReplaceAll(src, "\n", "\n"+margin))
		require.Equal(t, want, got)
		require.Equal(t, wantErr == nil, err == nil)
	})
}

func TestBlocks(t *testing.T) {
	check(t, outlineOf(peg.Name()),
		"a\n  b\n    c\n  d\ne", "[a[b[c] d] e]",
		"a b\n  c", "[a[b c]]",
		"日本 b\n     c", "[日本[b c]]",
		"a\n\tb\n        c", "[a[b c]]",
		"\uFEFFa\r\n b\r c\r\nd", "[a[b c] d]",
		"a\n    b\n  c", "3:3: `c` is misplaced: it could stand at column 1 or 5 or further right",
		" a\nb", "2:1: `b` is misplaced: it could stand at column 2 or further right",
	)
	space := peg.Skip(func(r rune) bool { return r == ' ' || r == '\n' })
	check(t, peg.Right(space, outlineOf(peg.Left(digits, space))), "\n1\n 2 3\n   4\n5\n", "[1[2[3 4]] 5]")
}

func TestMisplacedToken(t *testing.T) {
	after := func(p text) text { return seq(peg.Indent(2, tok("a")), p) }
	check(t, after(peg.Align(tok("b"))), "     a\n      b", "2:7: `b` is misplaced: it could stand at column 1 to 4")

	e := failure(t, peg.Block(0, peg.Name()), "  a\n b")
	assert.Equal(t, diag.Misaligned, e.Code)
	assert.Equal(t, []string{"a name", "the end of the input"}, e.Expected)
	assert.Equal(t, "indent it by one", e.Hint)
	assert.Equal(t, "move it two columns left", failure(t, peg.Block(0, peg.Name()), "a\n  b").Hint)
	assert.Equal(t, "start a new line before it", failure(t, peg.Block(0, peg.Name()), "a b").Hint)
}
