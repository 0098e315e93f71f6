package lr

import (
	"fmt"
	"slices"

	"example.com/formula/diag"
	"example.com/formula/internal/phrase"
	"example.com/formula/internal/source"
	"example.com/formula/lex"
	"example.com/formula/lr/internal/yacc"
	"example.com/formula/offside"
)

// maxFileSize is thirty times PostgreSQL's grammar.
const maxFileSize = 16 << 20

// Load returns the grammar in a file. See [Read].
func Load(path string) (*Grammar, error) {
	text, err := source.ReadFile(path, maxFileSize)
	if err != nil {
		return nil, fmt.Errorf("cannot read the grammar %s: %w", path, err)
	}
	return Read(path, text)
}

// Read returns the grammar of a file with the given name and text, in yacc's syntax. If it cannot
// be used, the error is a [diag.List] of all that is wrong with it.
func Read(name, text string) (*Grammar, error) {
	g := NewGrammar(lex.Rules{})
	g.file = diag.NewFile(name, source.DecodeFile(text))
	if source.IsBinary(g.file.Text(g.file.Span())) {
		return nil, diag.List{phrase.BinaryFile(g.file)}
	}
	file, errs := yacc.Read(g.file)
	g.errs = errs
	l := loader{Grammar: g, named: map[string]*symbol{}, reported: map[string]bool{}}
	l.load(file)
	if len(g.starts) > 0 {
		// After another error, rules may be missing that would make the start symbol derive something.
		if m := g.lower(g.starts, g.settings); len(g.errs) == 0 {
			g.errs = m.checkRules()
		} else {
			g.errs = append(g.errs, m.cycles()...)
		}
	}
	if len(g.errs) > 0 {
		return nil, inOrder(g.errs)
	}
	return g, nil
}

func inOrder(errs diag.List) diag.List {
	slices.SortStableFunc(errs, func(a, b *diag.Error) int {
		if a.File != b.File {
			return 0
		}
		return a.Span.Start - b.Span.Start
	})
	return errs
}

// A loader gives a file its meaning.
type loader struct {
	*Grammar
	named      map[string]*symbol // by name or alias; of a terminal, the use that needs no @
	reported   map[string]bool    // the names that are not defined
	noPrec     bool
	isTooLarge bool
	actions    int // in mid-rule, so far
	size       int // of the rules so far, in symbols
}

func (l *loader) load(file yacc.File) {
	l.named["error"], l.named["YYerror"] = l.symbols[1], l.symbols[1]
	l.freeNames(file.Directives)
	// A name may be used before it is declared, so the directives are read in stages.
	for _, stage := range []map[string]directive{tokenDirectives, readerDirectives, levelDirectives} {
		l.apply(stage, file.Directives)
	}
	for _, r := range file.Rules {
		l.nonterminal(r.Left)
	}
	l.apply(otherDirectives, file.Directives)
	l.refuseUnknown(file.Directives)
	for _, r := range file.Rules {
		l.rule(r)
	}
	if l.starts == nil && len(file.Rules) > 0 {
		l.start(yacc.Directive{Arguments: []yacc.Token{file.Rules[0].Left}})
	}
	l.describeLexicon(file.Directives)
}

// freeNames lets a file that has no layout or table declare tokens with the names of theirs.
func (l *loader) freeNames(directives []yacc.Directive) {
	if slices.ContainsFunc(directives, func(d yacc.Directive) bool { return d.Value == "layout" || d.Value == "table" }) {
		return
	}
	for _, d := range directives {
		for _, t := range d.Arguments {
			_, isVirtual := offside.Virtual(builtins[t.Value])
			if (isVirtual || t.Value == expressionName) && t.Kind == yacc.Name && tokenDirectives[d.Value] != nil {
				s := l.terminal(t)
				s.class, s.kind = unread, lex.EOF
			}
		}
	}
}

func at(t yacc.Token) place { return place{span: t.Span} }

func (l *loader) warn(t yacc.Token, code diag.Code, format string, args ...any) {
	l.warnings = append(l.warnings, l.warningAt(at(t), code, format, args...))
}

func (l *loader) spelling(t yacc.Token) string { return l.file.Text(t.Span) }

// keyOf returns what tells a symbol from others. As in bison, 'a' is not "a"; but 'if', which
// bison lacks, is "if".
func keyOf(t yacc.Token) string {
	switch {
	case t.Kind == yacc.Name:
		return t.Value
	case t.Kind == yacc.Character && len([]rune(t.Value)) == 1:
		return "'" + t.Value
	}
	return `"` + t.Value
}

func (l *loader) nonterminal(t yacc.Token) {
	s := l.named[t.Value]
	if s == nil {
		l.named[t.Value] = l.add(&symbol{name: t.Value, at: at(t)})
	} else if s.isTerminal() && !l.reported[t.Value] {
		l.reported[t.Value] = true
		l.refuse(at(t), "%s is a token, so it cannot have rules", phrase.Quote(t.Value))
		e := l.lastError()
		if s.at != (place{}) {
			pointTo(e, s.at, "it is declared here")
		}
	}
}

// terminal returns the symbol of t, which it makes a terminal if it is new.
func (l *loader) terminal(t yacc.Token) *symbol {
	if s := l.named[keyOf(t)]; s != nil {
		return s
	}
	s := &symbol{name: l.spelling(t), at: at(t), class: unread, reader: l.Lexicon()}
	kind, isBuiltin := builtins[t.Value]
	switch {
	case t.IsQuoted():
		s.class, s.text = literal, t.Value
	case isBuiltin:
		s.class, s.kind = builtin, kind
	case t.Value == expressionName:
		s.class = expression
	case t.Value == "YYEOF":
		return l.symbols[0]
	}
	l.named[keyOf(t)] = l.add(s)
	return s
}
