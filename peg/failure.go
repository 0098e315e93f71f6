package peg

import (
	"example.com/formula/diag"
	"example.com/formula/layout"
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
	f := &s.failure
	if s.failing() {
		f.expected, f.incomplete = append(f.expected, name), f.incomplete || ended
	}
	return false
}

func (s *state) expectToken(name string) bool {
	f := &s.failure
	if s.failing() {
		f.expected, f.onToken = append(f.expected, name), true
	}
	return false
}

func (s *state) misplaced(name string, start, end int, admits layout.State) bool {
	f := &s.failure
	if s.failing() {
		f.expected, f.admitted, f.span = append(f.expected, name), append(f.admitted, admits), s.l.Span(start, end)
	}
	return false
}

func (s *state) unwanted(e extent) bool {
	f := &s.failure
	if s.failing() && len(f.admitted) == 0 {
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
