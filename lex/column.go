package lex

import (
	"math"
	"strings"
	"unicode/utf8"

	"example.com/formula/internal/cells"
)

// Columns stop growing here, which leaves room for one more tab.
const maxColumn = math.MaxInt32 - 2*maxTabWidth

// Column returns the column at which the token starts.
func (l *Lexer) Column() Column {
	if l.Start != l.anchor {
		l.measure(l.Start)
	}
	return l.column
}

// ColumnAt returns the column of an offset into Source. Asking for offsets in their order
// takes linear time in all, however long the lines are.
func (l *Lexer) ColumnAt(offset int) Column {
	l.measure(offset)
	return l.column
}

// measure moves the anchor to offset.
func (l *Lexer) measure(offset int) {
	if offset < l.anchor {
		l.anchor, l.column = strings.LastIndexAny(l.src[:offset], "\r\n")+1, Column{}
		if l.anchor == 0 && l.feed != nil {
			l.column = l.feed.column
		}
	}
	narrowTab, wideTab := int32(1), int32(8)
	if stated := int32(l.x.rules.TabWidth); stated != 0 {
		narrowTab, wideTab = stated, stated
	}
	c := l.column
	for _, r := range l.src[l.anchor:offset] {
		switch {
		case r == '\n' || r == '\r' || r == '\f':
			c = Column{}
		case c.Wide >= maxColumn:
		case r == '\t':
			c = Column{c.Narrow + narrowTab - c.Narrow%narrowTab, c.Wide + wideTab - c.Wide%wideTab}
		case r < utf8.RuneSelf:
			c = Column{c.Narrow + 1, c.Wide + 1}
		default:
			width := int32(cells.Rune(r))
			c = Column{c.Narrow + width, c.Wide + width}
		}
	}
	l.anchor, l.column = offset, c
}
