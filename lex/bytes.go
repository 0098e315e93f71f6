package lex

import "io"

// NewByteStream is [NewStream] for input that need not be text: it is never taken for UTF-16, so
// it may start with a zero byte, and its first byte does not wait for a second.
func NewByteStream(x *Lexicon, name string, r io.Reader) *Lexer {
	l := NewStream(x, name, r)
	l.feed.in = r
	return l
}
