package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"runtime/debug"
	"strings"

	"github.com/spf13/cobra"

	"example.com/formula/internal/phrase"
	"example.com/formula/internal/source"
	"example.com/formula/ops"
	"example.com/formula/pratt"
)

// defaultTable is the preset that is named after the command.
const defaultTable = commandName

// inputFlags say what a command reads, and with which table.
type inputFlags struct {
	table    string
	texts    []string
	encoding encodingFlag
	maxSize  sizeFlag
}

func (f *inputFlags) register(cmd *cobra.Command) {
	f.registerTable(cmd)
	f.maxSize = pratt.DefaultMaxSize
	cmd.Flags().StringArrayVarP(&f.texts, "expression", "e", nil, "read `TEXT`, before any file")
	cmd.Flags().Var(&f.maxSize, "max-size", "refuse an input over `SIZE`, such as 500MiB; at most 2GiB")
}

func (f *inputFlags) registerTable(cmd *cobra.Command) {
	cmd.Flags().StringVarP(&f.table, "table", "t", defaultTable, "the operator table `T`: a preset's name, or else a path")
	f.encoding.register(cmd)
	_ = cmd.RegisterFlagCompletionFunc("table", completeTable) // the flag was just added
}

func completeTable(_ *cobra.Command, _ []string, typed string) (names []cobra.Completion, _ cobra.ShellCompDirective) {
	for _, name := range ops.Presets() {
		if strings.HasPrefix(name, typed) {
			names = append(names, name)
		}
	}
	return names, cobra.ShellCompDirectiveDefault
}

// loadTable returns the table, or shows what is wrong with it and returns a status.
func (f *inputFlags) loadTable(con *console) (*ops.Table, error) {
	table, err := ops.LoadEncoded(f.table, f.encoding.Encoding)
	if err != nil {
		con.complain(err)
		return nil, trouble
	}
	return table, nil
}

// An input is a file, standard input, or the text of a flag.
type input struct {
	name string // as errors show it
	path string // "-" for standard input, "" for text
	text string
}

const standardInput = "-"

func (f *inputFlags) inputs(files []string) (inputs []input) {
	for _, text := range f.texts {
		inputs = append(inputs, input{name: "<text>", text: text})
	}
	if len(inputs)+len(files) == 0 {
		files = []string{standardInput}
	}
	for _, path := range files {
		in := input{name: path, path: path}
		if path == standardInput {
			in.name = "<stdin>"
		}
		inputs = append(inputs, in)
	}
	return inputs
}

func (in input) open() (io.ReadCloser, error) {
	switch {
	case in.path == standardInput:
		return openStdin{os.Stdin}, nil
	case in.name != in.path:
		return io.NopCloser(strings.NewReader(in.text)), nil
	}
	return os.Open(in.path)
}

// openStdin is never closed, since "-" may be given again.
type openStdin struct{ *os.File }

func (openStdin) Close() error { return nil }

// unreadable is the error for an input that could not be read.
type unreadable struct {
	name string
	why  error
}

func (e unreadable) Error() string {
	return fmt.Sprintf("cannot read %s: %v", e.name, source.Reason(e.why))
}

// read returns the whole of an input as UTF-8.
func (f *inputFlags) read(in input, buffer *source.Buffer) (string, error) {
	r, err := in.open()
	if err != nil {
		return "", unreadable{in.name, err}
	}
	defer func() { _ = r.Close() }() // only read
	text, err := buffer.ReadAll(r, int(f.maxSize))
	switch {
	case errors.Is(err, source.ErrTooLarge):
		tooLarge := phrase.TooLarge(in.name, int(f.maxSize))
		tooLarge.Message += "; --max-size raises it, and --stream has none"
		return "", tooLarge
	case err != nil:
		return "", unreadable{in.name, err}
	}
	keepHeapTight(len(text))
	if f.encoding.Encoding != nil && in.path != "" {
		return source.DecodeAs(text, f.encoding.Encoding), nil
	}
	return source.DecodeFile(text), nil
}

// keepHeapTight makes the collector run early once an input is large. A tree holds no pointers,
// so that costs little, and the peak stays near what is live.
func keepHeapTight(size int) {
	const large, percent = 8 << 20, 15
	if size >= large && os.Getenv("GOGC") == "" {
		debug.SetGCPercent(percent)
	}
}
