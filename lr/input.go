package lr

import (
	"io"

	"example.com/formula/diag"
	"example.com/formula/internal/store"
	"example.com/formula/lr/internal/cfg"
	"example.com/formula/tree"
)

// An input is where tokens come from: text, the names of terminals, or a Tokenizer.
type input interface {
	// read takes the token that it returned last, and returns the next.
	read(c context) token
	// finish is called once a sentence has ended. taken says whether its last token is part of it.
	finish(taken bool)

	file() *diag.File
	span(start, end int) diag.Span
	text(t token) string
	excerpt() excerpt
}

// An excerpt is the source of a sentence that has been read.
type excerpt struct {
	source     *diag.File
	start, end int  // of the sentence in it
	isText     bool // whether the grammar's own readers have read it, and so can again
}

// A finished input stays as it is, while a stream goes on or several goroutines use it.
type finished struct {
	input
	held excerpt
}

func (f finished) file() *diag.File    { return f.held.source }
func (f finished) excerpt() excerpt    { return f.held }
func (f finished) text(t token) string { return f.file().Text(f.span(t.start, t.end)) }

func (f finished) span(start, end int) diag.Span {
	offset := f.file().Span().Start
	return diag.Span{Start: offset + start, End: offset + end}
}

// A context is a parse that wants a token, as an input sees it.
type context interface {
	// reader returns the index of the reader to use, and its argument.
	reader() (reader int, argument any)
	// might is a quick test that rules out most terminals.
	might(t cfg.Symbol) bool
	// accepts reports whether a terminal would be shifted, and acceptsBoth whether a second would be after it.
	accepts(t cfg.Symbol) bool
	acceptsBoth(first, second cfg.Symbol) bool
}

// A token is a terminal at a place.
type token struct {
	terminal   cfg.Symbol // noTerminal if it is none
	start, end int
	orName     bool      // it is a soft keyword, and a name could stand there too
	orApart    bool      // it is a symbol whose pieces might stand there too
	node       tree.Node // of an expression

	virtual     bool   // it has no text, and its place is only for errors
	called      string // what errors call it, if not its text
	atEnd       bool   // it stands for the end of the input
	provisional bool   // it ends a block only because the next token cannot stand in that
	cutFrom     int    // if it is the rest of a longer symbol, one more than where that starts

	err   error // why it is no terminal, if there is more to say than that
	fatal bool  // nothing can be read after it
}

// A job is one sentence to parse.
type job struct {
	in    input
	from  int  // where it starts
	whole bool // whether the input must end with it
	trace io.Writer
	trail *store.Trail // of a parse that is done again, for its tokens and comments
	atEnd func(context)

	ender cfg.Symbol // the token before which it ended
}

// next reads a token.
func (j *job) next(c context) token {
	t := j.in.read(c)
	if j.atEnd != nil && (t.atEnd || t.virtual && t.start == j.in.file().Span().End) {
		j.atEnd(c)
	}
	return t
}

// only is the context in which one terminal can stand.
type only struct {
	terminal cfg.Symbol
	readBy   int
}

func (o only) reader() (int, any)               { return o.readBy, nil }
func (o only) might(t cfg.Symbol) bool          { return t == o.terminal }
func (o only) accepts(t cfg.Symbol) bool        { return t == o.terminal }
func (o only) acceptsBoth(_, _ cfg.Symbol) bool { return false }

// conclude is called when a sentence has been accepted. last is the token that ended it, if it
// needed one. It returns an error if the input should have ended too, and does not.
func (m *machine) conclude(j *job, last *token) *diag.Error {
	j.in.finish(last == nil || last.terminal == cfg.End)
	if last != nil {
		j.ender = last.terminal
	}
	if !j.whole || last != nil && last.atEnd {
		return nil
	}
	end := only{cfg.End, cfg.AnyReader}
	if next := j.next(end); next.terminal != cfg.End {
		return m.unexpected(j.in, next, end, nil)
	}
	return nil
}

// acceptable returns the terminals that could come next.
func (m *machine) acceptable(c context) (terminals []cfg.Symbol) {
	for i := range m.Terminals {
		// The end comes last, as it does in a message.
		t := cfg.Symbol((i + 1) % len(m.Terminals))
		if t != cfg.Error && c.might(t) && c.accepts(t) {
			terminals = append(terminals, t)
		}
	}
	return terminals
}

// progress ends a parse that goes on without reading: by empty rules, or by empty tokens.
type progress struct{ at, left int }

// allows counts one empty thing at an offset. Each of the open constructs may need some.
func (p *progress) allows(at, open int) bool {
	const free, each = 1 << 16, 64
	if p.at != at+1 {
		p.at, p.left = at+1, free+each*open
	}
	p.left--
	return p.left > 0
}
