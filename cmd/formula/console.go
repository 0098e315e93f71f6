package main

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"os"
	"syscall"

	"golang.org/x/term"

	"example.com/formula/diag"
	"example.com/formula/internal/cells"
	"example.com/formula/internal/source"
)

// A console is standard output, buffered, and standard error.
type console struct{ out *bufio.Writer }

func newConsole() *console {
	var out io.Writer = os.Stdout
	if isTerminal(os.Stdout) {
		out = cells.NewWriter(out)
	}
	return &console{bufio.NewWriterSize(out, 32<<10)}
}

func isTerminal(file *os.File) bool { return term.IsTerminal(int(file.Fd())) }

// broken reports whether output has failed, so that there is no use in going on.
func (c *console) broken() bool {
	_, err := c.out.Write(nil)
	return err != nil
}

// complain shows an error after all the output so far.
func (c *console) complain(err error) {
	if c.out.Flush() != nil {
		return // close says so, once
	}
	if _, placed := errors.AsType[*diag.Error](err); !placed {
		err = fmt.Errorf("formula: %w", err)
	}
	color := cells.WantsColor() && isTerminal(os.Stderr)
	_ = diag.Show(os.Stderr, err, color) // there is nowhere left to report it
}

// close writes what is left. A reader that has gone away is no error.
func (c *console) close() status {
	err := c.out.Flush()
	if err == nil || errors.Is(err, syscall.EPIPE) {
		return success
	}
	fmt.Fprintln(os.Stderr, "formula: cannot write the output:", source.Reason(err))
	return trouble
}
