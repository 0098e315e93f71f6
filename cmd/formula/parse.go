package main

import (
	"io"
	"math"
	"sync"

	"github.com/spf13/cobra"

	"example.com/formula/pratt"
	"example.com/formula/render"
	"example.com/formula/tree"
)

const defaultMaxErrors = 20

type parseFlags struct {
	inputFlags
	grammar   grammarFlags
	format    formatFlag
	noRefine  bool
	stream    bool
	repair    bool
	maxErrors uint32
}

func (f *parseFlags) register(cmd *cobra.Command) {
	f.inputFlags.register(cmd)
	f.registerTrees(cmd)
	f.registerMaxErrors(cmd)
	cmd.Flags().BoolVar(&f.stream, "stream", false, "print each top-level item as it comes, in bounded memory; stop at the first error")
	f.grammar.register(cmd)
	f.grammar.registerResults(cmd)
	f.registerRepair(cmd)
}

func (f *parseFlags) registerTrees(cmd *cobra.Command) {
	f.format.register(cmd)
	cmd.Flags().BoolVar(&f.noRefine, "no-refine", false, "leave a mark even where it is not right of the one in force")
}

func (f *parseFlags) registerMaxErrors(cmd *cobra.Command) {
	cmd.Flags().Uint32Var(&f.maxErrors, "max-errors", defaultMaxErrors, "stop after `N` errors in one input; 0 for no limit")
}

// parser returns the parser that the flags describe, or shows what is wrong and returns a status.
func (f *parseFlags) parser(con *console) (*pratt.Parser, error) {
	table, err := f.loadTable(con)
	if err != nil {
		return nil, err
	}
	// The size is checked as the input is read, before decoding can make it grow.
	options := []pratt.Option{pratt.MaxSize(math.MaxInt32), f.recovery(0)}
	if f.maxErrors > 0 {
		// One more than is shown tells whether any were left out.
		options[1] = f.recovery(int(min(f.maxErrors, math.MaxInt32-1)) + 1)
	}
	if f.noRefine {
		options = append(options, pratt.Refine(false))
	}
	return pratt.New(table, options...), nil
}

func init() { commands = append(commands, parseCommand) }

func parseCommand(con *console) *cobra.Command {
	var flags parseFlags
	cmd := &cobra.Command{
		Use:   "parse [FILE...]",
		Short: "Print the tree of each input",
		Long: `Print the tree of each input. No file, or "-", means standard input.

Files are parsed on all cores, and printed in the order given. Every broken item of a
refused file is reported on standard error, and the other files are still parsed.`,
		RunE: func(_ *cobra.Command, files []string) error { return runParse(con, &flags, files) },
	}
	flags.register(cmd)
	return cmd
}

func runParse(con *console, flags *parseFlags, files []string) error {
	if flags.grammar.path != "" {
		return runGrammar(con, flags, files)
	}
	p, err := flags.parser(con)
	if err != nil {
		return err
	}
	if flags.format.Format == render.SVG {
		return flags.drawAll(con, p, flags.inputs(files), func(name, text string, draw func(*tree.Tree) error) error {
			t, err := p.ParseNamed(name, text)
			if err != nil {
				return err
			}
			return draw(t)
		}).err()
	}
	if flags.stream {
		return flags.streamAll(con, p, flags.inputs(files), flags.format.printer(con.out)).err()
	}
	trees := sync.Pool{New: func() any { return new(tree.Tree) }}
	return flags.each(con, flags.inputs(files), func(w io.Writer, name, text string) error {
		t, _ := trees.Get().(*tree.Tree)
		defer trees.Put(t)
		return flags.writeTree(w, t, p.ParseInto(t, name, text))
	}, flags.reporter()).err()
}

func (f *parseFlags) reporter() reporter {
	return reporter{json: f.format.Format == render.JSON, most: int(min(f.maxErrors, math.MaxInt32))}
}
