package repl

import (
	"errors"
	"io"
	"strings"

	"example.com/formula/pratt"
	"example.com/formula/repl/internal/edit"
	"example.com/formula/tree"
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
	e := entry{language: s.language, parser: s.parser}
	defer e.close()
	e.add(first)
	status := s.language.status(e.text.String())
	if status == pratt.InBlock {
		status = pratt.Complete // or every line that could open a block would need an empty one
	}
	for status != pratt.Refused {
		before := e.text.String()
		var piece string
		var joins bool
		if status == pratt.Complete {
			piece, joins = s.readClause(before)
			if !joins {
				return before, piece, nil
			}
		} else {
			piece, err = s.read(draft{true, before})
			if err != nil || isBlank(piece) && !e.endsInToken() {
				return before, "", s.unlessAtEnd(err)
			}
		}
		e.add(piece)
		var wasComplete bool
		status, wasComplete = e.status(before, s.input.waiting())
		if wasComplete && !joins || status == pratt.Refused && s.commands.startOf(piece) {
			return before, piece, nil
		}
	}
	return e.text.String(), "", nil
}

func isBlank(text string) bool { return strings.TrimSpace(text) == "" }

// readClause reads on after a complete entry, if the input is piped. It returns the next line that
// has a token, and whether that goes on with the entry: then the comments before it come with it.
func (s *session) readClause(entry string) (piece string, joins bool) {
	if s.language.hasNoToken(entry) {
		return "", false
	}
	var comments strings.Builder
	for s.unread == nil && s.input.lineFollows() {
		line, err := s.read(draft{true, entry})
		switch {
		case err != nil || isBlank(line):
			return "", false
		case s.isCommand(line):
			return line, false
		case s.language.hasNoToken(line):
			comments.WriteString(line + "\n")
		case s.isClause(entry, line+"\n") || s.fillsLastHole(entry, line+"\n"):
			return comments.String() + line, true
		default:
			return line, false
		}
	}
	return "", false
}

// isClause reports whether line starts with a token that cannot start an entry, but can follow this one.
func (s *session) isClause(entry, line string) bool {
	start := s.language.firstToken(line)
	if s.language.status(line) != pratt.Refused {
		return false
	}
	if alone := s.language.refusal(line); alone == nil || alone.Span.Start > start {
		return false
	}
	joined := s.language.refusal(entry + line)
	follows := joined == nil || joined.Incomplete || joined.Span.Start > len(entry)+start
	return follows && !s.declares(entry) // what it declares may start the next entry
}

// fillsLastHole reports whether line is indented, and starts an optional part that entry ends without.
func (s *session) fillsLastHole(entry, line string) bool {
	if s.parser == nil || len(edit.Indentation(line)) <= len(edit.Indentation(entry)) {
		return false
	}
	t, _ := s.parser.Parse(entry) // without a tree there is no such part
	last := t.Root()
	for last.Len() > 0 {
		last = last.Arg(last.Len() - 1)
	}
	return last.Kind() == tree.List && last.Span().End == t.Root().Span().End && s.language.status(entry+line) != pratt.Refused
}

func (s *session) declares(entry string) bool {
	if s.parser == nil {
		return false
	}
	t, err := s.parser.Parse(entry)
	if err != nil {
		return false
	}
	next, _ := s.parser.After(t) // its error comes again with the answer
	return next != s.parser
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
