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
	flags.grammar.register(cmd)
	return cmd
}

func runREPL(con *console, flags *parseFlags) error {
	config, err := replConfig(con, flags)
	if err != nil {
		return err
	}
	if err := repl.Run(config); err != nil {
		con.complain(err)
		return trouble
	}
	return nil
}

func replConfig(con *console, flags *parseFlags) (config repl.Config, err error) {
	config = repl.Config{Name: commandName, Format: flags.format.Format, Encoding: flags.encoding.Encoding}
	if flags.grammar.path != "" {
		return flags.grammar.configure(con, config)
	}
	config.Table = flags.table
	config.Parser, err = flags.parser(con)
	return config, err
}
