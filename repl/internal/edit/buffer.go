package edit

import (
	"io"
	"slices"
	"strings"

	"github.com/chzyer/readline"
)

// MaxHistory is how many entries an editor keeps.
const MaxHistory = 1000

// A buffer is the text being edited. Readline does the moving, killing, yanking, recalling and
// searching, and every workaround for it is in this file.
//
// It gets its keys through a pipe, one at a time, and each is waited for. So it never reads what
// was meant for an evaluator, and never runs at the same time as the editor.
type buffer struct {
	text      []rune
	cursor    int
	searching bool
	query     []rune

	// Readline copies its whole line for every key, so text is inserted here, and handed over
	// only when readline is next needed.
	stale bool

	readline *readline.Instance
	keys     *io.PipeWriter
	listener func(text []rune, cursor int) (newText []rune, newCursor int, changed bool)
	heard    chan struct{}
	ended    chan struct{}
}

// idleKey only makes readline draw, and end a search. It gives the listener a turn.
const idleKey = readline.CharCtrlL

func newBuffer(history []string) (*buffer, error) {
	keys, keysIn := io.Pipe()
	b := &buffer{keys: keysIn, heard: make(chan struct{}), ended: make(chan struct{})}
	nothing := func() error { return nil }
	var err error
	b.readline, err = readline.NewEx(&readline.Config{
		// It has no bracketed paste, takes CRLF for two Enters and Delete for the end of the
		// input, hangs after a NUL, and does not know tmux's Home and End: see keyboard.
		Stdin:    keys,
		Listener: readline.FuncListener(b.hear),

		// Its drawing knows no line ends, and loses the cursor after wide characters and when
		// the prompt changes. Its painter runs under its lock. See screen.
		Stdout: io.Discard, Stderr: io.Discard,
		FuncIsTerminal:     func() bool { return false },
		FuncGetWidth:       func() int { return defaultWidth }, // it loops on 0
		FuncOnWidthChanged: func(func()) {},                    // its handler races

		// It would leave raw mode after every line, and not at all on SIGTERM: see terminal.
		FuncMakeRaw: nothing, FuncExitRaw: nothing,

		// Its history file trims and splits entries, is readable by all, and cannot be shared.
		DisableAutoSaveHistory: true,
		HistoryLimit:           MaxHistory + 1, // it counts the text being edited
	})
	if err != nil {
		return nil, err
	}
	go func() {
		defer close(b.ended)
		_, _ = b.readline.Readline() // it is never sent Enter, so this lasts until close
	}()
	b.handOver() // until its first key it has no history list, and a search would panic
	b.reset(history...)
	return b, nil
}

func (b *buffer) close() {
	b.reset() // at the end of its input it would block on giving back a line
	_ = b.keys.Close()
	<-b.ended
	_ = b.readline.Close() // only nothing could fail
}

// send gives readline a key, and returns when listener has been called with the result.
func (b *buffer) send(code rune, listener func([]rune, int) ([]rune, int, bool)) {
	b.listener = listener
	_, _ = io.WriteString(b.keys, spell(code)) // the pipe is open until close
	<-b.heard
}

func (b *buffer) hear(text []rune, cursor int, code rune) ([]rune, int, bool) {
	if code == 0 { // the start of Readline
		return nil, 0, false
	}
	defer func() { b.heard <- struct{}{} }()
	return b.listener(text, cursor)
}

// spell returns the bytes that readline reads as a key.
func spell(code rune) string {
	switch code {
	case readline.MetaBackward:
		return "\x1bb"
	case readline.MetaForward:
		return "\x1bf"
	case readline.MetaDelete:
		return "\x1bd"
	case readline.MetaBackspace:
		return "\x1b\x7f"
	}
	return string(code)
}

func (b *buffer) handOver() {
	b.send(idleKey, func([]rune, int) ([]rune, int, bool) { return slices.Clone(b.text), b.cursor, true })
	b.stale = false
}

// reset empties the text, adds entries to the history, and goes to its end.
func (b *buffer) reset(entries ...string) {
	b.send(idleKey, func([]rune, int) ([]rune, int, bool) {
		// The empty entry is not kept. Without it, readline would keep the entry that was recalled last
		// in place of the next. There is no file, and so no error.
		for _, entry := range slices.Concat([]string{""}, entries) {
			_ = b.readline.SaveHistory(entry)
		}
		return nil, 0, true
	})
	b.text, b.cursor, b.searching, b.stale = nil, 0, false, false
}

// press lets readline act on a key that edits, and ignores any other: it would insert that.
func (b *buffer) press(code rune) {
	switch code {
	case readline.CharBckSearch, readline.CharFwdSearch:
		if !b.searching {
			b.query = nil
		}
		b.forward(code)
		b.searching = true
	case readline.CharBackspace:
		b.forward(code)
		b.query = b.query[:max(len(b.query)-1, 0)]
	case readline.CharCtrlW, readline.MetaBackspace:
		// On the first word it throws away the text after the cursor too.
		text, cursor := b.text, b.cursor
		if b.forward(code); len(b.text) == 0 {
			b.set(text, cursor)
			b.forward(readline.CharCtrlU)
		}
		b.searching = false
	case readline.CharBackward, readline.CharForward, readline.MetaBackward, readline.MetaForward,
		readline.CharKill, readline.CharCtrlU, readline.MetaDelete, readline.CharCtrlY, readline.CharTranspose,
		readline.CharPrev, readline.CharNext, readline.CharBell:
		b.forward(code)
		b.searching = false
	}
}

func (b *buffer) forward(code rune) {
	if b.stale {
		b.handOver()
	}
	b.send(code, func(text []rune, cursor int) ([]rune, int, bool) {
		// Ctrl-T on one character leaves the cursor past the end, where the next key would panic.
		b.text, b.cursor, b.stale = text, min(cursor, len(text)), cursor > len(text)
		return nil, 0, false
	})
}

// deleteForward deletes under the cursor. With no text, readline would take that for the end of the input.
func (b *buffer) deleteForward() {
	if len(b.text) > 0 {
		b.forward(readline.CharDelete)
		b.searching = false
	}
}

// write adds typed text to the search, if there is one, or else at the cursor.
func (b *buffer) write(text string) {
	if !b.searching {
		b.insert(text)
		return
	}
	for _, r := range text {
		b.forward(r)
		b.query = append(b.query, r)
	}
}

func (b *buffer) insert(text string) {
	runes := []rune(text)
	b.set(slices.Insert(b.text, b.cursor, runes...), b.cursor+len(runes))
}

func (b *buffer) set(text []rune, cursor int) {
	b.text, b.cursor, b.searching, b.stale = text, cursor, false, true
}

// searchLine returns what to show below the text, which is nothing outside a search.
func (b *buffer) searchLine() string {
	switch query := string(b.query); {
	case !b.searching:
		return ""
	case strings.Contains(string(b.text), query):
		return "search: " + query
	default:
		return "not found: " + query
	}
}

// before returns the cursor's line up to the cursor.
func (b *buffer) before() []rune { return b.text[b.lineStart(b.cursor):b.cursor] }

func (b *buffer) lineStart(at int) int {
	for at > 0 && b.text[at-1] != '\n' {
		at--
	}
	return at
}

func (b *buffer) lineEnd(at int) int {
	for at < len(b.text) && b.text[at] != '\n' {
		at++
	}
	return at
}

// changeLine moves the cursor one line up or down, and reports whether the text has such a line.
func (b *buffer) changeLine(up bool) bool {
	start, end := b.lineStart(b.cursor), b.lineEnd(b.cursor)
	column := b.cursor - start
	switch {
	case up && start > 0:
		start = b.lineStart(start - 1)
	case !up && end < len(b.text):
		start = end + 1
	default:
		return false
	}
	b.set(b.text, min(start+column, b.lineEnd(start)))
	return true
}
