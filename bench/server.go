package main

import (
	"bufio"
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"strings"
)

func init() { groups = append(groups, group{"server", (*bench).server}) }

// An editor is the least that a client of the language server can be.
type editor struct {
	to   io.WriteCloser
	from *bufio.Reader
}

func (e editor) send(format string, text string) error {
	quoted, err := json.Marshal(text)
	body := `{"jsonrpc":"2.0",` + strings.Replace(format, "TEXT", string(quoted), 1) + "}"
	if err == nil {
		_, err = fmt.Fprintf(e.to, "Content-Length: %d\r\n\r\n%s", len(body), body)
	}
	return err
}

// diagnostics waits for the next that are published, and checks whether there are any.
func (e editor) diagnostics(wanted bool) error {
	for {
		var length int
		if _, err := fmt.Fscanf(e.from, "Content-Length: %d\r\n\r\n", &length); err != nil {
			return err
		}
		body := make([]byte, length)
		if _, err := io.ReadFull(e.from, body); err != nil {
			return err
		}
		if !bytes.Contains(body, []byte("publishDiagnostics")) {
			continue
		}
		if bytes.Contains(body, []byte(`"diagnostics":[]`)) == wanted {
			return fmt.Errorf("wrong diagnostics: %.300s", body)
		}
		return nil
	}
}

// server times an edit of the last line, from sending it to having read its diagnostics.
func (b *bench) server() error {
	const lines, bound = 10_000, 20
	text := strings.Join(strings.SplitAfter(indentedCode(megabyte), "\n")[:lines], "")
	text = text[:strings.LastIndex(text, "\ndef ")+1]
	text += strings.Repeat("x = 1\n", lines-strings.Count(text, "\n"))
	formula, err := b.formula()
	if err != nil {
		return err
	}
	cmd := exec.Command(formula, "lsp", "--table", "python")
	cmd.Stderr = os.Stderr
	to, inErr := cmd.StdinPipe()
	from, outErr := cmd.StdoutPipe()
	if err := errors.Join(inErr, outErr, cmd.Start()); err != nil {
		return err
	}
	defer func() { _, _ = to.Close(), cmd.Wait() }() // the timings have what matters

	e := editor{to, bufio.NewReader(from)}
	if err := errors.Join(
		e.send(`"id":1,"method":"initialize","params":{}`, ""),
		e.send(`"method":"textDocument/didOpen","params":{"textDocument":{"uri":"untitled:1","text":TEXT}}`, text),
		e.diagnostics(false),
	); err != nil {
		return err
	}
	retype := func(name, line string, broken bool) side {
		change := fmt.Sprintf(`"method":"textDocument/didChange","params":{"textDocument":{"uri":"untitled:1"},`+
			`"contentChanges":[{"range":{"start":{"line":%d},"end":{"line":%d}},"text":TEXT}]}`, lines-1, lines)
		return side{name: name, run: func() error { return errors.Join(e.send(change, line), e.diagnostics(broken)) }}
	}
	sides := []side{retype("an edit that parses", "x = 2\n", false), retype("an edit that does not", "x = (2 +\n", true)}
	seconds, err := b.time(sides)
	workload := "diagnostics of 10,000 lines"
	for i := range seconds {
		ms := 1000 * seconds[i].median()
		b.print(workload, sides[i].name, fmt.Sprintf("%.1f ms", ms), "", target{most: bound}.verdict(ms))
		workload = ""
	}
	return err
}
