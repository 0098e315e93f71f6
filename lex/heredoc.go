package lex

// blanksEnd returns the end of the spaces and tabs at i.
func (l *Lexer) blanksEnd(i int) int {
	for l.has(i) && (l.src[i] == ' ' || l.src[i] == '\t') {
		i++
	}
	return i
}

// endsHeredoc reports whether the line that starts at i holds the closer alone, and where.
func (l *Lexer) endsHeredoc(i int, o *opener) (closer int, ok bool) {
	if o.form.Indented {
		i = l.blanksEnd(i)
	}
	if !l.startsWith(i, o.closer) {
		return i, false
	}
	end := l.blanksEnd(i + len(o.closer))
	return i, !l.has(end) || isLineEnd(l.src[end])
}

// heredocBody returns the end of the opener's line. Text there is a flaw: a token is one stretch
// of the source, so it could only be lost in the string.
func (s *literalScan) heredocBody(i int, form *stringForm) int {
	rest := s.blanksEnd(i)
	end := s.lineEnd(rest)
	if end > rest {
		s.note(afterHeredoc, form, rest, end)
	}
	return end
}
