package main

import (
	"fmt"
	"io"
	"iter"
	"math"

	"example.com/formula/diag"
	"example.com/formula/lr"
	"example.com/formula/render"
	"example.com/formula/tree"
)

// mostShown bounds the trees of one input in the REPL, and in a picture, which holds them all at once.
const mostShown = 100

// A grammarRun is the command parse, with a grammar.
type grammarRun struct {
	*parseFlags
	p *grammarParser
}

func runGrammar(con *console, flags *parseFlags, files []string) error {
	p, err := flags.grammar.parser(con)
	if err != nil {
		return err
	}
	r, inputs, reporter := grammarRun{flags, p}, flags.inputs(files), flags.reporter()
	switch {
	case r.grammar.count:
		reporter.json = false
		return r.each(con, inputs, r.count, reporter).err()
	case r.format.Format == render.SVG && r.grammar.trace:
		return fmt.Errorf("--trace prints text, which cannot stand in a picture: choose another format than %s", render.SVG)
	case r.format.Format == render.SVG:
		return r.drawAll(con, r, inputs, r.draw).err()
	case r.stream:
		return r.streamAll(con, r, inputs, r.format.printer(con.out)).err()
	}
	return r.each(con, inputs, r.print, reporter).err()
}

// traceTo returns w if the steps are wanted, and else nil.
func (r grammarRun) traceTo(w io.Writer) io.Writer {
	if r.grammar.trace {
		return w
	}
	return nil
}

func (r grammarRun) count(w io.Writer, name, text string) error {
	forest, err := r.p.TraceForest(r.traceTo(w), name, text)
	if err != nil {
		_, _ = fmt.Fprintln(w, 0) // the console keeps its error
		return advised(err)
	}
	_, err = fmt.Fprintln(w, forest.Count())
	return err
}

func (r grammarRun) print(w io.Writer, name, text string) error {
	if r.grammar.all {
		return r.showAll(r.traceTo(w), name, text, math.MaxInt, r.format.printer(w))
	}
	t, err := r.p.Trace(r.traceTo(w), name, text)
	if t == nil {
		return err
	}
	return r.format.write(w, t, advised(err))
}

func (r grammarRun) draw(name, text string, draw func(*tree.Tree) error) error {
	if r.grammar.all {
		return r.showAll(nil, name, text, mostShown, draw)
	}
	t, err := r.p.ParseNamed(name, text)
	if err != nil {
		return advised(err)
	}
	return draw(t)
}

func (r grammarRun) Items(name string, from io.Reader) iter.Seq2[*tree.Tree, error] {
	return func(yield func(*tree.Tree, error) bool) {
		r.p.Items(name, from)(func(t *tree.Tree, err error) bool { return yield(t, advised(err)) })
	}
}

func (r grammarRun) showAll(trace io.Writer, name, text string, most int, show func(*tree.Tree) error) error {
	forest, err := r.p.TraceForest(trace, name, text)
	if err != nil {
		return advised(err)
	}
	return showTrees(forest, most, show)
}

// showTrees shows a forest's trees one by one. It is an error if there are more than most.
func showTrees(forest *lr.Forest[*tree.Tree], most int, show func(*tree.Tree) error) error {
	shown := 0
	for t, err := range forest.All() {
		if shown == most {
			return fmt.Errorf("there are %v trees, and only the first %d are shown", forest.Count(), most)
		}
		shown++
		if err == nil {
			err = show(t)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// advised adds to hints what only those can do who have the grammar and the command.
func advised(err error) error {
	for _, e := range errorsIn(err) {
		switch {
		case e.Code == diag.TooCostly:
			e.Hint += "; --max-forest raises the limit"
		case e.Code == diag.UnknownCharacter && e.Hint == "remove it":
			e.Hint += ", or give the grammar a token or a %comment that starts with it"
		}
	}
	return err
}
