package pratt

import (
	"example.com/formula/internal/compiled"
	"example.com/formula/lex"
	"example.com/formula/vstack"
)

// file parses a whole source.
func (p *parser) file() (root node) {
	if p.maxSize > DefaultMaxSize || p.stream != nil {
		defer p.catchFullTree()
	}
	p.tok.Next()
	if p.tok.Kind == lex.EOF {
		if hole := &p.compiled.File.Hole; hole.Hole == compiled.List && !hole.MayBeEmpty() {
			p.refusal().missingOperand(vstack.Mark{})
		}
		return 0
	}
	start := p.tok.Start
	p.topItems()
	if p.tok.Kind != lex.EOF {
		p.refusal().leftOver(vstack.Mark{})
	}
	if p.err != nil || p.stream.takesItems() {
		return 0
	}
	p.declared.record()
	return p.stackOf(0, start)
}

// topItems adds the items of the file to args. With layout, they are a stack on the column of the
// first token. Without, they are one phrase, or a list of them.
func (p *parser) topItems() {
	b := block{mark: vstack.At(p.column()), first: ofFile}
	if p.compiled.Layout {
		p.items(b)
		return
	}
	hole := p.compiled.File
	p.blocks, p.awaited = append(p.blocks[:0], b), p.awaited[:0]
	p.await(hole)
	order := p.orderOfItems(b)
	if p.recovery != nil && p.tok.Prev() > 0 {
		order.startAnywhere()
	}
	for more := true; more; {
		item := p.itemOrError(b.mark)
		order.admit(p, item)
		more = p.addItem(b, item) && p.takesTopSeparator()
	}
	if p.tok.Kind == lex.EOF {
		order.end(p, false)
	}
}

// takesTopSeparator moves to the file's next item, and reports whether one must or does start there.
func (p *parser) takesTopSeparator() bool {
	hole := p.compiled.File
	if hole.Separator == lex.EOF {
		return hole.Hole.Repeats() && (p.entry().Starts || p.recovery != nil && p.err == nil && p.tok.Kind != lex.EOF)
	}
	if !hole.Separates(p.tok.Kind) {
		return false
	}
	p.tok.Next()
	return p.tok.Kind != lex.EOF || !hole.Hole.Trailing
}

// addItem adds an item of b to args, or hands it to a stream. It reports whether to go on.
func (p *parser) addItem(b block, item node) bool {
	if b.first == ofFile && p.stream.takesItems() {
		return p.err == nil && p.stream.emit(item)
	}
	p.args = append(p.args, item)
	return true
}
