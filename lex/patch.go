package lex

import "example.com/formula/internal/patch"

// inserted counts the tokens that have been given before the one at an offset.
type inserted struct{ before, count int32 }

// nextPatched is Next for a lexer whose observer may change the token.
func (l *Lexer) nextPatched() {
	patcher := l.patcher
	l.patcher = nil
	l.Next()
	l.patcher = patcher
	if !l.Entered() {
		l.apply(patcher.PatchAt(l.Start))
	}
}

func (l *Lexer) apply(p *patch.Patch) {
	if l.Start < int(l.inserted.before) && (p == nil || p.DropTo == 0) {
		l.inserted = inserted{} // reading has gone back
	}
	switch {
	case p == nil:
	case p.Column != nil:
		l.anchor, l.column = l.Start, Column(*p.Column)
	case p.Hole:
		l.Kind, l.End, l.fault = Invalid, p.DropTo, fault{start: l.Start, end: p.DropTo}
	case p.Closer != 0:
		l.Kind, l.End = Kind(p.Closer), p.DropTo
	case p.DropTo != 0:
		l.drop(p.DropTo)
	default:
		l.insert(p)
	}
}

// drop reads the token after end in this one's place, and on the same line, on its column.
func (l *Lexer) drop(end int) {
	prev, first, column := l.prev, l.First, l.Column()
	l.End = end
	l.Next()
	if first && !l.First && l.Kind != EOF {
		l.First, l.anchor, l.column = true, l.Start, column
	}
	l.prev = prev
}

func (l *Lexer) insert(p *patch.Patch) {
	if int(l.inserted.before) != l.Start {
		l.inserted = inserted{before: int32(l.Start)}
	}
	given := int(l.inserted.count)
	l.First = l.First && (given == 0 || !p.Leading)
	if given >= len(p.Insert) { // a checkpoint may be from a reading with a longer patch
		return
	}
	l.inserted.count++
	l.fault = fault{start: l.Start, end: l.End}
	if !p.Leading {
		l.Start, l.First = l.prev, false
	}
	l.Kind, l.End = Kind(p.Insert[given]), l.Start
}
