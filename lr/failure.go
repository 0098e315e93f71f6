package lr

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"example.com/formula/diag"
	"example.com/formula/internal/phrase"
	"example.com/formula/lex"
	"example.com/formula/lr/internal/cfg"
	"example.com/formula/offside"
)

// A Stack is what a parser had made of the input when it met a syntax error: the top 32 symbols
// of its stack at most, from the bottom up. It is the Cause of that error, for errors.As.
type Stack []Frame

// A Frame is one symbol of a [Stack].
type Frame struct {
	Symbol string
	Span   diag.Span
	State  int // that it has led to, as [Parser.WriteStates] numbers them
}

const (
	maxFrames   = 32
	framesShown = 6
)

// Error returns the symbols.
func (s Stack) Error() string {
	var symbols []string
	for _, f := range s {
		symbols = append(symbols, f.Symbol)
	}
	return strings.Join(symbols, " ")
}

func (m *machine) frame(in input, e entry) Frame {
	return Frame{m.symbols[m.States[e.state].Symbol].name, e.span(in), int(e.state)}
}

// unexpected returns the error for a token that cannot stand in a context.
func (m *machine) unexpected(in input, t token, c context, stack Stack) *diag.Error {
	if e, ok := errors.AsType[*diag.Error](t.err); ok {
		return e
	}
	var expected []string
	acceptable := m.acceptable(c)
	for _, terminal := range acceptable {
		if text := m.describe(terminal); !slices.Contains(expected, text) {
			expected = append(expected, text)
		}
	}
	file, span := in.file(), in.span(t.start, t.end)
	var e *diag.Error
	if t.called == "" || t.atEnd && t.virtual {
		e = phrase.Unexpected(file, span, expected)
	} else {
		e = phrase.UnexpectedAs(file, span, t.called, expected)
	}
	if t.atEnd {
		e.Code, e.Incomplete = diag.UnexpectedEnd, true
	}
	if t.cutFrom > 0 {
		phrase.ReadApart(e, in.span(t.cutFrom-1, t.end).Start)
	}
	if name := m.byKind[lex.Name]; name != nil && slices.Contains(acceptable, name[0]) && m.lexicon.IsWord(in.text(t)) && !m.terminals {
		phrase.Reserved(e)
	}
	e.Cause = stack
	if len(stack) > 0 {
		noteOpenBracket(e, stack)
		m.showStack(e, stack)
	}
	return e
}

// noteOpenBracket points to the innermost bracket that is open, if its closer could have come next.
func noteOpenBracket(e *diag.Error, stack Stack) {
	const openers, closers = "([{", ")]}"
	closed := 0
	for _, f := range slices.Backward(stack) {
		text := e.File.Text(f.Span)
		if !isQuoted(f.Symbol) || len(text) != 1 {
			continue
		}
		which := strings.Index(openers, text)
		switch {
		case strings.Contains(closers, text):
			closed++
		case which < 0:
		case closed > 0:
			closed--
		default:
			if closer := phrase.Quote(closers[which : which+1]); slices.Contains(e.Expected, closer) {
				phrase.StillOpen(e, f.Span, []string{closer}, true)
			}
			return
		}
	}
}

func (m *machine) showStack(e *diag.Error, stack Stack) {
	var parts []string
	for _, f := range stack {
		part := fmt.Sprintf("%s at %s", f.Symbol, e.File.Position(f.Span.Start))
		if m.showStates {
			part += fmt.Sprintf(" (state %d)", f.State)
		} else if f.Span.Start == f.Span.End {
			continue
		}
		parts = append(parts, part)
	}
	hidden := max(len(parts)-framesShown, 0)
	if m.showStates {
		hidden = 0
	}
	phrase.ParsedSoFar(e, parts[hidden:], hidden > 0 || len(stack) == maxFrames)
}

var builtinDescriptions = map[lex.Kind]string{
	lex.Name: phrase.AName, lex.Number: phrase.ANumber, lex.String: phrase.AString,
	offside.Newline: phrase.ALineEnd, offside.Indent: phrase.AnIndent, offside.Dedent: phrase.ADedent,
	offside.Open: phrase.ABlock, offside.Semi: phrase.ANextItem, offside.Close: phrase.ADedent,
}

// describe returns what errors call a terminal.
func (m *machine) describe(t cfg.Symbol) string {
	switch s := m.symbols[t]; {
	case t == cfg.End:
		return phrase.TheEnd
	case m.terminals:
		return phrase.Quote(s.name)
	case s.isLineEnd():
		return phrase.ALineEnd
	case s.class == literal:
		return phrase.Quote(visible(s.text))
	case s.class == builtin:
		return builtinDescriptions[s.kind]
	case s.class == expression:
		return phrase.AnExpression
	default:
		return cmp.Or(s.alias, s.name)
	}
}
