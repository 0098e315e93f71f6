package peg

import (
	"io"

	"example.com/formula/internal/pump"
)

// A Pusher is a parse that its input is put into, chunk by chunk. However the input is cut, the
// result is that of the whole. It is not safe for concurrent use.
//
// One that is dropped unfinished is cleaned up by the garbage collector; Close does so at once.
type Pusher[T any] struct {
	pump *pump.Pump
	out  *pushed[T]
}

// pushed is what the parse hands back. The parse must not see the Pusher itself.
type pushed[T any] struct {
	items []T
	stop  Stop
	err   error
}

func (out *pushed[T]) add(item T, err error) bool {
	if out.err = err; err == nil {
		out.items = append(out.items, item)
	}
	return true
}

func (out *pushed[T]) take() (items []T) {
	items, out.items = out.items, nil
	return items
}

// Push starts a parse that gives its items as [Grammar.Items] does.
func (g *Grammar[T]) Push(name string) *Pusher[T] {
	out := new(pushed[T])
	return &Pusher[T]{pump.New(func(r io.Reader) { g.Items(name, r)(out.add) }), out}
}

// Push starts a parse of one value, which is its only item. To have all of the input be that
// value, end the grammar with [End].
func (f *Front[T]) Push(name string) *Pusher[T] {
	out := new(pushed[T])
	return &Pusher[T]{pump.New(func(r io.Reader) {
		value, stop, err := f.Read(name, r)
		out.stop = stop
		out.add(value, err)
	}), out}
}

// Put parses as far as chunk allows, and returns the items that it made certain. Unless it is
// done, which it is after an error or when a [Front] has its value, it needs more.
// It does not keep chunk.
func (p *Pusher[T]) Put(chunk []byte) (items []T, done bool, err error) {
	unread, done := p.pump.Put(chunk)
	if done && p.out.err == nil {
		p.out.stop.Rest += string(unread)
	}
	return p.out.take(), done, p.out.err
}

// Close ends the input, and returns the items that were left.
func (p *Pusher[T]) Close() (items []T, err error) {
	p.pump.Close()
	return p.out.take(), p.out.err
}

// Stop returns where a [Front] stopped, once it has its value. Its Rest has all that was put in
// after that.
func (p *Pusher[T]) Stop() Stop { return p.out.stop }
