package main

import (
	"errors"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"example.com/formula/diag"
	"example.com/formula/lr"
)

// grammarFlags put a grammar in the place of a table.
type grammarFlags struct {
	path              string
	method            methodFlag
	glr, terminals    bool
	states            bool
	all, count, trace bool
	maxForest         uint32
}

// register adds the flags that make the parser.
func (f *grammarFlags) register(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.StringVarP(&f.path, "grammar", "g", "", "parse with the `GRAMMAR` in a yacc file, in place of a table")
	f.method.register(cmd)
	flags.BoolVar(&f.glr, "glr", false, "follow every conflict that precedence does not settle; an ambiguous input is an error")
	flags.BoolVar(&f.terminals, "terminals", false, "read the names of terminals, between white space")
	flags.BoolVar(&f.states, "states", false, "show the automaton's states in errors")
	flags.Uint32Var(&f.maxForest, "max-forest", lr.DefaultMaxForest, "let a GLR forest have `N` entries, and 64 more for each token")
	cmd.MarkFlagsMutuallyExclusive("grammar", "table")
	cmd.PreRunE = func(cmd *cobra.Command, _ []string) error {
		for _, name := range []string{"grammar", "method", "glr", "terminals", "states", "max-forest", "all", "count", "trace"} {
			if f.path == "" && cmd.Flags().Changed(name) {
				return fmt.Errorf("--%s needs a grammar: name its file with --grammar", name)
			}
		}
		if f.path != "" && cmd.Flags().Changed("no-refine") {
			return errors.New("--no-refine is for a table, and not for a grammar")
		}
		return nil
	}
}

// registerResults adds the flags that say what is printed.
func (f *grammarFlags) registerResults(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.BoolVar(&f.all, "all", false, "print every tree, one by one; implies --glr")
	flags.BoolVar(&f.count, "count", false, "print the number of trees, and 0 for a refused input; implies --glr")
	flags.BoolVar(&f.trace, "trace", false, "print each step of the automaton before the result")
	cmd.MarkFlagsMutuallyExclusive("all", "count", "stream")
	cmd.MarkFlagsMutuallyExclusive("trace", "stream")
}

// load returns the parser that the flags describe, for the grammar in a file. It can read text.
func (f *grammarFlags) load(path string) (*grammarParser, error) {
	options := []lr.Option{lr.MaxForest(int(min(f.maxForest, 1<<29)))}
	if f.glr || f.all || f.count {
		options = append(options, lr.GLR())
	}
	if f.terminals {
		options = append(options, lr.Terminals())
	}
	if f.states {
		options = append(options, lr.ShowStates())
	}
	p, err := f.method.load(path, options...)
	if err != nil {
		return nil, err
	}
	return p, p.Err()
}

// parser is load that shows what is wrong, and then returns a status. It also shows the warnings
// that bear on a parse.
func (f *grammarFlags) parser(con *console) (*grammarParser, error) {
	p, err := f.load(f.path)
	if err != nil {
		con.complain(err)
		return nil, trouble
	}
	if skipped := slices.DeleteFunc(p.Warnings(), func(e *diag.Error) bool { return e.Code != diag.Skipped }); len(skipped) > 0 {
		con.complain(skipped)
	}
	if s := p.Summary(); s.Unexpected && !s.GLR {
		con.complain(fmt.Errorf("warning: %s has %s, settled as in yacc; `formula grammar check` explains", f.path, conflictsOf(s)))
	}
	return p, nil
}
