package peg

import (
	"errors"
	"slices"

	"example.com/formula/diag"
	"example.com/formula/internal/phrase"
	"example.com/formula/layout"
	"example.com/formula/lex"
)

// The most rules, and parts of each, that an error lists.
const (
	maxContext = 32
	maxParsed  = 8
)

// A failure is what went wrong at the furthest place reached. It is plain data in memory that
// is used again, because most failures only send a choice to its next branch.
type failure struct {
	pos      int
	expected []string
	admitted []layout.State // where a terminal that matched could have stood
	parsed   []diag.Span    // backs the Parsed of context
	context  []diag.Construct
	details
}

type details struct {
	cause      error     // from an action or an expression; it says more than expected does
	span       diag.Span // what was rejected, misplaced or unwanted; if empty, whatever comes next
	opener     diag.Span // of the brackets that closer would have closed
	closer     string
	onToken    bool // what comes next is to be read by the lexicon
	incomplete bool
	hasContext bool
}

func (f *failure) reset(pos int) {
	f.pos, f.expected, f.admitted, f.details = pos, f.expected[:0], f.admitted[:0], details{}
}

// failing reports whether a failure at pos is worth recording, and gets ready for it.
func (s *state) failing() bool {
	f := &s.failure
	switch {
	case s.quiet || s.pos < f.pos:
		return false
	case s.pos > f.pos || f.cause != nil:
		f.reset(s.pos)
	}
	return true
}

// expect records that name could have come next. Like all that record a failure, it returns false.
func (s *state) expect(name string) bool { return s.expectText(name, false) }

func (s *state) expectText(name string, ended bool) bool {
	if f := &s.failure; s.failing() {
		f.expected, f.incomplete = append(f.expected, name), f.incomplete || ended
	}
	return false
}

func (s *state) expectToken(name string) bool {
	if f := &s.failure; s.failing() {
		f.expected, f.onToken = append(f.expected, name), true
	}
	return false
}

func (s *state) misplaced(name string, start, end int, admits layout.State) bool {
	if f := &s.failure; s.failing() {
		f.expected, f.admitted, f.span = append(f.expected, name), append(f.admitted, admits), s.l.Span(start, end)
	}
	return false
}

func (s *state) unwanted(e extent) bool {
	if f := &s.failure; s.failing() && len(f.admitted) == 0 {
		f.span = s.span(e)
	}
	return false
}

func (s *state) unclosed(opener extent) {
	if f := &s.failure; !s.quiet && f.pos == s.pos && len(f.expected) > 0 && opener.start < opener.end {
		f.opener, f.closer = s.span(opener), f.expected[len(f.expected)-1]
	}
}

// reject records the grammar's own word, which outranks a branch that got further.
func (s *state) reject(cause error, e extent) bool {
	if f := &s.failure; !s.quiet {
		if f.pos != s.pos || e.start < e.end {
			f.reset(s.pos)
		}
		f.details = details{cause: cause, span: s.span(e), onToken: s.needs&needsTokens != 0}
	}
	return false
}

// abort ends the parse with err.
func (s *state) abort(err *diag.Error) bool {
	s.failure.reset(s.pos)
	s.quiet = false
	s.keepContext()
	s.fatal, s.pos = err, aborted
	return false
}

// keepContext notes the rules in progress at the failure, before backtracking leaves them.
func (s *state) keepContext() {
	f := &s.failure
	if s.quiet || f.hasContext || f.pos != s.pos {
		return
	}
	f.hasContext, f.context, f.parsed = true, f.context[:0], f.parsed[:0]
	for i := max(len(s.frames)-maxContext, 0); i < len(s.frames); i++ {
		frame, end, first := s.frames[i], len(s.parts), len(f.parsed)
		if i+1 < len(s.frames) {
			end = s.frames[i+1].parts
		}
		for _, part := range s.parts[max(frame.parts, end-maxParsed):end] {
			f.parsed = append(f.parsed, s.span(part))
		}
		f.context = append(f.context, diag.Construct{Name: frame.rule.name, Span: s.span(s.since(frame.parts)), Parsed: f.parsed[first:]})
	}
}

// err returns the error of a parse that has failed, and leaves pos where it stopped.
func (s *state) err() *diag.Error {
	f, e := &s.failure, s.fatal
	if e == nil {
		s.keepContext()
		stopped := s.pos
		s.pos = f.pos
		e = s.describe()
		s.pos = stopped
	} else {
		s.pos = f.pos
	}
	if !f.hasContext || len(f.context) == 0 {
		return e
	}
	var context []diag.Construct
	for _, c := range f.context {
		c.Parsed = append([]diag.Span(nil), c.Parsed...)
		context = append(context, c)
	}
	// An expression's error may have constructs both around these rules and within them.
	context = append(context, e.Context...)
	slices.SortStableFunc(context, func(a, b diag.Construct) int { return a.Span.Start - b.Span.Start })
	e.Context = context[max(len(context)-maxContext, 0):]
	return e
}

// describe words the failure, with pos at it.
func (s *state) describe() *diag.Error {
	f := &s.failure
	if placed, ok := errors.AsType[*diag.Error](f.cause); ok && placed.File != nil {
		return new(*placed) // an action may return one value to many parses
	}
	span, expected := f.span, distinct(f.expected)
	if span.Start == span.End {
		span = s.next(f.onToken)
		if e := s.unreadable(f.onToken, span); e != nil {
			if e.Expected == nil {
				e.Expected = expected
			}
			return e
		}
	}
	var e *diag.Error
	switch file := s.l.File(); {
	case f.cause != nil:
		e = phrase.Rejected(file, span, f.cause)
		e.Expected, e.Incomplete = expected, span.Start == span.End
	case len(f.admitted) > 0:
		column := s.l.ColumnAt(span.Start - s.l.Span(0, 0).Start)
		e = phrase.Misplaced(file, span, int(column.Wide), f.admitted, expected)
	default:
		e = phrase.Unexpected(file, span, expected)
		e.Incomplete = e.Incomplete || f.incomplete
		if f.onToken && s.peek().Kind >= lex.FirstDefined && lex.IsWord(s.l.Text()) && slices.Contains(expected, phrase.AName) {
			phrase.Reserved(e)
		}
	}
	if f.closer != "" {
		phrase.StillOpen(e, f.opener, []string{f.closer}, true)
	}
	return e
}

// next returns the span of the next token or character. At the end of the input it is empty.
func (s *state) next(token bool) diag.Span {
	if !token {
		start := s.textStart()
		_, size := s.runeAt(start)
		return s.l.Span(start, start+size)
	}
	if l := s.peek(); l.Kind != lex.EOF {
		return l.Span(l.Start, l.End)
	}
	return s.here()
}

// unreadable returns the error for what next found at span, if that is no token or character.
func (s *state) unreadable(token bool, span diag.Span) *diag.Error {
	if token {
		return s.peek().Err()
	}
	if r, size := s.runeAt(s.textStart()); size > 0 && !isCharacter(r, size) {
		return phrase.BadEncoding(s.l.File(), span)
	}
	return nil
}

func distinct(names []string) (kept []string) {
	seen := map[string]bool{}
	for _, name := range names {
		if !seen[name] {
			seen[name], kept = true, append(kept, name)
		}
	}
	return kept
}
