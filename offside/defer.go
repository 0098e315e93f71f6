package offside

import "example.com/formula/lex"

// This file is for parsers that choose how a token is read, and so cannot know a real token until
// they have taken the virtual ones before it.

// Defer makes each real token wait for Take. Until then the parser may move the lexer, to cut the
// token or to read something else from its start; after it, to read on past it. Text that starts
// no token is handed out as an Invalid one, with no error.
func (r *reader) Defer() { r.deferred = true }

// Take lets the lexer's token act on the brackets, after [Python.Defer].
func (p *Python) Take() error {
	if p.err == nil {
		p.err = p.matchBracket()
	}
	return p.err
}

// Take lets the lexer's token act on the blocks, after [Haskell.Defer].
func (h *Haskell) Take() error {
	if h.err == nil && h.step == accept {
		h.err, h.step = h.accept(), taken
	}
	return h.err
}

// Margin returns the column of the innermost block, or false between brackets.
func (p *Python) Margin() (lex.Column, bool) {
	return p.levels[len(p.levels)-1].column, len(p.open) == 0
}

// Margin returns the column of the innermost block, or false if that has braces or there is none.
func (h *Haskell) Margin() (lex.Column, bool) { return h.top().mark.Column() }
