// Package repl reads entries in a language, and answers each with its tree or its value.
//
//	os.Exit(repl.Main(repl.Config{Name: "calc", Parser: p, Eval: eval}, os.Args[1:]))
//
// On a terminal it has line editing, colours, completion and a history. Any other input is read by
// the same rules, without prompts or escape codes. [Run] is the REPL alone; [Main] also runs files.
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

// A Config says which language a REPL reads, and what it does with an entry. Only Parser is required.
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

func newSession(c Config) (*session, error) {
	if c.Parser == nil {
		return nil, errors.New("repl: the Config has no Parser")
	}
	format, err := render.ParseFormat(string(cmp.Or(c.Format, render.Paren)))
	if err := cmp.Or(c.Parser.Err(), err); err != nil {
		return nil, err
	}
	if c.Eval != nil {
		format = values
	}
	return &session{
		encoding: c.Encoding,
		parser:   c.Parser, table: c.Table, format: format, eval: c.Eval,
		input: newStream(c.In, io.Discard), out: newOutput(c.Out),
		errs: c.Err, colorErrors: terminalOf(c.Err) != nil && cells.WantsColor(),
	}, nil
}

// takeTerminal switches to the best input that a terminal allows, if c.In is one.
func (s *session) takeTerminal(c Config) {
	keyboard := terminalOf(c.In)
	if keyboard == nil {
		s.colorErrors = false
		return
	}
	if screen := terminalOf(c.Out); screen != nil {
		s.out.println(c.banner())
		// If it cannot be opened, the terminal still has its own line editing.
		if con, err := openConsole(s, c.Name, keyboard, screen); err == nil {
			s.input = con
			return
		}
	}
	if terminalOf(c.Err) != nil {
		s.input = newStream(c.In, c.Err)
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
