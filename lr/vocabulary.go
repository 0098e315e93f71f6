package lr

import (
	"cmp"
	"slices"
	"strings"
	"unicode/utf8"

	"example.com/formula/diag"
	"example.com/formula/internal/nest"
	"example.com/formula/internal/phrase"
	"example.com/formula/internal/store"
	"example.com/formula/lex"
	"example.com/formula/lr/internal/cfg"
	"example.com/formula/offside"
)

// A vocabulary says which terminals a piece of text can be.
type vocabulary struct {
	lexicon  *lex.Lexicon
	lexRules lex.Rules
	guest    nest.Parser // of the table, if there is one

	byKind    map[lex.Kind][]cfg.Symbol // 'a' and "a" are two terminals
	plain     []cfg.Symbol              // by kind: the one terminal that such a token can be, or None
	mayMatch  [256]bool                 // whether a pattern of the lexicon could start with a byte
	soft      map[lex.Kind]bool
	hasSoft   bool
	divisible map[cfg.Symbol]bool // the symbols that GLR also tries in pieces
	patterns  [][]matcher         // by reader, in the order in which they win ties
	// Each is None unless the grammar has it.
	lineEnd, expression cfg.Symbol
	afterExpression     []cfg.Symbol
	starters            []cfg.Symbol // of a sentence
	firstIsRaw          bool

	byName     map[string][]cfg.Symbol // for the option Terminals, and for a Tokenizer
	leaves     []store.Kind            // by terminal; 0 for one that is no node
	unreadable diag.List
}

// A matcher is a terminal that a lex.Reader reads.
type matcher struct {
	terminal cfg.Symbol
	read     func(argument any) lex.Reader
}

func (s *symbol) isLineEnd() bool { return s.text == "\n" && s.reader == s.reader.g.Lexicon() }

// isLayout reports whether a terminal is only there to show where lines and blocks end.
func (s *symbol) isLayout() bool {
	_, isVirtual := offside.Virtual(s.kind)
	return isVirtual || s.isLineEnd()
}

// isNode reports whether a symbol is one node of a tree.
func (s *symbol) isNode() bool { return s.class != literal && s.class != special && !s.isLayout() }

func (m *machine) buildVocabulary() diag.List {
	m.lexRules, m.lineEnd, m.expression = m.g.rules, cfg.None, cfg.None
	m.byKind, m.soft = map[lex.Kind][]cfg.Symbol{lex.EOF: {cfg.End}}, map[lex.Kind]bool{}
	m.patterns = make([][]matcher, len(m.g.readers))
	if err := m.buildLexicon(); err != nil {
		return diag.List{m.g.errorAt(place{}, "%v", err)}
	}
	for t := range m.Used().All() {
		m.addTerminal(t)
	}
	for _, patterns := range m.patterns {
		slices.SortStableFunc(patterns, func(a, b matcher) int { return cmp.Compare(m.symbols[a.terminal].class, m.symbols[b.terminal].class) })
	}
	for _, word := range m.g.soft {
		if kind, ok := m.lexicon.Kind(word); ok && m.lexicon.IsWord(word) {
			m.soft[kind], m.hasSoft = true, !m.terminals
		}
	}
	first := cfg.NewSet(len(m.Terminals))
	m.Firsts().AddRest(first, m.Rules[0].Last()-2)
	m.starters = slices.Collect(first.All())
	m.firstIsRaw = slices.ContainsFunc(m.starters, func(t cfg.Symbol) bool { return m.Terminals[t].Reader > 0 })
	m.findPlainTokens()
	m.nameTerminals()
	if m.terminals {
		m.unreadable = nil
	}
	return m.checkLayout()
}

func (m *machine) buildLexicon() (err error) {
	if m.g.table != nil {
		m.lexicon, m.lexRules = m.g.table.Lexicon(), lex.Rules{Strings: m.g.table.Table().Spec().Lexer.Strings}
	} else {
		m.lexicon, err = lex.Compile(m.lexRules)
	}
	if err != nil {
		return err
	}
	tokens := m.g.layout.tokens()
	for t := range m.Used().All() {
		if s := m.symbols[t]; s.class == literal && s.reader == m.g.Lexicon() {
			tokens = append(tokens, s.text)
		}
	}
	tokens = slices.DeleteFunc(tokens, func(text string) bool { return m.lexicon.Check(text) != nil })
	if m.g.table != nil {
		m.guest, err = nest.Open[nest.Parser](m.g.table).Reserve(tokens...)
		if err != nil {
			return err
		}
	}
	m.lexicon, err = m.lexicon.With(tokens...)
	return err
}

func (m *machine) addTerminal(t cfg.Symbol) {
	s, reader := m.symbols[t], m.Terminals[t].Reader
	switch s.class {
	case builtin:
		m.byKind[s.kind] = append(m.byKind[s.kind], t)
	case literal:
		m.addLiteral(t)
	case pattern:
		m.patterns[reader] = append(m.patterns[reader], matcher{t, s.read})
	case expression:
		m.expression = t
	case unread:
		m.cannotRead(s, "%s has no reader, so the grammar cannot parse text").Hint =
			"give it one, as in `%token " + s.name + " /[a-z]+/`, or try the grammar on the names of its terminals with --terminals"
	default:
	}
}

func (m *machine) addLiteral(t cfg.Symbol) {
	s, reader := m.symbols[t], m.Terminals[t].Reader
	kind, isKnown := m.lexicon.Kind(s.text)
	switch {
	case reader == 0 && isKnown:
		if twins := m.byKind[kind]; twins != nil {
			m.warnings = append(m.warnings, m.g.warningAt(s.at, diag.Useless,
				"%s and %s are two terminals with one text: where both can stand, only the first is read", m.quote(twins[0]), m.quote(t)))
		}
		m.byKind[kind] = append(m.byKind[kind], t)
	case s.isLineEnd():
		m.lineEnd = t
	case reader == 0 && m.isSkipped(s.text):
		m.cannotRead(s, "%s could never be read: the lexicon skips it, as white space or a comment").Hint = "use it with a %reader, which skips nothing"
	default:
		read := lex.Literal(s.text)
		m.patterns[reader] = append(m.patterns[reader], matcher{t, func(any) lex.Reader { return read }})
	}
}

func (m *machine) isSkipped(text string) bool {
	l := newLexer(m.lexicon, "", text)
	l.Next()
	return l.Start > 0 || l.Kind == lex.EOF || l.Kind == lex.Invalid && l.Err().Code == diag.UnclosedComment
}

// newLexer returns a lexer for text that has been decoded, or must not be.
func newLexer(x *lex.Lexicon, name, src string) *lex.Lexer {
	if l := lex.New(x, name, src); len(l.Source()) == len(src) && l.Source() == src {
		return l
	}
	l := lex.NewByteStream(x, name, strings.NewReader(src))
	l.Input(0).Peek(len(src) + 1)
	return l
}

func (m *machine) cannotRead(s *symbol, format string) *diag.Error {
	m.unreadable = append(m.unreadable, m.g.errorAt(s.at, format, phrase.Quote(s.name)))
	return m.unreadable[len(m.unreadable)-1]
}

func (m *machine) findPlainTokens() {
	if m.guest != nil {
		return
	}
	for kind, terminals := range m.byKind {
		s := m.symbols[terminals[0]]
		comesApart := false
		for n := 1; n < len(s.text) && !m.lexicon.IsWord(s.text); n++ {
			_, isToken := m.lexicon.Kind(s.text[:n])
			comesApart = comesApart || isToken
		}
		if len(terminals) > 1 || s.isLayout() || m.soft[kind] || comesApart {
			continue
		}
		for len(m.plain) <= int(kind) {
			m.plain = append(m.plain, cfg.None)
		}
		m.plain[kind] = terminals[0]
	}
	for c := 0; c < len(m.mayMatch) && len(m.patterns[0]) > 0; c++ {
		l := lex.New(m.lexicon, "", string([]byte{byte(c)}))
		m.mayMatch[c] = slices.ContainsFunc(m.patterns[0], func(p matcher) bool {
			if m.symbols[p.terminal].regexp() == "" || c >= utf8.RuneSelf {
				return true
			}
			ok, ended := l.Read(p.read(nil))
			return ok || ended
		})
	}
}

// plainTerminal returns the terminal of the lexer's token, or None if it takes the parser to choose one.
func (v *vocabulary) plainTerminal(l *lex.Lexer) cfg.Symbol {
	if int(l.Kind) >= len(v.plain) || len(v.patterns[0]) > 0 && l.Kind != lex.EOF && v.mayMatch[l.Source()[l.Start]] {
		return cfg.None
	}
	return v.plain[l.Kind]
}

var visible = strings.NewReplacer("\n", `\n`, "\r", `\r`, "\t", `\t`).Replace
