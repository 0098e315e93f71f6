package lr

import (
	"slices"

	"example.com/formula/diag"
	"example.com/formula/lex"
	"example.com/formula/lr/internal/cfg"
)

// lexed is what the inputs share that have a lexer.
type lexed struct {
	m      *machine
	l      *lex.Lexer
	before int // where the token before the last one ended
	first  int // where the sentence starts
	stream bool
}

func (in *lexed) file() *diag.File              { return in.l.File() }
func (in *lexed) span(start, end int) diag.Span { return in.l.Span(start, end) }

func (in *lexed) text(t token) string {
	if t.virtual {
		return ""
	}
	return in.l.Source()[t.start:t.end]
}

func (in *lexed) finish(taken bool) {
	if !taken {
		in.l.Seek(in.before)
	}
}

func (in *lexed) excerpt() excerpt {
	if in.stream {
		return excerpt{in.l.File(), in.first, in.l.End, true}
	}
	return excerpt{in.l.File(), 0, len(in.l.Source()), true}
}

// end returns the end of the input, which errors show right after the last token.
func (in *lexed) end() token {
	if err := in.l.StreamErr(); err != nil {
		return in.fail(err)
	}
	return token{terminal: cfg.End, start: in.before, end: in.before, virtual: true, atEnd: true}
}

func (in *lexed) fail(err error) token {
	return token{terminal: in.m.noTerminal(), start: in.before, end: in.before, virtual: true, err: err, fatal: true}
}

// open returns the input of a whole source.
func (m *machine) open(name, src string) input {
	if m.startsRaw() {
		return m.openLexer(lexed{l: newLexer(m.lexicon, name, src)})
	}
	return m.openLexer(lexed{l: lex.New(m.lexicon, name, src)})
}

func (m *machine) openLexer(in lexed) input {
	in.m = m
	if m.terminals {
		return &names{lexed: in}
	}
	t := &text{lexed: in, lineIsEmpty: true}
	if m.g.layout.style != noLayout {
		t.layout, _ = m.g.layout.open(in.l) // it was checked
		t.layout.Defer()
	}
	return t
}

// startsRaw reports whether the first token is not the lexicon's, so that the input may be binary.
func (m *machine) startsRaw() bool { return m.firstIsRaw && !m.terminals }

// A text is the input that the grammar's own readers read.
type text struct {
	lexed
	layout     layoutStream // nil if there is none
	waiting    bool         // the lexer's token has closed a block, and is still to be taken
	candidates []candidate
	cut        diag.Span // the last symbol that was taken apart
	wordKind   lex.Kind  // of the last name or number that was
	wordEnd    int

	lineIsEmpty bool
	margin      int // the column on which the line starts
}

// A candidate is one way to read the next token.
type candidate struct {
	terminal cfg.Symbol
	length   int
}

func (t *text) read(c context) token {
	reader, argument := c.reader()
	if !t.waiting {
		t.before = t.l.End
	}
	if reader <= 0 && !t.waiting && t.isInLongWord() {
		if found, ok := t.readInWord(c, argument); ok {
			return found
		}
	}
	switch {
	case reader > 0 && !t.waiting:
		return t.readRaw(c, reader, argument)
	case t.layout != nil:
		return t.readWithLayout(c, argument)
	case t.m.lineEnd != cfg.None:
		return t.readWithLines(c, argument)
	}
	t.l.Next()
	found, _ := t.choose(c, argument, false)
	t.settle(found)
	return found
}

// choose returns the longest reading of the lexer's token that can stand there, or else the longest
// of all. If there is only one, it asks the parser only when it must be sure.
func (t *text) choose(c context, argument any, sure bool) (_ token, ok bool) {
	l, m := t.l, t.m
	if l.Kind == lex.EOF {
		return t.end(), true
	}
	found := token{terminal: m.noTerminal(), start: l.Start, end: l.End}
	if t.cut.End > l.Start && t.cut.Start < l.Start {
		found.cutFrom = t.cut.Start + 1
	}
	if plain := m.plainTerminal(l); plain != cfg.None && !sure {
		found.terminal = plain
		return found, true
	}
	t.gather(argument, c.might)
	isPlain := len(t.candidates) == 1 && t.candidates[0].length >= l.End-l.Start && m.expression == cfg.None
	for _, one := range t.candidates {
		if isPlain && !sure || c.accepts(one.terminal) {
			found.terminal, found.end = one.terminal, l.Start+one.length
			found.orName = m.glr && m.soft[l.Kind] && m.symbols[one.terminal].class == literal && m.byKind[lex.Name] != nil
			found.orApart = m.glr && m.divisible[one.terminal]
			return found, true
		}
	}
	if m.expression != cfg.None && c.accepts(m.expression) {
		if parsed, ok := t.readExpression(c); ok {
			return parsed, true
		}
	}
	t.gather(argument, func(cfg.Symbol) bool { return argument == nil && m.g.file != nil })
	if len(t.candidates) > 0 && (t.candidates[0].length >= l.End-l.Start || l.Kind == lex.Invalid) {
		found.terminal, found.end = t.candidates[0].terminal, l.Start+t.candidates[0].length
	} else if l.Kind == lex.Invalid {
		found.err = l.Err()
	}
	return found, false
}

// settle leaves the lexer after a token that choose has returned.
func (t *text) settle(found token) {
	if found.virtual || found.end == t.l.End {
		return
	}
	if found.end < t.l.End && t.l.Kind >= lex.FirstDefined && found.cutFrom == 0 {
		t.cut = diag.Span{Start: t.l.Start, End: t.l.End}
	}
	if t.l.Kind == lex.Name || t.l.Kind == lex.Number {
		t.wordKind, t.wordEnd = t.l.Kind, t.l.End
	}
	kind, ok := t.m.lexicon.Kind(t.l.Source()[found.start:found.end])
	if !ok {
		kind = lex.Text
	}
	t.l.Cut(kind, found.end)
}

// gather lists the terminals that start where the lexer's token does, the longest first. Of equals,
// a keyword comes before a regular expression, and that before a name, a number or a string.
func (t *text) gather(argument any, might func(cfg.Symbol) bool) {
	l, m := t.l, t.m
	t.candidates = t.candidates[:0]
	add := func(kind lex.Kind, length int) {
		for _, terminal := range m.byKind[kind] {
			t.candidates = append(t.candidates, candidate{terminal, length})
		}
	}
	word, isDefined := l.Text(), l.Kind >= lex.FirstDefined
	isKeyword := isDefined && m.lexicon.IsWord(word)
	isSoft := isKeyword && (m.soft[l.Kind] || m.guest != nil && m.guest.IsSoft(l.Kind))
	if isDefined {
		add(l.Kind, len(word))
	}
	for _, p := range m.patterns[0] {
		if !might(p.terminal) {
			continue
		}
		length, ok := p.read(argument)(l.Input(l.Start))
		if ok && length > 0 && (length != len(word) || !isKeyword || isSoft) && len(l.Input(l.Start).Peek(length)) == length {
			t.candidates = append(t.candidates, candidate{p.terminal, length})
		}
	}
	switch {
	case isSoft:
		add(lex.Name, len(word))
	case !isDefined:
		add(l.Kind, len(word))
	case !isKeyword:
		for length := len(word) - 1; length > 0; length-- {
			if kind, ok := m.lexicon.Kind(word[:length]); ok {
				add(kind, length)
			}
		}
	}
	t.longestFirst()
}

func (t *text) longestFirst() {
	if len(t.candidates) > 1 {
		slices.SortStableFunc(t.candidates, func(a, b candidate) int { return b.length - a.length })
	}
}
