package main

import (
	"bytes"
	"sync"
	"sync/atomic"
)

// How much output may wait for its turn: of one input, and of all. An input that was refused
// counts as much, since its errors hold its source.
const (
	mostHeldByOne = 1 << 20
	mostHeld      = 8 << 20
)

// A queue shows results in the order of their inputs. The console belongs to the input whose turn it is.
type queue struct {
	con      *console
	reporter reporter
	broken   atomic.Bool // whether output has failed

	mu       sync.Mutex
	moved    sync.Cond // signals that turn has changed
	turn     int
	finished []*result // by input, until they are shown
	held     int       // the weight of those
	spare    []*result
	status   status
}

// A result is the writer of one input's output.
type result struct {
	q      *queue
	index  int
	name   string
	held   bytes.Buffer
	direct bool // its turn has come
	err    error
}

func newQueue(con *console, r reporter, inputs int) *queue {
	q := &queue{con: con, reporter: r, finished: make([]*result, inputs)}
	q.moved.L = &q.mu
	return q
}

func (q *queue) start(index int, name string) *result {
	q.mu.Lock()
	defer q.mu.Unlock()
	for q.held > mostHeld && q.turn != index {
		q.moved.Wait()
	}
	r := &result{q: q}
	if n := len(q.spare); n > 0 {
		r, q.spare = q.spare[n-1], q.spare[:n-1]
	}
	r.index, r.name, r.direct = index, name, q.turn == index
	return r
}

func (q *queue) finish(r *result) {
	q.mu.Lock()
	defer q.mu.Unlock()
	q.finished[r.index], q.held = r, q.held+r.weight()
	for ; q.turn < len(q.finished) && q.finished[q.turn] != nil; q.turn++ {
		r, q.finished[q.turn] = q.finished[q.turn], nil
		q.held -= r.weight()
		r.release()
		if q.con.broken() {
			q.broken.Store(true)
		} else if r.err != nil {
			q.status = max(q.status, q.reporter.report(q.con, r.name, r.err))
		}
		r.err, q.spare = nil, append(q.spare, r)
	}
	q.moved.Broadcast()
}

func (r *result) weight() int {
	if r.err != nil {
		return mostHeld
	}
	return r.held.Len()
}

func (r *result) Write(p []byte) (int, error) {
	if !r.direct && r.held.Len()+len(p) <= mostHeldByOne {
		return r.held.Write(p)
	}
	r.awaitTurn()
	return r.q.con.out.Write(p)
}

func (r *result) awaitTurn() {
	if r.direct {
		return
	}
	r.q.mu.Lock()
	defer r.q.mu.Unlock()
	for r.q.turn != r.index {
		r.q.moved.Wait()
	}
	r.release()
}

func (r *result) release() {
	_, _ = r.q.con.out.Write(r.held.Bytes()) // the console keeps its error
	r.held.Reset()
	r.direct = true
}
