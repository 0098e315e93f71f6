package main

import (
	"errors"
	"os"

	"github.com/spf13/cobra"

	"example.com/formula/format"
	"example.com/formula/internal/reformat"
	"example.com/formula/pratt"
)

type fmtFlags struct {
	parseFlags
	run   reformat.Run
	width int
}

func init() { commands = append(commands, fmtCommand) }

func fmtCommand(con *console) *cobra.Command {
	var flags fmtFlags
	cmd := &cobra.Command{
		Use:   "fmt [FILE | DIR ...]",
		Short: "Format sources, keeping their comments",
		Long: `Format sources. Only white space changes, and the tree stays the same.
No file, or "-", means standard input.

Folders are walked for the table's extensions, on all cores. A file with errors is
reported and left alone, and the others are still formatted.`,
		Example: `  formula fmt --table python3 -w src
  formula fmt --table lua --check .`,
		RunE: func(cmd *cobra.Command, paths []string) error {
			if flags.width < 1 && cmd.Flags().Changed("width") {
				return errors.New("--width must be at least 1")
			}
			return runFmt(con, &flags, paths)
		},
	}
	flags.registerTable(cmd)
	flags.registerMaxErrors(cmd)
	flags.maxSize = pratt.DefaultMaxSize
	set := cmd.Flags()
	set.Var(&flags.maxSize, "max-size", "refuse an input over `SIZE`, such as 500MiB")
	set.BoolVar(&flags.noRefine, "no-refine", false, "leave a mark even where it is not right of the one in force")
	set.IntVar(&flags.width, "width", 0, "break lines of more than `N` columns; 88 unless the table says otherwise")
	set.BoolVarP(&flags.run.Write, "write", "w", false, "rewrite the files that change")
	set.BoolVarP(&flags.run.List, "list", "l", false, "list the files that would change")
	set.BoolVarP(&flags.run.Diff, "diff", "d", false, "show what would change")
	set.BoolVar(&flags.run.Check, "check", false, "like -l, with status 1 if it lists any")
	set.StringSliceVar(&flags.run.Extensions, "ext", nil, "in folders, take the files with these `EXTENSIONS`, in place of the table's")
	return cmd
}

func runFmt(con *console, flags *fmtFlags, paths []string) error {
	p, err := flags.parser(con)
	if err != nil {
		return err
	}
	run, result := flags.run, success
	run.Formatter, run.Encoding, run.MaxSize = format.New(p, format.Width(flags.width)), flags.encoding.Encoding, int(flags.maxSize)
	if len(run.Extensions) == 0 {
		run.Extensions = p.Table().Spec().Format.Extensions
	}
	run.In, run.Out = os.Stdin, con.out
	run.Report = func(name string, err error) {
		if _, ok := errors.AsType[reformat.Trouble](err); ok {
			con.complain(err)
			result = trouble
		} else {
			result = max(result, flags.reporter().report(con, name, err))
		}
	}
	untidy, err := run.Do(paths)
	if err != nil {
		return err
	}
	if untidy {
		result = max(result, refused)
	}
	return result.err()
}
