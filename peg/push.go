package peg

import (
	"example.com/formula/internal/pump"
)

// A Pusher is a parse that its input is put into, chunk by chunk. However the input is cut, the
// result is that of the whole. It is not safe for concurrent use.
//
// One that is dropped unfinished is cleaned up by the garbage collector; Close does so at once.
type Pusher[T any] struct{ pusher *pump.Pusher[T] }

// Push starts a parse that gives its items as [Grammar.Items] does.
func (g *Grammar[T]) Push(name string) *Pusher[T] { return &Pusher[T]{pump.Items(name, g.Items)} }

// Push starts a parse of one value, which is its only item. To have all of the input be that
// value, end the grammar with [End].
func (f *Front[T]) Push(name string) *Pusher[T] { return &Pusher[T]{pump.One(name, f.Read)} }

// Put parses as far as chunk allows, and returns the items that it made certain. Unless it is
// done, which it is after an error or when a [Front] has its value, it needs more.
// It does not keep chunk.
func (p *Pusher[T]) Put(chunk []byte) (items []T, done bool, err error) {
	return p.pusher.Put(chunk)
}

// Close ends the input, and returns the items that were left.
func (p *Pusher[T]) Close() (items []T, err error) { return p.pusher.Close() }

// Stop returns where a [Front] stopped, once it has its value. Its Rest has all that was put in
// after that.
func (p *Pusher[T]) Stop() Stop { return Stop(p.pusher.Stop()) }
