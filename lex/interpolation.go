package lex

import (
	"cmp"
	"slices"
)

// An outline is what the scan of a string with fields found. It is kept so that a parser that
// enters the string does not scan the strings inside it again at each level.
type outline struct {
	under    *Lexicon
	literals []literal // by their starts
	pieces   []Piece   // those of one literal stand together

	// What is under way in a scan. These are no calls, so that nesting has no limit.
	frames  []frame
	pending []Piece
}

type literal struct {
	start, end int // end is 0 unless the literal is sound
	from, to   int // in outline.pieces
}

// A frame is a string or a field that has been opened.
type frame struct {
	part       PieceKind // what is being read: PieceText, PieceCode or PieceFormat
	*opener              // of the string, or of the one that the field is in
	start, end int       // of its own opener
	brackets   int       // that are open in the code
	// For a string, its places in outline.literals and outline.pending.
	literal, pending int
}

// known returns the literal at start, if it has been scanned.
func (l *Lexer) known(start int) *literal {
	if l.outline == nil || l.outline.under != l.x {
		return nil
	}
	literals := l.outline.literals
	n, found := slices.BinarySearchFunc(literals, start, func(a literal, start int) int { return cmp.Compare(a.start, start) })
	if !found || literals[n].end == 0 || literals[n].end > len(l.src) {
		return nil
	}
	return &literals[n]
}

// interpolated is stringLiteral for a form that may have fields, or has a Match.
func (l *Lexer) interpolated(start int, o *opener) (Kind, int) {
	if known := l.known(start); known != nil {
		return String, known.end
	}
	if l.outline == nil {
		l.outline = new(outline)
	}
	out := l.outline
	*out = outline{l.x, out.literals[:0], out.pieces[:0], out.frames[:0], out.pending[:0]}

	// The comments and continuations in the fields count only if the parser reads them.
	observer, joined := l.observer, l.joined
	l.observer = nil
	s := fieldScan{literalScan{Lexer: l, unicode: true}, out}
	kind, end := s.run(start, o)
	l.observer, l.joined = observer, joined
	if kind == Invalid {
		out.under = nil
	}
	return kind, end
}

type fieldScan struct {
	literalScan
	out *outline
}

func (s *fieldScan) run(start int, o *opener) (Kind, int) {
	i, ok := s.openString(start, o)
	for ok && len(s.out.frames) > 0 {
		if top := s.top(); top.part == PieceCode {
			i, ok = s.code(i, top)
		} else {
			i, ok = s.textAndStop(i, top)
		}
	}
	if !ok {
		return Invalid, i
	}
	return s.finish(start, i)
}

func (s *fieldScan) top() *frame { return &s.out.frames[len(s.out.frames)-1] }

func (s *fieldScan) pop() { s.out.frames = s.out.frames[:len(s.out.frames)-1] }

// add notes a piece, and returns its end.
func (s *fieldScan) add(kind PieceKind, start, end int) int {
	s.out.pending = append(s.out.pending, Piece{kind, start, end})
	return end
}

func (s *fieldScan) openString(start int, o *opener) (end int, ok bool) {
	out, end := s.out, start+len(o.text)
	if s.tooLong(o.closer, start, end) {
		return end, false
	}
	out.frames = append(out.frames, frame{PieceText, o, start, end, 0, len(out.literals), len(out.pending)})
	out.literals = append(out.literals, literal{start: start})
	if o.form.Heredoc {
		end = s.heredocBody(end, o.form)
	}
	return s.add(PieceOpener, start, end), true
}

func (s *fieldScan) closeString(i int, f *frame) int {
	out, end := s.out, s.add(PieceCloser, i, i+len(f.closer))
	from := len(out.pieces)
	out.pieces, out.pending = append(out.pieces, out.pending[f.pending:]...), out.pending[:f.pending]
	out.literals[f.literal] = literal{f.start, end, from, len(out.pieces)}
	s.pop()
	return end
}

// textAndStop reads the text of a string or a format, and what ends it.
func (s *fieldScan) textAndStop(start int, f *frame) (end int, ok bool) {
	fields := &f.form.Interpolation
	in := ofString
	if s.out.pending[len(s.out.pending)-1].Kind == PieceFormat {
		in = startOfFormat
	} else if f.part == PieceFormat {
		in = restOfFormat
	}
	stop, i := s.text(start, f.opener, in)
	if i > start {
		s.add(PieceText, start, i)
	}
	switch {
	case stop == atFieldOpen:
		end = s.add(PieceFieldOpen, i, i+len(fields.Open))
		s.out.frames = append(s.out.frames, frame{part: PieceCode, opener: f.opener, start: i, end: end})
		s.add(PieceCode, end, end)
		return end, true
	case stop == atFieldClose:
		s.pop()
		return s.add(PieceFieldClose, i, i+len(fields.Close)), true
	case stop == atCloser && f.part == PieceText:
		return s.closeString(i, f), true
	case stop == atCloser:
		s.unclosed(f, false)
		return i + len(f.closer), false
	}
	// In f"{a" the last quote was meant to close the string, and not to open another.
	if n := len(s.out.frames); f.part == PieceText && n > 1 && s.src[f.start:f.end] == s.out.frames[n-2].closer {
		f = &s.out.frames[n-2]
	}
	s.unclosed(f, !s.has(i))
	return i, false
}

func (s *fieldScan) unclosed(f *frame, incomplete bool) {
	s.fault = fault{unclosedField, incomplete, f.form.index, f.start, f.end}
	if f.part == PieceText {
		s.fault.kind = unclosedString
	}
}

// code reads on in the code of a field, to its end or into a string.
func (s *fieldScan) code(i int, f *frame) (end int, ok bool) {
	fields := &f.form.Interpolation
	for s.has(i) {
		if f.brackets == 0 && s.marks(i, fields.Close) {
			s.endCode(i)
			s.pop()
			return s.add(PieceFieldClose, i, i+len(fields.Close)), true
		}
		if f.brackets == 0 && s.marks(i, fields.Format) {
			s.endCode(i)
			f.part = PieceFormat
			return s.add(PieceFormat, i, i+len(fields.Format)), true
		}
		end, _, ok = s.gap(i)
		if !ok {
			return end, false
		}
		if end > i {
			i = end
			continue
		}
		if o := s.openerAt(i); o != nil {
			return s.openString(i, o)
		}
		switch s.src[i] {
		case '(', '[', '{':
			f.brackets++
		case ')', ']', '}':
			f.brackets = max(f.brackets-1, 0)
		}
		i = s.skip(i)
	}
	s.unclosed(f, true)
	return i, false
}

func (s *fieldScan) endCode(i int) { s.out.pending[len(s.out.pending)-1].End = i }

// skip passes a number, a word or a run of operator characters, in which nothing starts, or else
// one character. It does not pass a symbol whole: a field may end inside one, as in {a:=5}.
func (s *fieldScan) skip(i int) int {
	if end := s.matchEnd(s.x.number, i); end > i {
		return end
	}
	_, size := s.runeAt(i)
	return max(s.wordEnd(i), s.runEnd(i), i+size)
}
