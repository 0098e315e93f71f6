// Package repl reads entries in a language, and answers each with its tree or its value.
//
//	os.Exit(repl.Main(repl.Config{Name: "calc", Parser: p, Eval: eval}, os.Args[1:]))
//
// On a terminal it has line editing, colours, completion and a history. Any other input is read by
// the same rules, without prompts or escape codes. [Run] is the REPL alone; [Main] also runs files.
// [NewLanguage] gives all this to combinators and other grammars.
package repl

import (
	"cmp"
	"errors"
	"io"
	"os"

	"golang.org/x/term"
	"golang.org/x/text/encoding"

	"example.com/formula/internal/cells"
	"example.com/formula/pratt"
	"example.com/formula/render"
	"example.com/formula/tree"
)

// A Config says which language a REPL reads, and what it does with an entry. It needs a Parser
// or a Language, and nothing else.
type Config struct {
	Name   string // of the language: names the history file, and without it there is none
	Banner string // shown first on a terminal, in place of a line that points to :help
	Parser *pratt.Parser
	Table  string        // the preset or path that the parser's table came from, for :reload
	Format render.Format // how trees are shown when Eval is nil

	Encoding encoding.Encoding // of table files that are not UTF-8, for :load and :reload; may be nil

	// Eval answers an entry that parses and has a token; if it is nil, the tree is printed. It may
	// keep the tree. Its error is shown as a parse error is, and the REPL goes on. While it runs,
	// the terminal and signals are as Run found them. Control characters that it writes to out
	// are spelt out on a terminal.
	Eval func(out io.Writer, t *tree.Tree) error

	// Language takes the place of Parser and Eval, for combinators or any other grammar.
	Language *Language

	// Builtins names the built-in commands to offer, such as ":format", besides :help, :quit, :{
	// and :}. If it is nil, they are all that the language allows, and then :load, :op and :refine
	// can give Eval trees that it has never heard of.
	Builtins []string
	// Commands are the language's own. One with the name of a built-in command replaces that.
	Commands []Command

	// Complete returns what could stand at the end of before, which is the entry up to the cursor:
	// the names that are defined, say. Tab offers a table's keywords, and those of these that
	// start with the word being typed. It may be nil.
	Complete func(before string) []string

	In       io.Reader // nil means the process's own, as for Out and Err
	Out, Err io.Writer
}

// Run answers entries until :quit or the end of the input. An error in an entry goes to c.Err;
// Run returns one only if c is wrong, or if reading or writing fails.
func Run(c Config) error {
	c = c.withDefaults()
	s, err := newSession(c)
	if err != nil {
		return err
	}
	return s.run(c)
}

func (c Config) withDefaults() Config {
	if c.In == nil {
		c.In = os.Stdin
	}
	if c.Out == nil {
		c.Out = os.Stdout
	}
	if c.Err == nil {
		c.Err = os.Stderr
	}
	return c
}

func (c Config) check() error {
	switch {
	case c.Language == nil && c.Parser == nil:
		return errors.New("repl: the Config has no Parser and no Language")
	case c.Language == nil:
		return c.Parser.Err()
	case c.Parser != nil || c.Eval != nil:
		return errors.New("repl: a Config with a Language takes no Parser and no Eval")
	case c.Language.parse == nil:
		return errors.New("repl: the Language did not come from NewLanguage")
	}
	return nil
}

func newSession(c Config) (*session, error) {
	format, err := render.ParseFormat(string(cmp.Or(c.Format, render.Paren)))
	if err := cmp.Or(c.check(), err); err != nil {
		return nil, err
	}
	s := &session{
		language: c.Language, format: format, names: c.Complete,
		eval: c.Eval, table: c.Table, encoding: c.Encoding,
		input: newStream(c.In, io.Discard, firstPatience), out: newOutput(c.Out),
		errs: c.Err, colorErrors: terminalOf(c.Err) != nil && cells.WantsColor(),
	}
	if c.Parser != nil {
		s.setParser(c.Parser)
	}
	if s.language.evaluates {
		s.format = values
	}
	s.commands, err = commandsOf(c, s.language)
	return s, err
}

// takeTerminal switches to the best input that a terminal allows, if c.In is one.
func (s *session) takeTerminal(c Config) {
	keyboard := terminalOf(c.In)
	if keyboard == nil {
		s.colorErrors = false
		return
	}
	s.input = newStream(c.In, io.Discard, 0)
	if screen := terminalOf(c.Out); screen != nil {
		s.out.println(c.banner())
		// If it cannot be opened, the terminal still has its own line editing.
		if con, err := openConsole(s, c.Name, keyboard, screen); err == nil {
			s.input = con
			return
		}
	}
	if terminalOf(c.Err) != nil {
		s.input = newStream(c.In, c.Err, 0)
	}
}

func (c Config) banner() string {
	const help = "Type :help for help, and Ctrl-D to leave."
	if c.Name == "" {
		return cmp.Or(c.Banner, help)
	}
	return cmp.Or(c.Banner, "This is "+c.Name+". "+help)
}

// terminalOf returns the terminal that a reader or writer is, or nil.
func terminalOf[Stream any](s Stream) *os.File {
	if file, ok := any(s).(*os.File); ok && term.IsTerminal(int(file.Fd())) {
		return file
	}
	return nil
}
