package peg

import (
	"errors"
	"slices"

	"example.com/formula/diag"
	"example.com/formula/internal/nest"
	"example.com/formula/internal/phrase"
	"example.com/formula/layout"
	"example.com/formula/pratt"
	"example.com/formula/tree"
)

// Expression parses one expression with p. It ends before any of the awaited tokens, even one
// that is an operator, and p need not know them.
//
// To the layout it is one token. Outside its brackets, a line goes on with it only on a column
// that the layout admits, and never on the column of the aligned construct that it is in.
// Operators that it declares hold to its end.
func Expression(p *pratt.Parser, awaited ...string) Parser[tree.Node] {
	if p == nil {
		return mistake[tree.Node](errors.New("an Expression has no parser: within a nud or led, use Operand"))
	}
	sh := expressionShape(0)
	sh.pratt, awaited = p, slices.Clone(awaited)
	guest, err := nest.Open[nest.Parser](p).Reserve(awaited...)
	if err != nil {
		return mistake[tree.Node](err)
	}
	return Parser[tree.Node]{sh, func(s *state) (tree.Node, bool) {
		return s.embedded(guest.ParseWithin(s.lend(), s.surroundings(0, awaited)))
	}}
}

// Operand is [Expression] within the body of a [Nud] or [Led], with the parser that called it.
// It takes the operators that bind more tightly than precedence. With no awaited tokens of its
// own, it ends before those that the constructs around it await.
func Operand(precedence int, awaited ...string) Parser[tree.Node] {
	awaited = slices.Clone(awaited)
	return Parser[tree.Node]{expressionShape(needsHandle), func(s *state) (tree.Node, bool) {
		if s.handle == nil {
			return mistake[tree.Node](errNoHandle).run(s)
		}
		s.lend()
		return s.embedded(inside(s.handle).ParseWithin(s.surroundings(precedence, awaited)))
	}}
}

// Leaf gives the text of p as a leaf of the given kind, within the body of a [Nud] or [Led].
func Leaf[T any](kind tree.Kind, p Parser[T]) Parser[tree.Node] {
	return newParser(shapeOf(sequence, &shape{needs: needsHandle}, p.shape), func(s *state) (tree.Node, bool) {
		if s.handle == nil {
			return mistake[tree.Node](errNoHandle).run(s)
		}
		parts := len(s.parts)
		if _, ok := p.run(s); !ok {
			return tree.Node{}, false
		}
		return s.handle.Leaf(kind, s.span(s.since(parts))), true
	})
}

func inside(h *pratt.Handle) nest.Handle { return nest.Open[nest.Handle](h) }

var errNoHandle = errors.New("an Operand or a Leaf is used outside the body of a Nud or Led")

func expressionShape(more needs) *shape {
	return &shape{kind: terminal, name: phrase.AnExpression, reader: byLexicon, open: true, needs: needsTokens | needsColumns | more}
}

func (s *state) surroundings(precedence int, awaited []string) nest.Surroundings {
	return nest.Surroundings{Layout: s.layout, Precedence: precedence, Awaited: awaited, Depth: s.nesting.levels, Effort: s.effort}
}

// embedded goes on after a Pratt parser has had the lexer.
func (s *state) embedded(in nest.Embedded, err error) (tree.Node, bool) {
	from := s.pos
	s.readTo(max(s.l.End, in.First.End, in.Next.End))
	s.pos = s.l.End
	if s.pos > from {
		s.parts = append(s.parts, extent{int32(in.First.Start), int32(s.pos)})
	}
	switch e, _ := errors.AsType[*diag.Error](err); {
	case err == nil:
		s.layout = in.Layout
		if in.Continuing != (layout.State{}) {
			s.misplaced(phrase.AnOperator, in.Next.Start, in.Next.End, in.Continuing)
		} else if !in.Next.First {
			s.expectToken(phrase.AnOperator)
		}
		return in.Node, true
	case errors.Is(err, nest.ErrNoExpression):
		s.expectToken(phrase.AnExpression)
	case errors.Is(err, nest.ErrMisplaced):
		s.misplaced(phrase.AnExpression, in.First.Start, in.First.End, s.layout)
	case e != nil && endsParse(e):
		s.abort(e)
	default:
		if s.failing() {
			s.failure.reset(s.pos)
			s.failure.cause = err
		}
	}
	return tree.Node{}, false
}

func endsParse(e *diag.Error) bool {
	return e.Code == diag.TooDeep || e.Code == diag.TooLarge || e.Code == diag.TooCostly || e.Code == diag.BadGrammar
}

// Nud returns the option that lets body parse what follows token at the start of an expression.
// build makes the node of its value, with [pratt.Handle.Node]. The tokens of body join the
// lexicon, and must stand right of the mark in force unless they are under [Detach].
//
// It refuses what [Compile] does.
func Nud[T any](token string, body Parser[T], build func(h *pratt.Handle, value T) tree.Node) (pratt.Option, error) {
	o, err := checkedOutline(body.shape, true)
	if err != nil {
		return nil, err
	}
	return pratt.Nud(token, func(h *pratt.Handle) (tree.Node, error) {
		value, err := parseBody(h, body)
		if err != nil {
			return tree.Node{}, err
		}
		return build(h, value), nil
	}, o.tokens()...), nil
}

// Led is [Nud] for a token that follows the operand left, and binds it at a precedence of at least 1.
func Led[T any](token string, precedence int, body Parser[T], build func(h *pratt.Handle, left tree.Node, value T) tree.Node) (pratt.Option, error) {
	o, err := checkedOutline(body.shape, true)
	if err != nil {
		return nil, err
	}
	return pratt.Led(token, precedence, func(h *pratt.Handle, left tree.Node) (tree.Node, error) {
		value, err := parseBody(h, body)
		if err != nil {
			return tree.Node{}, err
		}
		return build(h, left, value), nil
	}, o.tokens()...), nil
}

func parseBody[T any](h *pratt.Handle, body Parser[T]) (T, error) {
	s, around := newState(needsTokens|needsColumns), inside(h).Surroundings()
	defer s.release()
	s.l, s.handle, s.layout = inside(h).Lexer(), h, around.Layout
	s.pos = s.l.End
	s.nesting = nesting{from: s.pos, levels: around.Depth}
	s.failure.reset(s.pos)
	start := s.here().Start
	s.effort.From, s.effort.Reached = start, start
	if around.Effort != nil {
		s.effort = around.Effort
	}
	value, ok := descend(s, body.run)
	var err error
	if !ok {
		err = fromOffset(start, *s.err())
	}
	s.l.Seek(s.pos)
	return value, err
}

// fromOffset returns e without the constructs that began before start, which the Pratt parser adds.
func fromOffset(start int, e diag.Error) *diag.Error {
	first := slices.IndexFunc(e.Context, func(c diag.Construct) bool { return c.Span.Start >= start })
	if first < 0 {
		first = len(e.Context)
	}
	e.Context = e.Context[first:]
	return &e
}
