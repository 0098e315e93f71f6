package main

import (
	"bytes"
	"io"
	"runtime"
	"sync"
	"sync/atomic"
)

// A job does a command's work on one input. It may run at the same time as others.
type job func(w io.Writer, name, text string) error

// each reads the inputs and runs do on them on all cores. Output and errors come in their order.
func (f *inputFlags) each(con *console, inputs []input, do job, r reporter) (result status) {
	turns := make([]chan struct{}, len(inputs)+1)
	for i := range turns {
		turns[i] = make(chan struct{})
	}
	close(turns[0])

	var next atomic.Int64
	var broken atomic.Bool
	work := func() {
		w := &turnWriter{out: con.out}
		for i := int(next.Add(1)) - 1; i < len(inputs); i = int(next.Add(1)) - 1 {
			in := inputs[i]
			if w.turn = turns[i]; in.path == standardInput {
				w.wait()
			}
			var err error
			if !broken.Load() {
				err = f.readAndDo(w, in, do)
			}
			if w.wait(); con.broken() {
				broken.Store(true)
			} else if err != nil {
				result = max(result, r.report(con, in.name, err))
			}
			close(turns[i+1])
		}
	}
	// A worker that waits for its turn leaves its core to another.
	var workers sync.WaitGroup
	for range min(2*runtime.GOMAXPROCS(0), len(inputs)) - 1 {
		workers.Go(work)
	}
	work()
	workers.Wait()
	return result
}

func (f *inputFlags) readAndDo(w io.Writer, in input, do job) error {
	text, err := f.read(in)
	if err != nil {
		return err
	}
	return do(w, in.name, text)
}

// A turnWriter holds back an input's output until those before it are done, and waits for that
// rather than hold very much.
type turnWriter struct {
	out  io.Writer
	turn <-chan struct{} // nil once it has come
	held bytes.Buffer
}

func (w *turnWriter) Write(p []byte) (int, error) {
	const most = 1 << 20
	if w.turn != nil && w.held.Len()+len(p) <= most {
		return w.held.Write(p)
	}
	w.wait()
	return w.out.Write(p)
}

func (w *turnWriter) wait() {
	if w.turn != nil {
		<-w.turn
		w.turn = nil
		_, _ = w.out.Write(w.held.Bytes()) // the console keeps its error
		w.held.Reset()
	}
}
