package main

import (
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"example.com/formula/ops"
	"example.com/formula/render"
)

func init() { commands = append(commands, tableCommand) }

func tableCommand(con *console) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "table",
		Short: "List, show and check operator tables",
		Args:  cobra.NoArgs,
		RunE:  func(*cobra.Command, []string) error { return errors.New("say what to do: list, show or check") },
	}
	cmd.AddCommand(tableListCommand(con), tableShowCommand(con), tableCheckCommand(con))
	return cmd
}

// In these commands, an error of writing is kept by the console, which reports it at the end.

func tableListCommand(con *console) *cobra.Command {
	return &cobra.Command{
		Use:   "list",
		Short: "Print the names of the presets",
		Args:  cobra.NoArgs,
		Run:   func(*cobra.Command, []string) { _, _ = fmt.Fprintln(con.out, strings.Join(ops.Presets(), "\n")) },
	}
}

func tableShowCommand(con *console) *cobra.Command {
	flags, format := inputFlags{table: defaultTable}, "chart"
	cmd := &cobra.Command{
		Use:               "show [T]",
		Short:             "Print a table, with all that it inherits, as a chart by precedence or as TOML",
		Args:              cobra.MaximumNArgs(1),
		ValidArgsFunction: completeTable,
		RunE: func(_ *cobra.Command, args []string) error {
			if format != "chart" && format != "toml" {
				return fmt.Errorf("a table's format is chart or toml, not %q", format)
			}
			if len(args) > 0 {
				flags.table = args[0]
			}
			table, err := flags.loadTable(con)
			switch {
			case err != nil:
			case format == "toml":
				_, _ = io.WriteString(con.out, table.TOML())
			default:
				_ = render.WriteChart(con.out, table)
			}
			return err
		},
	}
	flags.encoding.register(cmd)
	cmd.Flags().StringVarP(&format, "format", "f", format, "show it as `NAME`: chart or toml")
	_ = cmd.RegisterFlagCompletionFunc("format", cobra.FixedCompletions([]string{"chart", "toml"}, cobra.ShellCompDirectiveNoFileComp))
	return cmd
}

func tableCheckCommand(con *console) *cobra.Command {
	var flags inputFlags
	cmd := &cobra.Command{
		Use:               "check T...",
		Short:             "Report every problem in each table",
		Args:              cobra.MinimumNArgs(1),
		ValidArgsFunction: completeTable,
		RunE: func(_ *cobra.Command, names []string) (result error) {
			for _, flags.table = range names {
				table, err := flags.loadTable(con)
				if err != nil {
					result = err
					continue
				}
				for _, warning := range table.Warnings() {
					con.complain(warning)
				}
				_, _ = fmt.Fprintf(con.out, "%s: ok\n", flags.table)
			}
			return result
		},
	}
	flags.encoding.register(cmd)
	return cmd
}
