package pratt

import (
	"example.com/formula/diag"
	"example.com/formula/internal/compiled"
	"example.com/formula/internal/phrase"
	"example.com/formula/layout"
	"example.com/formula/lex"
	"example.com/formula/vstack"
)

// misplaced returns the error for a token after an item of the stack on mark that would do on
// another column, or nil if it would not.
func (p refusal) misplaced(mark, vcol vstack.Mark) *diag.Error {
	e := p.entry()
	var around *phrase.Block
	if mark != (vstack.Mark{}) && mark == vcol && p.startsLine() {
		around = new(p.blockAt(mark))
	}
	switch {
	case p.isToken(p.closed.by) && (e.Starts || e.Led != nil || e.Awaitable && !e.Closes || p.compiled.Sorted && !e.Closes):
		return phrase.LeftOfBlock(p.tok.File(), p.span(), p.describeBlock(p.closed.block), around)
	case around != nil && (e.Starts || !p.compiled.Wrap && !e.Closes):
		return p.unwrapped(phrase.RightOfBlock(p.tok.File(), p.span(), *around))
	}
	return nil
}

// unwrapped takes out of an error the advice to go on over two lines, where that cannot be done.
func (p refusal) unwrapped(err *diag.Error) *diag.Error {
	if !p.compiled.Wrap {
		phrase.NoWrapping(err)
	}
	return err
}

// blockAt describes the stack on mark, which is the innermost one unless it is an outer parser's.
func (p refusal) blockAt(mark vstack.Mark) phrase.Block {
	if n := len(p.blocks); n > 0 && p.blocks[n-1].mark == mark {
		return p.describeBlock(p.blocks[n-1])
	}
	return p.describeBlock(block{mark: mark, first: ofFile})
}

func (p refusal) describeBlock(b block) (described phrase.Block) {
	column, _ := b.mark.Column()
	described.Offset = int(p.column().Wide - column.Wide)
	if b.first != ofFile {
		described.First, _ = p.tokenAt(b.first)
	}
	return described
}

func (p refusal) tabsAndSpaces(mark vstack.Mark) {
	if p.due() {
		p.fail(phrase.TabsAndSpaces(p.tok.File(), p.span(), p.blockAt(mark)))
	}
}

func (p refusal) notIndented(mark vstack.Mark) {
	if p.due() {
		p.fail(phrase.NotIndented(p.tok.File(), p.span(), p.blockAt(mark)))
	}
}

// missingBody fails where the body that is the state's hole must be indented from mark.
func (p refusal) missingBody(state *compiled.State, mark vstack.Mark) {
	if !p.due() {
		return
	}
	head, _ := p.tokenAt(p.top().last)
	if p.tok.Kind != lex.EOF {
		p.fail(phrase.MissingBody(p.tok.File(), p.span(), head, p.blockAt(mark)))
		return
	}
	err := p.unexpected([]string{describe(&state.Hole), phrase.AnIndentedOne})
	phrase.After(err, head)
	p.fail(err)
}

func (p refusal) offside(s layout.State) {
	upper, bounded := s.Upper()
	if !bounded || !s.Aligning() {
		upper = -1
	}
	if p.due() {
		p.fail(phrase.Offside(p.tok.File(), p.span(), int(p.column().Wide), s.Lower(), upper))
	}
}
