package unparse

import (
	"strings"

	"example.com/formula/internal/compiled"
	"example.com/formula/internal/store"
	"example.com/formula/lex"
	"example.com/formula/tree"
)

// startLine puts t at the start of a line.
func (p *planner) startLine(t *token) {
	p.lines++
	if t.line = true; t.opens != nil {
		t.opens.broken, t.offset = true, t.opens.step()
	}
}

// breakBefore puts b on lines of its own.
func (p *planner) breakBefore(b *block) {
	p.lines++
	b.broken = !b.inline
}

// breakBlock puts the operand at s, which is a whole block, on lines of its own.
func (p *planner) breakBlock(s *spot) {
	p.breakBefore(s.block)
	if t := s.next; t != nil && (t.line || t.eager && !t.fixed) {
		p.cut(s, s.block)
	}
}

// cut keeps the next token from the operand at s: it starts a line left of b, and so ends b.
func (p *planner) cut(s *spot, b *block) {
	p.breakBefore(b)
	p.startLine(s.next)
	b.endBefore(s.next)
	s.next = nil
}

// continueItem tries to keep the next token from n by putting it on its mark, from where it
// applies to the whole item. With force, the item is given a mark if it has none.
func (p *planner) continueItem(n tree.Node, s *spot, force bool) bool {
	t := s.next
	if !t.continues || t.line || t.fixed || !force && !t.block.marked() {
		return false
	}
	trial := *s
	trial.next = &token{kind: t.kind, line: true}
	if p.judge(n, &trial) != fits {
		return false
	}
	t.offset = 0
	p.startLine(t)
	p.breakBefore(t.block)
	return true
}

// dedent tries to keep the next token from n by ending a block before it.
func (p *planner) dedent(n tree.Node, s *spot, v verdict) bool {
	switch {
	case s.next.fixed:
		return false
	case v == holeTakes && p.endsInBlock(n, s):
		return true // the hole will see to it
	case s.shield != nil:
		p.cut(s, s.shield)
		return true
	}
	return false
}

// endsInBlock reports whether the last hole of n at s can leave a mark.
func (p *planner) endsInBlock(n tree.Node, s *spot) bool {
	if n.Kind() != tree.Op {
		return false
	}
	r := p.route(compiled.OperatorOf(store.Node(n).Op()))
	return p.inside(r, len(r.Parts)-1, s, nil).whole
}

// endsLine reports whether a person would start a new line between n and next anyway: n ends in
// a stack and next is no suffix, or n ends in a reader that takes the rest of the line.
func (t *table) endsLine(n tree.Node, next *token) bool {
	for n.Kind() == tree.Stack || n.Kind() == tree.Op && compiled.OperatorOf(store.Node(n).Op()).EndsOpen() {
		if n.Kind() == tree.Stack && !next.TightBefore {
			return true
		}
		n = n.Arg(n.Len() - 1)
	}
	if text := n.Arg(n.Len() - 1); n.Kind() == tree.Op && text.Kind() == tree.Text {
		if r := t.route(compiled.OperatorOf(store.Node(n).Op())); r != nil {
			reader := r.states[len(r.Parts)-1].Reader
			return reader != nil && t.runsOn(reader, text.Text(), next.text, true)
		}
	}
	return false
}

// runsOn reports whether only a line end can part the text of a reader from the token after it.
// last says that the reader ends its pattern.
func (t *table) runsOn(reader lex.Reader, text, next string, last bool) bool {
	stopsBefore := func(rest string) bool {
		t.scanner.Reset(t.Lexicon, "", text+rest)
		ok, _ := t.scanner.Read(reader)
		return ok && t.scanner.End == len(text)
	}
	return last && strings.HasSuffix(text, "\n") || !stopsBefore(next) && !stopsBefore(" "+next) && stopsBefore("\n")
}

// canBeKeyword reports whether a soft keyword's pattern could go on with next.
func (t *table) canBeKeyword(nud *compiled.State, next *token) bool {
	return nud != nil && next != nil && !next.line &&
		(nud.Next(next.kind) != nil || t.starts(nud, next.kind) || t.entry(next.kind).Starts)
}

// needsBlock reports whether n can stand only at the start of a line.
func (t *table) needsBlock(n tree.Node) bool {
	return n.Kind() == tree.Stack || n.Kind() == tree.Op && t.soft(t.route(compiled.OperatorOf(store.Node(n).Op())))
}
