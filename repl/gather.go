package repl

import (
	"errors"
	"io"
	"strings"

	"example.com/formula/pratt"
)

// gather reads the rest of the entry that starts with first, and returns its text.
func (s *session) gather(first string) (string, error) {
	text, next, err := s.gatherUpTo(first)
	if next == "" {
		s.commit()
	} else {
		s.postpone(next)
	}
	return text, err
}

// gatherUpTo also returns a piece that it has read and that is not part of the entry, if there is one.
func (s *session) gatherUpTo(first string) (text, next string, err error) {
	e := entry{parser: s.parser}
	defer e.close()
	e.add(first)
	if s.parser.Status(e.text.String()) != pratt.Incomplete {
		return e.text.String(), "", nil
	}
	for {
		before := e.text.String()
		piece, err := s.read(draft{true, before})
		if err != nil || strings.TrimSpace(piece) == "" {
			return before, "", s.unlessAtEnd(err)
		}
		e.add(piece)
		switch status, wasComplete := e.status(before, s.input.waiting()); {
		case wasComplete, status == pratt.Refused && startsWithCommand(piece):
			return before, piece, nil
		case status == pratt.Complete, status == pratt.Refused:
			return e.text.String(), "", nil
		}
	}
}

// enclosed reads the lines up to `:}`.
func (s *session) enclosed() (string, error) {
	defer s.commit()
	var text strings.Builder
	for text.Len() <= pratt.DefaultMaxSize {
		piece, err := s.read(draft{true, text.String()})
		if err != nil {
			return text.String(), s.unlessAtEnd(err)
		}
		line := s.firstLine(piece)
		if strings.TrimSpace(line) == closeCommand {
			break
		}
		text.WriteString(line + "\n")
	}
	return text.String(), nil
}

// unlessAtEnd drops the error of a read at the end of the input, where what is pending is answered.
func (s *session) unlessAtEnd(err error) error {
	if errors.Is(s.ended, io.EOF) {
		return nil
	}
	return err
}

// longEntry is the size from which an entry is no longer parsed anew for each line that is waiting.
const longEntry = 4 << 10

// An entry is the lines that have been gathered.
type entry struct {
	parser *pratt.Parser
	text   strings.Builder

	pusher *pratt.Pusher // follows a long entry
	pushed int           // how much of the text it has had
}

func (e *entry) add(piece string) {
	e.text.WriteString(piece)
	e.text.WriteByte('\n')
}

// status is the parser's status for the text, which was before until the last piece was added.
//
// To ask that for every line takes quadratic time. So while more input is waiting, a long entry is
// pushed through one parse. That shows it to be complete one line late, when the next item starts.
func (e *entry) status(before string, waiting bool) (status pratt.Status, wasComplete bool) {
	text := e.text.String()
	if len(text) <= longEntry || len(text) > pratt.DefaultMaxSize || !waiting && e.pusher == nil {
		return e.parser.Status(text), false
	}
	if e.pusher == nil {
		e.pusher = e.parser.Push("")
	}
	items, _, err := e.pusher.Put([]byte(text[e.pushed:]))
	e.pushed = len(text)
	mayHaveEnded := err != nil
	if n := len(items); n > 0 && !mayHaveEnded {
		// The last item alone is enough to tell that it ended in a block.
		start := min(items[n-1].File().Span().Start, len(before))
		mayHaveEnded = e.parser.Status(before[start:]) != pratt.InBlock
	}
	switch {
	case mayHaveEnded && e.parser.Status(before) == pratt.Complete:
		return pratt.Complete, true
	case err != nil:
		return pratt.Refused, false
	case waiting:
		return pratt.Incomplete, false
	}
	return e.parser.Status(text), false
}

func (e *entry) close() {
	if e.pusher != nil {
		_, _ = e.pusher.Close() // the entry is parsed again for its answer
	}
}
