package main

import (
	"errors"
	"fmt"

	"example.com/formula/diag"
	"example.com/formula/internal/jsontext"
	"example.com/formula/internal/phrase"
	"example.com/formula/internal/source"
)

// A reporter shows why an input gave no output.
type reporter struct {
	json bool // also as data, on standard output
	most int  // errors to show; 0 for all
}

func (r reporter) report(con *console, name string, err error) status {
	if _, ok := errors.AsType[unreadable](err); ok {
		con.complain(err)
		return trouble
	}
	errs := errorsIn(err)
	if errs == nil {
		con.complain(fmt.Errorf("%s: %w", name, err))
		return refused
	}
	cut := r.most > 0 && len(errs) > r.most
	if cut {
		errs = errs[:r.most]
	}
	for _, e := range errs {
		phrase.ForAuthors(e)
	}
	if r.json {
		_, _ = con.out.Write(errorsJSON(name, errs)) // the console keeps its error
	}
	con.complain(errs)
	if cut {
		con.complain(fmt.Errorf("%s has more errors than these %d; --max-errors 0 shows all", name, r.most))
	}
	return refused
}

// errorsIn returns the errors that have a place, or one for all those of a binary file.
func errorsIn(err error) diag.List {
	first, ok := errors.AsType[*diag.Error](err)
	if !ok || first.File == nil {
		return nil
	}
	if source.IsBinary(first.File.Text(first.File.Span())) {
		return diag.List{phrase.BinaryFile(first.File)}
	}
	if list, ok := errors.AsType[diag.List](err); ok {
		return list
	}
	return diag.List{first}
}

func errorsJSON(name string, errs diag.List) []byte {
	line := append(jsontext.Append([]byte(`{"file":`), name), `,"errors":[`...)
	for i, err := range errs {
		if i > 0 {
			line = append(line, ',')
		}
		at := err.Position()
		line = fmt.Appendf(line, `{"line":%d,"col":%d,"code":`, at.Line, at.Col)
		line = append(jsontext.Append(line, string(err.Code)), `,"message":`...)
		line = append(jsontext.Append(line, err.Message), '}')
	}
	return append(line, "]}\n"...)
}
