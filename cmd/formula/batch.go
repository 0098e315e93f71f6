package main

import (
	"io"
	"runtime"
	"sync"
	"sync/atomic"

	"example.com/formula/internal/source"
)

// A job does a command's work on one input. It may run at the same time as others, and only
// its error may keep text after it returns.
type job func(w io.Writer, name, text string) error

// each reads the inputs and runs do on them on all cores. Output and errors come in their order.
func (f *inputFlags) each(con *console, inputs []input, do job, r reporter) status {
	q := newQueue(con, r, len(inputs))
	var next atomic.Int64
	work := func() {
		var buffer source.Buffer
		for i := int(next.Add(1)) - 1; i < len(inputs); i = int(next.Add(1)) - 1 {
			out := q.start(i, inputs[i].name)
			if inputs[i].path == standardInput {
				out.awaitTurn()
			}
			if !q.broken.Load() {
				out.err = f.readAndDo(out, inputs[i], &buffer, do)
			}
			if out.err != nil {
				buffer = source.Buffer{} // the error refers to the text, and may be shown later
			}
			q.finish(out)
		}
	}
	var workers sync.WaitGroup
	for range min(runtime.GOMAXPROCS(0), len(inputs)) - 1 {
		workers.Go(work)
	}
	work()
	workers.Wait()
	return q.status
}

func (f *inputFlags) readAndDo(w io.Writer, in input, buffer *source.Buffer, do job) error {
	text, err := f.read(in, buffer)
	if err != nil {
		return err
	}
	return do(w, in.name, text)
}
