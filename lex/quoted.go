package lex

import (
	"unicode/utf8"
)

// A literalScan finds the end of one string literal, and of all those inside it.
type literalScan struct {
	*Lexer
	flaw    fault // the first that does not keep the end from being found
	flawed  bool
	unicode bool // whether a byte is not ASCII
}

// A stop is what ends a stretch of a string's text.
type stop uint8

const (
	atBreak stop = iota // the end of the line or the input
	atCloser
	atFieldOpen
	atFieldClose
)

// A stretch says where some text stands. As in Python, a doubled opener in a format stands for
// itself only after a field.
type stretch uint8

const (
	ofString stretch = iota
	startOfFormat
	restOfFormat
)

func (l *Lexer) stringLiteral(start int, o *opener) (Kind, int) {
	form, src, i := o.form, l.src, start+len(o.text)
	for i < len(src) && !form.stops[src[i]] {
		i++
	}
	if i < len(src) && int(src[i]) == form.ender {
		return String, i + 1
	}
	if form.Interpolation.Open != "" || form.match != nil {
		return l.interpolated(start, o)
	}
	s := literalScan{Lexer: l}
	stop, i := s.text(i, o, ofString)
	if stop == atBreak {
		l.fault = fault{kind: unclosedString, incomplete: !l.has(i), start: start, end: start + len(o.text)}
		return Invalid, i
	}
	return s.finish(start, i+len(o.closer))
}

// finish gives the verdict on a string whose end has been found.
func (s *literalScan) finish(start, end int) (Kind, int) {
	switch {
	case s.unicode && !s.wellEncoded(start, end):
		return Invalid, end
	case s.flawed:
		s.fault = s.flaw
		return Invalid, end
	}
	return String, end
}

func (s *literalScan) note(kind faultKind, form *stringForm, start, end int) {
	if !s.flawed {
		s.flaw, s.flawed = fault{kind: kind, form: form.index, start: start, end: end}, true
	}
}

// text returns what ends the text at i, and where that starts.
func (s *literalScan) text(i int, o *opener, in stretch) (stop, int) {
	form, fields := o.form, &o.form.Interpolation
	for s.has(i) {
		for src := s.src; i < len(src)-1 && !form.stops[src[i]]; {
			i++
		}
		switch c := s.src[i]; {
		case form.Heredoc && isLineEnd(c):
			closer, ok := s.endsHeredoc(i+1, o)
			if ok {
				return atCloser, closer
			}
			i++
		case !form.Heredoc && s.marks(i, o.closer):
			if form.Escape != o.closer || !s.startsWith(i+len(o.closer), o.closer) {
				return atCloser, i
			}
			i += 2 * len(o.closer)
		case s.marks(i, fields.Open):
			if in == startOfFormat || !fields.Doubled || !s.startsWith(i+len(fields.Open), fields.Open) {
				return atFieldOpen, i
			}
			i += 2 * len(fields.Open)
		case in != ofString && s.marks(i, fields.Close):
			return atFieldClose, i
		case fields.Doubled && s.marks(i, fields.Close):
			i += len(fields.Close)
			if s.startsWith(i, fields.Close) {
				i += len(fields.Close)
			} else {
				s.note(loneClose, form, i-len(fields.Close), i)
			}
		case s.marks(i, form.Escape):
			i = s.escape(i, form)
		case isLineEnd(c) && !form.Multiline:
			return atBreak, i
		case c >= utf8.RuneSelf:
			_, size := s.runeAt(i)
			s.unicode = true
			if form.ASCII {
				s.note(notASCII, form, i, i+size)
			}
			i += size
		default:
			i++
		}
	}
	return atBreak, i
}

// marks reports whether the marker is given and stands at i, where there is a byte.
func (l *Lexer) marks(i int, marker string) bool {
	return marker != "" && l.src[i] == marker[0] && l.startsWith(i, marker)
}

// escapes reports whether there is a character at i that an escape can take.
func (l *Lexer) escapes(i int, form *stringForm) bool {
	fields := &form.Interpolation
	return l.has(i) && (!fields.Doubled || !l.marks(i, fields.Open) && !l.marks(i, fields.Close))
}

// escape returns the end of the escape at start.
func (s *literalScan) escape(start int, form *stringForm) int {
	i := start + len(form.Escape)
	if !s.escapes(i, form) {
		return i
	}
	_, size := s.runeAt(i)
	end := max(i+size, s.afterCharacter(i))
	// One bad escape is enough, and each search that fails may have read far.
	if form.escapes != nil && !s.flawed {
		e, matched := s.escapeAt(i, form.escapes)
		end = max(end, matched)
		if e == nil {
			s.note(unknownEscape, form, start, end)
		} else if e.Base != 0 {
			if _, ok := e.code(s.src[i:matched]); !ok {
				s.note(escapeTooHigh, form, start, end)
			}
		}
	}
	if !isASCII(s.src[i:end]) {
		s.unicode = true
		if form.ASCII {
			s.note(notASCII, form, i, end)
		}
	}
	return end
}
