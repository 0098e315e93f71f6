// Package offside puts layout in front of a grammar that was written for braces.
//
// A [Stream] hands on the tokens of a [lex.Lexer], with virtual tokens between them where
// indentation opens, divides and closes blocks. [Python] does it as CPython's tokenizer does,
// and [Haskell] as section 10.3 of the Haskell 2010 Report does.
//
// A stream takes over a lexer that has read nothing yet. From then on, only the stream may move it.
package offside

import (
	"fmt"
	"math"

	"example.com/formula/diag"
	"example.com/formula/internal/phrase"
	"example.com/formula/lex"
)

// The kinds of virtual tokens. No lexicon uses them, so one switch can take both sorts.
const (
	Newline lex.Kind = math.MaxUint32 - iota // ends a logical line
	Indent                                   // the line is deeper than the one before
	Dedent                                   // one for each level that the line leaves
	Open                                     // starts an implicit block
	Semi                                     // starts its next item
	Close                                    // ends it
)

// Virtual returns the name of a virtual kind, such as "indent", or false for any other kind.
func Virtual(kind lex.Kind) (name string, ok bool) {
	if kind < Close {
		return "", false
	}
	return [...]string{"newline", "indent", "dedent", "open", "semi", "close"}[Newline-kind], true
}

// A Stream is a source of real and virtual tokens.
type Stream interface {
	// Next returns the next token, and EOF at the end. After an error it returns that again and
	// again, with an Invalid token. An error in the source is a [*diag.Error].
	Next() (lex.Token, error)
	// Text returns the source text of a token.
	Text(lex.Token) string
	// Position returns where a token starts.
	Position(lex.Token) diag.Position
}

// Brackets are the tokens that open and close something.
type Brackets struct{ Open, Close string }

// A pair is Brackets with their kinds.
type pair struct {
	Brackets
	open, close lex.Kind
}

// A reader is what both styles share: the lexer, and the error that ended the stream.
type reader struct {
	lexer *lex.Lexer
	err   error

	deferred bool // whether real tokens wait for Take
}

// Text returns the source text of a token.
func (r *reader) Text(t lex.Token) string { return r.lexer.Source()[t.Start:t.End] }

// Position returns where a token starts.
func (r *reader) Position(t lex.Token) diag.Position {
	return r.lexer.File().Position(r.span(t).Start)
}

func (r *reader) span(t lex.Token) diag.Span { return r.lexer.Span(t.Start, t.End) }

// read moves to the next real token, and notes the error if there is none.
func (r *reader) read() {
	l := r.lexer
	switch l.Next(); {
	case l.StreamErr() != nil && l.End == len(l.Source()):
		r.err = l.StreamErr() // the token may have been cut short
	case l.Kind == lex.Invalid && !r.deferred:
		r.err = l.Err()
	case l.Continued():
		r.err = phrase.ContinuesNothing(l.File(), r.span(l.Token))
	}
}

func (r *reader) failure() (lex.Token, error) {
	return lex.Token{Kind: lex.Invalid, Start: r.lexer.Start, End: r.lexer.End}, r.err
}

// virtual returns an empty token at the start of the lexer's.
func (r *reader) virtual(kind lex.Kind) lex.Token {
	return lex.Token{Kind: kind, Start: r.lexer.Start, End: r.lexer.Start}
}

// stillOpen returns the error for the lexer's token, which stands where closer should.
func (r *reader) stillOpen(opener lex.Token, closer string) error {
	at := r.lexer.Token
	if at.Kind == lex.EOF {
		at.Start, at.End = r.lexer.Prev(), r.lexer.Prev()
	}
	closers := []string{phrase.Quote(closer)}
	err := phrase.Unexpected(r.lexer.File(), r.span(at), closers)
	phrase.StillOpen(err, r.span(opener), closers, true)
	return err
}

func (r *reader) learnPair(b Brackets) (p pair, err error) {
	p.Brackets = b
	if p.open, err = r.lexer.Learn(b.Open); err != nil {
		return p, err
	}
	if p.close, err = r.lexer.Learn(b.Close); err == nil && p.open == p.close {
		err = fmt.Errorf("the token `%s` cannot both open and close", b.Open)
	}
	return p, err
}
