package assist

import (
	"errors"
	"strings"

	"example.com/formula/diag"
	"example.com/formula/internal/store"
	"example.com/formula/pratt"
	"example.com/formula/tree"
)

// A Grouping says how an operator groups, and why.
type Grouping struct {
	Token   diag.Span
	Item    string // the item around it, in paren form; cut short if it is long
	Reasons []string
}

// The most that a Grouping holds.
const (
	maxItem    = 2000
	maxReasons = 20
)

// Decisions returns those of a table's parser, and none for any other.
func (d *Document) Decisions() []pratt.Decision {
	if p, ok := d.Parser.(*pratt.Parser); ok && d.decisions == nil && d.Tree != nil {
		d.decisions, _ = p.Decisions(d.File.Name(), d.Text) // d.Err has the error
	}
	return d.decisions
}

// Why returns the grouping of the keyword or symbol at an offset, if it is a part of an operator.
func (d *Document) Why(offset int) (g Grouping, ok bool) {
	s := d.Syntax()
	if s == nil {
		return g, false
	}
	at := pieceAt(s, offset)
	if at < 0 || s.Pieces[at].Kind != store.FixedPiece {
		return g, false
	}
	owner := s.Pieces[at].Owner
	if owner == 0 || s.Node(owner).Kind() == store.Error {
		return g, false
	}
	g.Token = spanOf(s.Pieces[at].Start, s.Pieces[at].End)
	node := tree.Node(s.Node(owner))
	operand := nextToken(s, at)
	itemStarts := map[int32]bool{}
	for _, decision := range d.Decisions() {
		if decision.Kind == pratt.OpensBlock || decision.Kind == pratt.Stacks {
			itemStarts[int32(decision.Token.Start)] = true
		}
		// What came before the token decides its left operand, and what follows its right one.
		onTheRight := decision.Operand.Start == operand && decision.Operand.End <= node.Span().End &&
			(decision.Kind == pratt.Takes && decision.Token.End <= node.Span().End || decision.Kind == pratt.Yields)
		if (decision.Token == g.Token || onTheRight) && len(g.Reasons) < maxReasons {
			g.Reasons = append(g.Reasons, decision.String())
		}
	}
	g.Item = Paren(tree.Node(s.Node(itemAround(s, owner, itemStarts))), maxItem)
	return g, true
}

// nextToken returns where the token after a piece starts, or -1.
func nextToken(s *store.Syntax, piece int) int {
	for _, next := range s.Pieces[piece+1:] {
		if next.Kind != store.CommentPiece && next.Kind != store.OtherPiece {
			return int(next.Start)
		}
	}
	return -1
}

// itemAround returns the item that a branch is in. A block of one item has no node of its own, so
// it is known only by where it starts.
func itemAround(s *store.Syntax, branch int32, itemStarts map[int32]bool) int32 {
	for branch > 0 && !isItem(s, branch) {
		b := s.Branches[branch]
		inList := s.Node(b.Parent).Kind() == store.List
		if b.Parent == 0 || itemStarts[b.Start] && (inList || s.Branches[b.Parent].Start < b.Start) {
			break
		}
		branch = b.Parent
	}
	return branch
}

// Paren returns a node in paren form, cut short after about the given number of bytes.
func Paren(n tree.Node, most int) string {
	w := limitedWriter{most: most}
	if err := n.WriteParen(&w); err != nil {
		return strings.ToValidUTF8(string(w.text), "") + "…"
	}
	return string(w.text)
}

type limitedWriter struct {
	text []byte
	most int
}

var errEnough = errors.New("enough has been written")

func (w *limitedWriter) Write(p []byte) (int, error) {
	n := min(len(p), w.most-len(w.text))
	if w.text = append(w.text, p[:n]...); n < len(p) {
		return n, errEnough
	}
	return n, nil
}
