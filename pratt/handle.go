package pratt

import (
	"fmt"

	"example.com/formula/diag"
	"example.com/formula/internal/compiled"
	"example.com/formula/internal/phrase"
	"example.com/formula/internal/store"
	"example.com/formula/lex"
	"example.com/formula/tree"
	"example.com/formula/vstack"
)

// A Handle is what a [NudFunc] or [LedFunc] parses with. It is valid until that returns.
//
// It keeps to the layout rules by itself, as a pattern does. It reads no token until it is asked
// to, so [Handle.Read] sees text that the lexer would skip or refuse.
type Handle struct {
	handleDoor
	p        *parser
	vcol     vstack.Mark
	start    int
	enclosed *compiled.State // the hole that was parsed last, if it was enclosed
	built    node            // the last that Node made
	mistake  error
	handed   *diag.Error // the last error of the parse that the function was given
}

// A Token is a token as a [Handle] shows it.
type Token struct {
	Kind  lex.Kind
	Text  string
	Span  diag.Span
	First bool // on its line
}

// Peek returns the next token, and does not take it.
func (h *Handle) Peek() Token {
	p := h.resume()
	return Token{p.tok.Kind, p.tok.Text(), p.span(), p.tok.First}
}

// Expect takes the next token, wherever it stands, if its text is the given one.
func (h *Handle) Expect(text string) error {
	p := h.resume()
	switch {
	case !h.sees(text) && p.refusal().due():
		if h.enclosed == nil {
			p.fail(p.refusal().unexpected([]string{phrase.Quote(text)}))
			break
		}
		outer := h.waitIn(h.enclosed)
		p.refusal().failInside(p.refusal().afterOperand([]string{phrase.Quote(text)}, vstack.Mark{}, h.vcol), true)
		p.top().state = outer
	case p.err == nil && (!p.tok.First || p.takesToken(nil, h.gap(), h.vcol)):
		h.take()
	case p.refusal().due():
		err := p.refusal().unexpected([]string{phrase.Quote(text)})
		phrase.AtLineEnd(err)
		p.fail(err)
	}
	return h.takeError()
}

// gap returns where the next token stands: right after an enclosed operand, it is a closer.
func (h *Handle) gap() gap { return gap{after: h.enclosed, inBrackets: h.enclosed != nil} }

// Accept takes the next token if its text is the given one and it belongs to this construct by
// its column, as the `else` of a pattern does. It reports whether it did.
func (h *Handle) Accept(text string) bool {
	p := h.resume()
	if !h.sees(text) {
		p.funcs.try(phrase.Quote(text), p.span().Start)
		return false
	}
	if p.startsLine() && !p.takesOptionalToken(nil, h.vcol) {
		_ = h.takeError() // an unclear column is met again by whatever comes next
		return false
	}
	h.take()
	return true
}

// Name parses any word, as a _name hole does.
func (h *Handle) Name() (tree.Node, error) {
	return h.leaf(h.resume().entry().Word, store.Name, phrase.AName)
}

// Take takes the next token, whatever it is. The node of a keyword or a symbol has kind [tree.Text].
func (h *Handle) Take() (tree.Node, error) {
	kind := h.resume().tok.Kind
	return h.leaf(kind >= lex.Name, store.Kind(min(kind, lex.Text)), phrase.AToken)
}

// leaf makes a node of the next token if it fits, and else says what was expected.
func (h *Handle) leaf(fits bool, kind store.Kind, expected string) (tree.Node, error) {
	p := h.p
	if p.startsLine() {
		p.operandOnNewLine(h.vcol)
	}
	if !fits && p.refusal().due() {
		p.fail(p.refusal().unexpected([]string{expected}))
	}
	if p.err != nil {
		return h.result(0)
	}
	leaf := p.tree.Leaf(kind, p.tok.Start, p.tok.End)
	h.take()
	return h.result(leaf)
}

// Operand parses an expression at a precedence, as the last hole of a pattern does. It ends
// before any of the awaited tokens, even one that is an operator.
func (h *Handle) Operand(precedence int, awaited ...string) (tree.Node, error) {
	at := powerOf(precedence)
	return h.lastHole(awaited, func(p *parser) node { return p.expression(at, h.vcol) })
}

// Block parses a stack that may start in mid-line, as a _block hole at the end of a pattern does.
func (h *Handle) Block(awaited ...string) (tree.Node, error) {
	return h.lastHole(awaited, func(p *parser) node { return p.blockHole(h.vcol) })
}

// Enclosed parses an expression that is free of the layout around it, as in brackets, up to one
// of the closers. It does not take the closer.
func (h *Handle) Enclosed(closers ...string) (tree.Node, error) {
	p, hole := h.resume(), h.p.awaiting(len(closers) == 0, closers)
	args, awaited, outer, state := len(p.args), len(p.awaited), p.scope, h.waitIn(hole)
	hole.InBrackets = true
	p.enclose(hole)
	n := p.expression(0, vstack.Mark{})
	p.requireSort(n)
	p.awaited, p.scope = p.awaited[:awaited], outer
	p.args, p.top().state, h.enclosed = p.args[:args], state, hole
	return h.result(n)
}

// waitIn lets errors say that the construct is open and waits for what follows hole. It returns
// the state to put back.
func (h *Handle) waitIn(hole *compiled.State) stateRef {
	f := h.p.top()
	outer := f.state
	f.state.set(&compiled.State{Func: h.p.stateOf(outer).Func, Hole: hole.Hole, After: hole.After, Enclosed: true, InBrackets: true})
	return outer
}

func (h *Handle) lastHole(awaited []string, parse func(*parser) node) (tree.Node, error) {
	p := h.resume()
	args, holes := len(p.args), len(p.awaited)
	p.awaitTokens(awaited)
	n := parse(p)
	p.requireSort(n)
	p.args, p.awaited, h.enclosed = p.args[:args], p.awaited[:holes], nil
	return h.result(n)
}

// Read reads one token with r, starting right after the token taken last and skipping nothing.
// The node has kind [tree.Text]. If r finds none, the error says that what was expected.
func (h *Handle) Read(what string, r lex.Reader) (tree.Node, error) {
	p := h.pause()
	if ok, ended := p.tok.Read(r); !ok {
		p.refusal().unreadable(what, ended)
		return h.result(0)
	}
	p.noteRead()
	text := p.tree.Leaf(store.Text, p.tok.Start, p.tok.End)
	h.take()
	return h.result(text)
}

// Node returns an operator node that prints as name(args), and whose pattern is name. It spans
// from the start of the construct to the token taken last. The args must be nodes of this parse.
func (h *Handle) Node(name string, args ...tree.Node) tree.Node {
	p := h.p
	refs := make([]node, len(args))
	for i, arg := range args {
		refs[i] = store.Node(arg).Ref()
		if store.Node(arg).Tree() != p.tree {
			h.mistake = fmt.Errorf("operand %d of the node %s is not from this parse", i+1, name)
			return tree.Node{}
		}
	}
	if name == "" {
		h.mistake = fmt.Errorf("a node with %d operands has no name", len(args))
		return tree.Node{}
	}
	h.built = p.tree.Apply(&p.funcs.operator(p.tree, name, len(args)).Descriptor, h.start, h.end(), refs)
	return tree.Node(p.tree.Node(h.built))
}

// Group returns n, which now counts as written in parentheses, as the operand of a group does.
func (h *Handle) Group(n tree.Node) tree.Node {
	if record := store.Node(n); record.Tree() == h.p.tree {
		h.p.tree.SetParens(record.Ref(), true)
		h.p.keepGroup(record.Ref(), h.start, h.end())
	}
	return n
}

// Leaf returns a Name, Number, String or Text for a span of the text that has been taken.
func (h *Handle) Leaf(kind tree.Kind, span diag.Span) tree.Node {
	p := h.p
	held := p.tok.Span(0, len(p.tok.Source()))
	if kind < tree.Name || kind > tree.Text || span.Start < held.Start || span.End < span.Start || span.End > held.End {
		h.mistake = fmt.Errorf("a %s from byte %d to %d is no leaf of this parse", kind, span.Start, span.End)
		return tree.Node{}
	}
	p.shareSource()
	return tree.Node(p.tree.Node(p.tree.Leaf(store.Kind(kind), span.Start-held.Start, span.End-held.Start)))
}

// Errorf returns an error at span, for the function to reject its input with. Any other error
// that it returns is shown at the whole construct.
func (h *Handle) Errorf(span diag.Span, format string, args ...any) error {
	return phrase.Rejected(h.p.tok.File(), span, fmt.Errorf(format, args...))
}

// A token of kind Text is the one taken last. Any other has been looked at, and not taken.
func (h *Handle) paused() bool { return h.p.tok.Kind == lex.Text }

func (h *Handle) resume() *parser {
	if h.paused() {
		h.p.tok.Next()
	}
	return h.p
}

func (h *Handle) pause() *parser {
	if !h.paused() {
		h.p.tok.Unread()
	}
	return h.p
}

func (h *Handle) end() int {
	if h.paused() {
		return h.p.tok.End
	}
	return h.p.tok.Prev()
}

func (h *Handle) take() {
	h.p.top().last = int32(h.p.tok.Start)
	h.p.tok.Seek(h.p.tok.End)
	h.enclosed = nil
}

func (h *Handle) sees(text string) bool {
	tok := &h.p.tok
	if kind, ok := tok.KindOf(text); ok {
		return tok.Kind == kind
	}
	return tok.Kind != lex.EOF && tok.Kind != lex.Invalid && tok.Text() == text
}

// takeError hands a failure to the function, which may try something else.
func (h *Handle) takeError() error {
	p := h.p
	if p.err == nil {
		return nil
	}
	if p.fatal {
		return p.err
	}
	p.tok.Unread()
	h.handed = p.takeError()
	if h.handed != errNotThisPattern {
		return h.handed
	}
	return phrase.Unexpected(p.tok.File(), p.tok.Span(p.failedAt, p.failedAt+1), []string{phrase.ALineEnd})
}

func (h *Handle) result(n node) (tree.Node, error) {
	if err := h.takeError(); err != nil {
		return tree.Node{}, err
	}
	h.p.shareSource()
	return tree.Node(h.p.tree.Node(n)), nil
}
