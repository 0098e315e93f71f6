package lr

import (
	"strings"

	"example.com/formula/internal/phrase"
	"example.com/formula/lex"
	"example.com/formula/lr/internal/cfg"
)

// readWithLines reads for a grammar that has the token '\n'. Each line end is then one, but for
// those of empty lines and of the last line where none can stand. A last line that lacks it gets one.
func (t *text) readWithLines(c context, argument any) token {
	l, lineEnd := t.l, t.m.lineEnd
	for t.passLineEnd() {
		found := token{terminal: lineEnd, start: t.before, end: t.before, virtual: true, called: phrase.ALineEnd}
		wasEmpty := t.lineIsEmpty
		t.lineIsEmpty = true
		if c.accepts(lineEnd) || !wasEmpty && !t.isAtEnd() {
			return found
		}
	}
	if t.lineIsEmpty {
		t.margin = int(l.Column().Wide)
	}
	wasEmpty := t.lineIsEmpty
	t.lineIsEmpty = l.Kind == lex.EOF
	if l.Kind == lex.EOF && !wasEmpty && !c.accepts(cfg.End) && c.accepts(lineEnd) {
		return token{terminal: lineEnd, start: t.before, end: t.before, virtual: true, atEnd: true}
	}
	found, _ := t.choose(c, argument, false)
	t.settle(found)
	return found
}

// passLineEnd moves past a line end, if one comes before the next token. If not, it reads that token.
func (t *text) passLineEnd() bool {
	l, from := t.l, t.l.End
	// Without a comment in the way, a stream need not wait for the next line.
	in, i := l.Input(from), 0
	for in.HasPrefix(i, " ") || in.HasPrefix(i, "\t") {
		i++
	}
	for _, ending := range []string{"\n", "\r\n", "\r"} {
		if in.HasPrefix(i, ending) {
			l.Seek(from + i + len(ending))
			return true
		}
	}
	l.Next()
	if !l.First && l.Kind != lex.EOF || !strings.ContainsAny(l.Source()[from:l.Start], "\r\n") {
		return false
	}
	l.Seek(l.Start)
	return true
}

// isAtEnd reports whether only white space and comments are left.
func (in *lexed) isAtEnd() bool {
	here := in.l.Save()
	in.l.Next()
	kind := in.l.Kind
	in.l.Restore(here)
	return kind == lex.EOF
}
