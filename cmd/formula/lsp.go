package main

import (
	"errors"
	"os"
	"slices"

	"github.com/spf13/cobra"

	"example.com/formula/lsp"
	"example.com/formula/ops"
	"example.com/formula/pratt"
)

func init() { commands = append(commands, lspCommand) }

func lspCommand(con *console) *cobra.Command {
	var flags inputFlags
	cmd := &cobra.Command{
		Use:   "lsp",
		Short: "Be a language server, on standard input and output",
		Long: `Be a language server, on standard input and output. An editor starts it.

When the table's file changes, open documents are parsed again. While it is broken, its
errors are shown in it, and the last good table stays.`,
		Args: cobra.NoArgs,
		RunE: func(*cobra.Command, []string) error { return runLSP(con, &flags) },
	}
	flags.registerTable(cmd)
	cmd.Flags().Bool("stdio", true, "change nothing; some editors pass it to every server")
	return cmd
}

func runLSP(con *console, flags *inputFlags) error {
	config := lsp.Config{Name: commandName}
	if info, err := os.Stat(flags.table); err == nil && info.Mode().IsRegular() && !slices.Contains(ops.Presets(), flags.table) {
		config.File = flags.table
		config.Load = func(path string) (lsp.Parser, error) {
			table, err := ops.LoadEncoded(path, flags.encoding.Encoding)
			if err != nil {
				return nil, err
			}
			return pratt.New(table), nil
		}
	} else {
		table, err := flags.loadTable(con)
		if err != nil {
			return err
		}
		config.Parser = pratt.New(table)
	}
	switch err := lsp.Serve(os.Stdin, os.Stdout, config); {
	case errors.Is(err, lsp.ErrNoShutdown):
		return refused
	case err != nil:
		con.complain(err)
		return trouble
	}
	return nil
}
