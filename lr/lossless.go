package lr

import (
	"example.com/formula/internal/store"
	"example.com/formula/lex"
	"example.com/formula/tree"
)

// A parse keeps no tokens, comments or groups. It leaves its tree a store.Retracer, which does the
// same again with a trail when someone asks.

// parseAgain is the retracer of a tree that a parse has built directly.
func (m *machine) parseAgain(t *store.Tree) *store.Trail {
	name, src := t.Source()
	start, _ := t.Extent()
	l := newLexer(m.lexicon, name, src)
	if start > 0 {
		l.Seek(start)
	}
	j := &job{in: m.openLexer(lexed{l: l}), from: start, trail: store.NewTrail(new(store.Tree))}
	r := newRun(m, j)
	_, _ = r.parse() // the caller has had the errors
	r.tellRest(t)
	return j.trail
}

// A teller finds the comments between the tokens that a parse takes, and the tokens that it skips.
type teller struct {
	l    *lex.Lexer
	told int
}

// tell gives the trail a token, and all before it.
func (s *stack) tell(t token) {
	if t.virtual || t.start == t.end {
		return
	}
	s.tellUpTo(t.start)
	if t.node == (tree.Node{}) {
		s.trail.Saw(t.start, t.end, false)
	} else {
		for _, piece := range store.Node(t.node).Tree().Syntax().Pieces {
			s.trail.Saw(int(piece.Start), int(piece.End), piece.Kind == store.CommentPiece)
		}
	}
	s.teller.told = t.end
}

// tellRest gives the trail what follows the last token of a tree.
func (s *stack) tellRest(t *store.Tree) {
	_, end := t.Extent()
	s.tellUpTo(end)
}

func (s *stack) tellUpTo(offset int) {
	t := &s.teller
	if t.l == nil {
		file := s.in.file()
		t.l, t.told = newLexer(s.m.lexicon, "", file.Text(file.Span())), s.from
		t.l.Observe(s.trail)
	}
	if t.told >= offset || s.m.terminals {
		return
	}
	for t.l.Seek(t.told); t.l.End < offset && t.l.Kind != lex.EOF; {
		t.l.Next()
	}
}
