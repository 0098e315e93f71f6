package pratt

import (
	"errors"
	"fmt"
	"slices"

	"example.com/formula/diag"
	"example.com/formula/internal/compiled"
	"example.com/formula/internal/nest"
	"example.com/formula/internal/phrase"
	"example.com/formula/internal/store"
	"example.com/formula/lex"
	"example.com/formula/tree"
	"example.com/formula/vstack"
)

// A function is a nud or a led written in Go.
type function struct {
	tokens     []string // its own, then those that it uses
	nud        NudFunc
	led        LedFunc
	precedence int
}

// funcWeight is what a call of a function counts for against depth.Max besides its frame, for
// the Go stack that it and its handle use.
const funcWeight = 2

// addFuncs gives the parser a lexicon and a dispatch of its own, with its functions in them.
func (p *Parser) addFuncs() error {
	var tokens []string
	for _, f := range p.functions {
		tokens = append(tokens, f.tokens...)
		if f.nud == nil && (f.led == nil || f.precedence < 1 || f.precedence > compiled.MaxPrecedence) {
			return fmt.Errorf("pratt: `%s` needs a function, and as a led a precedence from 1 to %d", f.tokens[0], compiled.MaxPrecedence)
		}
	}
	lexicon, err := p.lexicon.With(tokens...)
	if err != nil {
		return fmt.Errorf("pratt: %w", err)
	}
	ed := p.compiled.NewEditor(p.dispatch.Clone(), lexicon)
	for i, f := range p.functions {
		for n, text := range f.tokens {
			if kind, _ := ed.Token(text); n == 0 {
				ed.SetFunc(kind, compiled.Level(f.precedence, 0), i)
			}
		}
		f.noteBrackets(ed)
	}
	// A function may await any token.
	p.lexicon, p.dispatch = lexicon, ed.Dispatch.WithoutShortcuts()
	return nil
}

// noteBrackets tells errors and recovery of a function that starts with an opening bracket and
// uses a closing one.
func (f function) noteBrackets(ed *compiled.Editor) {
	bracketed, _ := compiled.Brackets(f.tokens[0])
	for _, token := range f.tokens[1:] {
		if opens, closes := compiled.Brackets(token); bracketed && closes && !opens {
			opener, _ := ed.Token(f.tokens[0])
			closer, _ := ed.Token(token)
			ed.SetRoles(opener, func(r *compiled.Roles) { r.Opens = true })
			ed.SetRoles(closer, func(r *compiled.Roles) { r.Closes = true })
		}
	}
}

// call lets the function of state parse the construct that starts with the current token.
func (p *parser) call(state *compiled.State, left node, start int, vcol vstack.Mark) node {
	if p.funcs == nil {
		p.funcs = &funcs{operators: map[customKey]*compiled.Operator{}}
	}
	p.push(state, left, start)
	inFunc, sort := p.soft.inFunc, p.sort
	p.soft.inFunc, p.unframed = true, p.unframed+funcWeight
	p.setSort(compiled.ExpressionSort)
	h := &Handle{p: p, vcol: vcol, start: start}
	h.handleDoor = nest.DoorTo[nest.Handle](nestedHandle{h})
	h.take()
	p.shareSource()

	var n tree.Node
	var err error
	if f := p.functions[state.Func-1]; f.nud != nil {
		n, err = f.nud(h)
	} else {
		n, err = f.led(h, tree.Node(p.tree.Node(left)))
	}
	p.soft.inFunc, p.unframed = inFunc, p.unframed-funcWeight
	p.setSort(sort)
	switch {
	case p.err != nil:
	case err == nil && h.mistake != nil:
		err = h.mistake
	case err == nil && store.Node(n).Tree() != p.tree:
		err = errors.New("the function for this construct returned no node of this parse")
	}
	if err != nil && p.err == nil {
		h.reject(err)
	}
	p.pop()
	if p.err != nil {
		return p.salvage(left)
	}
	result := h.stretched(store.Node(n))
	h.resume()
	p.clashes.hide(p)
	return result
}

// stretched returns the function's result. If that is the node that it built last, it spans the
// tokens taken since then too, as after `return h.Node(...), h.Expect(")")`.
func (h *Handle) stretched(n store.Node) node {
	start, end := n.Bounds()
	if n.Ref() != h.built || n.InParens() || end == h.end() {
		return n.Ref()
	}
	return h.p.tree.Apply(n.Op(), start, h.end(), operandsOf(n))
}

// reject fails with a function's error, which is shown at its construct unless it has a place.
func (h *Handle) reject(err error) {
	p := h.p
	placed, ok := errors.AsType[*diag.Error](err)
	if !ok || placed.File == nil {
		placed = phrase.Rejected(p.tok.File(), p.tok.Span(h.start, h.end()), err)
	}
	own := *placed // the function may return one value to many parses
	p.fail(&own)
	if placed == h.handed {
		own.Context = placed.Context // it was met in this parse, and has them all
	}
	p.failedAt = max(p.failedAt, min(own.Span.Start-p.tok.Span(0, 0).Start, len(p.tok.Source())))
	p.fatal = own.Code == diag.TooDeep
}

// powerOf returns the power for an operand's precedence, which Go code may give out of range.
func powerOf(precedence int) power {
	return compiled.Level(min(max(precedence, 0), compiled.MaxPrecedence), 0)
}

// awaiting returns a hole that the given tokens may follow, and with open, anything else.
func (p *parser) awaiting(open bool, tokens []string) *compiled.State {
	kinds := map[lex.Kind]string{}
	for _, text := range tokens {
		if kind, ok := p.tok.KindOf(text); ok {
			kinds[kind] = text
		} else {
			open = true
		}
	}
	return compiled.Awaiting(open, kinds)
}

// awaitTokens adds tokens to those awaited, and lets anything else follow too. It adds no hole that
// would change nothing, or deep nesting would make every token slow.
func (p *parser) awaitTokens(tokens []string) {
	open := slices.ContainsFunc(p.awaited[p.firstAwaited:], func(hole stateRef) bool { return p.stateOf(hole).After.Hole.Hole == compiled.Read })
	isNew := func(text string) bool {
		kind, ok := p.tok.KindOf(text)
		return ok && !p.awaitsKind(kind)
	}
	if !open || slices.ContainsFunc(tokens, isNew) {
		p.await(p.awaiting(true, tokens))
	}
}

// funcs is the part of a parse that Go functions use.
type funcs struct {
	operators map[customKey]*compiled.Operator // of the nodes that they build
	tried     []string                         // tokens that one would have accepted
	triedAt   int
}

type customKey struct {
	name     string
	operands int
}

// operator returns the operator for the nodes that functions build with a name.
func (f *funcs) operator(t *store.Tree, name string, operands int) *compiled.Operator {
	key := customKey{name, operands}
	if f.operators[key] == nil {
		f.operators[key] = compiled.NewCustom(name, operands)
		t.SetCatalog(t.Catalog().With(&f.operators[key].Descriptor))
	}
	return f.operators[key]
}

// try notes that a function would have accepted a token at an offset.
func (f *funcs) try(token string, at int) {
	if at != f.triedAt {
		f.tried, f.triedAt = nil, at
	}
	if !slices.Contains(f.tried, token) {
		f.tried = append(f.tried, token)
	}
}

// withTried returns expected, after the tokens that functions would have accepted here.
func (p refusal) withTried(expected []string) []string {
	if p.funcs == nil || p.funcs.triedAt != p.tok.Span(p.tok.Start, 0).Start {
		return expected
	}
	isExpected := func(token string) bool { return slices.Contains(expected, token) }
	return append(slices.DeleteFunc(slices.Clone(p.funcs.tried), isExpected), expected...)
}
