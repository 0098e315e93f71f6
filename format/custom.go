package format

// This file says where a reader expects a line. The parser's rules, in indent.go, come before it.

// base returns the indentation that what goes with token i is measured from.
func (l *layout) base(i int32) column {
	if margin, block := l.pieces[i].margin, l.topFrame().base; margin.rightOf(block, 0) {
		return margin
	}
	return l.topFrame().base
}

// customary returns where a reader expects the line of token t.
func (l *layout) customary(t int32) column {
	p := &l.pieces[t]
	role := p.role
	if !p.first && !p.free && role == keyword {
		role = operand // it follows a continuation
	}
	switch role {
	case item:
		return l.topFrame().base
	case body:
		return l.step(l.headOf(p))
	case closer:
		return l.base(l.scopes[p.scope].opener)
	case inner:
		return l.clearOfBody(p, l.inside(p.scope))
	case keyword:
		if p.final || p.afterBody && (len(l.closed) > 0 || l.text(t) == "}") || l.pieces[p.anchor].starts {
			return l.base(p.anchor)
		}
	default:
	}
	return l.clearOfBody(p, l.hanging(t))
}

// headOf returns the indentation of the line that brings in what p starts.
func (l *layout) headOf(p *piece) column {
	head := l.base(p.anchor)
	if after := &l.pieces[p.after]; after.starts && after.first && after.at.rightOf(head, 1) {
		return after.at
	}
	return head
}

// hanging returns the column of a line that goes on with a phrase.
func (l *layout) hanging(t int32) column {
	p, anchor := &l.pieces[t], &l.pieces[l.pieces[t].anchor]
	inBrackets := l.scopes[p.scope].opener >= 0
	switch {
	case inBrackets && (l.align || l.isAligned(p.scope)):
		c := l.inside(p.scope)
		if l.isAligned(p.scope) && anchor.at.rightOf(c, 0) && l.shown(anchor.at)+l.lineWidth(t) <= l.width {
			c = anchor.at
		}
		if p.role == value {
			return l.step(c)
		}
		return c
	case p.role == value:
		return l.step(l.headOf(p))
	case anchor.starts && (anchor.role == inner && !anchor.listed && anchor.block != indented || anchor.role == value || anchor.role == operand && !anchor.aligned) && p.role != keyword:
		return l.base(p.anchor)
	}
	return l.step(l.base(p.anchor))
}

// inside returns the column of the lines that brackets hold.
func (l *layout) inside(s int32) column {
	opener := l.scopes[s].opener
	if l.isAligned(s) {
		return l.pieces[opener+1].at
	}
	return l.step(l.base(opener))
}

// isAligned reports whether the lines in brackets line up with what follows the opener. They do
// if the table asks for it, and they all fit there.
func (l *layout) isAligned(index int32) bool {
	s := &l.scopes[index]
	first := &l.pieces[s.opener+1]
	if !s.aligns || first.starts || first.kind != token || l.shown(first.at) >= l.width || !first.at.rightOf(l.base(s.opener), 1) {
		return false
	}
	if s.widest == 0 {
		for i := s.opener + 1; i < s.end; i++ {
			if p := &l.pieces[i]; p.starts && p.scope == index {
				s.widest = max(s.widest, l.lineWidth(i))
			}
		}
	}
	return l.shown(first.at)+s.widest <= l.width
}

// clearOfBody moves a line in the head of a statement off the column of the body that comes right after.
func (l *layout) clearOfBody(p *piece, c column) column {
	s := &l.scopes[p.scope]
	if s.header >= 0 && c == l.step(l.base(s.header)) && !l.pieces[l.tokenFrom(s.end)].first {
		return l.step(c)
	}
	return c
}
