package edit

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"sync"
	"syscall"
	"time"

	"github.com/chzyer/readline"
)

const (
	pasteOn  = "\x1b[?2004h"
	pasteOff = "\x1b[?2004l"

	// For a terminal that does not know its size.
	defaultWidth, defaultHeight = 80, 24

	// grace is how long to wait for a signal to act, or for a stuck terminal before it does.
	grace = time.Second
)

// A terminal goes in and out of raw mode, and is never left in it.
type terminal struct {
	in, out *os.File
	fd      int // of in
	found   *readline.State
	chunk   []byte

	fatal   chan os.Signal // caught only in raw mode
	broken  chan os.Signal // likewise, so that a write to a broken pipe fails and does not kill
	changes chan os.Signal // resized, or continued after a stop
	ended   chan struct{}  // closed if the process outlives a fatal signal
	cause   error          // set before that

	mutex       sync.Mutex
	raw, closed bool
}

func openTerminal(in, out *os.File) (*terminal, error) {
	if !supported || os.Getenv("TERM") == "dumb" {
		return nil, errors.ErrUnsupported
	}
	t := &terminal{
		in: in, out: out, fd: int(in.Fd()), chunk: make([]byte, 64<<10),
		fatal: make(chan os.Signal, 1), broken: make(chan os.Signal, 1),
		changes: make(chan os.Signal, 1), ended: make(chan struct{}),
	}
	var err error
	t.found, err = readline.GetState(t.fd)
	if err != nil {
		return nil, err
	}
	notifyOfChanges(t.changes)
	go t.watch()
	return t, nil
}

func (t *terminal) size() (width, height int) {
	width, height, err := readline.GetSize(int(t.out.Fd()))
	if err != nil || width <= 0 {
		width = defaultWidth
	}
	if err != nil || height <= 0 {
		height = defaultHeight
	}
	return width, height
}

// enter goes into raw mode, and returns what was typed before.
func (t *terminal) enter() ([]byte, error) {
	open, err := t.makeRaw()
	if !open {
		<-t.ended
		return nil, t.cause
	}
	if err != nil {
		return nil, err
	}
	// Linux keeps a Ctrl-D that was typed in line mode as a NUL.
	return bytes.ReplaceAll(t.poll(), []byte{0}, []byte{readline.CharDelete}), nil
}

// poll is read without waiting.
func (t *terminal) poll() []byte {
	if !hasInput(t.fd) {
		return nil
	}
	n, _ := t.in.Read(t.chunk) // the next read will meet the error again
	return t.chunk[:n]
}

func (t *terminal) makeRaw() (open bool, err error) {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	if t.closed {
		return false, nil
	}
	notifyOfDeaths(t.fatal, t.broken)
	t.raw = true
	if _, err := readline.MakeRaw(t.fd); err != nil {
		return true, err
	}
	_, err = t.out.WriteString(pasteOn)
	return true, err
}

// leave puts the terminal back as it was found. That fails only if it is gone.
func (t *terminal) leave() { t.restore(false, "") }

func (t *terminal) restore(forGood bool, parting string) {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	if t.raw {
		_ = readline.Restore(t.fd, t.found)
		_, _ = t.out.WriteString(pasteOff + parting)
		signal.Stop(t.fatal)
		signal.Stop(t.broken)
	}
	t.raw, t.closed = false, t.closed || forGood
}

func (t *terminal) close() {
	t.restore(true, "")
	signal.Stop(t.changes)
	close(t.fatal)
	<-t.ended
}

// watch restores the terminal on a fatal signal, and then lets the signal do what it would have done.
func (t *terminal) watch() {
	defer close(t.ended)
	s, caught := <-t.fatal
	if !caught {
		return
	}
	t.cause = fmt.Errorf("ended by a signal: %v", s)
	restored := make(chan struct{})
	go func() {
		defer close(restored)
		t.restore(true, "\n")
	}()
	select {
	case <-restored:
	case <-time.After(grace): // nobody reads the terminal's output
		_ = readline.Restore(t.fd, t.found)
		signal.Stop(t.fatal)
	}
	raise(s)
	time.Sleep(grace) // it returns only in a program that handles the signal itself
}

// read waits for some bytes, which are valid until the next call. Meanwhile it calls redraw
// whenever the screen may have changed.
func (t *terminal) read(redraw func()) ([]byte, error) {
	var n int
	done := make(chan error, 1)
	go func() {
		var err error
		n, err = t.in.Read(t.chunk)
		done <- err
	}()
	for {
		select {
		case err := <-done:
			if errors.Is(err, syscall.EIO) { // it hung up
				err = io.EOF
			}
			return t.chunk[:n], err
		case s := <-t.changes:
			if isContinue(s) { // a shell resets the mode of a job that was stopped
				_, _ = t.makeRaw()
			}
			redraw()
		case <-t.ended:
			return nil, t.cause
		}
	}
}
