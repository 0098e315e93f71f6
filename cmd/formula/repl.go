package main

import (
	"github.com/spf13/cobra"

	"example.com/formula/repl"
)

func init() { commands = append(commands, replCommand) }

func replCommand(con *console) *cobra.Command {
	flags := parseFlags{maxErrors: defaultMaxErrors}
	cmd := &cobra.Command{
		Use:   "repl",
		Short: "Answer entries one by one, even if standard input is not a terminal",
		Args:  cobra.NoArgs,
		RunE:  func(*cobra.Command, []string) error { return runREPL(con, &flags) },
	}
	flags.registerTable(cmd)
	flags.registerTrees(cmd)
	return cmd
}

func runREPL(con *console, flags *parseFlags) error {
	p, err := flags.parser(con)
	if err != nil {
		return err
	}
	config := repl.Config{Name: commandName, Parser: p, Table: flags.table, Format: flags.format.Format, Encoding: flags.encoding.Encoding}
	if err := repl.Run(config); err != nil {
		con.complain(err)
		return trouble
	}
	return nil
}
