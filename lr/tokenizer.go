package lr

import (
	"errors"
	"fmt"
	"io"
	"math"

	"example.com/formula/diag"
	"example.com/formula/internal/phrase"
	"example.com/formula/lr/internal/cfg"
)

// A Tokenizer gives a parser its tokens, in place of the grammar's own readers. It peeks and
// commits, so that a token which is looked at but not taken stays for whoever reads next.
type Tokenizer interface {
	// Read commits the token that it returned last, and peeks at the next. reader is the name of
	// the [Reader] that the state uses, or "" for the lexicon, and argument is that of a
	// [Parametric] terminal, or nil. At the end of the input the error is [io.EOF].
	Read(reader string, argument any) (Token, error)
	// Commit commits the token that Read returned last. It is called once at most, after a
	// sentence whose last token that is.
	Commit()
	// File returns the source that spans are in, which has the same start throughout a sentence.
	// Errors show it, and tokens take their text from it.
	File() *diag.File
}

// A Token is what a [Tokenizer] has read.
type Token struct {
	Terminal string // its name, or the text of a keyword or symbol
	Span     diag.Span
}

// ParseTokens returns the value of one sentence of t's tokens. It asks for none that it does not need.
func (p *Parser[T]) ParseTokens(t Tokenizer) (T, error) {
	return typed[T](p.m.parse(&job{in: &tokenized{Tokenizer: t, m: p.m}}))
}

// A tokenized input counts its offsets from that of its first token.
type tokenized struct {
	Tokenizer
	m       *machine
	peeked  bool
	started bool
	origin  int
	last    int
}

func (in *tokenized) read(c context) token {
	reader, argument := c.reader()
	name := ""
	if reader > 0 {
		name = in.m.g.readers[reader].name
	}
	next, err := in.Read(name, argument)
	in.peeked = err == nil
	if !in.started {
		in.origin, in.started = in.File().Span().Start, true
	}
	start, end := next.Span.Start-in.origin, next.Span.End-in.origin
	if held := in.File().Span(); err == nil && (start < 0 || end < start || end > math.MaxInt32 || next.Span.End > held.End) {
		err = fmt.Errorf("the tokenizer gave a token at %v, which is not in its file", next.Span)
	}
	switch {
	case errors.Is(err, io.EOF):
		return token{terminal: cfg.End, start: in.last, end: in.last, virtual: true, atEnd: true}
	case err != nil:
		return token{terminal: in.m.noTerminal(), virtual: true, err: err, fatal: true}
	}
	found := token{terminal: in.m.pick(c, in.m.byName[next.Terminal]), start: start, end: end}
	in.last = end
	if start == end {
		found.called = phrase.Quote(next.Terminal)
	}
	return found
}

func (in *tokenized) finish(taken bool) {
	if taken && in.peeked {
		in.Commit()
	}
}

func (in *tokenized) file() *diag.File    { return in.File() }
func (in *tokenized) text(t token) string { return in.File().Text(in.span(t.start, t.end)) }

func (in *tokenized) span(start, end int) diag.Span {
	return diag.Span{Start: in.origin + start, End: in.origin + end}
}

func (in *tokenized) excerpt() excerpt { return excerpt{source: in.File(), end: in.last} }
