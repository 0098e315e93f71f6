package repl

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"strings"

	"example.com/formula/internal/phrase"
	"example.com/formula/internal/source"
	"example.com/formula/pratt"
)

// A stream is an input without editing: a pipe, a file, or a terminal whose answers go elsewhere.
type stream struct {
	in      *bufio.Reader
	prompts io.Writer
	started bool
	afterCR bool
	err     error
}

func newStream(in io.Reader, prompts io.Writer) *stream {
	return &stream{in: bufio.NewReaderSize(source.NewReader(in), 64<<10), prompts: prompts}
}

func (s *stream) read(sofar draft) (string, error) {
	if s.err != nil {
		return "", s.err
	}
	_, _ = io.WriteString(s.prompts, sofar.prompt()) // answers matter, prompts do not
	var line string
	if line, s.err = s.line(); !s.started {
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
