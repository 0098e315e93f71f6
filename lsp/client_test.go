package lsp

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"net/textproto"
	"strconv"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"example.com/formula/internal/testkit/cases"
	"example.com/formula/lsp/internal/rpc"
	"example.com/formula/pratt"
)

const testURI = "file:///test.txt"

type incoming struct {
	ID, Params, Result json.RawMessage
	Method             string
	Error              *rpc.Error
}

// A client talks to a server over pipes. It reads the frames in a way of its own.
type client struct {
	*testing.T
	to      io.WriteCloser
	from    chan incoming
	ended   chan error
	version int
}

func preset(t *testing.T, name string) Config {
	t.Helper()
	return Config{Parser: pratt.New(cases.Table(t, name))}
}

func connect(t *testing.T, config Config) *client {
	t.Helper()
	in, to := io.Pipe()
	from, out := io.Pipe()
	c := &client{T: t, to: to, from: make(chan incoming, 1000), ended: make(chan error, 1)}
	go func() { c.ended <- Serve(in, out, config); _ = out.Close() }()
	go func() {
		defer close(c.from)
		for r := textproto.NewReader(bufio.NewReader(from)); ; {
			header, _ := r.ReadMIMEHeader()
			length, _ := strconv.Atoi(header.Get("Content-Length"))
			var m incoming
			body := make([]byte, length)
			if _, err := io.ReadFull(r.R, body); err != nil || json.Unmarshal(body, &m) != nil {
				return
			}
			c.from <- m
		}
	}()
	t.Cleanup(func() { _ = to.Close() })
	return c
}

func start(t *testing.T, config Config) *client {
	t.Helper()
	c := connect(t, config)
	require.Nil(t, c.call("initialize", `{"capabilities":{"workspace":{"semanticTokens":{"refreshSupport":true}}}}`).Error)
	c.notify("initialized", "{}")
	return c
}

func (c *client) write(text string) {
	_, err := io.WriteString(c.to, text)
	require.NoError(c, err)
}

func frame(body string) string { return fmt.Sprintf("Content-Length: %d\r\n\r\n%s", len(body), body) }

func (c *client) notify(method, params string) {
	c.write(frame(`{"jsonrpc":"2.0","method":"` + method + `","params":` + params + `}`))
}

// await returns the next message with a method, or the next answer for "".
func (c *client) await(method string) incoming {
	c.Helper()
	for {
		select {
		case m, open := <-c.from:
			require.True(c, open, "the server has ended")
			if m.Method == method {
				return m
			}
		case <-time.After(30 * time.Second):
			c.Fatalf("no %q came", method)
		}
	}
}

func (c *client) call(method, params string) incoming {
	c.Helper()
	c.write(frame(`{"jsonrpc":"2.0","id":"call","method":"` + method + `","params":` + params + `}`))
	return c.await("")
}

func decoded[T any](c *client, text json.RawMessage) (value T) {
	c.Helper()
	require.NoError(c, json.Unmarshal(text, &value))
	return value
}

// ask makes a request about the test's document, with more fields.
func ask[Result any](c *client, method, fields string) Result {
	c.Helper()
	answer := c.call("textDocument/"+method, `{`+fields+`,"textDocument":{"uri":"`+testURI+`"}}`)
	require.Nil(c, answer.Error)
	return decoded[Result](c, answer.Result)
}

// diagnostics returns the next that are sent for a file.
func (c *client) diagnostics(uri string) []diagnostic {
	c.Helper()
	for {
		if p := decoded[publishedDiagnostics](c, c.await("textDocument/publishDiagnostics").Params); p.URI == uri {
			return p.Diagnostics
		}
	}
}

func quoted(text string) string {
	encoded, _ := json.Marshal(text)
	return string(encoded)
}

func (c *client) openAs(uri, text string) []diagnostic {
	c.Helper()
	c.notify("textDocument/didOpen", `{"textDocument":{"uri":"`+uri+`","version":0,"text":`+quoted(text)+`}}`)
	return c.diagnostics(uri)
}

func (c *client) open(text string) []diagnostic {
	c.Helper()
	return c.openAs(testURI, text)
}

func (c *client) edit(edits ...textEdit) []diagnostic {
	c.Helper()
	for i := range edits {
		edit := edits[len(edits)-1-i]
		r, _ := json.Marshal(edit.Range)
		c.version++
		c.notify("textDocument/didChange", fmt.Sprintf(`{"textDocument":{"uri":%q,"version":%d},"contentChanges":[{"range":%s,"text":%s}]}`,
			testURI, c.version, r, quoted(edit.NewText)))
	}
	for {
		if p := decoded[publishedDiagnostics](c, c.await("textDocument/publishDiagnostics").Params); p.Version != nil && *p.Version == c.version {
			return p.Diagnostics
		}
	}
}

func onLine(line, start, end int) textRange {
	return textRange{position{line, start}, position{line, end}}
}

func positionField(line, character int) string {
	return fmt.Sprintf(`"position":{"line":%d,"character":%d}`, line, character)
}
