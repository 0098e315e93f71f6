package lr

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"example.com/formula/diag"
	"example.com/formula/internal/phrase"
	"example.com/formula/internal/suggest"
	"example.com/formula/lr/internal/cfg"
	"example.com/formula/lr/internal/yacc"
)

type directive func(*loader, yacc.Directive)

var (
	tokenDirectives  = map[string]directive{"token": (*loader).tokens, "term": (*loader).tokens}
	readerDirectives = map[string]directive{"reader": (*loader).reader}
	levelDirectives  = map[string]directive{
		"left": level(cfg.Left), "right": level(cfg.Right), "nonassoc": level(cfg.NonAssoc), "binary": level(cfg.NonAssoc),
		"precedence": level(cfg.Unsettled),
	}
	otherDirectives = map[string]directive{
		"start": (*loader).start, "nterm": (*loader).nonterminals, "define": (*loader).define,
		"expect":     func(l *loader, d yacc.Directive) { l.settings.expected.shiftReduce = l.count(d) },
		"expect-rr":  func(l *loader, d yacc.Directive) { l.settings.expected.reduceReduce = l.count(d) },
		"glr-parser": useGLR, "nondeterministic-parser": useGLR,
		"default-prec":    func(l *loader, _ yacc.Directive) { l.noPrec = false },
		"no-default-prec": func(l *loader, _ yacc.Directive) { l.noPrec = true },

		"soft":   (*loader).softKeywords,
		"layout": (*loader).chooseLayout, "table": (*loader).useTable, "follow": (*loader).follow, "delimited": (*loader).delimited,
	}
	// These concern only the code that a generator writes.
	skippedDirectives = strings.Fields(`code debug defines destructor error error-verbose file-prefix fixed-output-files header
		ident initial-action language lex-param locations name-prefix no-lines output param parse-param printer pure-parser
		require skeleton struct token-table type union verbose yacc`)
)

func useGLR(l *loader, _ yacc.Directive) { l.settings.glr = true }

func (l *loader) apply(stage map[string]directive, directives []yacc.Directive) {
	for _, d := range directives {
		if do := stage[d.Value]; do != nil {
			do(l, d)
		}
	}
}

func (l *loader) refuseUnknown(directives []yacc.Directive) {
	known := slices.Clone(skippedDirectives)
	for _, stage := range []map[string]directive{tokenDirectives, readerDirectives, levelDirectives, otherDirectives, lexiconDirectives} {
		known = append(known, slices.Sorted(maps.Keys(stage))...)
	}
	for _, d := range directives {
		if slices.Contains(known, d.Value) {
			continue
		}
		l.refuse(at(d.Token), "there is no directive %s here", phrase.Quote(l.spelling(d.Token)))
		e := l.lastError()
		if meant, ok := suggest.Closest(d.Value, known); ok {
			e.Hint = "did you mean `%" + meant + "`?"
		}
	}
}

// misused refuses a directive whose arguments are not as usage shows them.
func (l *loader) misused(d yacc.Directive, t yacc.Token, usage string) {
	l.refuse(at(t), "%s is not complete, or has something that it does not take", phrase.Quote(l.spelling(d.Token)))
	l.lastError().Hint = "write " + usage
}

// arguments are those of a directive that have not been taken.
type arguments []yacc.Token

func (a *arguments) take(kinds ...yacc.Kind) (t yacc.Token, ok bool) {
	if len(*a) == 0 || !slices.Contains(kinds, (*a)[0].Kind) {
		return t, false
	}
	t, *a = (*a)[0], (*a)[1:]
	return t, true
}

func (a *arguments) quoted() (text string, ok bool) {
	t, ok := a.take(yacc.Character, yacc.String)
	return t.Value, ok
}

func (a *arguments) word(word string) bool {
	if len(*a) == 0 || (*a)[0].Kind != yacc.Name || (*a)[0].Value != word {
		return false
	}
	*a = (*a)[1:]
	return true
}

// finish refuses a directive that is not complete, or has arguments left.
func (l *loader) finish(d yacc.Directive, rest arguments, complete bool, usage string) {
	if len(rest) > 0 {
		l.misused(d, rest[0], usage)
	} else if !complete {
		l.misused(d, d.Token, usage)
	}
}

// eachSymbol calls do for each name or quoted token of a directive. It may take more arguments.
func (l *loader) eachSymbol(d yacc.Directive, usage string, do func(t yacc.Token, rest *arguments)) {
	for rest := arguments(d.Arguments); len(rest) > 0; {
		t := rest[0]
		rest = rest[1:]
		if t.IsSymbol() {
			do(t, &rest)
		} else {
			l.misused(d, t, usage)
		}
	}
}

// numbered returns the terminal that t declares, which is the end of the input if its number is 0.
func (l *loader) numbered(t yacc.Token, rest *arguments) *symbol {
	number, ok := rest.take(yacc.Number)
	if ok && l.integer(number) == 0 && t.Kind == yacc.Name {
		end := l.symbols[cfg.End]
		end.name, l.named[t.Value] = t.Value, end
	}
	return l.terminal(t)
}

func (l *loader) integer(t yacc.Token) int {
	digits, base := t.Value, 10
	if hex, ok := strings.CutPrefix(strings.ToLower(digits), "0x"); ok {
		digits, base = hex, 16
	}
	n, err := strconv.ParseUint(digits, base, 31)
	if err != nil {
		l.refuse(at(t), "%s is neither a name nor a number that fits", phrase.Quote(t.Value))
		return 1
	}
	return int(n)
}

func (l *loader) tokens(d yacc.Directive) {
	l.eachSymbol(d, `%token NAME, and then any of a number, an "alias" and a /regular expression/`, func(t yacc.Token, rest *arguments) {
		s := l.numbered(t, rest)
		if t.Kind != yacc.String {
			if alias, ok := rest.take(yacc.String); ok {
				l.setAlias(s, alias)
			}
		}
		if expr, ok := rest.take(yacc.Regexp); ok {
			l.givePattern(s, expr)
		}
	})
}

func (l *loader) setAlias(s *symbol, alias yacc.Token) {
	switch known := l.named[keyOf(alias)]; {
	case known == s:
	case known != nil || s.alias != "":
		l.warn(alias, diag.Useless, "this alias is left out: a token has one at most, and no two have the same")
	default:
		s.alias, l.named[keyOf(alias)] = alias.Value, s
		if s.class == unread && isSpelling(alias.Value) {
			s.class, s.text = literal, alias.Value
		}
	}
}

func level(assoc cfg.Assoc) directive {
	return func(l *loader, d yacc.Directive) {
		l.levels++
		l.eachSymbol(d, "the tokens after it", func(t yacc.Token, rest *arguments) {
			s := l.numbered(t, rest)
			if l.precedence[s.name].Level != 0 {
				l.refuse(at(t), "%s has a precedence already", phrase.Quote(s.name))
			}
			l.precedence[s.name] = cfg.Precedence{Level: l.levels, Assoc: assoc}
		})
	}
}

func (l *loader) start(d yacc.Directive) {
	l.finish(d, nil, len(d.Arguments) > 0, "%start NAME")
	l.eachSymbol(d, "%start NAME", func(t yacc.Token, _ *arguments) {
		switch s := l.named[keyOf(t)]; {
		case s == nil || s.isTerminal() && !l.reported[t.Value]:
			l.refuse(at(t), "the start symbol %s has no rules", phrase.Quote(t.Value))
		case !s.isTerminal() && !slices.Contains(l.starts, s):
			l.starts = append(l.starts, s)
		}
	})
}

func (l *loader) nonterminals(d yacc.Directive) {
	l.eachSymbol(d, "the names after it", func(t yacc.Token, _ *arguments) { l.nonterminal(t) })
}

func (l *loader) count(d yacc.Directive) int {
	rest := arguments(d.Arguments)
	number, ok := rest.take(yacc.Number)
	l.finish(d, rest, ok, "the number of conflicts after it")
	if !ok {
		return 0
	}
	return l.integer(number)
}

var methodsByType = map[string]Method{"lalr": LALR, "ielr": LR1, "canonical-lr": LR1, "lr1": LR1, "slr": SLR, "lr0": LR0}

func (l *loader) define(d yacc.Directive) {
	if len(d.Arguments) == 0 {
		l.misused(d, d.Token, "%define NAME VALUE")
		return
	}
	name, last := strings.ReplaceAll(d.Arguments[0].Value, "_", "-"), d.Arguments[len(d.Arguments)-1]
	switch name {
	case "lr.type":
		method, ok := methodsByType[strings.ToLower(last.Value)]
		if !ok {
			l.refuse(at(last), "lr.type is lalr, ielr or canonical-lr, or else lr0, slr or lr1")
			return
		}
		l.settings.method = method
	case "lr.keep-unreachable-state", "lr.keep-unreachable-states":
		l.settings.keepStates = last.Value != "false"
	case "lr.default-reduction", "lr.default-reductions", "parse.lac":
		if last.Value != "most" && last.Value != "none" {
			l.warn(d.Arguments[0], diag.Skipped, "%s is skipped, so `error` rules may recover at other places than in bison", phrase.Quote(name))
		}
	}
}

func (l *loader) follow(d yacc.Directive) {
	l.eachSymbol(d, "the tokens that may follow a sentence", func(t yacc.Token, _ *arguments) {
		if s := l.use(yacc.Element{Token: t}); s.isTerminal() {
			l.settings.follow = append(l.settings.follow, s.name)
		} else {
			l.refuse(at(t), "%s is no token, so it cannot follow a sentence", phrase.Quote(s.name))
		}
	})
}

func (l *loader) delimited(d yacc.Directive) {
	rest := arguments(d.Arguments)
	if rest.word("tokens") {
		l.settings.delimiting = Internal
	} else if rest.word("bytes") {
		l.settings.delimiting = InternalBytes
	}
	l.finish(d, rest, len(d.Arguments) > 0, "%delimited tokens, or %delimited bytes")
}
