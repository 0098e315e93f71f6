package lex

import (
	"unicode/utf8"
)

func (l *Lexer) commentAt(i int) *BlockComment {
	for n := range l.x.comments {
		if c := &l.x.comments[n]; l.startsWith(i, c.Open) {
			return c
		}
	}
	return nil
}

func (l *Lexer) blockComment(start int, c *BlockComment) (end int, closed bool) {
	i := start + len(c.Open)
	for depth := 1; l.has(i); {
		switch {
		case l.src[i] == c.Close[0] && l.startsWith(i, c.Close):
			i += len(c.Close)
			if depth--; depth == 0 {
				return i, true
			}
		case c.Nested && l.startsWith(i, c.Open):
			i += len(c.Open)
			depth++
		default:
			i++
		}
	}
	l.fault = fault{unclosedComment, true, start, start + len(c.Open)}
	return i, false
}

func (l *Lexer) openerAt(i int) *opener {
	c, openers := l.src[i], l.x.openers
	for n := int(l.x.firstOpener[c]); n < len(openers) && openers[n].text[0] == c; n++ {
		if o := &openers[n]; len(o.text) == 1 || l.startsWith(i, o.text) {
			return o
		}
	}
	return nil
}

func (l *Lexer) stringLiteral(start int, o *opener) (Kind, int) {
	form, ascii := o.form, true
	i := start + len(o.text)
	for ; l.has(i); i++ {
		for src := l.src; i < len(src)-1 && !form.stops[src[i]]; {
			i++
		}
		c := l.src[i]
		if c == form.Quote[0] && l.startsWith(i, form.Quote) {
			i += len(form.Quote)
			if form.Escape == form.Quote && l.startsWith(i, form.Quote) {
				i += len(form.Quote) - 1
				continue
			}
			if ascii || l.wellEncoded(start, i) {
				return String, i
			}
			return Invalid, i
		}
		if form.Escape != "" && l.startsWith(i, form.Escape) {
			i = l.afterCharacter(i+len(form.Escape)) - 1
			c = l.src[i]
		} else if isLineEnd(c) && !form.Multiline {
			break
		}
		ascii = ascii && c < utf8.RuneSelf
	}
	l.fault = fault{unclosedString, !l.has(i), start, start + len(o.text)}
	return Invalid, i
}
