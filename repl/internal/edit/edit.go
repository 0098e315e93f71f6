// Package edit reads text from a terminal with editing keys, history and completion.
//
// It has four parts. A terminal switches modes and puts them back, a keyboard turns bytes into
// keys and pastes, a buffer edits, and a screen draws. The buffer recalls and searches with
// github.com/chzyer/readline.
package edit

import (
	"bytes"
	"errors"
	"io"
	"os"
	"slices"
	"strings"

	"github.com/chzyer/readline"
)

// ErrInterrupt is the error of [Editor.Read] for Ctrl-C.
var ErrInterrupt = errors.New("interrupted")

// IndentStep is one level of indentation.
const IndentStep = "  "

// A Request says how to read one text.
type Request struct {
	Prompt       string
	Continuation string // the prompt of later lines of the text
	Indent       string // what the text starts as, unless it turns out to be pasted

	// Paint returns the styled parts of text, in order. It may be nil.
	Paint func(text string) []Span
	// Complete returns the word at the end of before, and the longer ones that start with it.
	Complete func(before string) (word string, candidates []string)
}

// A Span is a part of a text with a style.
type Span struct {
	Start, End int    // in bytes
	Style      string // the parameters of an SGR escape
}

// An Editor holds a terminal in raw mode from Open to Close. That includes the time between two
// reads, because a terminal in line mode cuts what is pasted at 4,095 bytes.
type Editor struct {
	terminal *terminal
	keyboard keyboard
	buffer   *buffer
	screen   screen

	request  Request
	offered  bool // the text is still the request's indentation
	browsing bool // the last key brought the text from the history
}

// Open takes over a terminal. The history has the oldest entry first.
func Open(in, out *os.File, history []string) (*Editor, error) {
	t, err := openTerminal(in, out)
	if err != nil {
		return nil, err
	}
	b, err := newBuffer(history)
	if err != nil {
		t.close()
		return nil, err
	}
	e := &Editor{terminal: t, buffer: b, screen: screen{out: out, size: t.size, rewraps: isMultiplexer(os.Getenv("TERM"))}}
	e.keyboard.fill = func() ([]byte, error) { return t.read(e.refit) }
	if err := e.enter(); err != nil {
		e.Close()
		return nil, err
	}
	return e, nil
}

// Close leaves the terminal as it was found.
func (e *Editor) Close() {
	e.terminal.close()
	e.buffer.close()
}

// Lend runs f with the terminal as it was found, so that f can read lines and be interrupted.
func (e *Editor) Lend(f func()) error {
	e.terminal.leave()
	f()
	return e.enter()
}

func (e *Editor) enter() error {
	ahead, err := e.terminal.enter()
	e.keyboard.unread = append(e.keyboard.unread, ahead...)
	return err
}

// Interrupted reports whether Ctrl-C has been pressed since the last read, and then drops the
// input up to it. It must not be called within [Editor.Lend].
func (e *Editor) Interrupted() bool {
	fresh := e.terminal.poll()
	_, after, pressed := bytes.Cut(fresh, []byte{readline.CharInterrupt})
	if pressed {
		e.keyboard.unread, fresh = nil, after
	}
	e.keyboard.unread = append(e.keyboard.unread, fresh...)
	return pressed
}

// Remember adds an entry to the history.
func (e *Editor) Remember(entry string) { e.buffer.reset(entry) }

// Waiting reports whether more input has already come.
func (e *Editor) Waiting() bool { return e.keyboard.waiting() }

// Read returns the text that is there at Enter, or at the end of a paste that ends a line.
// It may have several lines, and has no final line end. Ctrl-D gives [io.EOF].
func (e *Editor) Read(r Request) (string, error) {
	e.request, e.offered, e.browsing = r, r.Indent != "" && !e.Waiting(), false
	e.buffer.reset()
	if e.offered {
		e.buffer.insert(r.Indent)
	}
	for {
		if !e.Waiting() {
			e.draw()
		}
		if e.offered && e.keyboard.bringsIndentation() {
			e.buffer.set(nil, 0)
		}
		k, err := e.keyboard.next()
		if err != nil {
			e.finish("")
			return "", err
		}
		if done, err := e.handle(k); done || err != nil {
			return string(e.buffer.text), err
		}
	}
}

// handle acts on a key, and reports whether the text is finished.
func (e *Editor) handle(k key) (done bool, err error) {
	if k.code == keyPosition {
		e.screen.locate(k.column)
		return false, nil
	}
	b, offered, browsing := e.buffer, e.offered, e.browsing
	e.offered, e.browsing = false, false
	switch k.code {
	case readline.CharEnter:
		e.finish("")
		return true, nil
	case readline.CharInterrupt:
		e.finish("^C")
		return false, ErrInterrupt
	case readline.CharDelete:
		if isBlank(b.text) {
			e.finish("")
			return false, io.EOF
		}
		b.deleteTo(b.next(b.cursor))
	case keyPaste:
		return e.paste(k.text, offered), nil
	case readline.CharTab:
		e.tab()
	case readline.CharPrev, readline.CharNext:
		e.browsing = browsing || !b.changeLine(k.code == readline.CharPrev)
		if e.browsing {
			b.recall(k.code)
		}
	case readline.CharCtrlL:
		e.screen.clear()
	case readline.CharCtrlZ:
		e.finish("^Z")
		return false, e.Lend(suspend)
	default:
		b.edit(k)
	}
	return false, nil
}

// paste inserts text as it is, and reports whether it finishes the whole text.
func (e *Editor) paste(text string, offered bool) bool {
	b := e.buffer
	if offered && (strings.Contains(text, "\n") || Indentation(text) != "") {
		b.set(nil, 0)
	}
	finishes := strings.HasSuffix(text, "\n") && b.cursor == len(b.text)
	if !finishes {
		b.insert(text)
		return false
	}
	b.insert(strings.TrimSuffix(text, "\n"))
	e.finish("")
	return true
}

func (e *Editor) draw() {
	e.screen.draw(e.request, e.buffer.text, e.buffer.cursor, e.buffer.searchLine())
}

// refit draws again after the terminal was resized, or the process was stopped and continued.
func (e *Editor) refit() {
	asked := e.screen.resize()
	if !asked {
		e.draw()
	}
}

// finish leaves the whole text on the screen, with the cursor below it.
func (e *Editor) finish(note string) { e.screen.finish(e.request, string(e.buffer.text), note) }

// Indentation returns the spaces and tabs that line starts with.
func Indentation(line string) string { return line[:len(line)-len(strings.TrimLeft(line, " \t"))] }

// Deeper returns indent with one more level, which is a tab if it ends with one.
func Deeper(indent string) string {
	if strings.HasSuffix(indent, "\t") {
		return indent + "\t"
	}
	return indent + IndentStep
}

func isBlank(text []rune) bool {
	return !slices.ContainsFunc(text, func(r rune) bool { return r != ' ' && r != '\t' })
}
