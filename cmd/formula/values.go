package main

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/spf13/cobra"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
	"golang.org/x/text/encoding/unicode"

	"example.com/formula/render"
)

// An encodingFlag holds an encoding, or nil for UTF-8 and for UTF-16 that shows what it is.
type encodingFlag struct {
	encoding.Encoding
	name string
}

func (f *encodingFlag) register(cmd *cobra.Command) {
	cmd.Flags().Var(f, "encoding", "read files in the encoding `NAME`, such as windows-1252 or shift_jis")
}

func (f *encodingFlag) String() string { return f.name }
func (f *encodingFlag) Type() string   { return "encoding" }

func (f *encodingFlag) Set(name string) error {
	for _, spelling := range []string{name, strings.ReplaceAll(name, "-", ""), strings.ReplaceAll(name, "-", "_")} {
		enc, _ := htmlindex.Get(spelling)
		if enc == nil || enc == encoding.Replacement {
			enc, _ = ianaindex.IANA.Encoding(spelling)
		}
		if enc == nil {
			continue
		}
		if f.Encoding, f.name = enc, name; enc == unicode.UTF8 {
			f.Encoding = nil
		}
		return nil
	}
	return errors.New("no such encoding is known; some that are: windows-1252, iso-8859-2, shift_jis, gbk, utf-16le")
}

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

func (f *formatFlag) String() string { return string(f.Format) }
func (f *formatFlag) Type() string   { return "format" }

func (f *formatFlag) Set(name string) (err error) {
	f.Format, err = render.ParseFormat(name)
	return err
}
