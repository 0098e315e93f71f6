package lr

import (
	"slices"
	"strings"

	"example.com/formula/internal/phrase"
	"example.com/formula/lex"
	"example.com/formula/lr/internal/cfg"
)

// readRaw reads with a reader other than the lexicon, right after the last token.
func (t *text) readRaw(c context, reader int, argument any) token {
	if c.might(cfg.End) && t.l.Input(t.l.End).Peek(1) == "" && c.accepts(cfg.End) {
		return t.end()
	}
	isCutShort := t.gatherRaw(c, reader, argument)
	for _, one := range t.candidates {
		if len(t.candidates) == 1 || c.accepts(one.terminal) {
			return t.takeRaw(one)
		}
	}
	return t.unmatched(c, isCutShort)
}

// gatherRaw lists a reader's patterns that match right after the last token, the longest first. It
// reports whether the end of the input has cut one short.
func (t *text) gatherRaw(c context, reader int, argument any) (isCutShort bool) {
	l, start := t.l, t.l.Save()
	t.candidates = t.candidates[:0]
	for _, p := range t.m.patterns[reader] {
		if !c.might(p.terminal) {
			continue
		}
		ok, ended := l.Read(p.read(argument))
		isCutShort = isCutShort || ended
		if ok {
			t.candidates = append(t.candidates, candidate{p.terminal, l.End - l.Start})
			l.Restore(start)
		}
	}
	t.longestFirst()
	return isCutShort
}

func (t *text) takeRaw(one candidate) token {
	t.l.Read(lex.Bytes(one.length))
	return token{terminal: one.terminal, start: t.l.Start, end: t.l.End}
}

// isInLongWord reports whether the last token was cut from a name or a number of which much is left.
func (t *text) isInLongWord() bool {
	const long = 256
	return t.wordEnd-t.l.End > long
}

// readInWord goes on in a long word by patterns alone, if one fits and the rest cannot stand there
// whole. The lexer would go through all of that rest for each token.
func (t *text) readInWord(c context, argument any) (_ token, ok bool) {
	if slices.ContainsFunc(t.m.byKind[t.wordKind], c.accepts) {
		return token{}, false
	}
	t.gatherRaw(c, 0, argument)
	for _, one := range t.candidates {
		if one.length > 0 && c.accepts(one.terminal) {
			return t.takeRaw(one), true
		}
	}
	return token{}, false
}

// unmatched returns what stands where a raw reader has found nothing: the end, or one character.
func (t *text) unmatched(c context, isCutShort bool) token {
	l, start := t.l, t.l.Save()
	if isCutShort && l.StreamErr() != nil {
		return t.end()
	}
	if c.might(cfg.End) && c.accepts(cfg.End) {
		l.Next()
		if l.Kind == lex.EOF {
			return t.end()
		}
		l.Restore(start)
	}
	_, size := l.Input(l.End).Rune(0)
	if size == 0 {
		return t.end()
	}
	if isCutShort {
		size = len(l.Source()) - l.End
	}
	l.Read(func(in lex.Input) (int, bool) { return len(in.Peek(size)), true })
	found := token{terminal: t.m.noTerminal(), start: l.Start, end: l.End, atEnd: isCutShort}
	if isCutShort {
		found.called = "the end of the input in the middle of a token"
	} else if strings.ContainsAny(l.Text(), "\r\n") {
		found.called = phrase.ALineEnd
	}
	return found
}
