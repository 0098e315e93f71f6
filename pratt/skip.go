package pratt

import (
	"slices"
	"strings"

	"example.com/formula/diag"
	"example.com/formula/internal/phrase"
	"example.com/formula/lex"
	"example.com/formula/vstack"
)

// unclosed is a bracket of a broken item that is never closed.
type unclosed struct {
	opener  diag.Span
	rewound bool // the parse had gone on past the end of the item
}

// A skipper finds the end of a broken item by its tokens and their columns alone.
type skipper struct {
	*parser
	mark        vstack.Mark
	stop        int // where the parse stopped
	strayCloser int // the last one found ahead; the lines up to it start no block
	prev        lex.Token
	head        lex.Kind  // the last token that started a line on the mark
	needsBody   bool      // a token that opens a block has come, and no block after it
	hadBody     bool      // the last block that it parsed came after such a token
	bracket     *unclosed // while inside one
}

// skipItem reports the failure of the item that began at from, and moves to the token after it
// or to its next clause. It parses the blocks on the way.
func (p *parser) skipItem(mark vstack.Mark, from, base int) {
	r, err := p.recovery, p.takeError()
	s := skipper{parser: p, mark: mark, stop: p.failedAt}
	atStart := r.budget > 0 || s.stop == from
	if atStart {
		r.budget -= s.stop - from
	} else {
		from = s.stop
	}
	body := false
	if !p.fatal && !r.over {
		p.readFrom(from)
		s.head = p.tok.Kind
		body = s.skipToBody(atStart)
	}
	if s.bracket != nil {
		s.bracket.rewound = p.tok.Start <= s.stop && p.tok.Kind != lex.EOF
		s.dropSwallowed(base)
		s.closeWithItem(err)
	}
	p.report(err, s.stop, s.bracket)
	for body && !r.over {
		s.parseBody()
		body = p.err == nil && s.skipToBody(false)
	}
	if r.over {
		p.giveUp()
	}
}

// readFrom reads the token at offset again. Whether it is first on its line is not known from
// there, but after a multi-line comment the line is taken to go on, which is safe.
func (p *parser) readFrom(offset int) {
	p.tok.Seek(offset)
	p.tok.Next()
	for p.atInsertion() { // they came before the offset
		p.tok.Next()
	}
}

func (p *parser) giveUp() {
	p.readPatched(false)
	p.readFrom(len(p.tok.Source()))
}

// next moves to the next token. What a reader took is one, whatever the lexer would make of it.
func (s *skipper) next() {
	s.prev = s.tok.Token
	if end, ok := s.recovery.read[s.tok.End]; ok {
		s.prev = lex.Token{Kind: lex.Text, Start: s.tok.End, End: end}
		s.tok.Seek(end)
	}
	s.tok.Next()
}

// dropSwallowed forgets what was parsed inside the unclosed bracket, which is to be parsed again.
func (s *skipper) dropSwallowed(base int) {
	kept := slices.DeleteFunc(s.args[base:], func(n node) bool {
		return n == 0 || s.tree.Node(n).Span().End > s.tok.Prev()
	})
	s.args = s.args[:base+len(kept)]
}

// skipToBody skips to the end of the item, or to a line that starts a block in it, and reports which.
func (s *skipper) skipToBody(atStart bool) bool {
	for ; s.tok.Kind != lex.EOF; atStart = false {
		e, reached := s.entry(), s.tok.Start >= s.stop
		if reached && s.awaits() && (s.bracket == nil || e.Closes || s.tok.First) {
			return false
		}
		s.needsBody = s.entries[s.prev.Kind].OpensBlock || s.needsBody && (reached || !s.tok.First)
		if s.tok.First && !atStart && (reached || s.bracket != nil) {
			switch s.mark.Place(s.column()) {
			case vstack.Left:
				return false
			case vstack.On:
				if s.endsItem() {
					return false
				}
			case vstack.Right, vstack.Unclear:
				if s.startsBody() {
					return true
				}
			}
		}
		if s.tok.First && s.mark.Place(s.column()) == vstack.On {
			s.head = s.tok.Kind
		}
		if e.Opens && s.bracket == nil && !s.recovery.unclosed[s.tok.Start] && !s.skipBrackets() {
			s.bracket = &unclosed{opener: s.span()}
		}
		s.next()
	}
	return false
}

// endsItem reports whether a token on the mark starts what is parsed next. What is neither an
// operand, an operator nor a clause of its own, such as `}`, is a part of this item.
func (s *skipper) endsItem() bool {
	e := s.entry()
	return e.Starts || e.Led != nil || s.tok.Kind == lex.Invalid || s.startsClause(s.mark)
}

// skipBrackets moves from an opening bracket to its closer, or reports that it has none and stays.
func (s *skipper) skipBrackets() bool {
	opener, depth := s.tok.Save(), 0
	start, broken := s.tok.Start, false
	// What the parser got past was closed. Beyond that, a line that could be the next item is taken to be.
	for ; s.tok.Kind != lex.EOF; s.next() {
		e := s.entry()
		if depth > 0 && s.tok.First && s.mark.Place(s.column()) != vstack.Right {
			broken = broken || e.Closes && depth == 1 && s.awaits() || (e.Starts || e.Continues()) && s.afterOperand()
		}
		if s.tok.Start >= s.stop && (broken || s.tok.Start-max(start, s.stop) > max(s.recovery.budget, 0)) {
			break
		}
		if e.Opens && !s.recovery.unclosed[s.tok.Start] {
			depth++
		} else if e.Closes {
			depth--
			if depth == 0 {
				return true
			}
		}
	}
	s.recovery.budget -= s.tok.Start - start
	s.tok.Restore(opener)
	return false
}

// afterOperand reports whether an expression could end with the token before.
func (s *skipper) afterOperand() bool {
	e := &s.entries[s.prev.Kind]
	return s.prev.Kind < lex.FirstDefined || e.Soft || e.Closes || e.Nud != nil && e.Nud.Op != nil && e.Led == nil
}

// afterOpener reports whether the line before ends as the head of a block does.
func (s *skipper) afterOpener() bool {
	if s.prev.Kind != lex.Invalid {
		return s.entries[s.prev.Kind].OpensBlock
	}
	// An unclosed string hides the end of its line.
	text := strings.TrimSpace(s.tok.Source()[s.prev.Start:s.prev.End])
	kind, ok := s.tok.KindOf(text[max(len(text)-1, 0):])
	return ok && s.entries[kind].OpensBlock
}

// startsBody reports whether an indented line starts a block, and does not go on with the line before.
func (s *skipper) startsBody() bool {
	e := &s.dispatch[s.bodySort(s.head)][s.tok.Kind]
	switch {
	case s.level() >= s.maxDepth || s.free || s.tok.Start <= s.strayCloser:
		return false
	case s.afterOpener():
		return (e.Starts || s.tok.Kind == lex.Invalid) && (s.bracket == nil || !s.closesBracket())
	case s.bracket != nil || !e.Starts:
		return false
	}
	// A word such as Python's `if` may be a led too, but a symbol that is one goes on with the line before.
	likely := s.tok.Start == s.stop || s.needsBody && (e.Led == nil || e.Word) || s.afterOperand() && e.Led == nil
	return likely && !s.closesBracket()
}

// closesBracket reports whether the line, with those that it runs on into, closes a bracket
// that was opened before it, or should have been.
func (s *skipper) closesBracket() bool {
	ahead, start := *s, s.tok.Start
	defer s.tok.Restore(s.tok.Save())
	defer func() { s.recovery.budget -= s.tok.Start - start }()
	for depth := 0; s.tok.Kind != lex.EOF; ahead.next() {
		if s.tok.First && s.tok.Start > start {
			ended := depth == 0 && (ahead.afterOpener() || ahead.afterOperand() && s.entry().Starts && s.entry().Led == nil)
			// Where only brackets let lines go on, a closer on the mark shows that the lines above it were in some.
			inItem := s.mark.Place(s.column()) == vstack.Right || !s.compiled.Wrap && s.entry().Closes
			if ended || !inItem || s.tok.Start-start > s.recovery.budget {
				break
			}
		}
		if e := s.entry(); e.Opens {
			depth++
		} else if e.Closes {
			depth--
			if depth < 0 {
				if !s.awaits() {
					s.strayCloser = s.tok.Start
				}
				return s.strayCloser == s.tok.Start
			}
		}
	}
	return false
}

// checkColumn fails at a line that seems to start a block, but more likely has slipped: it is left
// of the block before it, or just one column right of an item that opens none.
func (s *skipper) checkColumn() {
	switch around := s.refusal().blockAt(s.mark); {
	case s.hadBody && s.isToken(s.closed.by):
		s.fail(phrase.LeftOfBlock(s.tok.File(), s.span(), s.refusal().describeBlock(s.closed.block), nil))
	case around.Offset == 1 && !s.needsBody && !s.afterOpener() && s.tok.Start != s.stop:
		s.fail(s.refusal().unwrapped(phrase.RightOfBlock(s.tok.File(), s.span(), around)))
	default:
		return
	}
	s.reportAndGoOn(s.tok.Start)
}

func (s *skipper) parseBody() {
	s.checkColumn()
	if s.err != nil {
		return
	}
	sort := s.sort
	s.hadBody = s.afterOpener() && s.tok.Start != s.stop
	s.setSort(s.bodySort(s.head))
	body := s.nestedStack()
	s.setSort(sort)
	s.args = append(s.args, body)
	s.bracket, s.needsBody, s.prev = nil, false, lex.Token{Kind: lex.Name}
	s.stop = min(s.stop, s.tok.Prev())
}

// nestedStack parses a stack that is in no pattern, and so has no frame to count it.
func (s *skipper) nestedStack() node {
	if s.full() {
		return s.deeper(0, s.nestedStack)
	}
	s.unframed++
	defer func() { s.unframed-- }()
	return s.freshStack(vstack.At(s.column()))
}
