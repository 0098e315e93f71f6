package lr

import (
	"errors"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"example.com/formula/diag"
	"example.com/formula/internal/phrase"
	"example.com/formula/lex"
	"example.com/formula/lr/internal/yacc"
	"example.com/formula/offside"
	"example.com/formula/ops"
	"example.com/formula/pratt"
)

// These are the directives that say how tokens are read, which yacc leaves to a lexer.

// isSpelling reports whether an alias is a token's own text, as "<=" is, and no description, as
// "number" may be.
func isSpelling(alias string) bool {
	describes := func(r rune) bool { return r == ' ' || unicode.IsLetter(r) || unicode.IsDigit(r) }
	return alias != "" && !strings.ContainsFunc(alias, describes)
}

func (l *loader) givePattern(s *symbol, expr yacc.Token) {
	if s.class != unread && (s.class != literal || s.alias == "") {
		l.refuse(at(expr), "%s is read in another way already", phrase.Quote(s.name))
		return
	}
	s.text = ""
	l.setPattern(s, expr.Value, at(expr))
}

func (l *loader) reader(d yacc.Directive) {
	const usage = "%reader NAME, and then any number of TOKEN /regular expression/"
	rest := arguments(d.Arguments)
	name, complete := rest.take(yacc.Name)
	reader := l.Reader(name.Value)
	for complete && len(rest) > 0 {
		var t, expr yacc.Token
		t, complete = rest.take(yacc.Name)
		if complete {
			expr, complete = rest.take(yacc.Regexp)
		}
		if !complete {
			break
		}
		s, _ := l.share(sharedKey{name: t.Value, reader: reader}, symbol{name: t.Value, at: at(t), class: unread, reader: reader})
		l.givePattern(s, expr)
		if known := l.named[t.Value]; known == nil || known.class == unread {
			l.named[t.Value] = s
		}
	}
	l.finish(d, rest, complete, usage)
}

// readBy returns the use of a terminal with the reader that is named after its @.
func (l *loader) readBy(s *symbol, e yacc.Element) *symbol {
	i := slices.IndexFunc(l.readers, func(r *Reader) bool { return r.name == e.Reader.Value })
	if i < 0 {
		l.refuse(at(e.Reader), "there is no reader %s", phrase.Quote(e.Reader.Value))
		l.lastError().Hint = "declare it with %reader " + e.Reader.Value
		return s
	}
	key := sharedKey{name: s.name, reader: l.readers[i]}
	if s.class == literal {
		use := *s
		use.at, use.reader = at(e.Token), key.reader
		l.share(key, use)
	}
	if l.shared[key] == nil {
		l.refuse(at(e.Token), "%s does not read %s", key.reader.describe(), phrase.Quote(s.name))
		return s
	}
	return l.shared[key]
}

func (l *loader) comment(d yacc.Directive) {
	rest := arguments(d.Arguments)
	opener, complete := rest.quoted()
	if closer, ok := rest.quoted(); ok {
		l.rules.BlockComments = append(l.rules.BlockComments, lex.BlockComment{Open: opener, Close: closer, Nested: rest.word("nested")})
	} else if complete {
		l.rules.Comments = append(l.rules.Comments, opener)
	}
	l.finish(d, rest, complete, `%comment "#", or %comment "/*" "*/" and then perhaps nested`)
}

func (l *loader) stringForm(d yacc.Directive) {
	rest := arguments(d.Arguments)
	quote, complete := rest.quoted()
	form := lex.StringForm{Quote: quote}
	if complete && rest.word("escape") {
		form.Escape, complete = rest.quoted()
	}
	form.Multiline = rest.word("multiline")
	if complete {
		l.rules.Strings = append(l.rules.Strings, form)
	}
	l.finish(d, rest, complete, `%string '"', and then perhaps escape '\\', and multiline`)
}

func (l *loader) regexp(d yacc.Directive) string {
	rest := arguments(d.Arguments)
	expr, complete := rest.take(yacc.Regexp)
	l.finish(d, rest, complete, "a /regular expression/ after it")
	return expr.Value
}

// lexiconDirectives change the lexicon's rules.
var lexiconDirectives = map[string]directive{
	"comment": (*loader).comment, "string": (*loader).stringForm,
	"number": func(l *loader, d yacc.Directive) { l.rules.Number = l.regexp(d) },
	"word":   func(l *loader, d yacc.Directive) { l.rules.Word = l.regexp(d) },
	"ignore-case": func(l *loader, d yacc.Directive) {
		l.rules.IgnoreCase = true
		l.finish(d, d.Arguments, true, "nothing after it")
	},
}

func (l *loader) softKeywords(d yacc.Directive) {
	l.eachSymbol(d, "the keywords after it, in quotes", func(t yacc.Token, _ *arguments) {
		if !t.IsQuoted() {
			l.refuse(at(t), "only a word in quotes can be soft")
		}
		l.Soft(t.Value)
	})
}

func (l *loader) chooseLayout(d yacc.Directive) {
	rest, complete := arguments(d.Arguments), true
	switch {
	case rest.word("python"):
		l.PythonLayout()
		for complete && len(rest) > 0 {
			var pair offside.Brackets
			pair.Open, _ = rest.quoted()
			pair.Close, complete = rest.quoted()
			l.layout.brackets = append(l.layout.brackets, pair)
		}
	case rest.word("haskell"):
		var rules offside.HaskellRules
		for keyword, ok := rest.quoted(); ok; keyword, ok = rest.quoted() {
			rules.Blocks = append(rules.Blocks, keyword)
		}
		if rest.word("braces") {
			rules.Braces.Open, _ = rest.quoted()
			rules.Braces.Close, complete = rest.quoted()
		}
		rules.File = rest.word("file")
		if rules.File && rest.word("header") {
			rules.Header, complete = rest.quoted()
		}
		l.HaskellLayout(rules)
	default:
		complete = false
	}
	l.layout.at = at(d.Token)
	l.finish(d, rest, complete, "%layout python '(' ')' '[' ']'\n   or %layout haskell 'let' 'do', and then perhaps braces '{' '}', file, and header 'module'")
}

func (l *loader) useTable(d yacc.Directive) {
	rest := arguments(d.Arguments)
	name, complete := rest.quoted()
	l.finish(d, rest, complete, `%table "NAME", with the name of a preset or the path of a table`)
	if !complete {
		return
	}
	if !slices.Contains(ops.Presets(), name) && !filepath.IsAbs(name) {
		name = filepath.Join(filepath.Dir(l.file.Name()), name)
	}
	table, err := ops.Load(name)
	if err == nil {
		l.table = pratt.New(table)
		return
	}
	inTable, placed := errors.AsType[diag.List](err)
	if !placed {
		l.refuse(at(d.Arguments[0]), "%v", err)
	}
	l.errs, l.reported[expressionName] = append(l.errs, inTable...), true
}

// describeLexicon applies the directives that change the lexicon, and leaves out any that spoils it.
func (l *loader) describeLexicon(directives []yacc.Directive) {
	const most = 100 // each is compiled with all before it
	count := 0
	for _, d := range directives {
		change, before := lexiconDirectives[d.Value], l.rules
		if change == nil {
			continue
		}
		count++
		if count > most {
			l.refuse(at(d.Token), "a grammar can have %d directives for its lexicon at most", most)
			return
		}
		change(l, d)
		if _, err := lex.Compile(l.rules); err != nil {
			l.refuse(at(d.Token), "%v", err)
			l.rules = before
		} else if l.table != nil {
			l.refuse(at(d.Token), "the table says how words, numbers, strings and comments are read, so the grammar cannot")
		}
	}
	if l.named["_string"] != nil && l.rules.Strings == nil {
		l.rules.Strings = []lex.StringForm{{Quote: `"`, Escape: `\`}}
	}
	if s := l.named[expressionName]; s != nil && s.class == expression && l.table == nil && !l.reported[expressionName] {
		l.refuse(s.at, "`_expr` needs an operator table")
		l.lastError().Hint = `name a preset or a file, as in %table "formula"`
	}
}
