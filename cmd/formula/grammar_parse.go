package main

import (
	"errors"
	"fmt"
	"io"

	"example.com/formula/diag"
	"example.com/formula/internal/source"
	"example.com/formula/render"
	"example.com/formula/tree"
)

// mostDrawn bounds the trees of one input in a picture, which must hold them all at once.
const mostDrawn = 100

// A grammarRun is the command parse, with a grammar.
type grammarRun struct {
	*parseFlags
	con     *console
	p       *grammarParser
	picture []tree.Node
}

func runGrammar(con *console, flags *parseFlags, files []string) error {
	p, err := flags.grammar.parser(con)
	if err != nil {
		return err
	}
	r, reporter := grammarRun{parseFlags: flags, con: con, p: p}, flags.reporter()
	reporter.json = reporter.json && !r.grammar.count
	if !r.stream && !r.draws() {
		return r.each(con, r.inputs(files), r.parse, reporter).err()
	}
	result := success
	for _, in := range r.inputs(files) {
		if r.stream {
			err = r.parseStream(in)
		} else {
			err = r.readAndDo(con.out, in, new(source.Buffer), r.parse)
		}
		if con.broken() {
			break
		}
		if err != nil {
			result = max(result, reporter.report(con, in.name, err))
		}
	}
	if len(r.picture) > 0 {
		_ = render.WriteSVG(con.out, r.picture...) // the console keeps its error
	}
	return result.err()
}

func (r *grammarRun) draws() bool { return r.format.Format == render.SVG && !r.grammar.count }

func (r *grammarRun) parse(w io.Writer, name, text string) error {
	var trace io.Writer
	if r.grammar.trace {
		trace = w
	}
	if !r.grammar.all && !r.grammar.count {
		t, err := r.p.Trace(trace, name, text)
		return r.show(w, t, err)
	}
	forest, err := r.p.TraceForest(trace, name, text)
	if e, _ := errors.AsType[*diag.Error](err); e != nil && e.Code == diag.TooCostly {
		e.Hint += "; --max-forest raises the limit"
		return err
	}
	switch {
	case err != nil && r.grammar.count:
		_, _ = fmt.Fprintln(w, 0) // the console keeps its error
		return err
	case err != nil:
		return err
	case r.grammar.count:
		_, err = fmt.Fprintln(w, forest.Count())
		return err
	}
	drawn := len(r.picture)
	for t, err := range forest.All() {
		if len(r.picture) == drawn+mostDrawn {
			return fmt.Errorf("there are %v trees, and only the first %d are drawn", forest.Count(), mostDrawn)
		}
		err = r.show(w, t, err)
		if err != nil {
			return err
		}
	}
	return nil
}

// show prints the result of a parse, and returns its error.
func (r *grammarRun) show(w io.Writer, t *tree.Tree, refusal error) error {
	switch {
	case t == nil:
		return refusal
	case refusal == nil && r.draws():
		r.picture = append(r.picture, t.Root())
		return nil
	}
	return r.format.write(w, t, refusal)
}

func (r *grammarRun) parseStream(in input) error {
	file, err := in.open()
	if err != nil {
		return unreadable{in.name, err}
	}
	defer func() { _ = file.Close() }() // only read
	var from io.Reader = flushFirst{file, r.con}
	if in.path != "" && r.encoding.Encoding != nil {
		from = source.NewReaderAs(from, r.encoding.Encoding)
	}
	for t, err := range r.p.Items(in.name, from) {
		if err != nil && errorsIn(err) == nil {
			return unreadable{in.name, err}
		}
		err = r.show(r.con.out, t, err)
		if err != nil {
			return err
		}
	}
	return nil
}
