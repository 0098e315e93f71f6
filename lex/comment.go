package lex

import (
	"slices"
)

// A BlockComment is one way to write a comment that has an end.
type BlockComment struct {
	Open, Close string
	Nested      bool
	// Match is a regular expression in place of Open. In Close, $1 to $9 then stand for its groups.
	Match string
}

// A comment is a BlockComment, or without Close one that runs to the end of its line.
type comment struct {
	BlockComment
	match     *pattern
	firstLine bool // whether it counts only at the very start of the input
}

func (x *Lexicon) compileComments() error {
	var matched []comment
	for _, c := range x.rules.BlockComments {
		if c.Match == "" {
			x.comments = append(x.comments, comment{BlockComment: c})
			continue
		}
		match, err := compileOpener(c.Match, c.Close)
		if err != nil {
			return err
		}
		matched = append(matched, comment{BlockComment: c, match: match})
		x.mayStart(match, startsComment)
	}
	for _, open := range x.rules.Comments {
		x.comments = append(x.comments, comment{BlockComment: BlockComment{Open: open}})
	}
	if open := x.rules.FirstLineComment; open != "" {
		x.comments = append(x.comments, comment{BlockComment: BlockComment{Open: open}, firstLine: true})
	}
	slices.SortStableFunc(x.comments, func(a, b comment) int { return len(b.Open) - len(a.Open) })
	for _, c := range x.comments {
		x.roles[c.Open[0]] |= startsComment
	}
	x.comments = append(matched, x.comments...)
	return nil
}

// commentAt returns the comment that starts at i, if one does, with the Open and Close that it has there.
func (l *Lexer) commentAt(i int) *BlockComment {
	for n := range l.x.comments {
		switch c := &l.x.comments[n]; {
		case c.match != nil:
			if found := l.matchedComment(i, c); found != nil {
				return found
			}
		case !l.startsWith(i, c.Open):
		case c.firstLine:
			if l.offset == 0 && (i == 0 || l.src[:i] == byteOrderMark) {
				return &c.BlockComment
			}
		case c.Close != "" || l.x.operator == nil || !l.startsOperator(i, c.Open):
			return &c.BlockComment
		}
	}
	return nil
}

func (l *Lexer) matchedComment(i int, c *comment) *BlockComment {
	open, closer := l.delimiters(i, c.match, c.Close)
	if closer == "" {
		return nil
	}
	return &BlockComment{Open: open, Close: closer, Match: c.Match}
}

func (l *Lexer) opensBlockComment(i int) bool {
	for n := range l.x.comments {
		if c := &l.x.comments[n]; c.match != nil && l.matchedComment(i, c) != nil || c.Close != "" && l.marks(i, c.Open) {
			return true
		}
	}
	return false
}

func (l *Lexer) blockComment(start int, c *BlockComment) (end int, closed bool) {
	i := start + len(c.Open)
	if c.Match != "" && l.tooLong(c.Close, start, i) {
		return i, false
	}
	for depth := 1; l.has(i); {
		switch {
		case l.marks(i, c.Close):
			i += len(c.Close)
			depth--
			if depth == 0 {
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
