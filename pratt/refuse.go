package pratt

import (
	"slices"

	"example.com/formula/diag"
	"example.com/formula/internal/compiled"
	"example.com/formula/internal/phrase"
	"example.com/formula/layout"
	"example.com/formula/lex"
	"example.com/formula/vstack"
)

// unexpected returns the error for the token; at the end of the input, just past the last one.
func (p *parser) unexpected(expected []string) *diag.Error {
	span := p.span()
	if p.tok.Kind == lex.EOF {
		span = p.tok.Span(p.tok.Prev(), p.tok.Prev())
	}
	return phrase.Unexpected(p.tok.File(), span, expected)
}

// missingOperand fails where an operand must start.
func (p *parser) missingOperand(vcol vstack.Mark) {
	if !p.refuses() {
		return
	}
	e, expected := p.entry(), []string{phrase.AnExpression}
	last := int32(-1)
	if len(p.frames) > 0 {
		last = p.top().last
	}
	asker, _ := p.tokenAt(max(last, 0))
	asked := last >= 0 && asker.End == p.tok.Span(0, p.tok.Prev()).End
	if state := p.holeInProgress(); state != nil && (asked || !state.Hole.Hole.Nests()) {
		expected = []string{describe(state.Hole)}
		if state.Hole.Hole == compiled.List {
			state = state.After
		}
		expected = append(expected, tokensAfter(state)...)
	}

	err := p.unexpected(expected)
	switch {
	case asked:
		phrase.After(err, asker)
	case e.Led != nil && p.tok.First && p.inLaterItem() && vcol.Place(p.tok.Column()) == vstack.On:
		err = phrase.OperatorOnMark(p.tok.File(), p.span(), p.blockAt(vcol))
	}
	switch {
	case err.Code == diag.OperatorOnMark || p.awaits():
	case e.Word && !e.Starts && e.Led == nil && asked:
		phrase.Reserved(err)
	case e.Led != nil && !asked:
		phrase.NoLeftOperand(err)
	case !asked:
		p.hintOrphan(err)
	}
	p.failInside(err, false)
}

// hintOrphan names a pattern that the token could only be a later part of.
func (p *parser) hintOrphan(err *diag.Error) {
	token := compiled.Part{Text: p.tok.Text()}
	for _, op := range p.compiled.Operators {
		if slices.Contains(op.Parts, token) {
			phrase.Orphan(err, op.Pattern)
			return
		}
	}
}

func (p *parser) holeInProgress() *compiled.State {
	if len(p.frames) == 0 || p.top().state.After == nil {
		return nil
	}
	return p.top().state
}

// missingToken fails where the pattern on top needs one of the tokens of state.
func (p *parser) missingToken(state *compiled.State, vcol vstack.Mark) {
	if !p.refuses() {
		return
	}
	hole := p.top().state
	if hole.After != state || !hole.Hole.Hole.Nests() {
		err := p.unexpected(tokensAfter(state))
		if asker, _ := p.tokenAt(p.top().last); hole.After != state {
			phrase.After(err, asker)
		}
		p.fail(err)
		return
	}
	p.failInside(p.afterOperand(awaitedBy(hole), vstack.Mark{}, vcol), true)
}

// leftOver fails at a token that follows a whole item of the stack on mark.
func (p *parser) leftOver(mark vstack.Mark) {
	if !p.refuses() {
		return
	}
	var expected []string
	for _, hole := range p.awaited[p.firstAwaited:] {
		expected = append(expected, awaitedBy(hole)...)
	}
	slices.Sort(expected)
	p.failInside(p.afterOperand(slices.Compact(expected), mark, mark), true)
}

// afterOperand returns the error for a token that cannot follow an operand. If the token is
// right and only its column is wrong, the error says so.
func (p *parser) afterOperand(expected []string, mark, vcol vstack.Mark) *diag.Error {
	expected = append(expected, phrase.AnOperator)
	if len(expected) == 1 {
		expected = append(expected, phrase.ALineEnd)
	}
	e, file := p.entry(), p.tok.File()
	var around *phrase.Block
	if mark != (vstack.Mark{}) && mark == vcol && p.tok.First {
		around = new(p.blockAt(mark))
	}
	var err *diag.Error
	switch {
	case int(p.closed.by) == p.tok.Start+1 && (e.Starts || e.Led != nil || e.Awaitable && !e.Closes):
		err = phrase.LeftOfBlock(file, p.span(), p.describeBlock(p.closed.block), around)
	case around != nil && e.Starts:
		err = phrase.RightOfBlock(file, p.span(), *around)
	default:
		if err = p.unexpected(expected); e.Starts && !p.tok.First {
			phrase.MissingOperator(err)
		} else if !e.Starts && !e.Closes {
			p.hintOrphan(err)
		}
	}
	err.Expected = expected
	return err
}

// failInside fails with err, after pointing it at the innermost construct that waits for a
// token, where that may be the cause.
func (p *parser) failInside(err *diag.Error, afterOperand bool) {
	frames := p.frames[max(len(p.frames)-maxContext, 0):]
	waiting := -1
	for i, f := range frames {
		if next := f.state.After; next != nil && next.Op == nil && next.HasTokens() {
			waiting = i
		}
	}
	switch {
	case waiting < 0 && p.entry().Closes && !p.awaits() && len(frames) < maxContext:
		phrase.StrayCloser(err)
	case waiting >= 0 && (afterOperand || p.tok.First || p.tok.Kind == lex.EOF):
		f := frames[waiting]
		opener, e := p.tokenAt(f.last)
		if !e.Opens {
			opener, e = p.tokenAt(f.first)
		}
		phrase.StillOpen(err, opener, tokensAfter(f.state.After), e.Opens)
	}
	p.fail(err)
}

func awaitedBy(hole *compiled.State) []string {
	if hole.Hole.Hole == compiled.List {
		return append([]string{phrase.Quote(hole.Hole.Text)}, tokensAfter(hole.After)...)
	}
	return tokensAfter(hole.After)
}

func tokensAfter(state *compiled.State) (tokens []string) {
	const most = 256 // declarations can make any number, for each of any number of errors
	for token := range state.Tokens() {
		if tokens = append(tokens, phrase.Quote(token)); len(tokens) == most {
			break
		}
	}
	slices.Sort(tokens)
	return tokens
}

func describe(hole compiled.Part) string {
	switch hole.Hole {
	case compiled.Name:
		return phrase.AName
	case compiled.String:
		return phrase.AString
	case compiled.Number:
		return phrase.ANumber
	case compiled.Symbol:
		return phrase.ASymbol
	case compiled.Read:
		return "text that " + phrase.Quote(hole.Text) + " reads"
	default:
		return phrase.AnExpression
	}
}

// blockAt describes the stack on mark, which is the innermost one unless it is an outer parser's.
func (p *parser) blockAt(mark vstack.Mark) phrase.Block {
	if n := len(p.blocks); n > 0 && p.blocks[n-1].mark == mark {
		return p.describeBlock(p.blocks[n-1])
	}
	return p.describeBlock(block{mark: mark, first: ofFile})
}

func (p *parser) describeBlock(b block) (described phrase.Block) {
	column, _ := b.mark.Column()
	described.Offset = int(p.tok.Column().Wide - column.Wide)
	if b.first != ofFile {
		described.First, _ = p.tokenAt(b.first)
	}
	return described
}

func (p *parser) tabsAndSpaces(mark vstack.Mark) {
	if p.refuses() {
		p.fail(phrase.TabsAndSpaces(p.tok.File(), p.span(), p.blockAt(mark)))
	}
}

func (p *parser) notIndented(mark vstack.Mark) {
	if p.refuses() {
		p.fail(phrase.NotIndented(p.tok.File(), p.span(), p.blockAt(mark)))
	}
}

func (p *parser) offside(s layout.State) {
	upper, bounded := s.Upper()
	if !bounded || !s.Aligning() {
		upper = -1
	}
	if p.refuses() {
		p.fail(phrase.Offside(p.tok.File(), p.span(), int(p.tok.Column().Wide), s.Lower(), upper))
	}
}

func (p *parser) unreadable(what string, ended bool) {
	if p.refuses() {
		p.fail(phrase.Unmatched(p.tok.File(), p.span(), what, ended))
	}
}
