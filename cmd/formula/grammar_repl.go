package main

import (
	"errors"
	"fmt"
	"io"

	"example.com/formula/diag"
	"example.com/formula/repl"
	"example.com/formula/tree"
)

// configure gives a REPL the grammar, and commands to look into it.
func (f *grammarFlags) configure(con *console, config repl.Config) (repl.Config, error) {
	if f.all || f.count || f.trace {
		return config, errors.New("--all, --count and --trace need an input; the REPL has :all, :count and :trace")
	}
	p, err := f.parser(con)
	if err != nil {
		return config, err
	}
	const name = "<input>"
	config.Language = repl.NewLanguage(p, nil)
	config.Commands = []repl.Command{
		{Name: ":trace", Arguments: "TEXT", Summary: "show each step of the automaton", Run: func(out io.Writer, text string) error {
			_, err := p.Trace(out, name, text)
			return err
		}},
		{Name: ":count", Arguments: "TEXT", Summary: "count the trees", Run: func(out io.Writer, text string) error {
			forest, err := p.Forest(name, text)
			if err == nil {
				_, err = fmt.Fprintln(out, forest.Count())
			}
			return err
		}},
		{Name: ":all", Arguments: "TEXT", Summary: "show the first trees", Run: func(out io.Writer, text string) error {
			forest, err := p.Forest(name, text)
			if err != nil {
				return err
			}
			return showTrees(forest, mostShown, func(t *tree.Tree) error {
				_, err := fmt.Fprintln(out, t)
				return err
			})
		}},
		{Name: ":conflicts", Summary: "explain the grammar's conflicts", Run: func(out io.Writer, _ string) error {
			_ = diag.Show(out, p.Conflicts(), false) // the next write has the error too
			_, err := fmt.Fprintln(out, conflictsOf(p.Summary()))
			return err
		}},
	}
	return config, nil
}
