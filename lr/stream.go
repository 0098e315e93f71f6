package lr

import (
	"errors"
	"io"
	"iter"
	"slices"
	"strings"
	"unicode/utf8"

	"example.com/formula/internal/phrase"
	"example.com/formula/lex"
	"example.com/formula/lr/internal/cfg"
)

// A Stream parses one sentence after another from a reader. It waits for a byte only when the
// parse depends on it, and holds no more than one sentence and what one Read brings.
//
// A sentence ends where the grammar's [Delimiting] says. A follow token that can start no sentence
// is a separator, and is skipped.
type Stream[T any] struct {
	m      *machine
	source io.Reader
	l      *lex.Lexer
	ended  cfg.Symbol // the follow token before which the last sentence ended
	err    error
}

// Stream returns the stream of r's sentences, which errors call name.
func (p *Parser[T]) Stream(name string, r io.Reader) *Stream[T] {
	open := lex.NewStream
	if p.m.startsRaw() {
		open = lex.NewByteStream
	}
	return &Stream[T]{m: p.m, source: r, l: open(p.m.lexicon, name, r), err: p.Err()}
}

// Items yields the sentences of a [Stream], and ends with the first error.
func (p *Parser[T]) Items(name string, r io.Reader) iter.Seq2[T, error] {
	return func(yield func(T, error) bool) {
		for s := p.Stream(name, r); ; {
			value, err := s.Next()
			if errors.Is(err, io.EOF) || !yield(value, err) || err != nil {
				return
			}
		}
	}
}

// Next returns the value of the next sentence, or [io.EOF] if only white space and comments are
// left. After an error it returns that again.
func (s *Stream[T]) Next() (T, error) {
	if s.err == nil {
		s.err = s.prepare()
	}
	if s.err != nil {
		return typed[T](nil, s.err)
	}
	from := s.l.End
	in := lexed{l: s.l, first: from, stream: true}
	j := &job{in: s.m.openLexer(in), from: from}
	value, err := s.m.parse(j)
	s.ended = j.ender
	switch {
	case s.l.StreamErr() != nil && (err != nil || s.l.End == len(s.l.Source())):
		err = s.l.StreamErr() // a sentence that a failed read cut short may only look whole
	case err != nil && s.onlyGapFrom(from):
		err = io.EOF
	case err == nil && s.l.End == from && !s.separates():
		err = phrase.NoProgress(s.l.File(), s.l.Span(from, from), s.m.Names[s.m.start])
	}
	s.err = err
	return typed[T](value, err)
}

// Rest returns the input after the last sentence, for something else to read.
func (s *Stream[T]) Rest() io.Reader {
	return io.MultiReader(strings.NewReader(s.l.Source()[s.l.End:]), s.source)
}

// prepare moves to the start of a sentence, if there is one.
func (s *Stream[T]) prepare() error {
	in := lexed{m: s.m, l: s.l}
	if s.separates() {
		s.m.openLexer(in).read(only{s.ended, s.m.Terminals[s.ended].Reader})
	}
	s.forget()
	if s.l.Input(s.l.End).Peek(1) != "" && (s.m.startsRaw() || s.m.terminals || s.m.lineEnd != cfg.None || !in.isAtEnd()) {
		return nil
	}
	if err := s.l.StreamErr(); err != nil {
		return err
	}
	return io.EOF
}

func (s *Stream[T]) separates() bool {
	return s.ended > cfg.Error && !slices.Contains(s.m.starters, s.ended)
}

func (s *Stream[T]) onlyGapFrom(offset int) bool {
	if strings.TrimSpace(s.l.Source()[offset:s.l.End]) != "" && s.m.startsRaw() {
		return false
	}
	here := s.l.Save()
	defer s.l.Restore(here)
	s.l.Seek(offset)
	return (&lexed{l: s.l}).isAtEnd()
}

// forget lets go of what has been parsed, but for some of its last line, for errors to show.
func (s *Stream[T]) forget() {
	const lineKept, worthDiscarding = 1 << 10, 8 << 10
	src, end := s.l.Source(), s.l.End
	if end < worthDiscarding {
		return
	}
	cut := end - lineKept
	cut += strings.LastIndexAny(src[cut:end], "\r\n") + 1
	for cut < end && !utf8.RuneStart(src[cut]) {
		cut++
	}
	s.l.Seek(end)
	s.l.Discard(cut)
}
