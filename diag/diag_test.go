package diag_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/formula/diag"
)

func TestPosition(t *testing.T) {
	for src, want := range map[string]string{
		"@":                                 "1:1",
		"\uFEFFa@":                          "1:2",
		"名é\t@":                             "1:4",
		"a\nb\r\nc\r @":                     "4:2",
		strings.Repeat("é", 500) + "@":      "1:501",
		strings.Repeat("ab\r\n", 100) + "@": "101:1",
		strings.Repeat("a\r\n", 100) + "@":  "101:1", // a CRLF falls across each kind of boundary
	} {
		assert.Equal(t, want, diag.NewFile("f", src).Position(strings.Index(src, "@")).String(), "%q", src)
	}
}

func TestExcerpt(t *testing.T) {
	file := diag.NewExcerpt("f", "bc\nd", 100, diag.Position{Line: 7, Col: 3})
	assert.Equal(t, "7:4", file.Position(101).String())
	assert.Equal(t, "8:1", file.Position(103).String())
	assert.Equal(t, "bc", file.Text(diag.Span{Start: 0, End: 102}), "what it no longer holds is left out")
}

func errorAt(src, token string) *diag.Error {
	start := strings.LastIndex(src, token)
	return &diag.Error{File: diag.NewFile("f", src), Span: diag.Span{Start: start, End: start + len(token)}, Message: "no"}
}

func show(t *testing.T, err error, color bool) string {
	t.Helper()
	var out strings.Builder
	require.NoError(t, diag.Show(&out, err, color))
	return out.String()
}

func TestCaret(t *testing.T) {
	long := strings.Repeat("x", 1000)
	for name, c := range map[string]struct{ src, token, line, caret string }{
		"tabs":       {"\ta\tbad", "bad", "    a   bad", "        ^^^"},
		"wide":       {"名前 e\u0301 悪", "悪", "名前 e\u0301 悪", "       ^^"},
		"controls":   {"\x1b[2J\u202e bad", "bad", `\x1b[2J\u202e bad`, "              ^^^"},
		"not UTF-8":  {"a\xffb", "\xff", `a\xffb`, " ^^^^"},
		"invisible":  {"a\u200bb", "\u200b", `a\u200bb`, " ^^^^^^"},
		"at the end": {"a +", "", "a +", "   ^"},
		"many lines": {"a 'b\nc'", "'b\nc'", "a 'b", "  ^^"},
		"long": {
			long + " bad " + long, "bad",
			"..." + long[:59] + " bad " + long[:56] + "...", strings.Repeat(" ", 63) + "^^^",
		},
	} {
		_, rest, _ := strings.Cut(show(t, errorAt(c.src, c.token), false), "\n")
		assert.Equal(t, " 1 | "+c.line+"\n   | "+c.caret+"\n", rest, name)
	}
}

func TestShowLabelsAndHint(t *testing.T) {
	err := errorAt("(a"+strings.Repeat("\n", 10)+"f:1:1: b", "b")
	err.Note, err.Hint = "here", "first\nsecond"
	err.Labels = []diag.Label{{Span: diag.Span{End: 1}, Text: "opened"}}
	assert.Equal(t, `f:11:8: no
  1 | (a
    | - opened
 11 | f:1:1: b
    |        ^ here
    = hint: first
            second
`, show(t, fmt.Errorf("wrapped: %w", err), false))
}

func TestColor(t *testing.T) {
	assert.Contains(t, show(t, errorAt("a", "a"), true), "\x1b[1;31m^\x1b[0m")
	assert.NotContains(t, show(t, errorAt("a", "a"), false), "\x1b")
}

func TestTextStaysOnOneLine(t *testing.T) {
	err := &diag.Error{File: diag.NewFile("a\nb", ""), Message: "c\x1b\nd"}
	assert.Equal(t, `a\nb:1:1: c\x1b\nd`, err.Error())
	assert.Equal(t, `e\nf`+"\n", show(t, errors.New("e\nf"), false))
}

func TestList(t *testing.T) {
	list := diag.List{errorAt("ab", "a"), errorAt("ab", "b"), {Message: "nowhere"}}
	assert.Equal(t, "f:1:1: no\nf:1:2: no\nnowhere", list.Error())
	first, _ := errors.AsType[*diag.Error](list)
	assert.Same(t, list[0], first)
	assert.Equal(t, 2, strings.Count(show(t, list, false), "^"))
}
