package pratt

import (
	"errors"

	"example.com/formula/diag"
	"example.com/formula/internal/compiled"
	"example.com/formula/internal/phrase"
	"example.com/formula/internal/store"
	"example.com/formula/lex"
)

// The most constructs, and parts of each, that an error lists. Without a bound, many errors in
// a deep source would take quadratic time.
const (
	maxContext = 32
	maxParsed  = 8
	// Context is most of an error's size, so the later errors of one source go without.
	maxWithContext = 1000
)

// notes are what the parser has seen of the latest tokens, for what is said if one is refused.
// Each offset is one more than that of its token, so that zero is none.
type notes struct {
	closed         closedBlock
	declined       declined
	ahead          nextToken
	lineEndBefore  int32 // a token that the line before needed, but cannot go on with
	blockEndBefore int32 // a token that follows a _block or a _body, and so may start a line
	endedInBlock   bool
}

// A closedBlock is the last stack that a token ended by standing left of it.
type closedBlock struct {
	block
	by int32
}

// A declined token would have gone on with a phrase, but for its left operand's sort or its column.
type declined struct {
	at        int32
	left      node  // or else it is not aligned with statement
	wanted    uint8 // the sort that left is not of
	statement block
}

// isToken reports whether an offset in the notes is that of the current token.
func (p *parser) isToken(noted int32) bool { return int(noted) == p.tok.Start+1 }

// fail stops the parse at the current token, unless it has stopped already.
func (p *parser) fail(err *diag.Error) {
	if p.err != nil {
		return
	}
	if err != errNotThisPattern {
		err.Context = append(p.context(), err.Context...)
		err.Context = err.Context[max(len(err.Context)-maxContext, 0):]
	}
	p.err = err
	p.stopAtToken()
}

func (p *parser) stopAtToken() {
	p.failedAt = p.tok.Start
	p.tok.Kind, p.tok.First = lex.Invalid, false
}

func (p *parser) takeError() *diag.Error {
	err := p.err
	p.err = nil
	return err
}

// silenced reports whether a failure here needs no message, and fails without one if so.
func (p *parser) silenced() bool {
	if p.soft.silences() {
		p.fail(errNotThisPattern)
	}
	return p.soft.silences()
}

// salvage keeps what was parsed of a broken construct, for the node that recovery puts in its place.
func (p *parser) salvage(parts ...node) node {
	p.args = append(p.args, parts...)
	return 0
}

func (p *parser) context() []diag.Construct {
	if p.recovery != nil && len(p.recovery.errs) >= maxWithContext {
		return nil
	}
	var context []diag.Construct
	for i := max(len(p.frames)-maxContext, 0); i < len(p.frames); i++ {
		f, end := p.frames[i], len(p.args)
		if i+1 < len(p.frames) {
			end = int(p.frames[i+1].args)
		}
		c := diag.Construct{Name: p.nameOf(p.stateOf(f.state)), Span: p.tok.Span(int(f.start), max(p.tok.Prev(), int(f.start)))}
		for _, n := range append([]node{f.left}, p.args[max(int(f.args), end-maxParsed):end]...) {
			if n != 0 {
				c.Parsed = append(c.Parsed, p.spanOf(n))
			}
		}
		context = append(context, c)
	}
	return context
}

func (p *parser) nameOf(state *compiled.State) string {
	switch {
	case state == inString:
		return compiled.InterpolatedPattern
	case state.Func != 0:
		return p.functions[state.Func-1].tokens[0]
	case state.After != nil:
		state = state.After
	}
	for op := range state.Operators() {
		return op.Pattern
	}
	return ""
}

// catchFullTree turns the one panic that a source can cause into its error.
func (p *parser) catchFullTree() {
	value := recover()
	if value == nil {
		return
	}
	if err, ok := value.(error); !ok || !errors.Is(err, store.ErrFull) {
		panic(value)
	}
	p.frames, p.fatal = p.frames[:0], true
	p.fail(phrase.TooLarge(p.tok.File().Name(), p.tok.Start))
}
