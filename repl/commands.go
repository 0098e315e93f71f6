package repl

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"example.com/formula/internal/phrase"
	"example.com/formula/internal/suggest"
	"example.com/formula/lex"
	"example.com/formula/pratt"
)

const (
	closeCommand = ":}"
	stepsFlag    = "--steps"
)

// A command is a line that speaks to the REPL itself.
type command struct {
	name, arguments, summary string

	run      func(s *session, argument string) error
	complete func(s *session, argument string) (word string, candidates []string)
	gathers  bool // its argument is all the rest of its piece, and it reads on and commits
}

// commands is the one source of :help, and a test compares it with the manual.
func commands() []command {
	return []command{
		{name: ":help", summary: "show the commands and the keys", run: (*session).help},
		{name: ":table", summary: "show the operators by precedence", run: (*session).showTable},
		{name: ":load", arguments: "TABLE", summary: "switch to a preset or a table file",
			run: (*session).load, complete: (*session).completeTable},
		{name: ":reload", summary: "read the table again; if it is bad, keep the old one", run: (*session).reload},
		{name: ":op", arguments: "PATTERN PRECEDENCE [ASSOC]", summary: "add or replace an operator",
			run: (*session).addOperator, complete: (*session).completeAssoc},
		{name: ":save", arguments: "FILE", summary: "write the table to a file",
			run: (*session).save, complete: (*session).completePath},
		{name: ":format", arguments: "[NAME]", summary: "choose how trees are shown, or list the choices",
			run: (*session).setFormat, complete: (*session).completeFormat},
		{name: ":refine", arguments: "on|off", summary: "turn the refinement on or off",
			run: (*session).setRefine, complete: (*session).completeSwitch},
		{name: ":explain", arguments: "[" + stepsFlag + "] [TEXT]", summary: "show how TEXT or the last entry parses",
			run: (*session).explain, complete: (*session).completeExplain, gathers: true},
		{name: ":{", summary: "start an entry that may hold empty lines", run: (*session).answerEnclosed, gathers: true},
		{name: closeCommand, summary: "end it", run: (*session).strayClose},
		{name: ":quit", summary: "leave", run: (*session).quit},
	}
}

func keys() [][2]string {
	return [][2]string{
		{"Enter", "end a line; on an empty one, end the entry"},
		{"Alt-Enter", "start a new line without ending this one"},
		{"Tab", "complete; at the start of a line, indent"},
		{"Up, Down, Ctrl-R", "recall or search earlier entries"},
		{"Ctrl-C", "drop the entry"},
		{"Ctrl-D", "on an empty line, leave"},
	}
}

func (c command) usage() string { return strings.TrimSpace(c.name + " " + c.arguments) }

// takes reports whether the command may have such an argument, or none if that is empty.
func (c command) takes(argument string) bool {
	if argument == "" {
		return c.arguments == "" || c.arguments[0] == '['
	}
	return c.arguments != ""
}

func commandNames() (names []string) {
	for _, c := range commands() {
		names = append(names, c.name)
	}
	return names
}

func findCommand(name string) (command, bool) {
	if i := slices.Index(commandNames(), name); i >= 0 {
		return commands()[i], true
	}
	return command{}, false
}

// splitCommand cuts text at its first white space, which goes to the rest.
func splitCommand(text string) (name, rest string) {
	if end := strings.IndexFunc(text, unicode.IsSpace); end >= 0 {
		return text[:end], text[end:]
	}
	return text, ""
}

func startsWithCommand(text string) bool {
	if !strings.HasPrefix(text, ":") {
		return false
	}
	name, _ := splitCommand(text)
	return slices.Contains(commandNames(), name)
}

// tryCommand runs the command that piece starts with, if it does. A language may have entries that
// start with a colon, so all but a command's full name in the first column goes to it if it can.
func (s *session) tryCommand(piece string) (handled bool, err error) {
	text := strings.TrimLeft(piece, " \t")
	if !strings.HasPrefix(text, ":") {
		return false, nil
	}
	name, _ := splitCommand(text)
	if !startsWithCommand(piece) {
		line, _, _ := strings.Cut(piece, "\n")
		if !lex.IsWord(name[1:]) && !startsWithCommand(text) || s.parser.Status(line+"\n") != pratt.Refused {
			return false, nil
		}
	}
	c, err := resolve(name)
	argument := text[len(name):]
	if !c.gathers {
		s.commit()
		argument = strings.TrimSpace(s.firstLine(argument))
	}
	switch {
	case err != nil:
		return true, err
	case c.gathers || c.takes(argument):
		err = c.run(s, argument)
	default:
		err = errUsage
	}
	if errors.Is(err, errUsage) {
		err = fmt.Errorf("%w: %s", err, c.usage())
	}
	return true, err
}

// errUsage is completed with the command's usage.
var errUsage = errors.New("usage")

// resolve returns the command that name is, or is the start of.
func resolve(name string) (command, error) {
	matches := withPrefix(commandNames(), name)
	if len(matches) == 1 {
		name = matches[0]
	}
	if c, ok := findCommand(name); ok {
		return c, nil
	}
	if meant, ok := suggest.Closest(name, commandNames()); ok && len(matches) == 0 {
		matches = []string{meant}
	}
	if len(matches) == 0 {
		return command{}, fmt.Errorf("unknown command %s; :help lists them", phrase.Quote(name))
	}
	return command{}, fmt.Errorf("unknown command %s; did you mean %s?", phrase.Quote(name), phrase.OneOf(matches))
}
