// Package pump turns code that pulls from an io.Reader into code that chunks are pushed to,
// and so a parser of streams into a [Pusher].
//
// The code runs on a goroutine of its own, but never at the same time as the caller, so the two
// need no locks for what they share.
package pump

import (
	"io"
	"runtime"
)

// A pump feeds one run. If it is dropped unfinished, its goroutine ends at a later garbage collection.
type pump struct{ *line }

// A line is the half that the goroutine sees. It must not refer to the pump, or that could
// never be collected.
type line struct {
	run     func(io.Reader)
	chunk   []byte
	ended   bool
	started bool
	done    bool
	panic   func() // raises again what the run panicked with

	resume chan struct{} // closed if the pump is dropped
	yield  chan struct{}
}

// newPump returns a pump for run, which starts with the first chunk. run must not refer to whatever
// holds the pump.
func newPump(run func(io.Reader)) *pump {
	return &pump{&line{run: run, resume: make(chan struct{}), yield: make(chan struct{}, 1)}}
}

// put returns when the run has read all of chunk and asks for more, or is done. In that case
// it returns the part of chunk that was not read.
func (p *pump) put(chunk []byte) (unread []byte, done bool) {
	if p.done {
		return chunk, true
	}
	p.chunk = chunk
	if p.started {
		p.resume <- struct{}{}
	} else {
		p.started = true
		runtime.AddCleanup(p, func(resume chan struct{}) { close(resume) }, p.resume)
		go p.main()
	}
	<-p.yield
	unread, p.chunk = p.chunk, nil
	runtime.KeepAlive(p)
	if p.panic != nil {
		p.panic()
	}
	return unread, p.done
}

// close ends the input, and returns when the run is done.
func (p *pump) close() {
	p.ended = true
	p.put(nil)
}

func (l *line) main() {
	defer func() {
		if value := recover(); value != nil {
			l.panic = func() { panic(value) }
		}
		l.done = true
		l.yield <- struct{}{}
	}()
	l.run(l)
}

// Read is called by the run.
func (l *line) Read(p []byte) (int, error) {
	for len(l.chunk) == 0 {
		if l.ended {
			return 0, io.EOF
		}
		l.yield <- struct{}{}
		_, held := <-l.resume
		if !held {
			runtime.Goexit()
		}
	}
	n := copy(p, l.chunk)
	l.chunk = l.chunk[n:]
	return n, nil
}
