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
	var flags parseFlags
	cmd := &cobra.Command{
		Use:   "lsp",
		Short: "Be a language server, on standard input and output",
		Long: `Be a language server, on standard input and output. An editor starts it.

When the file of the table or grammar changes, open documents are parsed again. While it
is broken, its errors are shown in it, and the last good one stays.`,
		Args: cobra.NoArgs,
		RunE: func(*cobra.Command, []string) error { return runLSP(con, &flags) },
	}
	flags.registerTable(cmd)
	flags.grammar.register(cmd)
	cmd.Flags().Bool("stdio", true, "accepted for the editors that pass it to every server")
	return cmd
}

func runLSP(con *console, flags *parseFlags) error {
	config := lsp.Config{Name: commandName, File: flags.table, Load: func(path string) (lsp.Parser, error) {
		table, err := ops.LoadEncoded(path, flags.encoding.Encoding)
		if err != nil {
			return nil, err
		}
		return pratt.New(table), nil
	}}
	isPreset := slices.Contains(ops.Presets(), flags.table)
	if flags.grammar.path != "" {
		config.File, isPreset = flags.grammar.path, false
		config.Load = func(path string) (lsp.Parser, error) { return flags.grammar.load(path) }
	}
	// What cannot be watched is loaded once, and must be sound.
	if info, err := os.Stat(config.File); isPreset || err != nil || !info.Mode().IsRegular() {
		if config.Parser, err = config.Load(config.File); err != nil {
			con.complain(err)
			return trouble
		}
		config.File = ""
	}
	err := lsp.Serve(os.Stdin, os.Stdout, config)
	switch {
	case errors.Is(err, lsp.ErrNoShutdown):
		return refused
	case err != nil:
		con.complain(err)
		return trouble
	}
	return nil
}
