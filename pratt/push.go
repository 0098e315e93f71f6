package pratt

import (
	"io"

	"example.com/formula/internal/pump"
	"example.com/formula/tree"
)

// A Pusher is a parse that its input is put into, chunk by chunk. However the input is cut, the
// result is that of the whole. It is not safe for concurrent use.
//
// One that is dropped unfinished is cleaned up by the garbage collector; Close does so at once.
type Pusher struct {
	pump *pump.Pump
	out  *pushed
}

// pushed is what the parse hands back. The parse must not see the Pusher itself.
type pushed struct {
	items []*tree.Tree
	stop  Stop
	err   error
}

// Push starts a parse of a whole source, which gives its top-level items as [Parser.Items] does.
func (p *Parser) Push(name string) *Pusher {
	return newPusher(func(r io.Reader, out *pushed) {
		for item, err := range p.Items(name, r) {
			if out.err = err; err == nil {
				out.items = append(out.items, item)
			}
		}
	})
}

// Push starts a parse of one expression, which is its only item.
func (f *Front) Push(name string) *Pusher {
	return newPusher(func(r io.Reader, out *pushed) {
		var t *tree.Tree
		if t, out.stop, out.err = f.Read(name, r); out.err == nil {
			out.items = append(out.items, t)
		}
	})
}

func newPusher(parse func(io.Reader, *pushed)) *Pusher {
	out := new(pushed)
	return &Pusher{pump.New(func(r io.Reader) { parse(r, out) }), out}
}

// Put parses as far as chunk allows, and returns the items that it made certain. Unless it is
// done, which it is after an error or when a [Front] has its expression, it needs more.
// It does not keep chunk.
func (s *Pusher) Put(chunk []byte) (items []*tree.Tree, done bool, err error) {
	unread, done := s.pump.Put(chunk)
	if done && s.out.err == nil {
		s.out.stop.Rest += string(unread)
	}
	items, s.out.items = s.out.items, nil
	return items, done, s.out.err
}

// Close ends the input, and returns the items that were left.
func (s *Pusher) Close() (items []*tree.Tree, err error) {
	s.pump.Close()
	items, s.out.items = s.out.items, nil
	return items, s.out.err
}

// Stop returns where the expression of a [Front] stopped, once it is done. Its Rest has all
// that was put in after that.
func (s *Pusher) Stop() Stop { return s.out.stop }
