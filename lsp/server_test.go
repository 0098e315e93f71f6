package lsp

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/formula/diag"
	"example.com/formula/lr"
	"example.com/formula/lsp/internal/rpc"
	"example.com/formula/ops"
	"example.com/formula/pratt"
	"example.com/formula/tree"
)

func TestLifeCycle(t *testing.T) {
	c := connect(t, preset(t, "formula"))
	assert.Equal(t, rpc.NotInitialized, c.call("shutdown", "null").Error.Code)
	assert.Nil(t, c.call("initialize", "{}").Error)
	assert.Equal(t, rpc.InvalidRequest, c.call("initialize", "{}").Error.Code)
	assert.Equal(t, "null", string(c.call("shutdown", "null").Result))
	assert.Equal(t, rpc.InvalidRequest, c.call("textDocument/hover", "{}").Error.Code)
	c.notify("exit", "null")
	assert.NoError(t, <-c.ended)

	c = start(t, preset(t, "formula"))
	c.notify("exit", "null")
	assert.ErrorIs(t, <-c.ended, ErrNoShutdown)

	assert.NoError(t, Serve(strings.NewReader("Content-Length: 400000000\r\n\r\n{"), io.Discard, preset(t, "formula")))
	assert.ErrorContains(t, Serve(strings.NewReader(""), io.Discard, Config{}), "neither")
}

func TestMalformedMessagesDoNotEndIt(t *testing.T) {
	c := start(t, preset(t, "formula"))
	for text, code := range map[string]int{
		frame(`{"id":1,`):                    rpc.ParseError,
		frame(""):                            rpc.ParseError,
		frame(strings.Repeat("[", 100_000)):  rpc.ParseError,
		frame(`[1]`):                         rpc.InvalidRequest,
		frame(`null`):                        rpc.InvalidRequest,
		frame(`{"id":1,"method":2}`):         rpc.InvalidRequest,
		frame(`{"id":1,"method":"$/novel"}`): rpc.MethodNotFound,
		frame(`{"id":1,"method":"textDocument/hover","params":{"position":"x"}}`): rpc.InvalidParams,
		frame(`{"id":1,"method":"textDocument/hover"}`):                           rpc.InvalidParams,
		"Content-Length: many\r\n\r\n{}":                                          rpc.ParseError,
		"Content-Length: -2\r\n\r\n{}":                                            rpc.ParseError,
		"Content-Length: 99999999999\r\n\r\n" + strings.Repeat("x", 10_000):       rpc.ParseError,
		"Content-Length: 3\r\n\r\n{\"id\":1}":                                     rpc.ParseError,
		"hello\n\n":                                                               rpc.ParseError,
	} {
		c.write(text)
		assert.Equal(t, code, c.await("").Error.Code, "%.60s", text)
		assert.Len(t, c.open("a b"), 1)
	}

	c.notify("novel", "{}")
	c.write(frame(`{"id":1,"result":null}`))
	c.notify("textDocument/didChange", `{"textDocument":{"uri":"file:///closed"}}`)
	assert.Equal(t, "null", string(c.call("textDocument/hover", `{"textDocument":{"uri":"file:///closed"}}`).Result))
	assert.Nil(t, ask[*hover](c, "hover", positionField(-5, -5)))
}

func TestCheck(t *testing.T) {
	config := preset(t, "formula")
	config.Check = func(t *tree.Tree) error {
		switch root := t.Root(); root.String() {
		case "boom":
			panic("in the hook")
		case "nil":
			return (*diag.Error)(nil)
		case "faulty":
			return (*os.PathError)(nil)
		case "import":
			return &diag.Error{File: diag.NewFile("/other file", "a\nb"), Span: diag.Span{Start: 2, End: 3}, Message: "there"}
		case "a + b":
			return errors.Join(root.Arg(1).Errorf("unknown"), Warning(errors.Join(root.Arg(0).Errorf("unused"), errors.New("nowhere"))))
		}
		return Warning(nil)
	}
	c := start(t, config)
	assert.Equal(t, []diagnostic{
		{onLine(0, 4, 5), severityError, "rejected", "formula", "unknown", nil},
		{onLine(0, 0, 1), severityWarning, "rejected", "formula", "unused", nil},
		{onLine(0, 0, 0), severityWarning, "", "formula", "nowhere", nil},
	}, c.open("a + b"))
	assert.Equal(t, "the check panicked: in the hook", c.open("boom")[0].Message)
	assert.Empty(t, c.open("nil"))
	assert.Contains(t, c.open("faulty")[0].Message, "the check panicked")

	const other = "file:///other%20file"
	c.notify("textDocument/didOpen", `{"textDocument":{"uri":"`+testURI+`","text":"import"}}`)
	assert.Equal(t, onLine(1, 0, 1), c.diagnostics(other)[0].Range)
	c.notify("textDocument/didOpen", `{"textDocument":{"uri":"`+testURI+`","text":"fine"}}`)
	assert.Empty(t, c.diagnostics(other))
}

func TestAPanicInAParserDoesNotEndIt(t *testing.T) {
	table, err := ops.Load("formula")
	require.NoError(t, err)
	c := start(t, Config{Parser: pratt.New(table, pratt.Nud("boom", func(*pratt.Handle) (tree.Node, error) { panic("in a nud") }))})
	assert.Contains(t, c.open("boom")[0].Message, "in a nud")
	assert.Empty(t, c.open("a"))
}

func TestAGrammar(t *testing.T) {
	path := filepath.Join(t.TempDir(), "g.y")
	require.NoError(t, os.WriteFile(path, []byte("%%\ns: \"if\" s \"then\" s | '!' ;"), 0o600))
	c := start(t, Config{File: path, Load: func(path string) (Parser, error) {
		g, err := lr.Load(path)
		if err != nil {
			return nil, err
		}
		return g.Parser()
	}})
	assert.Len(t, c.open("if ! "), 1)
	assert.Equal(t, []int{0, 0, 2, 1, 0, 0, 3, 1, 2, 0}, ask[semanticTokens](c, "semanticTokens/full", `"x":0`).Data)
	assert.Equal(t, []completionItem{{"then", completionKeyword, textEdit{onLine(0, 5, 5), "then"}}},
		ask[[]completionItem](c, "completion", positionField(0, 5)))

	assert.Empty(t, c.open("if ! then\n  !"))
	assert.Equal(t, "if ! then !", ask[hover](c, "hover", positionField(0, 0)).Contents.Value)
	assert.Equal(t, []foldingRange{{0, 1, ""}}, ask[[]foldingRange](c, "foldingRange", `"x":0`))

	require.NoError(t, os.WriteFile(path, []byte("%%\ns: '!' ;"), 0o600))
	assert.Len(t, c.diagnostics(testURI), 1)
}

func TestTheTableIsWatched(t *testing.T) {
	dir := t.TempDir()
	save := func(name, text string) (uri string) {
		require.NoError(t, os.WriteFile(filepath.Join(dir, "new"), []byte(text), 0o600))
		require.NoError(t, os.Rename(filepath.Join(dir, "new"), filepath.Join(dir, name)))
		return "file://" + filepath.ToSlash(filepath.Join(dir, name))
	}
	const plus, star = "[[operator]]\npattern = '_ + _'\nprecedence = 1\n", "[[operator]]\npattern = '_ * _'\nprecedence = 1\n"
	base, table := save("base.toml", plus), save("table.toml", "# broken from the start\r\nextends = 1")
	c := start(t, Config{File: filepath.Join(dir, "table.toml")})
	assert.Equal(t, onLine(1, 10, 11), c.diagnostics(table)[0].Range)
	assert.Empty(t, c.open("a * b"))

	save("table.toml", "extends = 'base.toml'")
	c.await("workspace/semanticTokens/refresh")
	assert.Empty(t, c.diagnostics(table))
	assert.Len(t, c.diagnostics(testURI), 1)
	assert.Empty(t, c.openAs(table, "extends = 'base.toml'"), "it is no source")

	save("base.toml", star)
	assert.Empty(t, c.diagnostics(testURI))

	save("base.toml", plus+"nonsense = 1")
	assert.Equal(t, 3, c.diagnostics(base)[0].Range.Start.Line)
	assert.Empty(t, c.open("a * b"), "the last good table stays")

	require.NoError(t, os.Remove(filepath.Join(dir, "table.toml")))
	assert.Empty(t, c.diagnostics(base))
	assert.Contains(t, c.diagnostics(table)[0].Message, "cannot read")
}
