// Command formula parses layout-sensitive expressions with an operator table, and is a REPL for them.
package main

import (
	"errors"
	"fmt"
	"os"
	"runtime/debug"
	"strings"

	"github.com/spf13/cobra"
)

const commandName = "formula"

// A status is an exit status. Of several, the highest counts.
type status int

const (
	success status = iota
	refused        // an input was
	trouble        // bad usage, a bad table, or a file that cannot be read or written
)

// Error lets a command that has said all there is to say return its status.
func (s status) Error() string { return fmt.Sprintf("exit status %d", int(s)) }

func (s status) err() error {
	if s == success {
		return nil
	}
	return s
}

// commands makes each subcommand. The file that has one adds it.
var commands []func(*console) *cobra.Command

func main() { os.Exit(int(run(os.Args[1:]))) }

func run(args []string) status {
	con := newConsole()
	root := rootCommand(con)
	for _, command := range commands {
		root.AddCommand(command(con))
	}
	root.SetArgs(args)
	root.SetOut(con.out)
	refuseUnknownTopics(root)
	root.SilenceErrors, root.SilenceUsage = true, true

	cmd, err := root.ExecuteC()
	result, said := errors.AsType[status](err)
	if err != nil && !said {
		con.complain(fmt.Errorf("%w (see '%s --help')", err, cmd.CommandPath()))
		result = trouble
	}
	return max(result, con.close())
}

func rootCommand(con *console) *cobra.Command {
	var flags parseFlags
	cmd := &cobra.Command{
		Use:   commandName + " [FILE...]",
		Short: "Parse layout-sensitive expressions with an operator table",
		Long: `Parse layout-sensitive expressions with an operator table.

On a terminal and with no input named, formula is a REPL. Otherwise it is "formula parse".

Exit status: 0; 1 if an input was refused; 2 for bad usage, a bad table, or a file
that cannot be read or written.`,
		Example: `  formula
  formula parse -e 'a + b * c = d'
  formula parse --table python --format tree script.py`,
		Version: version(),
		Args:    cobra.ArbitraryArgs,
		RunE: func(_ *cobra.Command, files []string) error {
			if len(files)+len(flags.texts) == 0 && !flags.stream && isTerminal(os.Stdin) {
				return runREPL(con, &flags)
			}
			return runParse(con, &flags, files)
		},
	}
	flags.register(cmd)
	return cmd
}

// refuseUnknownTopics makes bad usage of what cobra's own commands answer with help and status 0.
func refuseUnknownTopics(root *cobra.Command) {
	root.InitDefaultHelpCmd()
	root.InitDefaultCompletionCmd()
	for _, cmd := range root.Commands() {
		switch cmd.Name() {
		case "help":
			cmd.Args = func(_ *cobra.Command, topic []string) error {
				if _, rest, _ := root.Find(topic); len(rest) > 0 {
					return fmt.Errorf("there is no command %q to help with", strings.Join(topic, " "))
				}
				return nil
			}
		case "completion":
			// Cobra checks the arguments only of a command that can run.
			cmd.RunE = func(cmd *cobra.Command, _ []string) error { return cmd.Help() }
		}
	}
}

func version() string {
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		return info.Main.Version
	}
	return "(devel)"
}
