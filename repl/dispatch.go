package repl

import (
	"errors"
	"fmt"
	"strings"
	"unicode"

	"example.com/formula/lex"
	"example.com/formula/pratt"
)

// errUsage is completed with the command's usage.
var errUsage = errors.New("usage")

// splitCommand cuts text at its first white space, which goes to the rest.
func splitCommand(text string) (name, rest string) {
	if end := strings.IndexFunc(text, unicode.IsSpace); end >= 0 {
		return text[:end], text[end:]
	}
	return text, ""
}

// isCommand reports whether piece starts with what is meant for a command. A language may have
// entries that start with a colon, so all but a command's full name in the first column goes to
// it if it can.
func (s *session) isCommand(piece string) bool {
	text := strings.TrimLeft(piece, " \t")
	if !strings.HasPrefix(text, ":") {
		return false
	}
	if s.commands.startOf(piece) {
		return true
	}
	name, _ := splitCommand(text)
	line, _, _ := strings.Cut(piece, "\n")
	return (lex.IsWord(name[1:]) || s.commands.startOf(text)) && s.language.status(line+"\n") == pratt.Refused
}

// runCommand runs the command that piece starts with.
func (s *session) runCommand(piece string) error {
	name, argument := splitCommand(strings.TrimLeft(piece, " \t"))
	c, err := s.commands.resolve(name)
	if !c.gathers {
		s.commit()
		argument = strings.TrimSpace(s.firstLine(argument))
	}
	switch {
	case err != nil:
		return err
	case c.gathers || c.takes(argument):
		err = c.run(s, argument)
	default:
		err = errUsage
	}
	if errors.Is(err, errUsage) {
		return fmt.Errorf("%w: %s", err, c.usage())
	}
	return err
}
