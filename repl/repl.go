// Package repl reads entries in a language, and answers each with its tree or its value.
package repl

import (
	"bufio"
	"cmp"
	"io"
	"os"

	"example.com/formula/diag"
	"example.com/formula/pratt"
	"example.com/formula/render"
	"example.com/formula/tree"
)

// A Config says which language a REPL reads, and what it does with an entry.
type Config struct {
	Name   string // of the language: names the history file
	Banner string // the first line on a terminal
	Parser *pratt.Parser
	Table  string        // the preset or path that the parser's table came from, for :reload; may be empty
	Format render.Format // how trees are shown when Eval is nil

	// Eval answers an entry. If it is nil, the tree is printed. An error is shown with [diag.Show].
	Eval func(out io.Writer, t *tree.Tree) error

	In       io.Reader // nil means the process's own, as for Out and Err
	Out, Err io.Writer
}

// Run answers entries until the input ends.
func Run(c Config) error {
	out, errs := cmp.Or[io.Writer](c.Out, os.Stdout), cmp.Or[io.Writer](c.Err, os.Stderr)
	if c.Eval == nil {
		c.Eval = func(out io.Writer, t *tree.Tree) error { return render.Write(out, c.Format, t) }
	}
	lines, entry := bufio.NewScanner(cmp.Or[io.Reader](c.In, os.Stdin)), ""
	for more := true; more; {
		more = lines.Scan()
		entry += lines.Text() + "\n"
		if status := c.Parser.Status(entry); lines.Text() != "" && (status == pratt.InBlock || status == pratt.Incomplete) {
			continue
		}
		t, err := c.Parser.Parse(entry)
		if entry = ""; err == nil && t.Root().Kind() != tree.None {
			if err = c.Eval(out, t); err == nil {
				c.Parser, err = c.Parser.After(t)
			}
		}
		if err != nil {
			if err := diag.Show(errs, err, false); err != nil {
				return err
			}
		}
	}
	return lines.Err()
}
