package render_test

import (
	"encoding/json"
	"encoding/xml"
	"errors"
	"io"
	"os"
	"os/exec"
	"strings"
	"testing"

	"github.com/kr/pretty"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/formula/diag"
	"example.com/formula/internal/testkit/cases"
	"example.com/formula/ops"
	"example.com/formula/pratt"
	"example.com/formula/render"
	"example.com/formula/render/internal/ast"
	"example.com/formula/tree"
)

func parse(t *testing.T, table, src string) *tree.Tree {
	t.Helper()
	parsed, err := pratt.New(cases.Table(t, table)).ParseNamed(`a "b"`, src)
	require.NoError(t, err)
	return parsed
}

func text(t *testing.T, f render.Format, n tree.Node) string {
	t.Helper()
	var out strings.Builder
	require.NoError(t, render.WriteNode(&out, f, n))
	return out.String()
}

func TestParseFormat(t *testing.T) {
	for _, f := range render.Formats() {
		got, err := render.ParseFormat(string(f))
		require.NoError(t, err)
		assert.Equal(t, f, got)
	}
	_, err := render.ParseFormat("sexpr")
	assert.EqualError(t, err, `there is no format "sexpr"; did you mean sexp?`)
	assert.EqualError(t, render.WriteNode(io.Discard, "markdown", tree.Node{}),
		`there is no format "markdown"; the formats are paren, json, go, tree, sexp, dot, svg, source, syntax`)
}

func TestJSONNamesTheFile(t *testing.T) {
	var out strings.Builder
	require.NoError(t, render.Write(&out, render.JSON, parse(t, "formula", "x")))
	assert.JSONEq(t, `{"file": "a \"b\"", "tree": {"kind": "name", "line": 1, "col": 1, "text": "x"}}`, out.String())
	assert.Equal(t, 1, strings.Count(out.String(), "\n"))
}

func TestNoTokens(t *testing.T) {
	for f, want := range map[render.Format]string{
		"": "\n", render.JSON: "null\n", render.Go: "nil\n", render.Tree: "\n", render.Sexp: "()\n", render.Source: "\n",
	} {
		assert.Equal(t, want, text(t, f, tree.Node{}), f)
	}
	assert.Empty(t, readSVG(t, text(t, render.SVG, tree.Node{})))
	assert.NotContains(t, text(t, render.Dot, tree.Node{}), "label")
}

func TestOutline(t *testing.T) {
	assert.Equal(t, `¶
├── call
│   ├── f
│   └── (list)
│       └── _ < _ <= _
│           ├── 0
│           ├── n
│           └── 9
└── regex
    └── ‹ a›
`, text(t, render.Tree, parse(t, "relative.toml", "f(0 < n <= 9)\n/ a/").Root()))
}

func TestSexp(t *testing.T) {
	for src, want := range map[string]string{
		"a + b * -c":                          "(+ a (* b (- c)))",
		"a\nn!":                               "(stack a (_! n))",
		"f()":                                 "(call f (list))",
		"0 < n <= 9":                          "(chain 0 < n <= 9)",
		`a.b |> "x\"(y"`:                      `("|>" ("." a b) "\"x\\\"(y\"")`,
		"mixfix 9 \"_ is not _\"\na is not b": `(stack (mixfix 9 "\"_ is not _\"") (_is-not_ a b))`,
	} {
		assert.Equal(t, want+"\n", text(t, render.Sexp, parse(t, "formula", src).Root()))
	}
}

func TestGoIsWhatPrettyPrints(t *testing.T) {
	for _, src := range []string{"a", "f(\"{\", [])\n0 < n <= 9", "-x"} {
		root := parse(t, "formula", src).Root()
		whole, err := tree.Fold(root, tree.Rules[ast.Node]{Default: func(n tree.Node, args []ast.Node) (ast.Node, error) {
			return ast.Of(n, append([]ast.Node(nil), args...)), nil
		}})
		require.NoError(t, err)
		assert.Equal(t, pretty.Sprint(whole)+"\n", text(t, render.Go, root))
	}
	assert.Contains(t, text(t, render.Go, parse(t, "formula", strings.Repeat("-", 30)+"deepest").Root()), `Text:"deepest"`)
}

// hostile is a string that is syntax in every format, and a command to a terminal.
const hostile = "\"</text><script>&amp; \\\" ]; x -> y \\N \x1b[2J \u202e \uffff 名前\""

const hostileShown = `"</text><script>&amp; \" ]; x -> y \N \x1b[2J \u202e \uffff 名前"`

func TestTextStaysText(t *testing.T) {
	root := parse(t, "formula", "-"+hostile).Root()
	for _, f := range []render.Format{render.JSON, render.Go, render.Tree, render.Sexp, render.Dot, render.SVG} {
		assert.False(t, strings.ContainsAny(text(t, f, root), "\x1b\u202e"), f)
	}
	var decoded struct{ Args []struct{ Text string } }
	require.NoError(t, json.Unmarshal([]byte(text(t, render.JSON, root)), &decoded))
	assert.Equal(t, hostile, decoded.Args[0].Text)

	boxes := readSVG(t, text(t, render.SVG, root))
	require.Len(t, boxes, 2)
	assert.Equal(t, hostileShown, boxes[1].Title)
	assert.Equal(t, hostileShown[:47]+"…", boxes[1].Text)
}

func TestDot(t *testing.T) {
	graph := text(t, render.Dot, parse(t, "formula", "-"+hostile+" + b").Root())
	assert.Contains(t, graph, "\tn0 -> n1;\n")
	assert.Contains(t, graph, "\tn1 -> n2;\n")
	assert.Contains(t, graph, "\tn0 -> n3;\n")
	assert.Contains(t, graph, `label="\"</text><script>&amp;amp; \\\" ]; x -> y \\N \\x1b[2J \\u202e \\uffff 名前\""`)

	if _, err := exec.LookPath("dot"); err != nil || testing.Short() {
		t.Skip("needs Graphviz")
	}
	dot := exec.Command("dot", "-Tsvg")
	dot.Stdin = strings.NewReader(graph)
	drawn, err := dot.Output()
	require.NoError(t, err)
	var picture struct {
		Texts []string `xml:"g>g>text"`
	}
	require.NoError(t, xml.Unmarshal(drawn, &picture))
	assert.ElementsMatch(t, []string{"_ + _", "- _", hostileShown, "b"}, picture.Texts)
}

type box struct {
	Title string `xml:"title"`
	Text  string `xml:"text"`
	Rect  struct {
		X     float64 `xml:"x,attr"`
		Y     float64 `xml:"y,attr"`
		Width float64 `xml:"width,attr"`
	} `xml:"rect"`
}

// readSVG returns the boxes of a picture, and requires that they lie in it, apart and in order.
func readSVG(t *testing.T, svg string) []box {
	t.Helper()
	var picture struct {
		Width  float64 `xml:"width,attr"`
		Height float64 `xml:"height,attr"`
		Boxes  []box   `xml:"g>g"`
	}
	require.NoError(t, xml.Unmarshal([]byte(svg), &picture))
	taken := map[float64]float64{}
	for _, b := range picture.Boxes {
		require.Greater(t, b.Rect.X, taken[b.Rect.Y])
		taken[b.Rect.Y] = b.Rect.X + b.Rect.Width
		require.Less(t, taken[b.Rect.Y], picture.Width)
		require.Less(t, b.Rect.Y, picture.Height)
	}
	return picture.Boxes
}

func TestEveryCaseInEveryFormat(t *testing.T) {
	for _, c := range cases.All(t) {
		parsed, err := pratt.New(c.Table).Parse(c.Input)
		if err != nil || parsed.Root().Kind() == tree.None {
			continue
		}
		root, nodes := parsed.Root(), 0
		tree.Walk(root, func(tree.Node) bool { nodes++; return true })
		assert.Equal(t, c.Want+"\n", text(t, render.Paren, root), c.Name)
		assert.Equal(t, nodes, strings.Count(text(t, render.Tree, root), "\n"), c.Name)
		assert.Equal(t, nodes, strings.Count(text(t, render.Go, root), "ast."), c.Name)
		assert.Equal(t, nodes-1, strings.Count(text(t, render.Dot, root), " -> n"), c.Name)
		assert.Len(t, readSVG(t, text(t, render.SVG, root)), nodes, c.Name)
	}
}

func TestSeveralTreesShareAPicture(t *testing.T) {
	var out strings.Builder
	require.NoError(t, render.WriteSVG(&out, parse(t, "formula", "a + b").Root(), tree.Node{}, parse(t, "formula", "f(a, b, c)").Root()))
	boxes := readSVG(t, out.String())
	require.Len(t, boxes, 9)
	assert.Greater(t, boxes[3].Rect.Y, boxes[2].Rect.Y)
}

func TestWideCharactersGetRoom(t *testing.T) {
	boxes := readSVG(t, text(t, render.SVG, parse(t, "formula", "名前 + abcd").Root()))
	assert.InDelta(t, boxes[2].Rect.Width, boxes[1].Rect.Width, 0)
}

// The picture in the README is the present output for its source.
func TestReadmePicture(t *testing.T) {
	want, err := os.ReadFile("../docs/tree.svg")
	require.NoError(t, err)
	assert.Equal(t, string(want), text(t, render.SVG, parse(t, "formula", "norm = v ->\n  s = v.x ^ 2 + v.y ^ 2\n  sqrt(s)").Root()))
}

type counter int

func (c *counter) Write(p []byte) (int, error) {
	*c += counter(len(p))
	return len(p), nil
}

func TestDeepTrees(t *testing.T) {
	depth := 100_000
	if testing.Short() {
		depth = 3_000
	}
	root := parse(t, "formula", "a"+strings.Repeat("!", depth)).Root()
	for _, f := range render.Formats() {
		var size counter
		err := render.WriteNode(&size, f, root)
		if f != render.Go && f != render.Tree {
			require.NoError(t, err, f)
			assert.Greater(t, int(size), depth, f)
			continue
		}
		var tooDeep *diag.Error
		require.ErrorAs(t, err, &tooDeep, f)
		assert.Equal(t, diag.TooDeep, tooDeep.Code)
		assert.Zero(t, size, f)
	}
	assert.Equal(t, 2000, strings.Count(text(t, render.Tree, parse(t, "formula", "a"+strings.Repeat("!", 1999)).Root()), "\n"))
}

type fullDisk struct{}

var errFull = errors.New("the disk is full")

func (fullDisk) Write([]byte) (int, error) { return 0, errFull }

func TestWriteErrors(t *testing.T) {
	parsed := parse(t, "formula", "a + b")
	for _, f := range render.Formats() {
		assert.ErrorIs(t, render.Write(fullDisk{}, f, parsed), errFull, f)
	}
	assert.ErrorIs(t, render.WriteChart(fullDisk{}, cases.Table(t, "go")), errFull)
}

func TestChart(t *testing.T) {
	table, err := ops.New(ops.Spec{Operators: []ops.Operator{
		{Pattern: "( _ )", Group: true, NoStack: true},
		{Pattern: "_ + _", Precedence: 50},
		{Pattern: "_ 加 _", Like: "_ + _", Soft: true},
		{Pattern: "_ & _", Above: "_ + _", Assoc: ops.None, NeedsParens: []string{"_ + _"}},
		{Pattern: "- _", Precedence: 50, Contained: true, Name: "neg"},
		{Pattern: "_ = _", Precedence: 10, RBP: new(0), Continues: true},
		{Pattern: "_ !", Precedence: 80},
		{Pattern: "op _symbol", Declares: &ops.Declaration{Pattern: "_ {} _", Assoc: ops.Right, Precedence: 5}},
	}})
	require.NoError(t, err)
	var out strings.Builder
	require.NoError(t, render.WriteChart(&out, table))
	assert.Equal(t, strings.ReplaceAll(`precedence     pattern     binds         notes
80             _ !         postfix
just above 50  _ & _       none          needs parens with '_ + _'
50             _ + _       left
               _ 加 _      left          soft
               - _         prefix        name neg, contained
10             _ = _       infix, rbp 0  continues
0              ( _ )       closed        group, no stack
               op _symbol  closed        declares '_ {} _' right
`, "'", "`"), out.String())
}
