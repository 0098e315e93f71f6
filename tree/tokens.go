package tree

import (
	"iter"
	"strings"

	"example.com/formula/diag"
	"example.com/formula/internal/store"
)

// A Token is a stretch of a source that is not white space.
type Token struct {
	Kind  TokenKind
	Text  string // as it was written
	Span  diag.Span
	Owner Node // the innermost node that it is in, or that its group is around; zero outside the root
}

// A TokenKind says what part a token has in its tree.
type TokenKind uint8

// The kinds of token.
const (
	LeafToken    = TokenKind(store.LeafPiece)    // all of a Name, Number, String or Text
	FixedToken   = TokenKind(store.FixedPiece)   // a keyword, symbol or separator, or a token that an Error skipped
	GroupToken   = TokenKind(store.GroupPiece)   // a bracket of a group
	CommentToken = TokenKind(store.CommentPiece) // with its opener and closer, but not a line end after it
	OtherToken   = TokenKind(store.OtherPiece)   // text in which no token was read, such as a continuation
)

// Tokens yields all that the source has but white space, in order and with its comments.
//
// A parse keeps none of this. The first call for a tree of a method that needs it parses the
// source again; those are Tokens, NodeAt, WriteSyntax, and a node's Tokens, Comments, Groups and Parent.
func (t *Tree) Tokens() iter.Seq[Token] {
	s := (*store.Tree)(t).Syntax()
	return tokens(s, s.Pieces)
}

// NodeAt returns the innermost node that has the byte at offset, in its span or in a group
// around it, or the zero Node if there is none.
func (t *Tree) NodeAt(offset int) Node {
	s := (*store.Tree)(t).Syntax()
	_, start := s.Source()
	return Node(s.Node(s.BranchAt(offset - start)))
}

// Tokens yields the tokens and comments within the node's span, in order. A node from a
// [Builder] has none.
func (n Node) Tokens() iter.Seq[Token] {
	s, branch := n.branch()
	return tokens(s, s.Pieces[branch.First:branch.Last])
}

// Parent returns the node that n is a child of. It returns the zero Node for a root, and for a
// node from a [Builder], which may be the child of many.
func (n Node) Parent() Node {
	s, branch := n.branch()
	return Node(s.Node(outermost(s, branch).Parent))
}

// Groups returns the span of each group around the node, from the innermost out.
func (n Node) Groups() (spans []diag.Span) {
	s, branch := n.branch()
	for g := s.Branches[branch.Parent]; g.Group; g = s.Branches[g.Parent] {
		spans = append(spans, spanOf(s, g.Start, g.End))
	}
	return spans
}

// Comments returns the comments of the node, taken with its groups: those right before it, those
// within it, and those that follow it to the end of its last line. A comment that ends a line of
// code is never before a node. Nodes that start or end together share the comments there.
func (n Node) Comments() (before, within, after []Token) {
	s, branch := n.branch()
	branch = outermost(s, branch)
	if branch.First == branch.Last {
		return nil, nil, nil
	}
	first := int(branch.First)
	for first > 0 && isAside(s.Pieces[first-1]) {
		first--
	}
	last := int(branch.Last)
	return comments(s, s.Pieces[endOfTrailing(s, first):branch.First]),
		comments(s, s.Pieces[branch.First:last]),
		comments(s, s.Pieces[last:endOfTrailing(s, last)])
}

func isAside(p store.Piece) bool { return p.Kind == store.CommentPiece || p.Kind == store.OtherPiece }

// endOfTrailing returns the end of the comments from piece i on that end the line of the token before.
func endOfTrailing(s *store.Syntax, i int) int {
	text, _ := s.Source()
	for end := i; i > 0; end++ {
		if end == len(s.Pieces) || strings.ContainsAny(text[s.Pieces[end-1].End:s.Pieces[end].Start], "\r\n") {
			return end
		}
		if !isAside(s.Pieces[end]) {
			break
		}
	}
	return i
}

// branch returns the zero Branch for a node that is in no finished parse.
func (n Node) branch() (*store.Syntax, store.Branch) {
	s := n.record().Tree().Syntax()
	if i := s.BranchOf(n.record()); i != 0 {
		return s, s.Branches[i]
	}
	return s, store.Branch{}
}

// outermost returns the outermost group around a branch, or else the branch.
func outermost(s *store.Syntax, branch store.Branch) store.Branch {
	for s.Branches[branch.Parent].Group {
		branch = s.Branches[branch.Parent]
	}
	return branch
}

func tokens(s *store.Syntax, pieces []store.Piece) iter.Seq[Token] {
	return func(yield func(Token) bool) {
		for _, p := range pieces {
			if !yield(tokenOf(s, p)) {
				return
			}
		}
	}
}

func comments(s *store.Syntax, pieces []store.Piece) (found []Token) {
	for _, p := range pieces {
		if p.Kind == store.CommentPiece {
			found = append(found, tokenOf(s, p))
		}
	}
	return found
}

func tokenOf(s *store.Syntax, p store.Piece) Token {
	return Token{TokenKind(p.Kind), s.Text(p), spanOf(s, p.Start, p.End), Node(s.Node(p.Owner))}
}

func spanOf(s *store.Syntax, start, end int32) diag.Span {
	_, offset := s.Source()
	return diag.Span{Start: offset + int(start), End: offset + int(end)}
}
