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

// server times edits, each from sending it to having read its diagnostics.
func (b *bench) server() error {
	return errors.Join(b.serverOf("python"), b.serverOf("python3"))
}

func (b *bench) serverOf(table string) error {
	const lines, bound = 10_000, 20
	functions := func(lines int) string {
		text := strings.Join(strings.SplitAfter(indentedCode(megabyte), "\n")[:lines-1], "")
		text = text[:strings.LastIndex(text, "\ndef ")+1]
		return text + strings.Repeat("x = 1\n", lines-strings.Count(text, "\n"))
	}
	text := strings.Repeat(functions(lines/2), 2)
	formula, err := b.formula()
	if err != nil {
		return err
	}
	cmd := exec.Command(formula, "lsp", "--table", table)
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
	// Each edit sets the last line of both halves, so it does not matter which came before.
	retype := func(name, middle, last string) side {
		const change = `{"range":{"start":{"line":%d},"end":{"line":%d}},"text":%q}`
		changes := fmt.Sprintf(change+","+change, lines/2-1, lines/2, middle, lines-1, lines, last)
		message := `"method":"textDocument/didChange","params":{"textDocument":{"uri":"untitled:1"},"contentChanges":[` + changes + `]}`
		return side{name: name, run: func() error { return errors.Join(e.send(message, ""), e.diagnostics(middle != last)) }}
	}
	const sound, broken = "x = 2\n", "x = (2 +\n"
	sides := []side{
		retype("an edit that parses", sound, sound),
		retype("a break in the middle", broken, sound),
		retype("a break at the end", sound, broken),
	}
	seconds, err := b.time(sides)
	workload := "diagnostics of 10,000 lines, " + table
	for i := range seconds {
		ms := 1000 * seconds[i].median()
		b.print(workload, sides[i].name, fmt.Sprintf("%.1f ms", ms), "", target{most: bound}.verdict(ms))
		workload = ""
	}
	return err
}
