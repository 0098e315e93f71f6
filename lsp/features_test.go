package lsp

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"example.com/formula/diag"
	"example.com/formula/internal/testkit/seeded"
)

func TestMain(m *testing.M) { seeded.Main(m) }

func TestDiagnosticsAndTheirFixes(t *testing.T) {
	c := start(t, preset(t, "formula"))
	found := c.open("x =\r\n  a\r\n b\r\nf(\"😀\",\r\n  y\r\n")
	require.Len(t, found, 2)
	assert.Equal(t, diagnostic{
		Range: onLine(2, 1, 2), Severity: severityError, Code: "misaligned", Source: "formula", Message: found[0].Message,
		Related: []relatedInfo{{location{testURI, onLine(1, 2, 3)}, "the block starts on this column"}},
	}, found[0])
	assert.Contains(t, found[0].Message, "\nhint: indent it by one")

	const onLine2, onLine3 = `"range":{"start":{"line":2},"end":{"line":2}}`, `"range":{"start":{"line":3},"end":{"line":3}}`
	assert.Empty(t, ask[[]codeAction](c, "codeAction", onLine2+`,"context":{"only":["source"]}`))
	actions := ask[[]codeAction](c, "codeAction", onLine2)
	require.Len(t, actions, 2)
	assert.Len(t, c.edit(actions[0].Edit.Changes[testURI]...), 1)

	actions = ask[[]codeAction](c, "codeAction", onLine3)
	require.Len(t, actions, 1)
	assert.Equal(t, "Close it with `)`", actions[0].Title)
	assert.Empty(t, c.edit(actions[0].Edit.Changes[testURI]...))

	c.open("\n\n\n1..2..3\nx = f(a # note\ny\n")
	actions = ask[[]codeAction](c, "codeAction", onLine3)
	require.Len(t, actions, 2)
	assert.Len(t, c.edit(actions[1].Edit.Changes[testURI]...), 1)
	actions = ask[[]codeAction](c, "codeAction", `"range":{"start":{"line":4},"end":{"line":4}}`)
	require.Len(t, actions, 1)
	assert.Equal(t, []textEdit{{onLine(4, 7, 7), ")"}}, actions[0].Edit.Changes[testURI])

	c.notify("textDocument/didClose", `{"textDocument":{"uri":"`+testURI+`"}}`)
	assert.Empty(t, c.diagnostics(testURI))
}

func TestAFixIsOfferedOnTheLineThatItMoves(t *testing.T) {
	c := start(t, preset(t, "formula"))
	require.Len(t, c.open("f =\n   a\n  b\n  c\n"), 1)
	actions := ask[[]codeAction](c, "codeAction", `"range":{"start":{"line":1},"end":{"line":1}}`)
	require.Len(t, actions, 1)
	assert.Empty(t, c.edit(actions[0].Edit.Changes[testURI]...))
}

func TestAChangeNeedsNoIndex(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		text := strings.Join(rapid.SliceOf(rapid.SampledFrom([]string{"a", "😀", "\n", "\n", "\r\n", "\uFEFF"})).Draw(t, "text"), "")
		number := rapid.OneOf(rapid.IntRange(-1, 5), rapid.Just(math.MaxInt32))
		place := func() position { return position{number.Draw(t, "line"), number.Draw(t, "character")} }
		r := textRange{place(), place()}
		require.Equal(t, spanIn(diag.NewFile("", text), r), spanInText(text, r))
	})
}

func TestPositions(t *testing.T) {
	for text, want := range map[string]textRange{
		`"😀é" b`:         onLine(0, 6, 7),
		"a\r\n\"😀\" b":   onLine(1, 5, 6),
		"a\rc\r\"😀\" b":  onLine(2, 5, 6),
		"\uFEFFa b":      onLine(0, 3, 4),
		"\uFEFFa\na b\n": onLine(1, 2, 3),
	} {
		c := start(t, preset(t, "formula"))
		found := c.open(text)
		require.Len(t, found, 1, text)
		assert.Equal(t, want, found[0].Range, text)
		assert.Empty(t, c.edit(textEdit{textRange{want.Start, want.Start}, "+"}), text)
	}

	c := start(t, preset(t, "formula"))
	c.open("a +\r\n  b +")
	assert.Len(t, c.edit(textEdit{onLine(0, 99, 99), " c +"}), 1, "past the end of a line")
	assert.Empty(t, c.edit(textEdit{onLine(99, 0, 0), " d"}), "past the last line")
	assert.Contains(t, ask[hover](c, "hover", positionField(0, 2)).Contents.Value, "((a + c) + b) + d")
}

func TestSemanticTokens(t *testing.T) {
	c := start(t, preset(t, "python"))
	c.open("x = '''😀\r\n\r\nb''' # c\r\nnot 1")
	assert.Equal(t, []int{
		0, 0, 1, 0, 0, 0, 2, 1, 2, 0, 0, 2, 5, 4, 0,
		2, 0, 4, 4, 0, 0, 5, 3, 5, 0,
		1, 0, 3, 1, 0, 0, 4, 1, 3, 0,
	}, ask[semanticTokens](c, "semanticTokens/full", `"x":0`).Data)
	assert.Equal(t, []int{3, 0, 3, 1, 0}, ask[semanticTokens](c, "semanticTokens/range", `"range":{"start":{"line":3},"end":{"line":3,"character":2}}`).Data)
}

func TestStructure(t *testing.T) {
	c := start(t, preset(t, "formula"))
	c.open("# a\n# b\nx =\n  a + b * c\n")
	assert.Equal(t, []foldingRange{{0, 1, "comment"}, {2, 3, ""}}, ask[[]foldingRange](c, "foldingRange", `"x":0`))

	selection := ask[[]selectionRange](c, "selectionRange", `"positions":[{"line":3,"character":6}]`)[0]
	assert.Equal(t, []textRange{onLine(3, 6, 7), onLine(3, 6, 11), onLine(3, 2, 11)},
		[]textRange{selection.Range, selection.Parent.Range, selection.Parent.Parent.Range})

	assert.Equal(t, &hover{markup{"plaintext", "a + (b * c)\n\n* at 60 is above 50, so it takes b"}, onLine(3, 8, 9)}, ask[*hover](c, "hover", positionField(3, 8)))
	assert.Nil(t, ask[*hover](c, "hover", positionField(0, 0)))
}

func TestHoverKeepsTextText(t *testing.T) {
	c := connect(t, preset(t, "formula"))
	c.call("initialize", `{"capabilities":{"textDocument":{"hover":{"contentFormat":["markdown"]}}}}`)
	c.open("a + \"```![x](y)\"")
	assert.Regexp(t, "(?s)^``````text\na \\+ .*\n``````$", ask[hover](c, "hover", positionField(0, 2)).Contents.Value)
}

func TestCompletion(t *testing.T) {
	c := start(t, preset(t, "formula"))
	c.open(`if "😀" th`)
	assert.Equal(t, []completionItem{{"then", completionKeyword, textEdit{onLine(0, 8, 10), "then"}}},
		ask[[]completionItem](c, "completion", positionField(0, 10)))
}

func TestFormatting(t *testing.T) {
	c := start(t, preset(t, "formula"))
	c.open("\"😀\"+b  \r\nc\r\n")
	edits := ask[[]textEdit](c, "formatting", `"options":{}`)
	assert.Equal(t, []textEdit{{onLine(0, 4, 4), " "}, {onLine(0, 5, 5), " "}, {textRange{position{0, 6}, position{1, 0}}, "\r\n"}}, edits)
	c.edit(edits...)
	assert.Empty(t, ask[[]textEdit](c, "formatting", `"options":{}`))

	c.open("f(a+b")
	assert.Empty(t, ask[[]textEdit](c, "formatting", `"options":{}`))
}

func TestSpaceEditsGiveTheOtherText(t *testing.T) {
	text := rapid.StringOf(rapid.RuneFrom([]rune("aé \n\u00A0")))
	rapid.Check(t, func(t *rapid.T) {
		got, want := text.Draw(t, "before"), text.Draw(t, "after")
		for _, edit := range slices.Backward(spaceEdits(got, want)) {
			got = got[:edit.Span.Start] + edit.Text + got[edit.Span.End:]
		}
		assert.Equal(t, want, got)
	})
}

func TestIndentationOfANewLine(t *testing.T) {
	c := start(t, preset(t, "formula"))
	c.open("x =\r\n y")
	const spaces = `,"ch":"\n","options":{"tabSize":4,"insertSpaces":true}`
	assert.Equal(t, []textEdit{{onLine(1, 0, 1), "    "}}, ask[[]textEdit](c, "onTypeFormatting", positionField(1, 1)+spaces))
	assert.Equal(t, []textEdit{{onLine(1, 0, 1), "\t"}}, ask[[]textEdit](c, "onTypeFormatting", positionField(1, 1)))
}
