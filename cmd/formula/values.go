package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"example.com/formula/render"
	"example.com/formula/tree"
)

// A sizeFlag is a number of bytes, written with or without a binary unit.
type sizeFlag int

func (f *sizeFlag) String() string { return strconv.Itoa(int(*f)>>20) + "MiB" }
func (f *sizeFlag) Type() string   { return "size" }

func (f *sizeFlag) Set(text string) error {
	digits, shift := strings.TrimSuffix(strings.TrimSuffix(strings.ToUpper(text), "B"), "I"), 0
	for i, unit := range []string{"K", "M", "G"} {
		if number, ok := strings.CutSuffix(digits, unit); ok && shift == 0 {
			digits, shift = number, 10*(i+1)
		}
	}
	n, err := strconv.ParseUint(strings.TrimSpace(digits), 10, 32)
	if err != nil || n == 0 || n<<shift > math.MaxInt32+1 {
		return errors.New("give a size from 1 byte to 2GiB, such as 1000, 64KiB or 500MiB")
	}
	*f = sizeFlag(min(n<<shift, math.MaxInt32))
	return nil
}

type formatFlag struct{ render.Format }

func (f *formatFlag) register(cmd *cobra.Command) {
	var names []string
	for _, format := range render.Formats() {
		names = append(names, string(format))
	}
	f.Format = render.Paren
	cmd.Flags().VarP(f, "format", "f", fmt.Sprintf("show trees as `NAME`: %s", strings.Join(names, ", ")))
	_ = cmd.RegisterFlagCompletionFunc("format", cobra.FixedCompletions(names, cobra.ShellCompDirectiveNoFileComp)) // the flag was just added
}

// write prints the result of a parse, and returns its error. Only one format shows a broken tree.
func (f *formatFlag) write(w io.Writer, t *tree.Tree, refusal error) error {
	if refusal != nil && f.Format != render.Syntax {
		return refusal
	}
	return cmp.Or(render.Write(w, f.Format, t), refusal)
}

func (f *formatFlag) printer(w io.Writer) func(*tree.Tree) error {
	return func(t *tree.Tree) error { return f.write(w, t, nil) }
}

func (f *formatFlag) String() string { return string(f.Format) }
func (f *formatFlag) Type() string   { return "format" }

func (f *formatFlag) Set(name string) (err error) {
	f.Format, err = render.ParseFormat(name)
	return err
}
