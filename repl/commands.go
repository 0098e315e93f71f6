package repl

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"example.com/formula/internal/phrase"
	"example.com/formula/internal/suggest"
	"example.com/formula/lex"
)

const (
	closeCommand = ":}"
	stepsFlag    = "--steps"
)

// A Command is a line that speaks to the REPL, and is not in the language.
type Command struct {
	Name      string // a colon and a word, such as ":type"
	Arguments string // as :help shows them: none if empty, and optional if they start with "["
	Summary   string // for :help

	// Run gets the rest of the line, without white space around it. It runs as [Config.Eval] does.
	Run func(out io.Writer, argument string) error
	// Complete is to the argument what [Config.Complete] is to an entry. It may be nil.
	Complete func(before string) []string
}

// A command is one that is built in, or a Command.
type command struct {
	name, arguments, summary string

	run      func(s *session, argument string) error
	complete func(s *session, argument string) (word string, candidates []string)
	gathers  bool // its argument is all the rest of its piece, and it reads on and commits
	needs    need
}

// A need is what a built-in command asks of the language.
type need uint8

const (
	essential need = iota // nothing, and it cannot be left out
	needsTrees
	needsTable
)

// builtins is the one source of :help, and a test compares it with the manual.
func builtins() commandSet {
	return commandSet{
		{name: ":help", summary: "show the commands and the keys", run: (*session).help},
		{name: ":table", summary: "show the operators by precedence", run: (*session).showTable, needs: needsTable},
		{name: ":load", arguments: "TABLE", summary: "switch to a preset or a table file",
			run: (*session).load, complete: (*session).completeTable, needs: needsTable},
		{name: ":reload", summary: "read the table again; if it is bad, keep the old one", run: (*session).reload, needs: needsTable},
		{name: ":op", arguments: "PATTERN PRECEDENCE [ASSOC]", summary: "add or replace an operator",
			run: (*session).addOperator, complete: (*session).completeAssoc, needs: needsTable},
		{name: ":save", arguments: "FILE", summary: "write the table to a file",
			run: (*session).save, complete: (*session).completePath, needs: needsTable},
		{name: ":format", arguments: "[NAME]", summary: "choose how trees are shown, or list the choices",
			run: (*session).setFormat, complete: (*session).completeFormat, needs: needsTrees},
		{name: ":refine", arguments: "on|off", summary: "turn the refinement on or off",
			run: (*session).setRefine, complete: (*session).completeSwitch, needs: needsTable},
		{name: ":explain", arguments: "[" + stepsFlag + "] [TEXT]", summary: "show how TEXT or the last entry parses",
			run: (*session).explain, complete: (*session).completeExplain, gathers: true, needs: needsTable},
		{name: ":{", summary: "start an entry that may hold empty lines", run: (*session).answerEnclosed, gathers: true},
		{name: closeCommand, summary: "end it", run: (*session).strayClose},
		{name: ":quit", summary: "leave", run: (*session).quit},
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

// A commandSet is the commands that a REPL offers, in the order of :help.
type commandSet []command

// commandsOf returns the commands that c asks for in a language.
func commandsOf(c Config, l *Language) (commandSet, error) {
	set := slices.DeleteFunc(builtins(), func(b command) bool {
		return b.needs == needsTable && c.Parser == nil || b.needs == needsTrees && !l.givesTrees
	})
	for _, name := range c.Builtins {
		if !set.has(name) {
			return nil, fmt.Errorf("repl: a built-in command of this language is %s, not %q", phrase.OneOf(set.names()), name)
		}
	}
	if c.Builtins != nil {
		set = slices.DeleteFunc(set, func(b command) bool { return b.needs != essential && !slices.Contains(c.Builtins, b.name) })
	}
	for i, own := range c.Commands {
		word, hasColon := strings.CutPrefix(own.Name, ":")
		switch {
		case !hasColon || !lex.IsWord(strings.ReplaceAll(word, "-", "_")):
			return nil, fmt.Errorf("repl: the name of a command is a colon and a word, not %q", own.Name)
		case own.Run == nil:
			return nil, fmt.Errorf("repl: the command %s has no Run", own.Name)
		case slices.ContainsFunc(c.Commands[:i], func(earlier Command) bool { return earlier.Name == own.Name }):
			return nil, errors.New("repl: two commands are named " + own.Name)
		}
		set = slices.DeleteFunc(set, func(b command) bool { return b.name == own.Name })
		set = slices.Insert(set, slices.Index(set.names(), ":{"), own.command())
	}
	return set, nil
}

func (c Command) command() command {
	return command{
		name: c.Name, arguments: c.Arguments, summary: c.Summary,
		run: func(s *session, argument string) error {
			return s.runUserCode(func(out io.Writer) error { return c.Run(out, argument) })
		},
		complete: func(_ *session, argument string) (string, []string) { return completeWith(c.Complete, argument) },
	}
}

func (set commandSet) names() (names []string) {
	for _, c := range set {
		names = append(names, c.name)
	}
	return names
}

func (set commandSet) has(name string) bool {
	return slices.ContainsFunc(set, func(c command) bool { return c.name == name })
}

// startOf reports whether text starts with the full name of a command.
func (set commandSet) startOf(text string) bool {
	if !strings.HasPrefix(text, ":") {
		return false
	}
	name, _ := splitCommand(text)
	return set.has(name)
}

// resolve returns the command that name is, or is the start of.
func (set commandSet) resolve(name string) (command, error) {
	matches := withPrefix(set.names(), name)
	if len(matches) == 1 {
		name = matches[0]
	}
	if i := slices.Index(set.names(), name); i >= 0 {
		return set[i], nil
	}
	if meant, ok := suggest.Closest(name, set.names()); ok && len(matches) == 0 {
		matches = []string{meant}
	}
	if len(matches) == 0 {
		return command{}, fmt.Errorf("unknown command %s; :help lists them", phrase.Quote(name))
	}
	return command{}, fmt.Errorf("unknown command %s; did you mean %s?", phrase.Quote(name), phrase.OneOf(matches))
}
