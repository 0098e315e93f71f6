package assist

import (
	"strings"

	"example.com/formula/diag"
	"example.com/formula/internal/compiled"
	"example.com/formula/internal/store"
	"example.com/formula/lex"
)

// A Class is what a piece of text is coloured as.
type Class uint8

// The classes.
const (
	Name Class = iota
	Keyword
	Symbol
	Number
	String
	Comment
)

// A Highlight is a token or a comment. It may have several lines.
type Highlight struct {
	diag.Span
	Class Class
}

// Highlights returns the tokens and comments in order. They are as the parser read them, so a soft
// keyword is one only where it is used as one. What the parser gave up on is as the lexer reads it.
func (d *Document) Highlights() []Highlight {
	if d.highlights != nil {
		return d.highlights
	}
	h := highlighter{lexicon: lexiconOf(d.Parser), text: d.Text}
	done := 0
	if s := d.Syntax(); s != nil {
		for _, piece := range s.Pieces {
			if class, known := h.classOfPiece(s, piece); known {
				h.lex(done, int(piece.Start))
				h.all, done = append(h.all, Highlight{spanOf(piece.Start, piece.End), class}), int(piece.End)
			}
		}
	}
	h.lex(done, len(d.Text))
	d.highlights = h.all
	return h.all
}

// HighlightTokens is Highlights for a text that has a lexicon but no parser.
func HighlightTokens(x *lex.Lexicon, text string) []Highlight {
	h := highlighter{lexicon: x, text: text}
	h.lex(0, len(text))
	return h.all
}

func (h *highlighter) classOfPiece(s *store.Syntax, piece store.Piece) (class Class, known bool) {
	switch owner := s.Node(piece.Owner).Kind(); {
	case piece.Kind == store.CommentPiece:
		return Comment, true
	case piece.Kind == store.OtherPiece, piece.Owner == 0, owner == store.Error:
		return 0, false
	case piece.Kind == store.FixedPiece && closesString(s, piece):
		return String, true
	case piece.Kind != store.LeafPiece:
		return classOfFixed(h.lexicon, s.Text(piece)), true
	case owner == store.Name:
		return Name, true
	case owner == store.Number:
		return Number, true
	}
	return String, true
}

// closesString reports whether a piece is the last of a string with fields.
func closesString(s *store.Syntax, piece store.Piece) bool {
	op := s.Node(piece.Owner).Op()
	return op != nil && op.Pattern == compiled.InterpolatedPattern && piece.End == s.Branches[piece.Owner].End
}

func classOfFixed(x *lex.Lexicon, text string) Class {
	if x != nil && x.IsWord(text) || x == nil && lex.IsWord(text) {
		return Keyword
	}
	return Symbol
}

type highlighter struct {
	lexicon *lex.Lexicon // nil if the parser has none
	text    string
	all     []Highlight
}

// lex adds the tokens and comments of a stretch of the text.
func (h *highlighter) lex(start, end int) {
	stretch := h.text[start:end]
	if h.lexicon == nil || strings.TrimSpace(stretch) == "" {
		return
	}
	l := lex.New(h.lexicon, "", stretch)
	if len(l.Source()) != len(stretch) {
		return // NULs made it pass for UTF-16
	}
	l.Observe(comments{h, start})
	for l.Next(); l.Kind != lex.EOF && l.End > l.Start; l.Next() {
		if class, known := classOfToken(l); known {
			h.all = append(h.all, Highlight{l.Span(start+l.Start, start+l.End), class})
		}
	}
}

// comments adds those that a lexer passes, in a stretch that starts at an offset.
type comments struct {
	*highlighter
	offset int
}

func (c comments) Saw(start, end int, comment bool) {
	if comment {
		c.all = append(c.all, Highlight{diag.Span{Start: c.offset + start, End: c.offset + end}, Comment})
	}
}

func classOfToken(l *lex.Lexer) (class Class, known bool) {
	switch l.Kind {
	case lex.Name:
		return Name, true
	case lex.Number:
		return Number, true
	case lex.String:
		return String, true
	case lex.Invalid:
		code := l.Err().Code
		if code == diag.UnclosedComment {
			return Comment, true
		}
		return String, code == diag.UnclosedString
	}
	return classOfFixed(l.Lexicon(), l.Text()), true
}
