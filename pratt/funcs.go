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

// funcWeight is what a call of a function counts for against nest.MaxDepth besides its frame, for
// the Go stack that it and its handle use.
const funcWeight = 2

// addFuncs gives the parser a lexicon and entries of its own, with its functions in them.
func (p *Parser) addFuncs() error {
	var tokens []string
	for _, f := range p.funcs {
		tokens = append(tokens, f.tokens...)
		if f.nud == nil && (f.led == nil || f.precedence < 1 || f.precedence > compiled.MaxPrecedence) {
			return fmt.Errorf("pratt: `%s` needs a function, and as a led a precedence from 1 to %d", f.tokens[0], compiled.MaxPrecedence)
		}
	}
	lexicon, err := p.lexicon.With(tokens...)
	if err != nil {
		return fmt.Errorf("pratt: %w", err)
	}
	ed := compiled.NewEditor(slices.Clone(p.entries), lexicon, nil)
	for i, f := range p.funcs {
		for n, text := range f.tokens {
			if kind, _ := ed.Token(text); n == 0 {
				ed.SetFunc(kind, compiled.Level(f.precedence, 0), i)
			}
		}
		f.noteBrackets(ed)
	}
	// A function may await any token.
	p.lexicon, p.entries = lexicon, ed.Entries.Careful()
	return nil
}

// noteBrackets tells errors and recovery of a function that starts with an opening bracket and
// uses a closing one.
func (f function) noteBrackets(ed *compiled.Editor) {
	bracketed, _ := compiled.Brackets(f.tokens[0])
	for _, token := range f.tokens[1:] {
		if opens, closes := compiled.Brackets(token); bracketed && closes && !opens {
			opener, _ := ed.KindOf(f.tokens[0])
			closer, _ := ed.KindOf(token)
			ed.Entries[opener].Opens, ed.Entries[closer].Closes = true, true
		}
	}
}

// call lets the function of state parse the construct that starts with the current token.
func (p *parser) call(state *compiled.State, left node, start int, vcol vstack.Mark) node {
	if !p.enter(state, left, start) {
		return p.salvage(left)
	}
	inFunc := p.probe.inFunc
	p.probe.inFunc, p.weight = true, p.weight+funcWeight
	h := &Handle{p: p, vcol: vcol, start: start}
	h.handleDoor = nest.DoorTo[nest.Handle](nestedHandle{h})
	h.take()
	p.shareSource()

	var n tree.Node
	var err error
	if f := p.funcs[state.Func-1]; f.nud != nil {
		n, err = f.nud(h)
	} else {
		n, err = f.led(h, tree.Node(p.tree.Node(left)))
	}
	p.probe.inFunc, p.weight = inFunc, p.weight-funcWeight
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
	if p.leave(); p.err != nil {
		return p.salvage(left)
	}
	h.resume()
	p.shield()
	return store.Node(n).Ref()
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

// shareSource lets the nodes of the tree be read while a stream is still growing.
func (p *parser) shareSource() {
	if p.streaming {
		p.tree.SetExcerpt(p.tok.File())
	}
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

// await adds tokens to those awaited, and lets anything else follow too. It adds no hole that
// would change nothing, or deep nesting would make every token slow.
func (p *parser) await(tokens []string) {
	holes := p.awaited[p.firstAwaited:]
	known := func(text string) bool {
		kind, ok := p.tok.KindOf(text)
		return !ok || slices.ContainsFunc(holes, func(hole *compiled.State) bool { return hole.Awaits(kind) })
	}
	if !p.awaitsAnything() || slices.ContainsFunc(tokens, func(text string) bool { return !known(text) }) {
		p.awaited = append(p.awaited, p.awaiting(true, tokens))
	}
}

type customKey struct {
	name     string
	operands int
}

// customOperator returns the operator for the nodes that functions build with a name.
func (p *parser) customOperator(name string, operands int) *compiled.Operator {
	key := customKey{name, operands}
	if p.customs[key] == nil {
		if p.customs == nil {
			p.customs = map[customKey]*compiled.Operator{}
		}
		p.customs[key] = compiled.NewCustom(name, operands)
		p.tree.SetCatalog(p.tree.Catalog().With(&p.customs[key].Descriptor))
	}
	return p.customs[key]
}
