package edit

import (
	"io"
	"slices"
	"strings"

	"github.com/chzyer/readline"
)

// MaxHistory is how many entries an editor keeps.
const MaxHistory = 1000

// A buffer is the text being edited. Readline does the recalling and searching, and every
// workaround for it is in this file.
//
// It gets its keys through a pipe, one at a time, and each is waited for. So it never reads what
// was meant for an evaluator, and never runs at the same time as the editor.
type buffer struct {
	text      []rune
	cursor    int
	cut       string
	entries   int // in the history
	searching bool
	query     []rune

	textBeforeSearch   []rune
	cursorBeforeSearch int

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
	_, _ = io.WriteString(b.keys, string(code)) // the pipe is open until close
	<-b.heard
}

func (b *buffer) hear(text []rune, cursor int, code rune) ([]rune, int, bool) {
	if code == 0 { // the start of Readline
		return nil, 0, false
	}
	defer func() { b.heard <- struct{}{} }()
	return b.listener(text, cursor)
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
	b.entries = min(b.entries+len(entries), MaxHistory)
}

// recall goes to the entry before or after this one, for readline's CharPrev or CharNext.
func (b *buffer) recall(code rune) {
	b.forward(code)
	b.searching = false
}

// search starts a search or goes to its next match, for readline's CharBckSearch or CharFwdSearch.
func (b *buffer) search(code rune) {
	if !b.searching {
		b.query, b.textBeforeSearch, b.cursorBeforeSearch = nil, slices.Clone(b.text), b.cursor
	}
	b.forward(code)
	b.searching = true
}

func (b *buffer) shortenSearch() {
	b.forward(readline.CharBackspace)
	b.query = b.query[:max(len(b.query)-1, 0)]
}

// cancelSearch goes back to where the search started. Readline goes back only to where Ctrl-R was
// pressed last, and does not tell its place in the history, so that is looked for from the end.
func (b *buffer) cancelSearch() {
	if !b.searching {
		return
	}
	b.forward(readline.CharBell)
	for range b.entries {
		b.forward(readline.CharNext)
	}
	for i := 0; i < b.entries && !slices.Equal(b.text, b.textBeforeSearch); i++ {
		b.forward(readline.CharPrev)
	}
	b.set(b.textBeforeSearch, b.cursorBeforeSearch)
}

func (b *buffer) forward(code rune) {
	if b.stale {
		b.handOver()
	}
	b.send(code, func(text []rune, cursor int) ([]rune, int, bool) {
		b.text, b.cursor = text, cursor
		return nil, 0, false
	})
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
