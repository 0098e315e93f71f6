package lex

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
	l.fault = fault{kind: unclosedComment, incomplete: true, start: start, end: start + len(c.Open)}
	return i, false
}
