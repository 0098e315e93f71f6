package main

import (
	"io"

	"github.com/spf13/cobra"

	"example.com/formula/render"
)

func init() { commands = append(commands, explainCommand) }

func explainCommand(con *console) *cobra.Command {
	var flags parseFlags
	var steps bool
	cmd := &cobra.Command{
		Use:   "explain [FILE...]",
		Short: "Show each input with its marks, its tree, and the reason for each line's place in it",
		Long: `Show each input with its marks, its tree, and the reason for each line's place in it.

A mark's column counts from 0. The column in an error's LINE:COL counts from 1.`,
		RunE: func(_ *cobra.Command, files []string) error {
			p, err := flags.parser(con)
			if err != nil {
				return err
			}
			return flags.each(con, flags.inputs(files), func(w io.Writer, name, text string) error {
				if err := p.Explain(w, name, text, steps); err == nil && flags.format.Format == render.Paren {
					return nil
				}
				// Explain stops at the first error, and shows its tree in parentheses.
				t, err := p.ParseNamed(name, text)
				if err != nil {
					return err
				}
				return render.Write(w, flags.format.Format, t)
			}, flags.reporter()).err()
		},
	}
	flags.inputFlags.register(cmd)
	flags.registerTrees(cmd)
	flags.registerMaxErrors(cmd)
	cmd.Flags().BoolVar(&steps, "steps", false, "also show each decision by precedence")
	return cmd
}
