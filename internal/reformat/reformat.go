// Package reformat runs a formatter over files and folders, as gofmt does. It is the whole of the
// fmt command but for its flags, for the command of this module and for a language's own.
package reformat

import (
	"errors"
	"fmt"
	"io"
	"runtime"
	"strings"

	"github.com/rogpeppe/go-internal/diff"
	"golang.org/x/text/encoding"

	"example.com/formula/format"
	"example.com/formula/internal/phrase"
	"example.com/formula/internal/source"
)

// StandardInput is the path that stands for it.
const StandardInput = "-"

// A Run says what to do with each input. With none of Write, List, Diff and Check, it is printed.
type Run struct {
	Formatter                *format.Formatter
	Write, List, Diff, Check bool
	Extensions               []string          // of the files to take from a folder
	Encoding                 encoding.Encoding // nil for UTF-8, and for UTF-16 that shows what it is
	MaxSize                  int

	In     io.Reader
	Out    io.Writer
	Report func(name string, err error) // of an input that is left alone
}

// Trouble is a failure to read or write a file, as opposed to a refusal of its text.
type Trouble struct{ error }

func cannot(verb, name string, why error) error {
	return Trouble{fmt.Errorf("cannot %s %s: %w", verb, name, source.Reason(why))}
}

// A result is what one input gave.
type result struct {
	name    string
	out     string
	changed bool
	err     error
}

// Do formats the files at paths, and those in the folders among them, on all cores. Output and
// reports come in their order. It returns whether Check has failed, or what is wrong with the request.
func (r *Run) Do(paths []string) (untidy bool, err error) {
	inputs, err := r.inputs(paths)
	if err != nil {
		return false, err
	}
	// The collector runs whenever the heap has doubled, which for small files is every other one,
	// and each time looks through the whole table. Memory that is never touched spaces that out.
	ballast := make([]byte, 12<<20)
	defer runtime.KeepAlive(ballast)

	// A worker may run this many inputs ahead of the output, so that one large file holds up no core.
	const ahead = 64
	results, work := make(chan chan result, ahead), make(chan func())
	for range runtime.GOMAXPROCS(0) {
		go func() {
			for do := range work {
				do()
			}
		}()
	}
	go func() {
		for _, in := range inputs {
			done := make(chan result, 1)
			results <- done
			if in.path == StandardInput { // it may be given twice
				done <- r.do(in)
			} else {
				work <- func() { done <- r.do(in) }
			}
		}
		close(work)
		close(results)
	}()
	for done := range results {
		result := <-done
		_, _ = io.WriteString(r.Out, result.out) // the caller's writer keeps its error
		if result.err != nil {
			r.Report(result.name, result.err)
		}
		untidy = untidy || r.Check && result.changed
	}
	return untidy, nil
}

func (r *Run) do(in input) result {
	res := result{name: in.path}
	if in.path == StandardInput {
		res.name = "<stdin>"
	}
	raw, err := r.read(in, res.name)
	if err != nil {
		res.err = err
		return res
	}
	before := source.DecodeFile(raw)
	if r.Encoding != nil {
		before = source.DecodeAs(raw, r.Encoding)
	}
	after, err := r.Formatter.Source(res.name, before)
	encoded := raw
	if err == nil && after != before {
		encoded, err = source.EncodeLike(after, before, raw, r.Encoding)
	}
	if err != nil {
		res.err = err
		return res
	}
	res.changed = after != before

	var out strings.Builder
	if res.changed && (r.List || r.Check) {
		out.WriteString(res.name + "\n")
	}
	if res.changed && r.Diff {
		out.Write(diff.Diff(res.name+".orig", []byte(before), res.name, []byte(after)))
	}
	res.out = out.String()
	if !r.Write && !r.List && !r.Diff && !r.Check {
		res.out = encoded
	}
	if res.changed && r.Write {
		if err := source.Replace(in.path, encoded); err != nil {
			res.err = cannot("write", res.name, err)
		}
	}
	return res
}

func (r *Run) read(in input, name string) (raw string, err error) {
	switch {
	case in.err != nil:
		err = in.err
	case in.path == StandardInput:
		raw, err = source.ReadAll(r.In, r.MaxSize)
	default:
		raw, err = source.ReadFile(in.path, r.MaxSize)
	}
	switch {
	case errors.Is(err, source.ErrTooLarge):
		return "", phrase.TooLarge(name, r.MaxSize)
	case err != nil:
		return "", cannot("read", name, err)
	}
	return raw, nil
}
