package pratt

import (
	"example.com/formula/internal/pump"
	"example.com/formula/tree"
)

// A Pusher is a parse that its input is put into, chunk by chunk. However the input is cut, the
// result is that of the whole. It is not safe for concurrent use.
//
// One that is dropped unfinished is cleaned up by the garbage collector; Close does so at once.
type Pusher struct{ pusher *pump.Pusher[*tree.Tree] }

// Push starts a parse of a whole source, which gives its top-level items as [Parser.Items] does.
func (p *Parser) Push(name string) *Pusher { return &Pusher{pump.Items(name, p.Items)} }

// Push starts a parse of one expression, which is its only item.
func (f *Front) Push(name string) *Pusher { return &Pusher{pump.One(name, f.Read)} }

// Put parses as far as chunk allows, and returns the items that it made certain. Unless it is
// done, which it is after an error or when a [Front] has its expression, it needs more.
// It does not keep chunk.
func (s *Pusher) Put(chunk []byte) (items []*tree.Tree, done bool, err error) {
	return s.pusher.Put(chunk)
}

// Close ends the input, and returns the items that were left.
func (s *Pusher) Close() (items []*tree.Tree, err error) { return s.pusher.Close() }

// Stop returns where the expression of a [Front] stopped, once it is done. Its Rest has all
// that was put in after that.
func (s *Pusher) Stop() Stop { return Stop(s.pusher.Stop()) }
