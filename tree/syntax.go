package tree

import (
	"io"
	"strconv"

	"example.com/formula/internal/store"
)

// WriteSyntax writes the tree with every token, group, comment and stretch of white space, as one
// JSON value without a line end. Its texts, joined, are the source.
func (t *Tree) WriteSyntax(w io.Writer) error {
	return writeSyntax(w, (*store.Tree)(t).Syntax(), 0)
}

// WriteSyntax is [Tree.WriteSyntax] for the node's span. A node that has no text, as one from a
// [Builder] has not, is null.
func (n Node) WriteSyntax(w io.Writer) error {
	s := n.record().Tree().Syntax()
	if branch := s.BranchOf(n.record()); branch != 0 {
		return writeSyntax(w, s, branch)
	}
	return Node{}.WriteJSON(w)
}

var pieceNames = [...]string{
	store.FixedPiece: "token", store.GroupPiece: "token", store.CommentPiece: "comment", store.OtherPiece: "other",
}

type syntaxPrinter struct {
	jsonPrinter
	*store.Syntax
	piece, at int32 // the next piece to write, and how much of the text has been
	elder     bool  // the open branch has had a child
}

func writeSyntax(w io.Writer, s *store.Syntax, root int32) error {
	top := s.Branches[root]
	p := syntaxPrinter{jsonPrinter: jsonPrinter{newOutput(w)}, Syntax: s, piece: top.First, at: top.Start}
	for i := root; i < top.Next && p.ok(); i++ {
		p.open(s.Branches[i])
		for ended := i; s.Branches[ended].Next == i+1; ended = s.Branches[ended].Parent {
			p.close(s.Branches[ended])
			if ended == root {
				break
			}
		}
	}
	return p.finish()
}

func (p *syntaxPrinter) open(b store.Branch) {
	p.piecesUpTo(b.First, b.Start)
	n := Node(p.Tree().Node(b.Ref))
	switch {
	case p.IsLeaf(b):
		p.leaf(n.Kind().String(), b.End)
		p.piece = b.Last
		return
	case b.Group:
		p.head("group", b.End)
	case b.Ref == 0:
		p.head("source", b.End)
	default:
		p.head(n.Kind().String(), b.End)
		p.operators(n)
	}
	p.write(`,"children":[`)
	p.elder = false
}

func (p *syntaxPrinter) close(b store.Branch) {
	if !p.IsLeaf(b) {
		p.piecesUpTo(b.Last, b.End)
		p.write("]}")
		p.elder = true
	}
}

// piecesUpTo writes the pieces before the one with the given index, and white space up to offset.
func (p *syntaxPrinter) piecesUpTo(index, offset int32) {
	for ; p.piece < index && p.ok(); p.piece++ {
		piece := p.Pieces[p.piece]
		p.spaceUpTo(piece.Start)
		p.leaf(pieceNames[piece.Kind], piece.End)
	}
	p.spaceUpTo(offset)
}

func (p *syntaxPrinter) spaceUpTo(offset int32) {
	if p.at < offset {
		p.leaf("space", offset)
	}
}

func (p *syntaxPrinter) leaf(kind string, end int32) {
	text, _ := p.Source()
	p.head(kind, end)
	p.text(`,"text":`, text[p.at:end])
	p.write("}")
	p.at, p.elder = end, true
}

func (p *syntaxPrinter) head(kind string, end int32) {
	if p.elder {
		p.write(",")
	}
	span := spanOf(p.Syntax, p.at, end)
	p.text(`{"kind":`, kind)
	p.buf = strconv.AppendInt(append(p.buf, `,"start":`...), int64(span.Start), 10)
	p.buf = strconv.AppendInt(append(p.buf, `,"end":`...), int64(span.End), 10)
}
