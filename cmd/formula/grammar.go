package main

import (
	"errors"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"example.com/formula/diag"
	"example.com/formula/internal/cells"
	"example.com/formula/internal/jsontext"
	"example.com/formula/lr"
	"example.com/formula/tree"
)

// A grammarParser is the parser of a grammar file.
type grammarParser = lr.Parser[*tree.Tree]

// A methodFlag is empty while the grammar's file decides.
type methodFlag struct{ lr.Method }

func (f *methodFlag) register(cmd *cobra.Command) {
	var names []string
	for _, method := range lr.Methods() {
		names = append(names, string(method))
	}
	cmd.Flags().Var(f, "method", "build the automaton by `M`: lr0, slr, lalr or lr1; lalr unless the grammar says otherwise")
	_ = cmd.RegisterFlagCompletionFunc("method", cobra.FixedCompletions(names, cobra.ShellCompDirectiveNoFileComp)) // the flag was just added
}

func (f *methodFlag) String() string { return string(f.Method) }
func (f *methodFlag) Type() string   { return "method" }

func (f *methodFlag) Set(name string) error {
	if !slices.Contains(lr.Methods(), lr.Method(name)) {
		return errors.New("the methods are lr0, slr, lalr and lr1")
	}
	f.Method = lr.Method(name)
	return nil
}

// load returns the parser of the grammar in a file.
func (f *methodFlag) load(path string, options ...lr.Option) (*grammarParser, error) {
	g, err := lr.Load(path)
	if err != nil {
		return nil, err
	}
	if f.Method != "" {
		options = append(options, lr.Using(f.Method))
	}
	return g.Parser(options...)
}

func init() { commands = append(commands, grammarCommand) }

func grammarCommand(con *console) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "grammar",
		Short: "Check and show grammars in yacc's syntax",
		Args:  cobra.NoArgs,
		RunE:  func(*cobra.Command, []string) error { return errors.New("say what to do: check or show") },
	}
	cmd.AddCommand(grammarCheckCommand(con), grammarShowCommand(con))
	return cmd
}

// registerChoice adds the flag --format, with two values of which the first is the default.
func registerChoice(cmd *cobra.Command, first, second string) *string {
	format := cmd.Flags().StringP("format", "f", first, fmt.Sprintf("show it as `NAME`: %s or %s", first, second))
	_ = cmd.RegisterFlagCompletionFunc("format", cobra.FixedCompletions([]string{first, second}, cobra.ShellCompDirectiveNoFileComp)) // the flag was just added
	cmd.PreRunE = func(*cobra.Command, []string) error {
		if *format != first && *format != second {
			return fmt.Errorf("the format is %s or %s, not %q", first, second, *format)
		}
		return nil
	}
	return format
}

// In these commands, an error of writing is kept by the console, which reports it at the end.

func grammarCheckCommand(con *console) *cobra.Command {
	var method methodFlag
	cmd := &cobra.Command{
		Use:   "check GRAMMAR...",
		Short: "Count each grammar's rules, states and conflicts, and explain the conflicts",
		Long: `Count each grammar's rules, states and conflicts, and explain the conflicts.

Exit status: 0; 1 if there are conflicts beyond %expect; 2 for a grammar that cannot be used.`,
		Args: cobra.MinimumNArgs(1),
	}
	method.register(cmd)
	format := registerChoice(cmd, "text", "json")
	cmd.RunE = func(_ *cobra.Command, paths []string) error {
		result := success
		for _, path := range paths {
			result = max(result, checkGrammar(con, path, &method, *format == "json"))
		}
		return result.err()
	}
	return cmd
}

func checkGrammar(con *console, path string, method *methodFlag, asJSON bool) status {
	p, err := method.load(path)
	if err != nil {
		if errs := errorsIn(err); asJSON && errs != nil {
			_, _ = con.out.Write(errorsJSON(path, errs))
		}
		con.complain(err)
		return trouble
	}
	if warnings := p.Warnings(); len(warnings) > 0 {
		con.complain(warnings)
	}
	s := p.Summary()
	if asJSON {
		_, _ = fmt.Fprintf(con.out, `{"file":%s,"rules":%d,"states":%d,"shift_reduce":%d,"reduce_reduce":%d,"method":"%s"}`+"\n",
			jsontext.Append(nil, path), s.Rules, s.States, s.ShiftReduce, s.ReduceReduce, s.Method)
	} else {
		_ = diag.Show(con.out, p.Conflicts(), false)
		_, _ = fmt.Fprintf(con.out, "%s: %s, %s, %s\n", cells.Escape(path), counted(s.Rules, "rule"), counted(s.States, "state"), conflictsOf(s))
	}
	if s.Unexpected {
		return refused
	}
	return success
}

func counted(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprint(n, " ", noun)
}

func conflictsOf(s lr.Summary) string {
	shiftReduce, reduceReduce := counted(s.ShiftReduce, "shift/reduce conflict"), counted(s.ReduceReduce, "reduce/reduce conflict")
	text := shiftReduce + " and " + reduceReduce
	switch {
	case s.ShiftReduce+s.ReduceReduce == 0:
		return "no conflicts"
	case s.ReduceReduce == 0:
		text = shiftReduce
	case s.ShiftReduce == 0:
		text = reduceReduce
	}
	if !s.Unexpected {
		text += ", within what it expects"
	}
	return text
}

func grammarShowCommand(con *console) *cobra.Command {
	var method methodFlag
	cmd := &cobra.Command{Use: "show GRAMMAR", Short: "Print a grammar's states, or its automaton for Graphviz", Args: cobra.ExactArgs(1)}
	method.register(cmd)
	format := registerChoice(cmd, "text", "dot")
	cmd.RunE = func(_ *cobra.Command, paths []string) error {
		p, err := method.load(paths[0])
		switch {
		case err != nil:
			con.complain(err)
			return trouble
		case *format == "dot":
			_ = p.WriteDOT(con.out)
		default:
			_ = p.WriteStates(con.out)
		}
		return nil
	}
	return cmd
}
