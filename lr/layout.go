package lr

import (
	"slices"

	"example.com/formula/diag"
	"example.com/formula/internal/phrase"
	"example.com/formula/lex"
	"example.com/formula/offside"
)

type layoutStyle uint8

const (
	noLayout layoutStyle = iota
	python
	haskell
)

type layoutRules struct {
	style    layoutStyle
	at       place
	brackets []offside.Brackets
	haskell  offside.HaskellRules
}

// PythonLayout gives the grammar the tokens _newline, _indent and _dedent, as [offside.Python]
// makes them. Layout is off between the given brackets.
func (g *Grammar) PythonLayout(brackets ...offside.Brackets) {
	g.layout = layoutRules{style: python, at: caller(1), brackets: slices.Clone(brackets)}
}

// HaskellLayout gives the grammar the tokens _open, _semi and _close, as [offside.Haskell] makes
// them. The parser applies the parse-error rule: a token that it cannot take ends the block, if a
// _close could stand there.
func (g *Grammar) HaskellLayout(rules offside.HaskellRules) {
	rules.Blocks = slices.Clone(rules.Blocks)
	g.layout = layoutRules{style: haskell, at: caller(1), haskell: rules}
}

// tokens returns the keywords and symbols that the layout looks for.
func (r layoutRules) tokens() []string {
	tokens := append(slices.Clone(r.haskell.Blocks), r.haskell.Header, r.haskell.Braces.Open, r.haskell.Braces.Close)
	for _, pair := range r.brackets {
		tokens = append(tokens, pair.Open, pair.Close)
	}
	return tokens
}

// A layoutStream is either of package offside's.
type layoutStream interface {
	offside.Stream
	Defer()
	Take() error
	Margin() (lex.Column, bool)
}

func (r layoutRules) open(l *lex.Lexer) (layoutStream, error) {
	if r.style == python {
		return offside.NewPython(l, r.brackets...)
	}
	return offside.NewHaskell(l, r.haskell)
}

// checkLayout refuses a layout that is not sound, and tokens that the layout would never give.
func (m *machine) checkLayout() (errs diag.List) {
	rules := m.g.layout
	if rules.style != noLayout {
		if _, err := rules.open(lex.New(m.lexicon, "", "")); err != nil {
			errs = append(errs, m.g.errorAt(rules.at, "%v", err))
		}
	}
	for t := range m.Used().All() {
		s, needs, name := m.symbols[t], python, "python"
		if s.kind <= offside.Open {
			needs, name = haskell, "haskell"
		}
		if s.isLineEnd() && rules.style != noLayout {
			errs = append(errs, m.g.errorAt(s.at, "with layout, the end of a line is no token of its own"))
		} else if s.isLayout() && !s.isLineEnd() && needs != rules.style {
			errs = append(errs, m.g.errorAt(s.at, "%s is a token of `%%layout %s`, which the grammar does not ask for", phrase.Quote(s.name), name))
		}
	}
	return errs
}

// readWithLayout returns the next virtual token, or the real one that the layout has let through.
func (t *text) readWithLayout(c context, argument any) token {
	if !t.waiting {
		offered, err := t.layout.Next()
		if err != nil {
			return t.fail(err)
		}
		if _, isVirtual := offside.Virtual(offered.Kind); isVirtual {
			return t.virtualOfKind(offered)
		}
	}
	t.before = t.l.Prev()
	found, ok := t.choose(c, argument, true)
	closer := t.virtualOfKind(lex.Token{Kind: offside.Close})
	blocks, isHaskell := t.layout.(*offside.Haskell)
	t.waiting = !ok && isHaskell && c.accepts(closer.terminal) && blocks.CloseBlock()
	if t.waiting {
		closer.provisional = true
		return closer
	}
	if found.fatal {
		return found
	}
	t.settle(found)
	if err := t.layout.Take(); err != nil && (ok || found.virtual) {
		return t.fail(err)
	}
	return found
}

func (t *text) virtualOfKind(offered lex.Token) token {
	found := token{terminal: t.m.noTerminal(), virtual: true, start: t.l.Start, end: t.l.End, called: builtinDescriptions[offered.Kind]}
	if terminals := t.m.byKind[offered.Kind]; terminals != nil {
		found.terminal = terminals[0]
	}
	if offered.Kind == offside.Newline || t.l.Kind == lex.EOF {
		found.start, found.end = t.l.Prev(), t.l.Prev()
	}
	found.atEnd = t.l.Kind == lex.EOF && offered.Kind != offside.Newline
	return found
}
