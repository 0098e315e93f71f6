package repl

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"example.com/formula/pratt"
	"example.com/formula/render"
)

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

func (s *session) help(string) error {
	const row = "%-30s  %s"
	for _, c := range s.commands {
		s.out.println(strings.TrimSpace(fmt.Sprintf(row, c.usage(), c.summary)))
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

func (s *session) answerEnclosed(rest string) error {
	rest = strings.TrimLeft(rest, " \t")
	if rest != "" {
		rest = strings.TrimPrefix(rest, "\n")
		s.unread = &rest
	}
	text, err := s.enclosed()
	if err != nil {
		return err
	}
	return s.answerEntry(text)
}

func (*session) strayClose(string) error { return errors.New("there is no :{ for this :} to end") }

func (s *session) formats() (names []string) {
	if s.language.evaluates {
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
	s.setParser(s.parser.With(pratt.Refine(state == "on")))
	return nil
}

func (s *session) explain(text string) (err error) {
	text = strings.TrimLeft(text, " \t")
	flag, rest := splitCommand(text)
	steps := flag == stepsFlag
	if steps {
		text = strings.TrimLeft(rest, " \t")
	}
	if strings.TrimSpace(text) == "" {
		s.commit()
		text = s.last
	} else {
		text, err = s.gather(strings.TrimPrefix(text, "\n"))
	}
	if err != nil {
		return err
	}
	if text == "" {
		return fmt.Errorf("there is no entry to explain yet; %w", errUsage)
	}
	return s.parser.Explain(s.stoppable(), inputName, text, steps)
}
