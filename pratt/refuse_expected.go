package pratt

import (
	"slices"

	"example.com/formula/internal/compiled"
	"example.com/formula/internal/phrase"
	"example.com/formula/lex"
)

// This file says what could have stood where a token is refused.

// expectedIn returns what could start the state's hole or an item in it, or stand in its place.
func (p refusal) expectedIn(state *compiled.State) []string {
	hole, items := &state.Hole, len(p.args)-int(p.top().args)-state.Index
	switch {
	case hole.Hole != compiled.List:
		return p.expectedAt(state)
	case hole.Classic, hole.Optional && items == 0, items > 0 && (hole.Trailing || hole.Repeats()):
		return slices.Concat(p.startsOf(state), p.expectedAt(state.After))
	}
	return p.startsOf(state)
}

// expectedAt returns all that could come next at a state: holes, and then tokens.
func (p refusal) expectedAt(state *compiled.State) (expected []string) {
	for s := state; s.After != nil; s = s.After {
		if s.Clause == nil || s.Clause.After != nil {
			expected = append(expected, p.startsOf(s)...)
		}
		if !s.Hole.Optional {
			break
		}
	}
	for _, token := range tokensAfter(state) {
		if !slices.Contains(expected, token) {
			expected = append(expected, token)
		}
	}
	return expected
}

func (p refusal) startsOf(state *compiled.State) []string {
	if state.Clause != nil {
		return p.expectedAt(state.Clause)
	}
	return []string{describe(&state.Hole)}
}

// expectedAfter returns what could follow a hole that has just been filled.
func (p refusal) expectedAfter(hole *compiled.State) []string {
	switch {
	case hole.Separator != lex.EOF:
		return append([]string{phrase.Quote(hole.Hole.Text)}, p.expectedAt(hole.After)...)
	case hole.Hole.Repeats():
		return append(p.startsOf(hole), p.expectedAt(hole.After)...)
	}
	return p.expectedAt(hole.After)
}

func (p refusal) endOfItem() string {
	switch {
	case p.tok.Entered():
		return phrase.AFieldEnd
	case p.compiled.Layout:
		return phrase.ALineEnd
	case p.compiled.File.Hole.Repeats():
		return p.compiled.File.Hole.Sort.Called
	}
	return phrase.TheEnd
}

// closersOf returns the tokens that must follow the state's hole, one of them, if any must.
func closersOf(state *compiled.State) []string {
	if state.After == nil || !state.Enclosed {
		return nil
	}
	next := state.After
	for next.Hole.Optional && !next.HasTokens() {
		next = next.After
	}
	return tokensAfter(next)
}

func awaitedBy(hole *compiled.State) []string {
	if hole.Separator != lex.EOF {
		return append([]string{phrase.Quote(hole.Hole.Text)}, tokensAfter(hole.After)...)
	}
	return tokensAfter(hole.After)
}

func tokensAfter(state *compiled.State) (tokens []string) {
	const most = 256 // declarations can make any number, for each of any number of errors
	for token := range state.Tokens() {
		tokens = append(tokens, phrase.Quote(token))
		if len(tokens) == most {
			break
		}
	}
	slices.Sort(tokens)
	return slices.Compact(tokens)
}

func describe(hole *compiled.Part) string {
	switch {
	case hole.Sort != nil:
		return hole.Sort.Called
	case hole.Item == compiled.Name:
		return phrase.AName
	case hole.Item == compiled.Symbol:
		return phrase.ASymbol
	case hole.Item == compiled.Read && hole.Text != "":
		return "text that " + phrase.Quote(hole.Text) + " reads"
	}
	return phrase.AnExpression
}
