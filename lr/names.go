package lr

import (
	"maps"
	"slices"
	"strings"
	"unicode"

	"example.com/formula/internal/phrase"
	"example.com/formula/internal/store"
	"example.com/formula/internal/suggest"
	"example.com/formula/lex"
	"example.com/formula/lr/internal/cfg"
	"example.com/formula/lr/internal/yacc"
)

// mostSuggestions bounds the errors of one file that suggest a name, since each takes a look at every name.
const mostSuggestions = 50

// A names input has the names of terminals between white space.
type names struct {
	lexed
	unknown int // words so far that are no terminal's
}

func (n *names) read(c context) token {
	l := n.l
	n.before = l.End
	l.Read(whiteSpace)
	l.Read(terminalName)
	if l.Start == l.End {
		return n.end()
	}
	found := token{terminal: n.m.pick(c, n.m.named(l.Text())), start: l.Start, end: l.End}
	if found.terminal == n.m.noTerminal() {
		meant := ""
		n.unknown++
		if n.unknown <= mostSuggestions {
			meant, _ = suggest.Closest(l.Text(), slices.Sorted(maps.Keys(n.m.byName)))
		}
		found.err = phrase.NoSuchTerminal(l.File(), l.Span(l.Start, l.End), meant)
	}
	return found
}

// named returns the terminals that a word stands for: one for each reader that has it.
func (m *machine) named(word string) []cfg.Symbol {
	if terminals := m.byName[word]; terminals != nil || !isQuoted(word) {
		return terminals
	}
	text, _ := yacc.Unquote(word) // the grammar may spell it with other escapes or quotes
	if terminals := m.byName[`"`+text+`"`]; terminals != nil && word[0] == '"' {
		return terminals
	}
	return slices.DeleteFunc(slices.Clone(m.byName[text]), func(t cfg.Symbol) bool { return m.symbols[t].name == text })
}

// pick returns the first of the terminals that can stand next, or else the first of all.
func (m *machine) pick(c context, terminals []cfg.Symbol) cfg.Symbol {
	if len(terminals) == 0 {
		return m.noTerminal()
	}
	if len(terminals) > 1 {
		for _, t := range terminals {
			if c.accepts(t) {
				return t
			}
		}
	}
	return terminals[0]
}

func isQuoted(word string) bool {
	return word != "" && (word[0] == '\'' || word[0] == '"') && yacc.QuotedLength(word) == len(word)
}

func whiteSpace(in lex.Input) (int, bool) { return runOf(in, 0, true), true }

// terminalName reads up to white space, but for any that is in quotes.
func terminalName(in lex.Input) (int, bool) {
	const longestAlias = 256
	length := runOf(in, 0, false)
	if word := in.Peek(length); strings.IndexAny(word, `'"`) == 0 && !isQuoted(word) {
		if quoted := yacc.QuotedLength(in.Peek(longestAlias)); quoted > length && runOf(in, quoted, false) == quoted {
			return quoted, true
		}
	}
	return length, true
}

// runOf returns the end of the white space, or of the other text, that starts at i.
func runOf(in lex.Input, i int, space bool) int {
	for {
		r, size := in.Rune(i)
		if size == 0 || unicode.IsSpace(r) != space {
			return i
		}
		i += size
	}
}

// nameTerminals gives each terminal its names, and the kind of its leaves.
func (m *machine) nameTerminals() {
	m.byName, m.leaves = map[string][]cfg.Symbol{}, make([]store.Kind, len(m.Terminals)+1)
	name := func(t int, name string) { m.byName[name] = append(m.byName[name], cfg.Symbol(t)) }
	for t, s := range m.symbols[:len(m.Terminals)] {
		if t != int(cfg.Error) {
			name(t, s.name)
		}
		switch {
		case m.terminals:
			m.leaves[t] = store.Name
		case s.class == builtin && !s.isLayout():
			m.leaves[t] = store.Kind(s.kind)
		case s.class == pattern || s.class == unread:
			m.leaves[t] = store.Text
		}
	}
	// What stands in quotes may be written without them, unless that is another terminal's name.
	bare := map[string][]cfg.Symbol{}
	for t, s := range m.symbols[:len(m.Terminals)] {
		if s.alias != "" {
			name(t, `"`+s.alias+`"`)
		}
		for _, text := range slices.Compact([]string{s.text, s.alias}) {
			if text != "" && m.byName[text] == nil {
				bare[text] = append(bare[text], cfg.Symbol(t))
			}
		}
	}
	for text, terminals := range bare {
		m.byName[text] = terminals
	}
}
