package lex

import (
	"math"
	"strings"
	"unicode/utf8"

	"example.com/formula/internal/cells"
)

// Columns stop growing here, which leaves room for one more tab.
const maxColumn = math.MaxInt32 - 2*maxTabWidth

// Column returns the column at which the token starts. If continuations start its line, the
// first of them that is indented stands in for the line's first token.
func (l *Lexer) Column() Column {
	if l.Start != l.anchor {
		return l.ColumnAt(l.Start)
	}
	return l.column
}

// ColumnAt returns the column of an offset into Source. Asking for offsets in their order
// takes linear time in all, however long the lines are.
func (l *Lexer) ColumnAt(offset int) Column {
	if offset < l.anchor {
		l.anchor, l.column = strings.LastIndexAny(l.Source()[:offset], "\r\n")+1, Column{}
		if l.anchor == 0 && l.feed != nil {
			l.column = l.feed.column
		}
	}
	if l.moved > 0 && l.anchor <= l.moved && l.moved <= offset {
		l.anchor, l.column = l.moved, l.movedTo
	}
	narrowTab, wideTab := int32(1), int32(8)
	if stated := int32(l.x.rules.TabWidth); stated != 0 {
		narrowTab, wideTab = stated, stated
	}
	c, text := l.column, l.Source()[:offset]
	for i := l.anchor; i < len(text); i++ {
		switch b := text[i]; {
		case b == '\n' || b == '\r' || b == '\f':
			c = Column{}
		case c.Wide >= maxColumn:
		case b == '\t':
			c = Column{c.Narrow + narrowTab - c.Narrow%narrowTab, c.Wide + wideTab - c.Wide%wideTab}
		case b < utf8.RuneSelf:
			c = c.plus(1)
		default:
			end := i
			for end < len(text) && text[end] >= utf8.RuneSelf {
				end++
			}
			c = l.measureClusters(c, i, end)
			if end == offset {
				return c
			}
			i = end - 1
		}
	}
	l.anchor, l.column = offset, c
	return c
}

// measureClusters returns the column at the end of a stretch that starts at c. It leaves the
// anchor before the last grapheme cluster, which the text that follows may be part of.
func (l *Lexer) measureClusters(c Column, start, end int) Column {
	const longest = 128 // bytes of a cluster that are worth measuring again
	for cluster, width := range cells.Clusters(l.Source()[start:end]) {
		l.anchor, l.column = start, c
		start, c = start+len(cluster), c.plus(width)
		if len(cluster) > longest {
			l.anchor, l.column = start, c
		}
	}
	return c
}

func (c Column) plus(cells int) Column {
	n := int32(min(cells, maxColumn-int(c.Wide)))
	return Column{c.Narrow + n, c.Wide + n}
}
