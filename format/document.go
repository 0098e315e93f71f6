package format

import (
	"strings"

	"example.com/formula/internal/store"
	"example.com/formula/lex"
)

// A document is a source as a row of pieces. Pieces refer to one another, to scopes and to groups
// by index. The last piece is an empty token at the end of the source.
type document struct {
	*style
	rules  *rules
	src    string
	pieces []piece
	scopes []scope // the first stands for none
	groups []group // likewise

	// The tokens that the lexer does not read, and those whose spacing may choose an operator.
	readings []reading
	touchy   []touchy
	respaced bool // some tokens touch that did not, or the reverse

	// Memory that the steps keep from one source to the next.
	nodes  []node
	frames []frame
	out    []byte // one gap, or one run of tokens
}

// format returns the text of syntax, formatted.
func (d *document) format(f *Formatter, syntax *store.Syntax) string {
	d.style, d.rules = &f.style, f.rules.withDeclared(syntax.Tree().Catalog())
	d.src, _ = syntax.Source()
	d.walk(syntax)
	d.settleSpaces()
	d.layOut()
	text := d.write()
	d.src = ""
	return text
}

// A piece is a token, a comment or a continuation, with the gap before it.
type piece struct {
	start, end int32
	width      int32 // of its first line
	kind       kind
	multiline  bool
	skews      bool // it has a tab or a form feed, so no number of spaces lines up with what follows it

	gap    gap
	ends   int32 // the line ends in the gap
	starts bool  // a line
	first  bool  // on its line, as the parser sees it: a continuation hides a line end, and a comment may hold one
	off    bool  // the gap is in a stretch that stays as it is written

	wasFirst bool
	was      column // where it stood, if it started a line or may leave a mark

	place // of a token

	// What layout gives it.
	at, margin column // its own, and that of its line
	room       int32  // the columns that must stay free between its mark and the one further out
}

type kind uint8

const (
	token kind = iota
	comment
	continuation
)

// A gap says what stands between two pieces on one line.
type gap uint8

const (
	spaced gap = iota
	tight
	asWritten
)

// spaces returns the width of a gap that is not as written.
func (g gap) spaces() int32 { return int32(tight - g) }

// isPlain reports whether a piece is a token that takes just its width, after one space or none.
func (p *piece) isPlain() bool { return p.kind == token && p.gap != asWritten && !p.off && !p.skews }

// A place is what a token is to the pattern that holds both it and the token before.
type place struct {
	role  role
	bound bound
	mark
	risky bool // a mark on it could change the parse

	free      bool // line ends are white space here
	stays     bool // if it stands on the mark, it must go on doing so
	aligned   bool // the same, and that mark is its statement's
	listed    bool // it starts an item of a list with separators
	afterBody bool
	afterLine bool // a body that may have stood on its statement's line ends before it
	final     bool // it ends its pattern
	guessed   bool // no pattern says what it is

	anchor   int32 // the first token of the pattern
	after    int32 // the last keyword or operator of the pattern before it, or else the anchor
	scope    int32
	fence    int32 // the marks of earlier tokens are not in force
	group    int32 // that may break the line before it
	blockEnd int32 // the piece after its block
}

// A role says where a token goes if it starts a line.
type role uint8

const (
	item    role = iota // of a stack
	led                 // it follows a left operand
	operand             // it goes on with its pattern
	value               // an operand that is named or introduced, as after `=`
	body                // it starts an indented part of its pattern
	inner               // it starts what brackets hold, or an item of that
	keyword             // it goes on with its pattern, at the level of the pattern's start
	closer
)

// A bound is where the parser needs a token to stand under the mark in force, if it starts a line.
type bound uint8

const (
	anywhere bound = iota
	notLeft
	right
)

// A mark is what a token leaves for the phrase that it starts.
type mark struct {
	block    block
	sure     bool // the refinement cannot withhold it
	enclosed bool // its hole is, so that without it no mark would be in force there
}

// A block says whether a phrase leaves a mark.
type block uint8

const (
	noBlock      block = iota
	indented           // never, but comments can belong to it
	markIfFirst        // if it starts a line
	markAsItem         // if it starts a line, in a list of such
	markAnywhere       // even in mid-line
	markPerhaps        // only a Go function knows
)

// A scope is the inside of brackets, or a hole that stands before a body.
type scope struct {
	opener int32 // -1 for such a hole
	end    int32 // the piece after it
	header int32 // the first token of the pattern whose body follows, or -1

	aligns bool // its lines line up with what follows the opener, if they can

	widest int32 // of its own lines, once that is known
}

// A group is the gaps where a line is broken together.
type group struct {
	first, last int32
	rank        int32 // the lowest is broken first
	kind        groupKind
}

type groupKind uint8

const (
	operators  groupKind = iota // broken within one line
	brackets                    // broken from the opener to the closer
	bodies                      // broken to its end
	lastResort                  // broken at one gap, if that makes the line fit
)

// A reading is a token that a reader read.
type reading struct {
	piece  int32
	reader lex.Reader
}

func (d *document) text(i int32) string { return d.src[d.pieces[i].start:d.pieces[i].end] }

// gapText returns the white space that the source has before a piece.
func (d *document) gapText(i int32) string {
	if i == 0 {
		return strings.TrimPrefix(d.src[:d.pieces[0].start], byteOrderMark)
	}
	return d.src[d.pieces[i-1].end:d.pieces[i].start]
}

// tokenFrom returns the first token from a piece on.
func (d *document) tokenFrom(i int32) int32 {
	for d.pieces[i].kind != token {
		i++
	}
	return i
}

func (d *document) last() int32 { return int32(len(d.pieces) - 1) }

const byteOrderMark = "\uFEFF"
