package repl

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"strings"
	"time"

	"example.com/formula/internal/phrase"
	"example.com/formula/internal/source"
	"example.com/formula/pratt"
)

// How long the answer to a complete entry waits for a line that might go on with it. The writer
// may be a program that is itself waiting for the answer, so each wait in vain shortens the next.
const firstPatience, leastPatience = 500 * time.Millisecond, time.Millisecond

// A stream is an input without editing: a pipe, a file, or a terminal that cannot be drawn on.
type stream struct {
	inbox    *inbox
	in       *bufio.Reader // decodes the inbox
	prompts  io.Writer
	patience time.Duration // 0 if a person is typing
	started  bool
	afterCR  bool
	err      error
}

func newStream(in io.Reader, prompts io.Writer, patience time.Duration) *stream {
	box := &inbox{from: in}
	return &stream{inbox: box, in: bufio.NewReaderSize(source.NewReader(box), 64<<10), prompts: prompts, patience: patience}
}

func (s *stream) lineFollows() bool {
	if s.patience == 0 || s.err != nil {
		return false
	}
	s.dropLF()
	restOfLineEnd := ""
	if s.afterCR {
		restOfLineEnd = "\n"
	}
	buffered, _ := s.in.Peek(s.in.Buffered())
	if bytes.ContainsAny(buffered, "\r\n") || s.inbox.awaitLineEnd(restOfLineEnd, time.Now().Add(s.patience)) {
		return true
	}
	s.patience = max(s.patience/4, leastPatience)
	return false
}

func (s *stream) read(sofar draft) (string, error) {
	if s.err != nil {
		return "", s.err
	}
	_, _ = io.WriteString(s.prompts, sofar.prompt()) // answers matter, prompts do not
	line, err := s.line()
	s.err = err
	if !s.started {
		line, s.started = strings.TrimPrefix(line, "\ufeff"), true
	}
	if errors.Is(s.err, io.EOF) && line != "" {
		return strings.TrimSuffix(line, "\x1a"), nil // some editors end a file with Ctrl-Z
	}
	return line, s.err
}

// line reads up to LF, CRLF or CR, and does not wait to see what follows a CR.
func (s *stream) line() (string, error) {
	var line strings.Builder
	for line.Len() <= pratt.DefaultMaxSize {
		if _, err := s.in.Peek(1); err != nil {
			return line.String(), err
		}
		s.dropLF()
		chunk, _ := s.in.Peek(s.in.Buffered())
		if end := bytes.IndexAny(chunk, "\r\n"); end >= 0 {
			line.Write(chunk[:end])
			s.afterCR = chunk[end] == '\r'
			s.discard(end + 1)
			s.dropLF()
			return line.String(), nil
		}
		line.Write(chunk)
		s.discard(len(chunk))
	}
	return "", phrase.TooLarge(inputName, pratt.DefaultMaxSize)
}

func (s *stream) dropLF() {
	if s.afterCR && s.waiting() {
		if next, _ := s.in.Peek(1); next[0] == '\n' {
			s.discard(1)
		}
		s.afterCR = false
	}
}

// discard cannot fail on bytes that are buffered.
func (s *stream) discard(n int) { _, _ = s.in.Discard(n) }

func (s *stream) waiting() bool   { return s.in.Buffered() > 0 }
func (*stream) interrupted() bool { return false }
func (*stream) remember(string)   {}
func (*stream) close()            {}

func (*stream) lend(f func()) error {
	f()
	return nil
}
