package main

import (
	"github.com/spf13/cobra"

	"example.com/formula/pratt"
)

func (f *parseFlags) registerRepair(cmd *cobra.Command) {
	cmd.Flags().BoolVar(&f.format.evenIfRefused, "repair", false,
		"print the tree of a refused input too, with an <error> only where something is missing")
	cmd.MarkFlagsMutuallyExclusive("repair", "stream")
}

// recovery returns the option that lets a parse go on after an error.
func (f *parseFlags) recovery(maxErrors int) pratt.Option {
	if f.format.evenIfRefused {
		return pratt.Repair(maxErrors)
	}
	return pratt.Recover(maxErrors)
}
