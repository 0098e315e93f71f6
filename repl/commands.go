package repl

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode"

	"example.com/formula/internal/phrase"
	"example.com/formula/internal/suggest"
	"example.com/formula/lex"
	"example.com/formula/pratt"
	"example.com/formula/render"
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
	gathers  bool // it takes further lines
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
		s.input.commit()
	}
	if !c.gathers || c.arguments == "" {
		argument = strings.TrimSpace(s.firstLine(argument))
	}
	switch required := c.arguments != "" && c.arguments[0] != '['; {
	case err != nil:
		return true, err
	case argument == "" && required, argument != "" && c.arguments == "":
		err = errUsage
	default:
		err = c.run(s, argument)
	}
	s.input.commit()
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

func (s *session) help(string) error {
	const row = "%-32s%s"
	for _, c := range commands() {
		s.out.println(fmt.Sprintf(row, c.usage(), c.summary))
	}
	s.out.println("")
	for _, key := range keys() {
		s.out.println(fmt.Sprintf(row, key[0], key[1]))
	}
	return nil
}

func (s *session) quit(string) error {
	s.ended = io.EOF
	return nil
}

func (s *session) answerEnclosed(string) error {
	text, err := s.enclosed()
	if err != nil {
		return err
	}
	return s.answer(text)
}

func (*session) strayClose(string) error { return errors.New("there is no :{ for this :} to end") }

func (s *session) formats() (names []string) {
	if s.eval != nil {
		names = append(names, string(values))
	}
	for _, f := range render.Formats() {
		names = append(names, string(f))
	}
	return names
}

func (s *session) setFormat(name string) error {
	if name == "" {
		s.out.println(fmt.Sprintf("the format is %s; the choices are %s", s.format, strings.Join(s.formats(), ", ")))
		return nil
	}
	if !slices.Contains(s.formats(), name) {
		_, err := render.ParseFormat(name)
		return err
	}
	s.format = render.Format(name)
	return nil
}

func (s *session) setRefine(state string) error {
	if state != "on" && state != "off" {
		return errUsage
	}
	s.parser = s.parser.With(pratt.Refine(state == "on"))
	return nil
}

// explain has the rest of its piece, with the white space after its name.
func (s *session) explain(text string) (err error) {
	text = strings.TrimLeft(text, " \t")
	flag, rest := splitCommand(text)
	steps := flag == stepsFlag
	if steps {
		text = strings.TrimLeft(rest, " \t")
	}
	switch {
	case strings.TrimSpace(text) != "":
		if text, err = s.gather(strings.TrimPrefix(text, "\n")); err != nil {
			return err
		}
	case s.last == "":
		return fmt.Errorf("there is no entry to explain yet; %w", errUsage)
	default:
		text = s.last
	}
	return s.parser.Explain(s.out, inputName, text, steps)
}
