package pratt

import (
	"errors"

	"example.com/formula/diag"
	"example.com/formula/internal/compiled"
	"example.com/formula/internal/nest"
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

// fail stops the parse at the current token, unless it has stopped already.
func (p *parser) fail(err *diag.Error) {
	if p.err != nil {
		return
	}
	if err != errNotThisPattern {
		err.Context = append(p.context(), err.Context...)
		err.Context = err.Context[max(len(err.Context)-maxContext, 0):]
	}
	p.err, p.failedAt = err, p.tok.Start
	p.tok.Kind, p.tok.First = lex.Invalid, false
}

// silenced reports whether a failure here needs no message, and fails without one if so.
func (p *parser) silenced() bool {
	if p.probe.depth > 0 && !p.probe.inFunc {
		p.fail(errNotThisPattern)
		return true
	}
	return false
}

// refuses reports whether the token is still to be refused with a message about the grammar.
func (p *parser) refuses() bool {
	if p.err != nil || p.silenced() {
		return false
	}
	if p.tok.Kind == lex.Invalid {
		p.fail(p.tok.Err())
	}
	return p.err == nil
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
		c := diag.Construct{Name: p.nameOf(f.state), Span: p.tok.Span(int(f.start), max(p.tok.Prev(), int(f.start)))}
		for _, n := range append([]node{f.left}, p.args[max(int(f.args), end-maxParsed):end]...) {
			if n != 0 {
				c.Parsed = append(c.Parsed, p.tok.Span(p.tree.Node(n).Bounds()))
			}
		}
		context = append(context, c)
	}
	return context
}

func (p *parser) nameOf(state *compiled.State) string {
	if state.Func != 0 {
		return p.funcs[state.Func-1].tokens[0]
	}
	if state.After != nil {
		state = state.After
	}
	for op := range state.Operators() {
		return op.Pattern
	}
	return ""
}

func (p *parser) tooDeep() {
	p.fail(phrase.TooDeep(p.tok.File(), p.span(), nest.MaxDepth))
	p.fatal = true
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
