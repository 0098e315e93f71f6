package repl

import (
	"io"

	"example.com/formula/internal/cells"
	"example.com/formula/repl/internal/edit"
)

// An output is where answers go. On a terminal it spells out control characters.
type output struct {
	to       io.Writer
	terminal bool
	midLine  bool
	err      error // the first; the session ends on it
}

func newOutput(to io.Writer) *output {
	if terminalOf(to) == nil {
		return &output{to: to}
	}
	return &output{to: cells.NewWriter(to), terminal: true}
}

func (o *output) Write(p []byte) (n int, _ error) {
	if o.err == nil && len(p) > 0 {
		n, o.err = o.to.Write(p)
		o.midLine = p[len(p)-1] != '\n'
	}
	return n, o.err
}

func (o *output) println(line string) { _, _ = io.WriteString(o, line+"\n") } // o keeps the error

// endLine finishes the last line on a terminal, which the prompt would otherwise erase.
func (o *output) endLine() {
	if o.terminal && o.midLine {
		o.println("")
	}
}

// A stoppable writer gives up with [edit.ErrInterrupt] when asked to. A short answer is always whole.
type stoppable struct {
	to      io.Writer
	stop    func() bool
	unasked int // bytes written since stop was last called
	stopped bool
}

func (w *stoppable) Write(p []byte) (written int, err error) {
	const step = 16 << 10
	for written < len(p) && err == nil {
		if w.unasked == step && !w.stopped {
			w.stopped, w.unasked = w.stop(), 0
		}
		if w.stopped {
			return written, edit.ErrInterrupt
		}
		var n int
		n, err = w.to.Write(p[written:min(written+step-w.unasked, len(p))])
		written, w.unasked = written+n, w.unasked+n
	}
	return written, err
}
