package repl

import (
	"bytes"
	"io"
	"time"
)

// An inbox is a reader that can be waited on for a limited time.
type inbox struct {
	from    io.Reader
	held    []byte
	err     error
	pending chan delivery // of a read that outlasted its wait
}

type delivery struct {
	bytes []byte
	err   error
}

func (in *inbox) Read(p []byte) (int, error) {
	if len(in.held) == 0 && in.pending != nil {
		in.accept(<-in.pending)
	}
	switch {
	case len(in.held) > 0:
		n := copy(p, in.held)
		in.held = in.held[n:]
		return n, nil
	case in.err != nil:
		return 0, in.err
	}
	return in.from.Read(p)
}

func (in *inbox) accept(d delivery) {
	in.held, in.err, in.pending = append(in.held, d.bytes...), d.err, nil
}

// awaitLineEnd reports whether a line end, or the end of the input, has come by the deadline.
// The first bytes that are still to be read do not count if they are skip.
func (in *inbox) awaitLineEnd(skip string, deadline time.Time) bool {
	searched := 0
	for in.err == nil {
		line := bytes.TrimPrefix(in.held, []byte(skip))
		if bytes.ContainsAny(line[searched:], "\r\n") {
			break
		}
		searched = len(line)
		if !in.awaitMore(deadline) {
			return false
		}
	}
	return true
}

func (in *inbox) awaitMore(deadline time.Time) bool {
	if in.pending == nil {
		// A read that is left pending would take the input of an evaluator that reads too.
		if staysSilent(in.from, deadline) {
			return false
		}
		in.pending = make(chan delivery, 1)
		go func(from io.Reader, to chan<- delivery) {
			chunk := make([]byte, 4<<10)
			n, err := from.Read(chunk)
			to <- delivery{chunk[:n], err}
		}(in.from, in.pending)
	}
	select {
	case d := <-in.pending:
		in.accept(d)
		return true
	case <-time.After(time.Until(deadline)):
		return false
	}
}
