package main

import (
	"cmp"
	"io"

	"github.com/spf13/cobra"

	"example.com/formula/pratt"
	"example.com/formula/tree"
)

func (f *parseFlags) registerRepair(cmd *cobra.Command) {
	cmd.Flags().BoolVar(&f.repair, "repair", false,
		"print the tree of a refused input too, with an <error> only where something is missing")
	cmd.MarkFlagsMutuallyExclusive("repair", "stream")
	cmd.MarkFlagsMutuallyExclusive("repair", "grammar")
}

// recovery returns the option that lets a parse go on after an error.
func (f *parseFlags) recovery(maxErrors int) pratt.Option {
	if f.repair {
		return pratt.Repair(maxErrors)
	}
	return pratt.Recover(maxErrors)
}

// writeTree prints the result of a parse, and returns its error.
func (f *parseFlags) writeTree(w io.Writer, t *tree.Tree, refusal error) error {
	if f.repair && refusal != nil && t.Root().Kind() != 0 {
		return cmp.Or(refusal, f.format.write(w, t, nil))
	}
	return f.format.write(w, t, refusal)
}
