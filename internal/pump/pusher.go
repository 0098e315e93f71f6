package pump

import (
	"io"
	"iter"
)

// A Pusher runs a parse on the chunks that are put into it, and collects its items. The public
// types of that name wrap it, and say what its methods do.
type Pusher[T any] struct {
	pump *pump
	out  *results[T]
}

// A Stop says where the parse of one value stopped.
type Stop struct {
	Offset int
	Rest   string
}

// results are what the parse hands back. The parse must not see the Pusher itself.
type results[T any] struct {
	items []T
	stop  Stop
	err   error
}

func (out *results[T]) add(item T, err error) {
	out.err = err
	if err == nil {
		out.items = append(out.items, item)
	}
}

func (out *results[T]) take() []T {
	items := out.items
	out.items = nil
	return items
}

// Items returns the pusher of a parse that yields any number of items.
func Items[T any](name string, parse func(name string, r io.Reader) iter.Seq2[T, error]) *Pusher[T] {
	out := new(results[T])
	return &Pusher[T]{newPump(func(r io.Reader) {
		for item, err := range parse(name, r) {
			out.add(item, err)
		}
	}), out}
}

// One returns the pusher of a parse that takes one value off the front of its input.
func One[T any, S ~struct {
	Offset int
	Rest   string
}](name string, parse func(name string, r io.Reader) (T, S, error)) *Pusher[T] {
	out := new(results[T])
	return &Pusher[T]{newPump(func(r io.Reader) {
		value, stop, err := parse(name, r)
		out.stop = Stop(stop)
		out.add(value, err)
	}), out}
}

// Put returns the items that chunk made certain.
func (p *Pusher[T]) Put(chunk []byte) (items []T, done bool, err error) {
	unread, done := p.pump.put(chunk)
	if done && p.out.err == nil {
		p.out.stop.Rest += string(unread)
	}
	return p.out.take(), done, p.out.err
}

// Close ends the input, and returns the items that were left.
func (p *Pusher[T]) Close() (items []T, err error) {
	p.pump.close()
	return p.out.take(), p.out.err
}

// Stop returns where the parse stopped, with all that was put in after that.
func (p *Pusher[T]) Stop() Stop { return p.out.stop }
