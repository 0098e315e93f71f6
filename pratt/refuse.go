package pratt

import (
	"slices"
	"strings"
	"unicode/utf8"

	"example.com/formula/diag"
	"example.com/formula/internal/compiled"
	"example.com/formula/internal/phrase"
	"example.com/formula/lex"
	"example.com/formula/vstack"
)

// A refusal is the parser while it works out what to say of the current token. Each of its ways to
// fail does nothing if the parse has stopped already. The words are those of package phrase.
type refusal struct{ *parser }

func (p *parser) refusal() refusal { return refusal{p} }

// due reports whether the token is still to be refused with a message about what was expected.
// If there is a better one, it fails with that.
func (p refusal) due() bool {
	switch {
	case p.err != nil || p.silenced():
	case p.tok.Kind == lex.Invalid:
		p.fail(p.tok.Err())
	case !p.isToken(p.declined.at):
	case p.declined.left != 0:
		p.fail(p.wrongLeftOperand(p.declined.left, p.compiled.Sorts[p.declined.wanted]))
	default:
		p.fail(phrase.NotAligned(p.tok.File(), p.span(), p.describeBlock(p.declined.statement), p.tok.First))
	}
	return p.err == nil
}

// declinedToken fails for the reason that the token has been declined.
func (p refusal) declinedToken() { p.due() }

// unexpected returns the error for the token; at the end of the input, just past the last one.
func (p refusal) unexpected(expected []string) *diag.Error {
	span := p.span()
	switch {
	case p.tok.Kind == lex.EOF && p.tok.Entered():
		_, size := utf8.DecodeRuneInString(p.tok.Source()[p.tok.Start:])
		span.End += size // what ends the field
	case p.tok.Kind == lex.EOF || p.isToken(p.lineEndBefore):
		span = p.tok.Span(p.tok.Prev(), p.tok.Prev())
	}
	return phrase.Unexpected(p.tok.File(), span, p.withTried(expected))
}

// atLineEnd reports whether it is the end of a line, and not the token, that is at fault, since
// what state needs may not start one.
func (p refusal) atLineEnd(state *compiled.State) bool {
	if p.tok.Kind != lex.EOF {
		return p.isToken(p.lineEndBefore)
	}
	if p.free || p.compiled.Wrap || state == nil || state.InBrackets || p.tok.Continued() {
		return false
	}
	for _, next := range state.Tokens() {
		if next.Aligned {
			return false
		}
	}
	aligned := func(e compiled.Entry) bool { return e.Nud != nil && e.Nud.Aligned }
	mayStartLine := state.Hole.HoldsLines() || state.Hole.Item == compiled.Expression && slices.ContainsFunc(p.dispatch[state.Sort], aligned)
	return !mayStartLine && strings.ContainsAny(p.tok.Source()[p.tok.Prev():], "\r\n")
}

// missingOperand fails where an operand must start.
func (p refusal) missingOperand(vcol vstack.Mark) {
	if !p.due() {
		return
	}
	asker, asked := p.asker()
	state, expected := p.holeInProgress(), []string{p.compiled.Sorts[p.sort].Called}
	if state != nil && (asked || !state.Hole.Item.HasSort() || !p.inBlock()) {
		expected = p.expectedIn(state)
	}
	err := p.unexpected(expected)
	if asked {
		phrase.After(err, asker)
	}
	if p.atLineEnd(state) {
		phrase.AtLineEnd(err)
		p.fail(err)
		return
	}
	if !asked && p.entry().Led != nil && p.startsLine() && p.inLaterItem() && vcol.Place(p.column()) == vstack.On {
		err = p.unwrapped(phrase.OperatorOnMark(p.tok.File(), p.span(), p.blockAt(vcol)))
	} else {
		p.hintNoOperand(err, state, asked)
	}
	p.failInside(err, false)
}

// hintNoOperand says what the token is instead. asked says that the token before wants the operand.
func (p refusal) hintNoOperand(err *diag.Error, hole *compiled.State, asked bool) {
	switch e := p.entry(); {
	case p.awaits():
	case e.Nud == nil && e.Led == nil && p.startsElsewhere() != nil:
		if op := p.startsElsewhere(); len(op.Aligned) > 0 && p.startsLine() {
			phrase.UnownedClause(err)
		} else {
			phrase.OtherSort(err, op.Sort.Called)
		}
	case e.Word && !e.Starts && e.Led == nil && asked && p.tok.Kind != lex.Name && !e.Soft && p.takesNames(hole):
		phrase.Reserved(err)
	case e.Led != nil && !asked:
		phrase.NoLeftOperand(err)
	case !asked:
		p.hintOrphan(err)
	}
}

// asker returns the token before this one, if the innermost pattern took it.
func (p refusal) asker() (diag.Span, bool) {
	if len(p.frames) == 0 || p.topState() == inString {
		return diag.Span{}, false
	}
	asker, _ := p.tokenAt(p.top().last)
	return asker, asker.End == p.tok.Span(0, p.tok.Prev()).End
}

func (p refusal) takesNames(state *compiled.State) bool {
	return state == nil || !state.Hole.Item.HasSort() || p.dispatch.FitsItem(state, lex.Name)
}

// startsElsewhere returns a pattern of any sort that the token starts, if there is one.
func (p refusal) startsElsewhere() *compiled.Operator {
	for _, entries := range p.dispatch {
		if entries == nil {
			continue
		}
		for op := range entries[p.tok.Kind].Nud.Operators() {
			return op
		}
	}
	return nil
}

// hintOrphan names a pattern that the token could only be a later part of, if none waits for it.
func (p refusal) hintOrphan(err *diag.Error) {
	innermost := p.awaited[max(len(p.awaited)-maxContext, 0):]
	awaitedOutside := slices.ContainsFunc(innermost, func(hole stateRef) bool { return p.stateOf(hole).Awaits(p.tok.Kind) })
	if p.compiled.Sorted && (awaitedOutside || !p.entry().Word || p.startsElsewhere() != nil) {
		return // a symbol is a part of too many patterns to name one
	}
	for _, op := range p.compiled.Operators {
		for token := range op.Tokens() {
			if kind, _ := p.tok.KindOf(token); kind == p.tok.Kind && op.HasToken(token) {
				phrase.Orphan(err, op.Pattern)
				return
			}
		}
	}
}

func (p *parser) holeInProgress() *compiled.State {
	if len(p.frames) == 0 || p.topState().After == nil {
		return nil
	}
	return p.topState()
}

// inLaterItem reports whether the innermost construct is a stack, and is past its first item.
func (p *parser) inLaterItem() bool {
	return len(p.blocks) > 0 && int(p.blocks[len(p.blocks)-1].laterItem) == len(p.frames)+1
}

// inBlock reports whether a stack has begun in the innermost pattern.
func (p refusal) inBlock() bool {
	return len(p.blocks) > 0 && p.blocks[len(p.blocks)-1].first > p.top().last
}

// missingToken fails where the pattern on top needs what may come at state. after is the hole
// that took the token before, if one did.
func (p refusal) missingToken(state, after *compiled.State, vcol vstack.Mark) {
	if !p.due() {
		return
	}
	lineEnd := p.atLineEnd(state) && (p.tok.Kind != lex.EOF || !p.followsLines(after))
	lineEnd = lineEnd || p.startsLine() && !p.compiled.Wrap && !state.InBrackets && !p.followsLines(after)
	if after != nil && after.Hole.Hole.Nests() && !lineEnd {
		p.failInside(p.afterOperand(p.expectedAfter(after), vstack.Mark{}, vcol), true)
		return
	}
	if lineEnd {
		p.lineEndBefore = int32(p.tok.Start) + 1
	}
	err := p.unexpected(p.expectedAt(state))
	if asker, _ := p.tokenAt(p.top().last); after == nil {
		phrase.After(err, asker)
	}
	if lineEnd {
		phrase.AtLineEnd(err)
	}
	p.fail(err)
}

// leftOver fails at a token that follows a whole item of the stack on mark.
func (p refusal) leftOver(mark vstack.Mark) {
	if !p.due() {
		return
	}
	var expected []string
	for hole := range p.awaitedHoles() {
		expected = append(expected, awaitedBy(hole)...)
	}
	slices.Sort(expected)
	expected = slices.Compact(expected)
	if !p.compiled.Wrap && !p.free {
		expected = nil // those that go on with a statement start a line
	}
	p.failInside(p.afterOperand(expected, mark, mark), true)
}

// afterOperand returns the error for a token that cannot follow an operand. If the token is
// right and only its column is wrong, the error says so.
func (p refusal) afterOperand(expected []string, mark, vcol vstack.Mark) *diag.Error {
	expected = append(expected, phrase.AnOperator)
	if len(expected) == 1 {
		expected = append(expected, p.endOfItem())
	}
	e := p.entry()
	err := p.misplaced(mark, vcol)
	if err == nil {
		err = p.unexpected(expected)
		if e.Starts && !p.tok.First {
			phrase.MissingOperator(err)
		} else if !e.Starts && !e.Closes {
			p.hintOrphan(err)
		}
	}
	err.Expected = p.withTried(expected)
	return err
}

// failInside fails with err, after pointing it at the innermost construct that waits for a
// token, where that may be the cause.
func (p refusal) failInside(err *diag.Error, afterOperand bool) {
	frames := p.frames[max(len(p.frames)-maxContext, 0):]
	waiting := -1
	for i, f := range frames {
		if state := p.stateOf(f.state); state == inString {
			waiting = -1
		} else if len(closersOf(state)) > 0 && (p.compiled.Wrap || state.InBrackets || !state.Hole.HoldsLines()) {
			waiting = i
		}
	}
	switch {
	case waiting < 0 && p.entry().Closes && !p.awaits() && len(frames) < maxContext:
		phrase.StrayCloser(err)
	case waiting >= 0 && (afterOperand || p.tok.First || p.tok.Kind == lex.EOF):
		p.stillOpen(err, frames[waiting])
	}
	p.fail(err)
}

func (p refusal) stillOpen(err *diag.Error, f frame) {
	opener, e := p.tokenAt(f.last)
	if !e.Opens {
		opener, e = p.tokenAt(f.first)
	}
	closers := closersOf(p.stateOf(f.state))
	phrase.StillOpen(err, opener, closers, e.Opens && (err.Incomplete || p.tok.Kind != lex.EOF))
	if e.Opens && p.tok.First && err.Code != diag.Misaligned {
		for _, closer := range closers {
			phrase.OfferCloser(err, closer, p.tok.Span(0, p.tok.Prev()).End)
		}
	}
}

func (p refusal) unreadable(what string, ended bool) {
	if p.due() {
		p.fail(phrase.Unmatched(p.tok.File(), p.span(), what, ended))
	}
}
