package offside

import (
	"fmt"
	"slices"

	"example.com/formula/internal/phrase"
	"example.com/formula/lex"
	"example.com/formula/vstack"
)

// HaskellRules say where a [Haskell] stream opens blocks.
type HaskellRules struct {
	Blocks []string // the keywords or symbols that a block follows
	Braces Brackets // what turns layout off; the zero value for nothing
	File   bool     // whether the file is a block
	Header string   // a first token that keeps the file from being a block, as `module` does
}

// Haskell is the [Stream] with [Open], [Semi] and [Close] tokens. They are empty, and stand at
// the real token that follows them.
//
// Tab stops are 8 columns apart, unless the lexicon states a tab width.
type Haskell struct {
	reader
	blocks   []lex.Kind
	braces   pair
	header   lex.Kind
	contexts []context

	step      step
	blockNext bool // whether a block starts at the lexer's token
}

// A context is an open block. An explicit one has no mark, so every token is right of it.
type context struct {
	mark  vstack.Mark
	first lex.Token
}

// A step is what is to be done next about the lexer's token.
type step uint8

const (
	start      step = iota // there is none yet
	openBlock              // the Report's {n}
	closeEmpty             // the block that was just opened has no items
	alignLine              // the Report's <n>
	handOut
	// A real token acts only once the consumer asks for the next, so that CloseBlock can come first.
	accept
	taken // it has acted
)

// NewHaskell returns the Haskell-style stream of l, which learns the tokens of rules that it does not know.
func NewHaskell(l *lex.Lexer, rules HaskellRules) (h *Haskell, err error) {
	h = &Haskell{
		reader: reader{lexer: l}, blockNext: rules.File,
		braces: pair{open: lex.Invalid, close: lex.Invalid}, header: lex.Invalid,
	}
	if rules.Braces != (Brackets{}) {
		if h.braces, err = h.learnPair(rules.Braces); err != nil {
			return nil, err
		}
	}
	if rules.Header != "" {
		if h.header, err = l.Learn(rules.Header); err != nil {
			return nil, err
		}
	}
	for _, text := range rules.Blocks {
		kind, err := l.Learn(text)
		if err != nil {
			return nil, err
		}
		if kind == h.braces.open || kind == h.braces.close {
			return nil, fmt.Errorf("the token `%s` cannot be both a brace and a block keyword", text)
		}
		h.blocks = append(h.blocks, kind)
	}
	return h, nil
}

// Next returns the next token, as [Stream] says.
func (h *Haskell) Next() (lex.Token, error) {
	for h.err == nil {
		switch h.step {
		case start:
			h.advance()
			if h.lexer.Kind == h.header {
				h.step = alignLine
			}
		case openBlock:
			h.open()
			return h.virtual(Open), nil
		case closeEmpty:
			h.step = alignLine
			return h.virtual(Close), nil
		case alignLine:
			if kind, ok := h.align(); ok {
				return h.virtual(kind), nil
			}
		case handOut:
			h.step = accept
			return h.lexer.Token, nil
		case accept:
			h.err, h.step = h.accept(), taken
		case taken:
			h.advance()
		}
	}
	return h.failure()
}

// CloseBlock is the parse-error rule. A parser calls it when it expects a [Close], and has in its
// place a real token that it cannot use: the one that Next returned last. That token stays its
// look-ahead. CloseBlock ends the innermost block as if a Close had come first, and reports whether
// it could, which takes an implicit block and a real token.
func (h *Haskell) CloseBlock() bool {
	if h.err != nil || h.step != accept || !h.inImplicit() {
		return false
	}
	h.pop()
	return true
}

func (h *Haskell) advance() {
	h.read()
	switch {
	case !h.blockNext:
		h.step = alignLine
	case h.lexer.Kind == h.braces.open:
		h.step = handOut // it belongs to the keyword, wherever it stands
	default:
		h.step = openBlock
	}
}

// open starts an implicit block, which is empty unless it is right of the one around it.
func (h *Haskell) open() {
	h.step = closeEmpty
	if h.lexer.Kind == lex.EOF {
		return
	}
	if mark, place := h.top().mark.Leave(h.column(), true); place == vstack.Right {
		h.contexts, h.step = append(h.contexts, context{mark, h.lexer.Token}), handOut
	}
}

// align returns the next virtual token that the start of a line or the end of the input gives.
func (h *Haskell) align() (lex.Kind, bool) {
	place := vstack.Right
	switch atEnd := h.lexer.Kind == lex.EOF; {
	case atEnd && h.inImplicit():
		place = vstack.Left
	case atEnd && len(h.contexts) > 0:
		h.err = h.stillOpen(h.top().first, h.braces.Close)
	case h.lexer.First:
		place = h.top().mark.Place(h.column())
	}
	if place == vstack.Left {
		h.pop()
		return Close, true
	}
	h.step = handOut
	return Semi, place == vstack.On
}

// accept lets the token that was handed out act on the blocks.
func (h *Haskell) accept() error {
	t := h.lexer.Token
	h.blockNext = slices.Contains(h.blocks, t.Kind)
	switch {
	case t.Kind == h.braces.open:
		h.contexts = append(h.contexts, context{first: t})
	case t.Kind != h.braces.close:
	case len(h.contexts) > 0 && h.top().explicit():
		h.pop()
	case slices.ContainsFunc(h.contexts, context.explicit):
		return phrase.ClosesImplicit(h.lexer.File(), h.span(t), phrase.Block{First: h.span(h.top().first)})
	default:
		return phrase.ClosesNothing(h.lexer.File(), h.span(t))
	}
	return nil
}

func (h *Haskell) column() lex.Column {
	wide := h.lexer.Column().Wide
	return lex.Column{Narrow: wide, Wide: wide}
}

// top returns the innermost context. Outside of all, that is one without a mark.
func (h *Haskell) top() context {
	if len(h.contexts) == 0 {
		return context{}
	}
	return h.contexts[len(h.contexts)-1]
}

func (h *Haskell) pop() { h.contexts = h.contexts[:len(h.contexts)-1] }

func (h *Haskell) inImplicit() bool { return !h.top().explicit() }

func (c context) explicit() bool { return c.mark == vstack.Mark{} }
