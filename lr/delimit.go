package lr

import (
	"cmp"
	"io"
	"regexp"
	"strings"

	"example.com/formula/diag"
	"example.com/formula/lex"
	"example.com/formula/lr/internal/cfg"
	"example.com/formula/lr/internal/overlap"
)

// checkDelimiting refuses a grammar that is said to end by itself, but does not.
func (m *machine) checkDelimiting() diag.List {
	var found complaints
	start := m.symbols[m.start].at
	switch {
	case m.g.layout.style != noLayout && (m.delimiting != External || len(m.follow) > 0):
		found.add(m.g.errorAt(start, "a grammar with layout ends only at the end of the input"))
	case m.delimiting == External:
	case len(m.follow) > 0:
		found.add(m.g.errorAt(start, "a grammar that is delimited internally has no follow tokens"))
	default:
		for i := range m.States {
			if e := m.checkEnd(int32(i)); e != nil {
				found.add(e)
			}
		}
	}
	if m.delimiting == InternalBytes && !m.terminals {
		for t := range m.Last(m.start).All() {
			if longer := m.extensionOf(t); longer != "" {
				found.add(m.g.errorAt(m.symbols[t].at, "a sentence can end with %s, which can be the start of %s: the bytes after it would have to be read", m.quoteBare(t), longer))
			}
		}
	}
	return found.errs
}

// checkEnd refuses a state that must look ahead to tell whether the sentence has ended.
func (m *machine) checkEnd(state int32) *diag.Error {
	s := &m.States[state]
	awaited := m.Awaited(s)
	if !awaited.Has(cfg.End) || !m.LooksAhead(s) && !m.endsSentence(s) {
		return nil
	}
	awaited.Remove(cfg.End)
	for t := range awaited.All() {
		more := m.itemsAwaiting(state, t)[0]
		e := m.g.errorAt(m.placeOf(more), "the grammar is not delimited internally: a sentence can end here, or go on with %s", m.quoteBare(t))
		pointTo(e, m.placeOf(more), m.spellItem(more))
		addHint(e, "end each sentence with a token of its own, or name the tokens that may follow one")
		return e
	}
	return nil
}

// What every lexicon reads, as far as it matters to a token that could be the start of one.
const (
	anyName   = `[\pL_][\pL\pM\p{Nd}_]*`
	anyNumber = `[0-9][0-9_]*`
)

// extensionOf checks the prefix property. It names a token that starts with a whole t, or returns "".
func (m *machine) extensionOf(t cfg.Symbol) string {
	s := m.symbols[t]
	if s.reader == m.g.Lexicon() && s.class != pattern && m.lexiconReadsPast(s) {
		return "a longer token"
	}
	own := s.regexp()
	if own == "" {
		return ""
	}
	for other := range m.Used().All() {
		if o := m.symbols[other]; o.reader == s.reader && o.regexp() != "" && overlap.Extends(own, o.regexp()) {
			return "a longer " + m.quoteBare(other)
		}
	}
	if s.reader == m.g.Lexicon() && overlap.Extends(own, cmp.Or(m.lexRules.Word, anyName)+"|"+cmp.Or(m.lexRules.Number, anyNumber)) {
		return "a name or a number"
	}
	return ""
}

func (s *symbol) regexp() string {
	if s.class == literal {
		return regexp.QuoteMeta(s.text)
	}
	return s.expr
}

// lexiconReadsPast tries the lexer itself on a terminal, to see whether it asks for more.
func (m *machine) lexiconReadsPast(s *symbol) bool {
	var samples []string
	switch {
	case s.class == unread || s.isLineEnd():
	case s.class == literal:
		samples = []string{s.text}
	case s.kind == lex.String:
		for _, form := range m.lexRules.Strings {
			samples = append(samples, form.Quote+form.Quote, form.Quote+"a"+form.Quote)
		}
	default:
		return true
	}
	for _, sample := range samples {
		var past tripwire
		lex.NewByteStream(m.lexicon, "", io.MultiReader(strings.NewReader(sample), &past)).Next()
		if past {
			return true
		}
	}
	return false
}

// A tripwire is an empty reader that knows whether it has been read.
type tripwire bool

func (t *tripwire) Read([]byte) (int, error) {
	*t = true
	return 0, io.EOF
}
